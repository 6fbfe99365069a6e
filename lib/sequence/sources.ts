// How a pass opens and closes what it reads.
import { iterable } from '../base/checks.js';
import { typeError } from '../base/errors.js';
import { show } from '../base/print.js';

/** Shared by all pipelines, since a callback can hand the same iterator to any of them. */
const claimed = new WeakSet<object>();

/** `items`, to be iterated once. Throws if they give an iterator that an earlier pass has had. */
export function claim<T>(operation: string, items: Iterable<T>): Iterable<T> {
  if (Array.isArray(items)) return items;
  const iterator = iterable(operation, items)[Symbol.iterator]();
  if (claimed.has(iterator)) throw typeError('SPENT_ITERATOR', operation, `${show(items)} can be read only once`);
  claimed.add(iterator);
  return { [Symbol.iterator]: () => iterator };
}

/** What `run` yields. However it ends, the iterators that it leaves in `open` are closed, the last first. */
export function* closing<T, S>(run: (open: Iterator<S>[]) => Iterable<T>): Generator<T> {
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
