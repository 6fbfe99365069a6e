// The two marks by which Immer, and so Redux Toolkit, knows its values.
import { typeError } from '../../base/errors.js';

const IMMERABLE: unique symbol = Symbol.for('immer-draftable');

/** Immer reads this property to tell whether a value is one of its drafts. */
export const IMMER_DRAFT: unique symbol = Symbol.for('immer-state');

/** Whether an instance, or its class, is marked as one to draft. */
export function isImmerable(value: object): boolean {
  return Boolean(Reflect.get(value, IMMERABLE) ?? Reflect.get(value.constructor ?? value, IMMERABLE));
}

/** Immer takes a face for a state that never changes: an adapter would edit a copy, and a selector would be stale. */
export function refuseImmer(operation: string): undefined {
  if (operation === 'produce') return undefined;
  const advice = "import current from 'perdure', and write draft.books = adapter.addOne(current(draft.books), book)";
  throw typeError('INVALID_ARGUMENT', operation, `Immer or Redux Toolkit cannot use this draft; ${advice}`);
}
