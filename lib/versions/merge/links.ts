/*
 * An anonymous element that moved is a removal in one cluster and an insertion in another. Deciding those apart could
 * double it or lose it, unless they are sure to go the same way. So could deciding apart two insertions of one new
 * element. This file finds such clusters, and links them into one.
 */
import { ElementCounts } from '../alignment/element-counts.js';
import { isAssignment } from '../alignment/runs.js';
import { isRecordToken } from '../alignment/tokens.js';
import { addTo } from '../../base/maps.js';
import { isObject } from '../../base/objects.js';
import type { AnonymousElements, Author } from './anonymous.js';
import { type SideEdit, type Cluster, clustersOf, type Range } from './clusters.js';
import { Origins } from './likeness.js';
import type { Side } from './merger.js';

/** An edit that takes an element out or puts it in. */
interface Use {
  readonly edit: SideEdit;
  readonly puts: boolean;
  readonly element: unknown;
  /** Whether the element has an identity, and so is surely one thing. */
  readonly isIdentified: boolean;
}

/** Linked clusters take in the edits between them, which may call for more links. After this many rounds, all are made. */
const ROUNDS = 8;

/** The clusters of `edits`, linked so that each can be decided on its own. */
export function linkedClusters(elements: AnonymousElements, edits: readonly SideEdit[]): Cluster[] {
  let clusters = clustersOf(edits, []);
  let candidates = movedElements(elements, edits);
  const judge = new ThingOrValue(elements);
  const links: Range[] = [];
  for (let round = 1; candidates.length > 0; round++) {
    const authors = new Map<SideEdit, [Cluster, Author]>();
    for (const cluster of clusters) {
      const author = elements.authorOf(cluster);
      for (const edit of cluster.edits) authors.set(edit, [cluster, author]);
    }
    const atRisk = new Set(candidates.filter((uses) => round > ROUNDS || mayPart(uses, authors)));
    const needed = [...atRisk].filter((uses) => judge.isOneThing(uses));
    if (needed.length === 0) break;
    for (const uses of needed) links.push(rangeOver(uses));
    candidates = candidates.filter((uses) => !atRisk.has(uses));
    clusters = clustersOf(edits, links);
  }
  return clusters;
}

/** The uses of each element that a side moved, or that both sides put in and neither took out. */
function movedElements(elements: AnonymousElements, edits: readonly SideEdit[]): Use[][] {
  // Edits that start at one position are in one cluster already.
  if (edits.every(({ first }) => first === edits[0].first)) return [];
  const byToken = new Map<number, Use[]>();
  for (const side of ['ours', 'theirs'] as const) {
    const own = edits.filter((edit) => edit.side === side);
    const thingOf = thingsOf(elements, own);
    for (const edit of own) for (const [token, use] of netUses(elements, edit, thingOf)) addTo(byToken, token, use);
  }
  return [...byToken.values()].filter((uses) => {
    const does = (side: Side, puts: boolean): boolean =>
      uses.some((use) => use.edit.side === side && use.puts === puts);
    const moves = (side: Side): boolean => does(side, true) && does(side, false);
    return moves('ours') || moves('theirs') || (isNew(uses) && does('ours', true) && does('theirs', true));
  });
}

function isNew(uses: readonly Use[]): boolean {
  return uses.every((use) => use.puts);
}

/** Gives the token of what an element of one side stands for. An object that it moved and edited stands for the old one. */
function thingsOf(elements: AnonymousElements, edits: readonly SideEdit[]): (element: unknown) => number {
  const { tokens } = elements;
  const taken = edits.flatMap((edit) => elements.elementsAt('base', edit.taken));
  const takenTokens = new Set(taken.map((element) => tokens.ofContents(element)));
  const origins = new Origins(edits.length > 1 ? taken : []);
  return (element) => {
    const token = tokens.ofContested(element) ?? tokens.ofContents(element);
    const origin = isRecordToken(token) || takenTokens.has(token) ? undefined : origins.of(element);
    return origin === undefined ? token : (tokens.ofContested(origin) ?? tokens.ofContents(origin));
  };
}

/** By token, the elements of which an edit leaves more or fewer than it found. */
function netUses(elements: AnonymousElements, edit: SideEdit, thingOf: (element: unknown) => number): Map<number, Use> {
  const tally = new Map<number, { element: unknown; growth: number }>();
  const count = (element: unknown, growth: number): void => {
    const token = thingOf(element);
    tally.set(token, { element, growth: growth + (tally.get(token)?.growth ?? 0) });
  };
  for (const element of elements.elementsAt('base', edit.taken)) count(element, -1);
  for (const element of elements.elementsAt(edit.side, edit.put)) count(element, 1);
  const uses = new Map<number, Use>();
  for (const [token, { element, growth }] of tally)
    if (growth !== 0) uses.set(token, { edit, puts: growth > 0, element, isIdentified: isRecordToken(token) });
  return uses;
}

/** Whether the uses are in clusters that could be decided in different ways. */
function mayPart(uses: readonly Use[], authors: Map<SideEdit, [Cluster, Author]>): boolean {
  const [firstCluster, firstAuthor] = authors.get(uses[0].edit)!;
  return uses.some(({ edit }) => {
    const [cluster, author] = authors.get(edit)!;
    return cluster !== firstCluster && (author === 'contested' || author !== firstAuthor);
  });
}

function rangeOver(uses: readonly Use[]): Range {
  let first = Infinity;
  let last = 0;
  for (const { edit } of uses) {
    first = Math.min(first, edit.first);
    last = Math.max(last, edit.last);
  }
  return { first, last };
}

/** Tells an element that stands for one thing from a mere value, such as a letter of a text or a cell of a grid. */
class ThingOrValue {
  private readonly inBase: ElementCounts;
  private readonly onlyAssignments: boolean;

  constructor(elements: AnonymousElements) {
    const { ours, theirs } = elements.sides;
    this.inBase = new ElementCounts(
      ours.pair.whole.end,
      (index) => elements.at('base', index),
      (element) => elements.tokens.ofContents(element),
    );
    this.onlyAssignments = ours.spans.every(isAssignment) && theirs.spans.every(isAssignment);
  }

  /** The tests that may count the whole base come last. */
  isOneThing(uses: readonly Use[]): boolean {
    const { element, isIdentified } = uses[0];
    if (isIdentified) return true;
    const fresh = isNew(uses);
    if (!isObject(element)) {
      // A tag in a list of distinct tags is one thing. A letter that is typed twice, or that the text has elsewhere, is not.
      const putTwice = (side: Side): boolean => uses.filter((use) => use.puts && use.edit.side === side).length > 1;
      if (putTwice('ours') || putTwice('theirs')) return false;
      // Giving two places one value is no doubling.
      if (fresh && uses.every(({ edit }) => edit.taken.length === 1 && edit.put.length === 1)) return false;
      if (fresh ? this.inBase.hasRepeats() : this.inBase.occurs(element, 2)) return false;
    }
    if (fresh && this.inBase.occurs(element, 1)) return false;
    // In a grid, a 1 that is cleared here and set there has not moved.
    return !(this.onlyAssignments && this.inBase.hasRepeats());
  }
}
