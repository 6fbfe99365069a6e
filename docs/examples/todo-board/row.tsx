import { type DragEvent, memo, type RefCallback, useState } from 'react';
import type { Actions } from './actions.js';
import { type Todo, typedForm } from './todos.js';

interface Props {
  id: string;
  todo: Todo;
  /** Whether the column is in the user's own order. */
  isMovable: boolean;
  previousId: string | undefined;
  nextId: string | undefined;
  actions: Actions;
  pickLabel: (label: string) => void;
  ref: RefCallback<HTMLLIElement>;
}

/** An edit leaves every other todo the same object, so `memo` skips their rows. */
export const Row = memo(function Row({ id, todo, isMovable, previousId, nextId, actions, pickLabel, ref }: Props) {
  const [isEditing, setEditing] = useState(false);

  function drop(event: DragEvent): void {
    event.preventDefault();
    actions.move(event.dataTransfer.getData('text/plain'), id);
  }

  function reword(form: FormData): void {
    actions.reword(id, todo, String(form.get('text')));
    setEditing(false);
  }

  const moveButton = (name: string, arrow: string, targetId: string | undefined) => (
    <button aria-label={name} disabled={!isMovable || !targetId} onClick={() => targetId && actions.move(id, targetId)}>
      {arrow}
    </button>
  );

  return (
    <li
      ref={ref}
      data-id={id}
      draggable={isMovable && !isEditing}
      onDragStart={(event) => event.dataTransfer.setData('text/plain', id)}
      onDragOver={(event) => isMovable && event.preventDefault()}
      onDrop={drop}
    >
      <input type="checkbox" aria-label={todo.text} checked={todo.done} onChange={() => actions.toggle(id, todo)} />
      {isEditing ? (
        <form action={reword}>
          <input
            name="text"
            aria-label="Text and labels"
            defaultValue={typedForm(todo)}
            autoFocus
            autoComplete="off"
            onKeyDown={(event) => event.key === 'Escape' && setEditing(false)}
          />
        </form>
      ) : (
        <p>
          <span className="text">{todo.text}</span>{' '}
          {todo.labels.map((label) => (
            <button key={label} className="label" onClick={() => pickLabel(label)}>
              {label}
            </button>
          ))}
        </p>
      )}
      {todo.hours !== undefined && <span className="hours">{todo.hours} h</span>}
      <div className="tools">
        <button aria-label="Edit" onClick={() => setEditing(!isEditing)}>
          ✎
        </button>
        {moveButton('Move up', '↑', previousId)}
        {moveButton('Move down', '↓', nextId)}
        <button aria-label="Delete" onClick={() => actions.remove(id, todo)}>
          ×
        </button>
      </div>
    </li>
  );
});
