/*
 * An anonymous element that moved is a removal in one cluster and an insertion in another. Deciding those apart could
 * double it or lose it, unless they are sure to go the same way. So could deciding apart two insertions of one new
 * element. This file finds such clusters, and links them into one.
 */
import { isAssignment } from '../alignment/runs.js';
import { isRecordToken } from '../alignment/tokens.js';
import { addTo } from '../../base/maps.js';
import { isObject } from '../../base/objects.js';
import type { AnonymousElements, Standing } from './anonymous.js';
import { type Claim, type Cluster, clustersOf, type Range, type Side } from './claims.js';
import { Origins } from './likeness.js';

/** A claim that takes an element out or puts it in. */
interface Use {
  readonly claim: Claim;
  readonly puts: boolean;
  readonly element: unknown;
  /** Whether the element has an identity, and so is surely one thing. */
  readonly isIdentified: boolean;
}

/** Linked clusters take in the claims between them, which may call for more links. After this many rounds, all are made. */
const ROUNDS = 8;

/** The clusters of `claims`, linked so that each can be decided on its own. */
export function linkedClusters(elements: AnonymousElements, claims: readonly Claim[]): Cluster[] {
  let clusters = clustersOf(claims, []);
  let candidates = travellers(elements, claims);
  const census = new Census(elements);
  const links: Range[] = [];
  for (let round = 1; candidates.length > 0; round++) {
    const standings = new Map<Claim, [Cluster, Standing]>();
    for (const cluster of clusters) {
      const standing = elements.standingOf(cluster);
      for (const claim of cluster.claims) standings.set(claim, [cluster, standing]);
    }
    const atRisk = new Set(candidates.filter((uses) => round > ROUNDS || mayPart(uses, standings)));
    const needed = [...atRisk].filter((uses) => census.isOneThing(uses));
    if (needed.length === 0) break;
    for (const uses of needed) links.push(rangeOver(uses));
    candidates = candidates.filter((uses) => !atRisk.has(uses));
    clusters = clustersOf(claims, links);
  }
  return clusters;
}

/** The uses of each element that a side moved, or that both sides put in and neither took out. */
function travellers(elements: AnonymousElements, claims: readonly Claim[]): Use[][] {
  // Claims that start at one spot are in one cluster already.
  if (claims.every(({ first }) => first === claims[0].first)) return [];
  const byToken = new Map<number, Use[]>();
  for (const side of ['ours', 'theirs'] as const) {
    const own = claims.filter((claim) => claim.side === side);
    const thingOf = thingsOf(elements, own);
    for (const claim of own) for (const [token, use] of netUses(elements, claim, thingOf)) addTo(byToken, token, use);
  }
  return [...byToken.values()].filter((uses) => {
    const does = (side: Side, puts: boolean): boolean =>
      uses.some((use) => use.claim.side === side && use.puts === puts);
    const moves = (side: Side): boolean => does(side, true) && does(side, false);
    return moves('ours') || moves('theirs') || (isNew(uses) && does('ours', true) && does('theirs', true));
  });
}

function isNew(uses: readonly Use[]): boolean {
  return uses.every((use) => use.puts);
}

/** Gives the token of what an element of one side stands for. An object that it moved and edited stands for the old one. */
function thingsOf(elements: AnonymousElements, claims: readonly Claim[]): (element: unknown) => number {
  const { tokens } = elements;
  const taken = claims.flatMap((claim) => elements.elementsAt('base', claim.taken));
  const takenTokens = new Set(taken.map((element) => tokens.ofContents(element)));
  const origins = new Origins(claims.length > 1 ? taken : []);
  return (element) => {
    const token = tokens.ofOccupant(element) ?? tokens.ofContents(element);
    const origin = isRecordToken(token) || takenTokens.has(token) ? undefined : origins.of(element);
    return origin === undefined ? token : (tokens.ofOccupant(origin) ?? tokens.ofContents(origin));
  };
}

/** By token, the elements of which a claim leaves more or fewer than it found. */
function netUses(elements: AnonymousElements, claim: Claim, thingOf: (element: unknown) => number): Map<number, Use> {
  const tally = new Map<number, { element: unknown; growth: number }>();
  const count = (element: unknown, growth: number): void => {
    const token = thingOf(element);
    tally.set(token, { element, growth: growth + (tally.get(token)?.growth ?? 0) });
  };
  for (const element of elements.elementsAt('base', claim.taken)) count(element, -1);
  for (const element of elements.elementsAt(claim.side, claim.put)) count(element, 1);
  const uses = new Map<number, Use>();
  for (const [token, { element, growth }] of tally)
    if (growth !== 0) uses.set(token, { claim, puts: growth > 0, element, isIdentified: isRecordToken(token) });
  return uses;
}

/** Whether the uses are in clusters that could be decided in different ways. */
function mayPart(uses: readonly Use[], standings: Map<Claim, [Cluster, Standing]>): boolean {
  const [firstCluster, firstStanding] = standings.get(uses[0].claim)!;
  return uses.some(({ claim }) => {
    const [cluster, standing] = standings.get(claim)!;
    return cluster !== firstCluster && (standing === 'contested' || standing !== firstStanding);
  });
}

function rangeOver(uses: readonly Use[]): Range {
  let first = Infinity;
  let last = 0;
  for (const { claim } of uses) {
    first = Math.min(first, claim.first);
    last = Math.max(last, claim.last);
  }
  return { first, last };
}

/** Tells an element that stands for one thing from a mere value, such as a letter of a text or a cell of a grid. */
class Census {
  /** How often each token occurs in the part of the base that has been counted. */
  private readonly counts = new Map<number, number>();
  private counted = 0;
  private readonly onlyAssignments: boolean;

  constructor(private readonly elements: AnonymousElements) {
    const { ours, theirs } = elements.sides;
    this.onlyAssignments = ours.spans.every(isAssignment) && theirs.spans.every(isAssignment);
  }

  /** The tests that may count the whole base come last. */
  isOneThing(uses: readonly Use[]): boolean {
    const { element, isIdentified } = uses[0];
    if (isIdentified) return true;
    const fresh = isNew(uses);
    if (!isObject(element)) {
      // A tag in a list of distinct tags is one thing. A letter that is typed twice, or that the text has elsewhere, is not.
      const putTwice = (side: Side): boolean => uses.filter((use) => use.puts && use.claim.side === side).length > 1;
      if (putTwice('ours') || putTwice('theirs')) return false;
      // Giving two places one value is no doubling.
      if (fresh && uses.every(({ claim }) => claim.taken.length === 1 && claim.put.length === 1)) return false;
      if (fresh ? this.baseHasRepeats() : this.occursInBase(element, 2)) return false;
    }
    if (fresh && this.occursInBase(element, 1)) return false;
    // In a grid, a 1 that is cleared here and set there has not moved.
    return !(this.onlyAssignments && this.baseHasRepeats());
  }

  private baseHasRepeats(): boolean {
    return this.countUntil(() => this.counts.size < this.counted);
  }

  private occursInBase(element: unknown, times: number): boolean {
    const token = this.elements.tokens.ofContents(element);
    return this.countUntil(() => (this.counts.get(token) ?? 0) >= times);
  }

  /** Counts on through the base until `isMet`, and says whether it was. */
  private countUntil(isMet: () => boolean): boolean {
    const { elements, counts } = this;
    const size = elements.sides.ours.pair.whole.end;
    while (!isMet()) {
      if (this.counted === size) return false;
      const token = elements.tokens.ofContents(elements.at('base', this.counted++));
      counts.set(token, (counts.get(token) ?? 0) + 1);
    }
    return true;
  }
}
