import { callback } from '../../base/checks.js';
import { rangeError } from '../../base/errors.js';
import { show } from '../../base/print.js';
import { isObject } from '../../base/objects.js';
import { Vector } from '../../collections/core/vector.js';
import { type Seq, seqFromSource, seqOf } from './seq.js';
import { closingIterators } from './sources.js';

/** A node as `walk` meets it. */
export interface Visit<T> {
  readonly node: T;
  /** How many levels the node is below the root, whose depth is 0. */
  readonly depth: number;
  /** The nodes from the root down to this one. Paths share their beginnings, which keeps a deep tree cheap. */
  readonly path: Vector<T>;
  readonly isLeaf: boolean;
}

/**
 * Visits the nodes of a tree lazily and depth first, each before its children. An object that is among its own
 * descendants is an error. O(n).
 */
export function walk<T>(root: T, childrenOf: (node: T) => Iterable<T> | null | undefined): Seq<Visit<T>> {
  callback('walk', childrenOf);
  const openChildren = (node: T): Iterator<T> => seqOf('walk', childrenOf(node) ?? [])[Symbol.iterator]();
  return seqFromSource(() => closingIterators((open: Iterator<T>[]) => visits(root, new Descent(openChildren, open))));
}

function* visits<T>(root: T, descent: Descent<T>): Generator<Visit<T>> {
  let next: IteratorResult<T> = { value: root };
  while (!next.done) {
    const node: T = next.value;
    descent.goDownTo(node);
    const firstChild = descent.nextChild();
    const isLeaf = firstChild.done === true;
    const { path } = descent;
    yield { node, depth: path.size - 1, path, isLeaf };
    next = isLeaf ? descent.climbToNextSibling() : firstChild;
  }
}

/** The way from the root down to the current node. It stands in for the call stack, so a tree may have any depth. */
class Descent<T> {
  path = Vector.empty<T>();
  /** The objects on the path. A primitive is left out, since an equal one further down is no cycle. */
  readonly #ancestors = new Set<T>();
  readonly #openChildren: (node: T) => Iterator<T>;
  /** For each node on the path, its children that are still to come. */
  readonly #childrenToCome: Iterator<T>[];

  /** The iterators are kept in `open`, so that the caller can close them if the walk ends early. */
  constructor(openChildren: (node: T) => Iterator<T>, open: Iterator<T>[]) {
    this.#openChildren = openChildren;
    this.#childrenToCome = open;
  }

  goDownTo(node: T): void {
    if (this.#ancestors.has(node)) throw rangeError('CIRCULAR', 'walk', `${show(node)} is inside itself`);
    if (isObject(node)) this.#ancestors.add(node);
    this.path = this.path.push(node);
    this.#childrenToCome.push(this.#openChildren(node));
  }

  /** Takes the next child of the current node. */
  nextChild(): IteratorResult<T> {
    return this.#childrenToCome[this.path.size - 1].next();
  }

  /** Goes up to the nearest ancestor with a child still to come, and takes that child. It is done if there is none. */
  climbToNextSibling(): IteratorResult<T> {
    while (this.path.size > 1) {
      this.#goUp();
      const sibling = this.nextChild();
      if (!sibling.done) return sibling;
    }
    return { done: true, value: undefined };
  }

  #goUp(): void {
    const node = this.path.last();
    if (isObject(node)) this.#ancestors.delete(node);
    this.path = this.path.pop();
    this.#childrenToCome.pop();
  }
}
