import { type DragEvent, memo, type MouseEvent, type ReactNode, type RefCallback } from 'react';
import type { Actions } from './actions.js';
import type { Edited } from './editor.js';
import type { Todo } from './todos.js';

interface Props {
  id: string;
  todo: Todo;
  /** Whether the column is in the user's own order. */
  isMovable: boolean;
  previousId: string | undefined;
  nextId: string | undefined;
  actions: Actions;
  pickLabel: (label: string) => void;
  openEditor: (edited: Edited) => void;
  ref: RefCallback<HTMLLIElement>;
}

/** An edit leaves every other todo the same object, so `memo` skips their rows. */
export const Row = memo(function Row({
  id,
  todo,
  isMovable,
  previousId,
  nextId,
  actions,
  pickLabel,
  openEditor,
  ref,
}: Props) {
  function drop(event: DragEvent): void {
    event.preventDefault();
    actions.move(event.dataTransfer.getData('text/plain'), id);
  }

  /** The button is never `disabled`, since that would take the focus from it. */
  function moveButton(name: string, arrow: string, targetId: string | undefined): ReactNode {
    function move({ currentTarget: button }: MouseEvent): void {
      if (!isMovable || !targetId) return;
      actions.move(id, targetId);
      requestAnimationFrame(() => button.closest('li')?.scrollIntoView({ block: 'nearest' }));
    }
    return (
      <button aria-label={name} aria-disabled={!isMovable || !targetId} onClick={move}>
        {arrow}
      </button>
    );
  }

  return (
    <li
      ref={ref}
      data-id={id}
      draggable={isMovable}
      onDragStart={(event) => event.dataTransfer.setData('text/plain', id)}
      onDragOver={(event) => isMovable && event.preventDefault()}
      onDrop={drop}
    >
      <input type="checkbox" aria-label={todo.text} checked={todo.done} onChange={() => actions.toggle(id, todo)} />
      <p>
        <span className="text">{todo.text}</span>{' '}
        {todo.labels.map((label) => (
          <button key={label} className="label" onClick={() => pickLabel(label)}>
            {label}
          </button>
        ))}
      </p>
      {todo.hours !== undefined && <span className="hours">{todo.hours} h</span>}
      <div className="tools">
        <button aria-label="Edit" onClick={() => openEditor({ id, todo })}>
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
