import { StrictMode, useRef, useSyncExternalStore } from 'react';
import { createRoot } from 'react-dom/client';
import { List } from './list.jsx';
import { add, estimate, status, useHistory } from './state.js';
import './style.css';
import { Timeline } from './timeline.jsx';

function Board() {
  const history = useHistory();
  const { text, busy } = useSyncExternalStore(status.subscribe, status.get);
  const list = useRef();
  const todos = history.present;
  const done = todos.reduce((count, todo) => count + todo.done, 0);

  function submit(form) {
    const wanted = form.get('text').trim();
    if (!wanted) return;
    add(wanted);
    list.current.scrollTo(0, 0);
  }

  return (
    <>
      <header>
        <h1>Todo board</h1>
        <p className="count">
          {done.toLocaleString('en')} of {todos.size.toLocaleString('en')} done
        </p>
        <progress aria-label="Done" value={done} max={todos.size} />
      </header>
      <main className="card">
        <form className="bar" action={submit}>
          <input name="text" aria-label="New item" placeholder="What needs doing?" autoComplete="off" />
          <button className="primary">Add</button>
          <button type="button" disabled={busy} onClick={estimate}>
            Estimate hours
          </button>
        </form>
        <List todos={todos} ref={list} />
        <footer role="status">{text}</footer>
      </main>
      <Timeline history={history} />
    </>
  );
}

createRoot(document.getElementById('root')).render(
  <StrictMode>
    <Board />
  </StrictMode>,
);
