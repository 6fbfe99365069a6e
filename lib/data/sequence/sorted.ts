import { callback } from '../../base/checks.js';
import { type Comparator, naturalOrder } from '../../equality/compare.js';
import { type Seq, seqOf } from './seq.js';

/** One step of `joinSorted`: an item that only one side has, or a pair that rank the same. */
export type Joined<A, B> =
  | { readonly side: 'left'; readonly left: A; readonly right?: undefined }
  | { readonly side: 'right'; readonly left?: undefined; readonly right: B }
  | { readonly side: 'both'; readonly left: A; readonly right: B };

/**
 * Goes lazily through two sorted iterables together, and says of each item whether it is on the `left` side only, on
 * the `right` side only, or on `both`. Items that rank the same are paired one to one. O(n + m).
 */
export function joinSorted<A, B = A>(
  a: Iterable<A>,
  b: Iterable<B>,
  compare: (left: A, right: B) => number = naturalOrder,
): Seq<Joined<A, B>> {
  callback('joinSorted', compare);
  return join('joinSorted', a, b, compare);
}

/**
 * Merges two sorted iterables lazily into one sorted sequence of all their items. Where items rank the same, those
 * of `a` come first. O(n + m).
 */
export function mergeSorted<T>(a: Iterable<T>, b: Iterable<T>, compare: Comparator<T> = naturalOrder): Seq<T> {
  callback('mergeSorted', compare);
  // With ties going to the left, no step is `both`.
  const leftWinsTies: Comparator<T> = (left, right) => (compare(left, right) > 0 ? 1 : -1);
  const steps = join('mergeSorted', a, b, leftWinsTies);
  return steps.map((step) => (step.side === 'left' ? step.left : step.right));
}

function join<A, B>(
  operation: string,
  a: Iterable<A>,
  b: Iterable<B>,
  compare: (left: A, right: B) => number,
): Seq<Joined<A, B>> {
  return seqOf(operation, a).transformWith(seqOf(operation, b), (lefts, rights) =>
    joinSteps(lefts, new Lookahead(rights), compare),
  );
}

function* joinSteps<A, B>(
  lefts: Iterable<A>,
  rights: Lookahead<B>,
  compare: (left: A, right: B) => number,
): Generator<Joined<A, B>> {
  for (const left of lefts) {
    let order = compareWithNext(left, rights, compare);
    while (order > 0) {
      yield { side: 'right', right: rights.take() };
      order = compareWithNext(left, rights, compare);
    }
    if (order < 0) yield { side: 'left', left };
    else yield { side: 'both', left, right: rights.take() };
  }
  while (!rights.peek().done) yield { side: 'right', right: rights.take() };
}

/** Compares `left` with the next item on the right. When there is none, `left` comes first. */
function compareWithNext<A, B>(left: A, rights: Lookahead<B>, compare: (left: A, right: B) => number): number {
  const next = rights.peek();
  return next.done ? -1 : compare(left, next.value);
}

/** Lets the next item of an iterator be looked at before it is taken. It pulls no item until one is asked for. */
class Lookahead<T> {
  readonly #iterator: Iterator<T>;
  #next: IteratorResult<T> | undefined;

  constructor(iterator: Iterator<T>) {
    this.#iterator = iterator;
  }

  peek(): IteratorResult<T> {
    this.#next ??= this.#iterator.next();
    return this.#next;
  }

  /** Returns the next item and moves past it. `peek` must have shown that there is one. */
  take(): T {
    const { value } = this.peek();
    this.#next = undefined;
    return value;
  }
}
