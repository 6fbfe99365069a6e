import { callback, iterable } from '../base/checks.js';
import { rangeError } from '../base/errors.js';
import { show } from '../base/print.js';
import { isObject } from '../base/protocol.js';
import { Vector } from '../collections/vector.js';
import { Seq } from './seq.js';

export interface Visit<T> {
  readonly node: T;
  /** 0 for the root. */
  readonly depth: number;
  /** The nodes from the root down to this one. Paths share their beginnings, so a deep tree is not quadratic. */
  readonly path: Vector<T>;
  readonly isLeaf: boolean;
}

/** The nodes of a tree, lazily, each before its children. An object inside itself is an error. O(n). */
export function walk<T>(root: T, childrenOf: (node: T) => Iterable<T> | null | undefined): Seq<Visit<T>> {
  callback('walk', childrenOf);
  return new Seq(function* (): Generator<Visit<T>> {
    const ancestors = new Set<T>();
    const open: Iterator<T>[] = [];
    let path = Vector.empty<T>();
    try {
      for (let next: IteratorResult<T> = { value: root }; ;) {
        if (next.done) {
          open.pop();
          ancestors.delete(path.last() as T);
          path = path.pop();
          if (path.size === 0) return;
          next = open[path.size - 1].next();
          continue;
        }
        const node: T = next.value;
        if (ancestors.has(node)) throw rangeError('CIRCULAR', 'walk', `${show(node)} is inside itself`);
        if (isObject(node)) ancestors.add(node);
        path = path.push(node);
        const depth: number = open.push(iterable('walk', childrenOf(node) ?? [])[Symbol.iterator]()) - 1;
        next = open[depth].next();
        yield { node, depth, path, isLeaf: !!next.done };
      }
    } finally {
      for (const iterator of open.reverse()) iterator.return?.();
    }
  });
}
