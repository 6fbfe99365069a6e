export function* naturals() {
  for (let i = 0; ; i++) yield i;
}

/** An iterable that counts what is done to it. `live` is how many of its iterators are neither ended nor closed. */
export function watched(items) {
  const source = {
    opens: 0,
    pulls: 0,
    closes: 0,
    live: 0,
    [Symbol.iterator]() {
      const iterator = items[Symbol.iterator]();
      source.opens++;
      source.live++;
      return {
        next() {
          // An iterator that throws has ended too.
          source.live--;
          const result = iterator.next();
          if (!result.done) {
            source.live++;
            source.pulls++;
          }
          return result;
        },
        return() {
          source.closes++;
          source.live--;
          return { done: true };
        },
      };
    },
  };
  return source;
}

export const BOOM = new Error('boom');

export function boom() {
  throw BOOM;
}

/** Gives `items`, then throws. */
export function* failing(items) {
  yield* items;
  boom();
}

/** An endless source that throws when it is closed. */
export function stuck() {
  return {
    [Symbol.iterator]: () => ({
      next: () => ({ done: false, value: 1 }),
      return() {
        throw new Error('stuck');
      },
    }),
  };
}
