import { callback } from '../base/checks.js';
import { type Comparator, naturalOrder } from '../base/compare.js';
import { type Seq, seq } from './seq.js';

export type Joined<A, B> =
  | { readonly side: 'left'; readonly left: A; readonly right?: undefined }
  | { readonly side: 'right'; readonly left?: undefined; readonly right: B }
  | { readonly side: 'both'; readonly left: A; readonly right: B };

/** Steps lazily through two sorted iterables. Items that rank the same pair off one to one, as `both`. O(n + m). */
export function joinSorted<A, B = A>(
  a: Iterable<A>,
  b: Iterable<B>,
  compare: (left: A, right: B) => number = naturalOrder,
): Seq<Joined<A, B>> {
  callback('joinSorted', compare);
  const rights = seq(b);
  return seq(a).through<Joined<A, B>>(function* (lefts) {
    const iterator = rights[Symbol.iterator]();
    // Undefined until the next item on the right is needed.
    let next: IteratorResult<B> | undefined;
    try {
      for (const left of lefts) {
        let order = -1;
        while (!(next ??= iterator.next()).done && (order = compare(left, next.value)) > 0) {
          yield { side: 'right', right: next.value };
          next = undefined;
        }
        if (order) yield { side: 'left', left };
        else {
          yield { side: 'both', left, right: next.value as B };
          next = undefined;
        }
      }
      for (next ??= iterator.next(); !next.done; next = iterator.next()) yield { side: 'right', right: next.value };
    } finally {
      iterator.return?.();
    }
  });
}

/** All the items of two sorted iterables, lazily and in order. Of those that rank the same, `a`'s go first. O(n + m). */
export function mergeSorted<T>(a: Iterable<T>, b: Iterable<T>, compare: Comparator<T> = naturalOrder): Seq<T> {
  callback('mergeSorted', compare);
  return joinSorted(a, b, (left, right) => compare(left, right) || -1).map((step) => step[step.side as 'left'] as T);
}
