import { type InputHTMLAttributes, type ReactNode, useEffect, useRef } from 'react';
import type { Actions } from './actions.js';
import { type Todo, typedForm } from './todos.js';

/** The field for a todo's text and labels. */
export function WordingInput(props: InputHTMLAttributes<HTMLInputElement>): ReactNode {
  return (
    <input
      name="text"
      required
      pattern="(.*\s)?[^#\s].*"
      title="A title, and any #labels"
      autoComplete="off"
      {...props}
    />
  );
}

export interface Edited {
  readonly id: string;
  /** The todo as it was when the editor opened. Another tab may have changed it since. */
  readonly todo: Todo;
}

export function Editor({ id, todo, actions, onClose }: Edited & { actions: Actions; onClose: () => void }): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => dialog.current?.showModal(), []);

  function save(form: FormData): void {
    const typed = String(form.get('text'));
    if (typed !== typedForm(todo)) actions.reword(id, typed);
    dialog.current?.close();
  }

  return (
    <dialog ref={dialog} aria-label="Edit the todo" onClose={onClose}>
      <form className="bar" action={save}>
        <WordingInput aria-label="Text and labels" defaultValue={typedForm(todo)} />
        <button className="primary">Save</button>
        <button type="button" onClick={() => dialog.current?.close()}>
          Cancel
        </button>
      </form>
    </dialog>
  );
}
