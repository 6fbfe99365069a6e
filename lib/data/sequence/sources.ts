// How a pass opens and closes what it reads.
import { iterable } from '../../base/checks.js';
import { typeError } from '../../base/errors.js';
import { show } from '../../base/print.js';

/** The iterators that a pass has had. All pipelines share it, since a callback can hand one iterator to any of them. */
const claimed = new WeakSet<object>();

/** Returns `items`, to be iterated once. Throws if they give an iterator that an earlier pass has had. */
export function claim<T>(operation: string, items: Iterable<T>): Iterable<T> {
  // An array can always be read again, and `Seq.drain` is faster if it sees the array itself.
  if (Array.isArray(items)) return items;
  iterable(operation, items);
  const iterator = items[Symbol.iterator]();
  if (claimed.has(iterator)) throw typeError('SPENT_ITERATOR', operation, `${show(items)} can be read only once`);
  claimed.add(iterator);
  return { [Symbol.iterator]: () => iterator };
}

/**
 * Yields what `run` yields. `run` gets a stack on which to keep the iterators that it pulls from by hand. However the
 * pass ends, those still on the stack are closed, the last first.
 */
export function* closingIterators<T, S>(run: (open: Iterator<S>[]) => Iterable<T>): Generator<T> {
  const open: Iterator<S>[] = [];
  const errors: unknown[] = [];
  try {
    yield* run(open);
  } catch (error) {
    errors.push(error);
  } finally {
    closeAll(open, errors);
  }
}

/** As with nested loops, a failure to close one stops no other from closing, and the first error wins. */
function closeAll(open: Iterator<unknown>[], errors: unknown[]): void {
  for (const iterator of open.reverse()) {
    try {
      iterator.return?.();
    } catch (error) {
      errors.push(error);
    }
  }
  if (errors.length > 0) throw errors[0];
}
