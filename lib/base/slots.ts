/**
 * An array of exactly `length` slots. Every node of both cores starts here or as a copy of one that did, so all
 * have one elements kind, whatever they hold, and the code that reads them stays monomorphic.
 */
export function allocate<T = unknown>(length: number): T[] {
  const slots = new Array<unknown>(length);
  if (length > 0) slots[0] = null;
  return slots as T[];
}

/** A copy of `slots` in which `removed` slots at `index` give way to `added` slots that the caller must fill. */
export function respace<T>(slots: readonly T[], index: number, removed: number, added: number): T[] {
  const length = slots.length - removed + added;
  const copy = allocate<T>(length);
  for (let i = 0; i < index; i++) copy[i] = slots[i];
  for (let i = index + added; i < length; i++) copy[i] = slots[i + removed - added];
  return copy;
}

/** A copy of `slots` in which `removed` slots at `index` give way to `items`. */
export function replaced<T>(slots: readonly T[], index: number, removed: number, items: readonly T[]): T[] {
  const copy = respace(slots, index, removed, items.length);
  for (let i = 0; i < items.length; i++) copy[index + i] = items[i];
  return copy;
}
