import { memo, useEffect, useRef } from 'react';
import type { Actions } from './actions.js';
import type { History } from './todos.js';

export const Timeline = memo(function Timeline({ history, actions }: { history: History; actions: Actions }) {
  const { index, size } = history;
  const steps = useRef<HTMLOListElement>(null);
  useEffect(() => {
    // `scrollIntoView` would scroll a phone's whole page.
    const list = steps.current!;
    list.scrollTo(0, (list.children[index] as HTMLElement).offsetTop - list.clientHeight / 2);
  }, [index]);

  return (
    <aside className="card">
      <div className="bar">
        <h2>History</h2>
        <button disabled={!history.canUndo} onClick={actions.undo}>
          Undo
        </button>
        <button disabled={!history.canRedo} onClick={actions.redo}>
          Redo
        </button>
      </div>
      <div className="bar">
        <input
          type="range"
          aria-label="Timeline"
          max={size - 1}
          value={index}
          onChange={(event) => actions.goTo(event.target.valueAsNumber)}
        />
        <span className="step">
          {index} / {size - 1}
        </span>
      </div>
      <ol ref={steps}>
        {Array.from(history.entries(), ({ label = 'Start' }, i) => (
          <li key={i} className={i > index ? 'undone' : undefined}>
            <button aria-current={i === index} title={label} onClick={() => actions.goTo(i)}>
              {label}
            </button>
          </li>
        ))}
      </ol>
    </aside>
  );
});
