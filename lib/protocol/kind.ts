/*
 * The protocol. A *container* is a value that holds others by key or by index. Its *kind* is an object that says how
 * such a container is read and written, which options it has, and how two of its versions differ.
 *
 * Paths, diff, merge, the codec and perdure/testing know containers only through this file. So they bundle no
 * collection, they work on the collections of another loaded copy, and they serve a new kind without a change.
 */
import type { BalancedTree, Node } from '../base/balanced-tree.js';
import type { Hunk } from '../base/hunks.js';
import type { NodeWalker } from '../base/node-walker.js';
import type { Comparator } from '../equality/compare.js';
import type { Keying } from '../equality/equality.js';
import type { Rope } from '../trees/vector-tree/ends.js';

/** The property under which a collection gives its kind. The symbol is registered, so two loaded copies agree on it. */
export const KIND: unique symbol = Symbol.for('perdure.kind');

export type Kind<C = unknown> = ListKind<C> | KeyedKind<C>;

export type Pair = readonly [key: unknown, value: unknown];

export interface Entry<K = unknown, V = unknown> {
  readonly key: K;
  readonly value: V;
}

/** What a container was made with, and no edit can change. */
export interface Options {
  readonly equivalence?: Keying;
  readonly valueEquivalence?: Keying;
  readonly compare?: Comparator<unknown> | undefined;
  readonly capacity?: number;
  readonly ttl?: number;
  readonly maxSize?: number;
  /** For a kind that can keep its keys in one of several kinds of set, the name of that kind. */
  readonly keyKind?: string;
}

/**
 * What every kind has. A list's keys are its indices, and a set's items are both its keys and its values.
 * If a list, a set or a counted map is iterable itself, it must yield its elements.
 */
export interface Access<C> {
  /** Two kinds with one name are the same kind, perhaps from two loaded copies. */
  readonly name: string;
  /** Whether the order of the entries is part of the contents. */
  readonly ordered: boolean;
  /** True for the language's own Map and Set. */
  readonly native?: boolean;

  /** How many entries there are. */
  size(container: C): number;
  entries(container: C): Iterable<Pair>;
  get(container: C, key: unknown, fallback: unknown): unknown;
  /** The container with `value` at `key`. In a list, the index is in range. */
  set(container: C, key: unknown, value: unknown): C;
  delete(container: C, key: unknown): C;
  /** A mutable kind has this, and its writing methods then change the copy in place. Many edits need one copy. */
  copy?(container: C): C;

  options?(container: C): Options;
  /** Whether edits to `a` can make `b`, where equal options are not enough for that. */
  compatible?(a: C, b: C, sameKey: SameKey): boolean;
  readonly wrapper?: Wrapper<C>;

  /** A map or set that keeps its entries in order in a balanced tree gives that, and two versions are then compared by their nodes. */
  tree?(container: C): BalancedTree;
  /** A kind that keeps its entries in a hash trie gives the root of that, for the same purpose. */
  trie?(container: C): Node;
  /** A list that keeps its elements in a vector's tree gives that, with its chains, for the same purpose. */
  rope?(container: C): Rope;
  /** The collections that a kind is built from. One that keeps the order comes first. */
  parts?(container: C): readonly unknown[];
  /** For a kind with no `parts`, `trie` or `rope`, which has nodes of its own. */
  walk?(container: C, walker: NodeWalker): void;
  /** All that a program can observe but the options, where the entries alone leave something out. */
  observe?(container: C): unknown[];
}

/** Whether a key of one container may stand for a key of another. `holdsOther` says that the first has both. */
export type SameKey = (key: unknown, other: unknown, holdsOther: boolean) => boolean;

/** An edit that puts `items` in the place of `count` elements at `index`. */
export interface Splice {
  readonly index: number;
  readonly count: number;
  readonly items: readonly unknown[];
}

export interface ListKind<C = unknown> extends Access<C> {
  readonly shape: 'list';
  /** Makes splices that are in order and do not overlap. Their indices are in the list as it is given. */
  splice(list: C, splices: readonly Splice[]): C;
}

export interface KeyedKind<C = unknown> extends Access<C> {
  readonly shape: 'map' | 'set';
  /** True for a map whose values count its keys. It iterates each key that many times. */
  readonly counted?: boolean;
  /** A map in which `set` also renews the entry has this. It changes only the value, of a key that is present. */
  setQuietly?(container: C, key: unknown, value: unknown): C;
  /** True for a map that computes its values, so that they cannot be set. */
  readonly computed?: boolean;
  /** The spelling under which the container holds a key that it has. Without this, a key has only one spelling. */
  spelling?(container: C, key: unknown): unknown;
  /**
   * For a kind with no `tree` or `trie` that can skip what two versions share. Every entry outside the hunks is in both
   * versions, identically. The hunks may hold entries that did not change, and their offsets count only if the kind
   * has `positions`.
   */
  differences?(a: C, b: C): Hunk<Entry>[];
  readonly positions?: Positions<C>;
}

/** How a keyed kind is read by index. */
export interface Positions<C> {
  /** The index of `key`, or -1. */
  indexOf(container: C, key: unknown): number;
  /** The key at an index that is in range. */
  keyAt(container: C, index: number): unknown;
  /** Adds a key that is absent. A kind has this if its user chooses the order. */
  insertAt?(container: C, index: number, key: unknown, value: unknown): C;
}

/**
 * For a kind that keeps a rule across its entries, such as a capacity or unique values. A run of edits may break the
 * rule half-way, so patches and merges edit the simpler container inside, and have the rule checked once at the end.
 */
export interface Wrapper<C> {
  unwrap(container: C): unknown;
  /** Takes the edited inside back, at the cost of the edits. It throws if they break the rule. */
  rewrap(container: C, inside: unknown): C;
  /** The value that an absent key stands for, such as a multimap's empty group. */
  blank?(container: C): unknown;
  /** Whether some key has `value`. A kind has this if no two keys may have one value. */
  hasValue?(container: C, value: unknown): boolean;
}
