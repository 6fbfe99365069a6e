/*
 * Each edit to anonymous elements covers the range of the base that it depends on (weave.ts says how positions count).
 * Edits whose ranges overlap form a *cluster*, which is decided as one.
 */
import type { Alignment } from '../alignment/align-lists.js';
import type { Span } from '../alignment/runs.js';
import type { Side } from './merger.js';

export interface Range {
  readonly first: number;
  readonly last: number;
}

export interface SideEdit extends Range {
  readonly side: Side;
  /** The base's indices of the anonymous elements that the edit takes out. */
  readonly taken: readonly number[];
  /** The side's indices of those that it puts in. */
  readonly put: readonly number[];
}

export interface Cluster extends Range {
  readonly edits: readonly SideEdit[];
}

export function editsOf(side: Side, { pair, spans }: Alignment): SideEdit[] {
  const isAnonymous = (element: unknown): boolean => !pair.tokens.hasRecords || !pair.tokens.isRecord(element);
  const edits: SideEdit[] = [];
  for (const span of spans) {
    const taken = indicesIn(span.start, span.end).filter((index) => isAnonymous(pair.baseAt(index)));
    const put = indicesIn(span.at, span.atEnd).filter((index) => isAnonymous(pair.sideAt(index)));
    if (put.length > 0) {
      edits.push({ side, ...rangeOf(span, put.length > taken.length), taken, put });
    } else {
      // Removals count one by one, so that only the elements that both sides touched can clash.
      for (const index of taken) edits.push({ side, first: 2 * index + 1, last: 2 * index + 1, taken: [index], put });
    }
  }
  return edits;
}

export function indicesIn(from: number, to: number): number[] {
  const indices: number[] = [];
  for (let index = from; index < to; index++) indices.push(index);
  return indices;
}

/** An edit that adds more than it takes may have inserted at either end, so it covers the gaps there too. */
function rangeOf({ start, end }: Span, grows: boolean): Range {
  return grows ? { first: 2 * start, last: 2 * end } : { first: 2 * start + 1, last: 2 * end - 1 };
}

/** The clusters, in order. All edits that touch one of `links` are in one cluster. */
export function clustersOf(edits: readonly SideEdit[], links: readonly Range[]): Cluster[] {
  const clusters: { first: number; last: number; edits: SideEdit[] }[] = [];
  for (const range of [...edits, ...links].sort((a, b) => a.first - b.first)) {
    let cluster = clusters.at(-1);
    if (!cluster || cluster.last < range.first) {
      cluster = { first: range.first, last: range.last, edits: [] };
      clusters.push(cluster);
    }
    cluster.last = Math.max(cluster.last, range.last);
    if ('side' in range) cluster.edits.push(range as SideEdit);
  }
  return clusters;
}
