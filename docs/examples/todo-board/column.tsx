import { HashMap } from 'perdure';
import {
  type DragEvent,
  type ReactNode,
  useCallback,
  useLayoutEffect,
  useRef,
  useState,
  useSyncExternalStore,
} from 'react';
import type { Actions } from './actions.js';
import type { Edited } from './editor.js';
import { Row } from './row.js';
import type { Todos } from './todos.js';
import { type Choices, type ColumnViews, layout } from './views.js';

/** Rows are rendered this many pixels beyond each end of the window. */
const MARGIN = 300;

interface Props {
  title: string;
  views: ColumnViews;
  todos: Todos;
  choices: Choices;
  /** A preview has only the first rows, which are far quicker to find than all of them. */
  isPreview: boolean;
  actions: Actions;
  pickLabel: (label: string) => void;
  openEditor: (edited: Edited) => void;
}

function subscribeToResize(listener: () => void): () => void {
  addEventListener('resize', listener);
  return () => removeEventListener('resize', listener);
}

/** Renders only the rows near the screen. Titles wrap, so it finds those rows by a measure of their heights. */
export function Column({ title, views, todos, choices, isPreview, actions, pickLabel, openEditor }: Props): ReactNode {
  const [scrollTop, setScrollTop] = useState(0);
  const [heights, setHeights] = useState(HashMap.empty<string, number>());
  const windowHeight = useSyncExternalStore(subscribeToResize, () => innerHeight);
  const list = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    list.current?.scrollTo(0, 0);
    setScrollTop(0);
  }, [choices]);

  const watchHeight = useCallback((row: HTMLLIElement) => {
    const observer = new ResizeObserver(() => {
      const { height } = row.getBoundingClientRect();
      setHeights((known) => known.set(row.dataset['id']!, height));
    });
    observer.observe(row);
    return () => observer.disconnect();
  }, []);

  /** A row can reach an empty column only from the other one. */
  function dropInEmpty(event: DragEvent): void {
    event.preventDefault();
    const id = event.dataTransfer.getData('text/plain');
    const todo = todos.get(id);
    if (todo) actions.toggle(id, todo);
  }

  const rows = (isPreview ? views.first : views.all)({ ...choices, todos, heights });
  const total = layout.total(rows);
  const top = Math.max(Math.min(scrollTop, total - windowHeight) - MARGIN, 0);
  const bottom = top + windowHeight + 2 * MARGIN;
  const start = Math.max(layout.indexAt(rows, top), 0);
  const end = bottom < total ? layout.indexAt(rows, bottom) + 1 : rows.size;

  return (
    <section aria-label={title}>
      <h2>
        {title} <span className="size">{isPreview ? '…' : rows.size.toLocaleString('en')}</span>
      </h2>
      <div className="list" ref={list} onScroll={(event) => setScrollTop(event.currentTarget.scrollTop)}>
        <div className="spacer" style={{ height: layout.offsetOf(rows, start) }} />
        <ul>
          {Array.from(rows.slice(start, end), ({ id, todo }, i) => (
            <Row
              key={id}
              ref={watchHeight}
              id={id}
              todo={todo}
              isMovable={choices.order === 'manual'}
              previousId={rows.get(start + i - 1)?.id}
              nextId={rows.get(start + i + 1)?.id}
              actions={actions}
              pickLabel={pickLabel}
              openEditor={openEditor}
            />
          ))}
        </ul>
        <div className="spacer" style={{ height: total - layout.offsetOf(rows, end) }} />
        {rows.isEmpty() && (
          <p className="empty" onDragOver={(event) => event.preventDefault()} onDrop={dropInEmpty}>
            Nothing here
          </p>
        )}
      </div>
    </section>
  );
}
