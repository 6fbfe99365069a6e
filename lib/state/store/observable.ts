// The protocol by which RxJS and its like take a source of values. It is no standard, so they agree on a property's name.
import { expected } from '../../base/checks.js';
import { isObject } from '../../base/objects.js';

declare global {
  interface SymbolConstructor {
    readonly observable: symbol;
  }
}

export interface Observable<T> {
  /** Gives `observer` the current value at once, and then each later one. */
  subscribe(observer: { next?(value: T): void }): { unsubscribe(): void };
}

export interface InteropObservable<T> {
  [Symbol.observable](): Observable<T>;
}

interface Source<T> {
  readonly get: () => T;
  readonly subscribe: (listener: (value: T) => void) => () => void;
}

/** Gives `source` the property. A polyfill may or may not have defined the symbol by now, so it gets the string too. */
export function makeObservable<S extends Source<T>, T>(source: S & Source<T>): S & InteropObservable<T> {
  const observable = { subscribe: (observer: { next?(value: T): void }) => observe(source, observer) };
  for (const target of [source, observable]) {
    for (const key of new Set(['@@observable', Symbol.observable ?? '@@observable'])) {
      Object.defineProperty(target, key, { value: () => observable });
    }
  }
  return source as S & InteropObservable<T>;
}

function observe<T>(source: Source<T>, observer: { next?(value: T): void }): { unsubscribe(): void } {
  if (!isObject(observer)) throw expected('subscribe', 'an observer { next }', observer);
  // Subscribing comes first, so that a change that the first call makes is heard.
  const unsubscribe = source.subscribe((value) => observer.next?.(value));
  try {
    observer.next?.(source.get());
  } catch (error) {
    unsubscribe();
    throw error;
  }
  return { unsubscribe };
}
