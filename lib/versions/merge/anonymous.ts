import type { Alignment } from '../alignment/align-lists.js';
import { followRuns, type Run, runsAround } from '../alignment/runs.js';
import type { Tokens } from '../alignment/tokens.js';
import type { Judge } from '../compare/catalogue.js';
import { type Cluster, indicesIn } from './clusters.js';
import type { Side, Versions } from './merger.js';

/** Who made the edits of a cluster: one side, both in the same way, or both in different ways. */
export type Author = Side | 'agreed' | 'contested';

/** Reads the anonymous elements of a base and its two sides. */
export class AnonymousElements {
  readonly tokens: Tokens;
  /** Where each side has the elements that it did not edit. */
  private readonly unedited: Record<Side, readonly Run[]>;

  constructor(
    readonly sides: Record<Side, Alignment>,
    private readonly judge: Judge,
  ) {
    const { ours, theirs } = sides;
    this.tokens = ours.pair.tokens;
    const size = ours.pair.whole.end;
    this.unedited = { ours: runsAround(ours.spans, size), theirs: runsAround(theirs.spans, size) };
  }

  at(version: keyof Versions, index: number): unknown {
    return version === 'base' ? this.sides.ours.pair.baseAt(index) : this.sides[version].pair.sideAt(index);
  }

  elementsAt(version: keyof Versions, indices: readonly number[]): unknown[] {
    return indices.map((index) => this.at(version, index));
  }

  /** The indices of the anonymous elements that each version has within a cluster. */
  within(cluster: Cluster): Versions<number[]> {
    const taken = new Set(cluster.edits.flatMap((edit) => edit.taken));
    const base = indicesIn(Math.floor(cluster.first / 2), Math.ceil(cluster.last / 2)).filter(
      (index) => taken.has(index) || !this.tokens.isRecord(this.at('base', index)),
    );
    return { base, ours: this.sideWithin('ours', cluster, base), theirs: this.sideWithin('theirs', cluster, base) };
  }

  authorOf(cluster: Cluster): Author {
    const { side } = cluster.edits[0];
    if (cluster.edits.every((edit) => edit.side === side)) return side;
    const { ours, theirs } = this.within(cluster);
    if (ours.length !== theirs.length) return 'contested';
    for (let i = 0; i < ours.length; i++) {
      if (!this.judge.alike(this.at('ours', ours[i]), this.at('theirs', theirs[i]))) return 'contested';
    }
    return 'agreed';
  }

  private sideWithin(side: Side, { edits }: Cluster, baseIndices: readonly number[]): number[] {
    const kept = baseIndices.map((index) => followRuns(this.unedited[side], index)).filter((index) => index >= 0);
    return kept.concat(edits.flatMap((edit) => (edit.side === side ? edit.put : []))).sort((a, b) => a - b);
  }
}
