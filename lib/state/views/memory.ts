/*
 * What the steps of a view remember from one call to the next. A remembered value is never changed, only replaced.
 * So if a callback throws, putting the old values back leaves every step as it was.
 */
import type { Step } from './step.js';

/** The cells that the call under way has written, with what each held. A call can span several views, so they share it. */
const written: { readonly cell: Cell<unknown>; readonly old: unknown }[] = [];
const cleanUps: (() => void)[] = [];
let callDepth = 0;

export class Cell<T> {
  constructor(public value: T) {}

  /** Only for use within `allOrNothing`. */
  write(value: T): void {
    written.push({ cell: this, old: this.value });
    this.value = value;
  }
}

/** Runs `cleanUp` when the outermost call ends. Only for use within `allOrNothing`. */
export function afterCall(cleanUp: () => void): void {
  cleanUps.push(cleanUp);
}

/** Reads `step`. If that throws, each cell that it wrote gets its old value back. */
export function allOrNothing<R>(step: Step<R>, state: unknown): R {
  const start = written.length;
  callDepth++;
  try {
    return step.read(state);
  } catch (error) {
    for (const { cell, old } of written.splice(start).reverse()) cell.value = old;
    throw error;
  } finally {
    callDepth--;
    if (callDepth === 0) {
      written.length = 0;
      while (cleanUps.length > 0) cleanUps.pop()!();
    }
  }
}
