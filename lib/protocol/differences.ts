// Asks a kind where two versions differ. If it cannot tell, or they are from two loaded copies, all entries are read.
import type { BalancedTree } from '../base/balanced-tree.js';
import { type Hunk, refineHunk, wholeHunk } from '../base/hunks.js';
import { trieDifferences } from '../trees/hash-trie/differences.js';
import { balancedTreeOf } from '../trees/vector-tree/balanced.js';
import type { Rope } from '../trees/vector-tree/ends.js';
import { kindOf } from './containers.js';
import type { Entry, KeyedKind, ListKind } from './kind.js';
import { unsharedLeaves } from './tree-hunks.js';

export function elementsOf(kind: ListKind, list: unknown, from = 0, to = kind.size(list)): unknown[] {
  const elements: unknown[] = [];
  for (let i = from; i < to; i++) elements.push(kind.get(list, i, undefined));
  return elements;
}

/** The stretches in which two lists of one kind differ, by identity. */
export function listDifferences(kind: ListKind, a: unknown, b: unknown): Hunk[] {
  if (kind.rope && kindOf(b) === kind) {
    return treeDifferences(balancedTreeOf(kind.rope(a)), balancedTreeOf(kind.rope(b)), 'list');
  }
  return refineHunk(wholeHunk(elementsOf(kind, a), elementsOf(kind, b)), []);
}

/** Hunks that hold every entry in which two maps or sets of one kind differ, by identity. */
export function keyedDifferences(kind: KeyedKind, a: unknown, b: unknown): Hunk<Entry>[] {
  if (kind.differences && kindOf(b) === kind) return kind.differences(a, b);
  if (kind.trie && kindOf(b) === kind) return [trieDifferences(kind.trie(a), kind.trie(b), Infinity)];
  if (kind.tree && kindOf(b) === kind) return treeDifferences(kind.tree(a), kind.tree(b), 'keyed') as Hunk<Entry>[];
  return [wholeHunk(entriesOf(kind, a), entriesOf(kind, b))];
}

/** `keyedDifferences`, or undefined if finding them would take the reading of a large part of `size` entries. */
export function fewDifferences(kind: KeyedKind, a: unknown, b: unknown, size: number): Hunk<Entry>[] | undefined {
  if (kindOf(b) !== kind) return undefined;
  if (kind.tree) return fewTreeDifferences(kind.tree(a), kind.tree(b), 'keyed', size) as Hunk<Entry>[] | undefined;
  if (!kind.trie) return undefined;
  const limit = FEW_EDITS + size / 8;
  const hunk = trieDifferences(kind.trie(a), kind.trie(b), limit);
  return hunk.before.length <= limit && hunk.after.length <= limit ? [hunk] : undefined;
}

/** The stretches in which two vectors differ, or undefined if finding them is more work than reading `size` elements. */
export function fewRopeDifferences(a: Rope, b: Rope, size: number): Hunk[] | undefined {
  return fewTreeDifferences(balancedTreeOf(a), balancedTreeOf(b), 'list', size);
}

/** The elements of a list may repeat. The entries of a map or a set never do, which makes them quicker to line up. */
type Contents = 'list' | 'keyed';

function fewTreeDifferences(a: BalancedTree, b: BalancedTree, contents: Contents, size: number): Hunk[] | undefined {
  // Each edit opens a whole leaf, so a tree is allowed more than a trie.
  const leaves = unsharedLeaves(a, b, FEW_EDITS * WIDTH + size / 2);
  return leaves && refineLeaves(a, leaves, contents);
}

/** This many edits are few, however small the collection. */
const FEW_EDITS = 16;

function entriesOf(kind: KeyedKind, container: unknown): Entry[] {
  const entries: Entry[] = [];
  for (const [key, value] of kind.entries(container)) entries.push({ key, value });
  return entries;
}

function treeDifferences(a: BalancedTree, b: BalancedTree, contents: Contents): Hunk[] {
  return refineLeaves(a, unsharedLeaves(a, b, Infinity)!, contents);
}

/** Hunks of the entries that differ within hunks of whole leaves. */
function refineLeaves(tree: BalancedTree, leaves: readonly Hunk[], contents: Contents): Hunk[] {
  const found: Hunk[] = [];
  for (const hunk of leaves) {
    if (tree.hasInlineEntries) addInlineHunk(hunk, found);
    else refineHunk(hunk, found, contents === 'keyed');
  }
  return found;
}

/** Adds the hunk between two runs of keys and values, without the entries that they have in common at either end. */
function addInlineHunk({ start, at, before: olds, after: news }: Hunk, found: Hunk[]): void {
  const sameEntry = (i: number, j: number): boolean =>
    Object.is(olds[i], news[j]) && Object.is(olds[i + 1], news[j + 1]);
  const shorter = Math.min(olds.length, news.length);
  let head = 0;
  let tail = 0;
  while (head < shorter && sameEntry(head, head)) head += 2;
  while (head + tail < shorter && sameEntry(olds.length - tail - 2, news.length - tail - 2)) tail += 2;
  const before = inlineEntries(olds, head, olds.length - tail);
  const after = inlineEntries(news, head, news.length - tail);
  if (before.length + after.length > 0) found.push({ start: start + head / 2, at: at + head / 2, before, after });
}

function inlineEntries(slots: readonly unknown[], from: number, to: number): Entry[] {
  const entries: Entry[] = [];
  for (let slot = from; slot < to; slot += 2) entries.push({ key: slots[slot], value: slots[slot + 1] });
  return entries;
}
