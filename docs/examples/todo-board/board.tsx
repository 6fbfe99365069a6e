import type { SharedStore } from 'perdure';
import { type ReactNode, useCallback, useDeferredValue, useMemo, useState, useSyncExternalStore } from 'react';
import { actionsOn } from './actions.js';
import { Column } from './column.js';
import { type Edited, Editor, WordingInput } from './editor.js';
import { Estimator } from './estimator.js';
import { Filters } from './filters.js';
import { Timeline } from './timeline.js';
import type { History, Todos } from './todos.js';
import { type Choices, doneColumn, openColumn, totals } from './views.js';

const UNFILTERED: Choices = { query: '', label: undefined, order: 'manual' };

export function Board({ store }: { store: SharedStore<History> }): ReactNode {
  const history = useSyncExternalStore(store.subscribe, store.get);
  const actions = useMemo(() => actionsOn(store), [store]);
  const [choices, choose] = useState(UNFILTERED);
  const pickLabel = useCallback((label: string) => choose((old) => ({ ...old, label })), []);
  // At launch and after each new choice, React paints once with the old value here, and then renders again.
  const choicesKey = JSON.stringify(choices);
  const isPreview = useDeferredValue(choicesKey, '') !== choicesKey;
  const [edited, openEditor] = useState<Edited>();
  const [isEstimating, setEstimating] = useState(false);

  function add(form: FormData): void {
    actions.add(String(form.get('text')));
    // The new todo is at the top, where a search, another order or scrolling would hide it.
    choose({ ...UNFILTERED });
  }

  const shared = { todos: history.present, choices, isPreview, actions, pickLabel, openEditor };
  return (
    <>
      <Header todos={history.present} />
      <main className="card">
        <form className="bar" action={add}>
          <WordingInput aria-label="New item" placeholder="What needs doing? Add #labels" />
          <button className="primary">Add</button>
          <button type="button" aria-pressed={isEstimating} onClick={() => setEstimating(!isEstimating)}>
            Estimate hours
          </button>
        </form>
        <Filters todos={history.present} choices={choices} choose={choose} />
        <div className="columns">
          <Column title="Open" views={openColumn} {...shared} />
          <Column title="Done" views={doneColumn} {...shared} />
        </div>
        <footer role="status">
          <span>{isEstimating ? <Estimator store={store} /> : 'Drag a row to move it. Open a second tab, too.'}</span>
          <Saving store={store} />
        </footer>
      </main>
      <Timeline history={history} actions={actions} />
      {edited && <Editor {...edited} actions={actions} onClose={() => openEditor(undefined)} />}
    </>
  );
}

function Header({ todos }: { todos: Todos }): ReactNode {
  const { done, hoursLeft } = totals(todos);
  return (
    <header>
      <h1>Todo board</h1>
      <p className="count">
        {done.toLocaleString('en')} of {todos.size.toLocaleString('en')} done
      </p>
      {hoursLeft > 0 && <p className="left">{hoursLeft} h left</p>}
      <progress aria-label="Done" value={done} max={todos.size} />
    </header>
  );
}

function Saving({ store }: { store: SharedStore<History> }): ReactNode {
  const status = useSyncExternalStore(store.status.subscribe, store.status.get);
  if (status.state === 'failed') return <span className="saving failed">Not saved. {String(status.error)}</span>;
  return <span className="saving">{status.state === 'pending' ? 'Saving…' : 'Saved'}</span>;
}
