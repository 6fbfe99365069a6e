/** The iterator type of the native collections, with the helper methods wherever the compiler's `lib` has them. */
export type Iter<T> = ReturnType<ReadonlySet<T>['values']>;

/** The base of our iterators. It inherits from the runtime's iterator prototype, which makes it an `Iter`. */
export abstract class Cursor<T> {
  abstract next(): IteratorResult<T, undefined>;
}

Object.setPrototypeOf(Cursor.prototype, Object.getPrototypeOf(Object.getPrototypeOf([].values())) as object);

export function asIter<T>(cursor: Cursor<T> | Generator<T>): Iter<T> {
  return cursor as unknown as Iter<T>;
}

class MappedCursor<T, U> extends Cursor<U> {
  private index = 0;

  constructor(
    private readonly source: Iterator<T>,
    private readonly project: (item: T, index: number) => U,
  ) {
    super();
  }

  next(): IteratorResult<U, undefined> {
    const { done, value } = this.source.next();
    return { value: done ? undefined : this.project(value as T, this.index++), done } as IteratorResult<U, undefined>;
  }
}

/** Yields what `project` makes of each item. Several times as fast as a generator. */
export function mapIterator<T, U>(items: Iterable<T>, project: (item: T, index: number) => U): Iter<U> {
  return asIter(new MappedCursor(items[Symbol.iterator](), project));
}
