import { typeError } from '../base/errors.js';
import { isObject } from '../base/objects.js';
import { collectionKindOf } from './collection-kind.js';

/** The property under which a draft gives what is behind it. The symbol is registered, so two loaded copies agree on it. */
export const DRAFT: unique symbol = Symbol.for('perdure.draft');

/** Whether a value is a draft of `edit` or `produce`. O(1). */
export function isDraft(value: unknown): boolean {
  return isObject(value) && value[DRAFT] !== undefined;
}

/** The kind of the collection that a value is a draft of. To the protocol, such a draft is a leaf. */
export function draftedKindOf(value: unknown): ReturnType<typeof collectionKindOf> {
  return isObject(value) ? collectionKindOf((value[DRAFT] as { base: unknown } | undefined)?.base) : undefined;
}

/** For an operation that would give a wrong result if it took the draft of a collection for a leaf. */
export function refuseDrafts(operation: string, ...values: unknown[]): void {
  for (const value of values) {
    const kind = draftedKindOf(value);
    if (kind)
      throw typeError('INVALID_PATH', operation, `it cannot enter a ${kind.name} draft; give it current(draft)`);
  }
}
