/*
 * Each edit to anonymous elements *claims* the spots of the base that it depends on (weave.ts says what a spot is).
 * Claims that share a spot form a *cluster*, which is decided as one.
 */
import type { Alignment } from '../alignment/align-lists.js';
import type { Span } from '../alignment/runs.js';

export type Side = 'ours' | 'theirs';

export interface Range {
  readonly first: number;
  readonly last: number;
}

export interface Claim extends Range {
  readonly side: Side;
  /** The base's indices of the anonymous elements that the edit takes out. */
  readonly taken: readonly number[];
  /** The side's indices of those that it puts in. */
  readonly put: readonly number[];
}

export interface Cluster extends Range {
  readonly claims: readonly Claim[];
}

export function claimsOf(side: Side, { pair, spans }: Alignment): Claim[] {
  const isAnonymous = (element: unknown): boolean => !pair.tokens.hasRecords || !pair.tokens.isRecord(element);
  const claims: Claim[] = [];
  for (const span of spans) {
    const taken = indicesIn(span.start, span.end).filter((index) => isAnonymous(pair.baseAt(index)));
    const put = indicesIn(span.at, span.atEnd).filter((index) => isAnonymous(pair.sideAt(index)));
    if (put.length > 0) {
      claims.push({ side, ...spotsOf(span, put.length > taken.length), taken, put });
    } else {
      // Removals count one by one, so that only the elements that both sides touched can clash.
      for (const index of taken) claims.push({ side, first: 2 * index + 1, last: 2 * index + 1, taken: [index], put });
    }
  }
  return claims;
}

export function indicesIn(from: number, to: number): number[] {
  const indices: number[] = [];
  for (let index = from; index < to; index++) indices.push(index);
  return indices;
}

/** An edit that adds more than it takes may have inserted at either end, so it claims the gaps there too. */
function spotsOf({ start, end }: Span, grows: boolean): Range {
  return grows ? { first: 2 * start, last: 2 * end } : { first: 2 * start + 1, last: 2 * end - 1 };
}

/** The clusters, in order. All claims that touch one of `links` are in one cluster. */
export function clustersOf(claims: readonly Claim[], links: readonly Range[]): Cluster[] {
  const clusters: { first: number; last: number; claims: Claim[] }[] = [];
  for (const range of [...claims, ...links].sort((a, b) => a.first - b.first)) {
    let cluster = clusters.at(-1);
    if (!cluster || cluster.last < range.first) {
      cluster = { first: range.first, last: range.last, claims: [] };
      clusters.push(cluster);
    }
    cluster.last = Math.max(cluster.last, range.last);
    if ('side' in range) cluster.claims.push(range as Claim);
  }
  return clusters;
}
