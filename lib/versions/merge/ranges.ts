// Merges the edits to a list's anonymous elements, a cluster at a time.
import type { Alignment } from '../alignment/align-lists.js';
import { followSpans } from '../alignment/runs.js';
import { iterable } from '../../base/checks.js';
import { ABSENT, sameItems } from '../../base/objects.js';
import type { Path } from '../../data/paths/path-types.js';
import { AnonymousElements } from './anonymous.js';
import { type SideEdit, editsOf, type Cluster } from './clusters.js';
import { likeness } from './likeness.js';
import { linkedClusters } from './links.js';
import type { Merger, Verdict, Versions } from './merger.js';
import type { Weave } from './weave.js';

export function mergeRanges(merger: Merger, ours: Alignment, theirs: Alignment, weave: Weave, path: Path): void {
  const ranges = new Ranges(merger, new AnonymousElements({ ours, theirs }, merger.comparer), weave, path);
  const edits = [...editsOf('ours', ours), ...editsOf('theirs', theirs)];
  const clusters = linkedClusters(ranges.elements, edits);
  for (let i = 0; i < clusters.length; i++) ranges.decide(clusters, i);
}

/** How many clusters on either side of a clash are looked through for the element that a replacement came from. */
const NEARBY = 4;

class Ranges {
  constructor(
    private readonly merger: Merger,
    readonly elements: AnonymousElements,
    private readonly weave: Weave,
    private readonly path: Path,
  ) {}

  decide(clusters: readonly Cluster[], at: number): void {
    const { elements } = this;
    const author = elements.authorOf(clusters[at]);
    if (author === 'ours' || author === 'agreed') return;
    const indices = elements.within(clusters[at]);
    if (author === 'theirs') return this.takeTheirs(indices);

    const base = elements.elementsAt('base', indices.base);
    const ours = elements.elementsAt('ours', indices.ours);
    const theirs = elements.elementsAt('theirs', indices.theirs);
    const path = [...this.path, indices.ours[0] ?? this.ourIndexOf(clusters[at])];
    const isOneElement = base.length === 1 && ours.length === 1 && theirs.length === 1;
    if (isOneElement && !this.merger.weRemoved?.(base[0]) && !this.mayHaveShifted(clusters, at)) {
      const merged = this.merger.merge(base[0], ours[0], theirs[0], path);
      if (!Object.is(merged, ours[0])) this.weave.replaceOurs(indices.ours[0], merged === ABSENT ? [] : [merged]);
    } else {
      this.carryOut(this.merger.settle('range', { base, ours, theirs }, path), indices);
    }
  }

  private carryOut(verdict: Verdict, indices: Versions<number[]>): void {
    if (verdict === 'ours') return;
    if (verdict === 'theirs') return this.takeTheirs(indices);
    const answer = verdict.answer === ABSENT ? [] : [...iterable('merge3', verdict.answer as unknown[])];
    if (this.isSide('ours', indices, answer)) return;
    if (this.isSide('theirs', indices, answer)) return this.takeTheirs(indices);
    for (const index of indices.ours) this.weave.replaceOurs(index, []);
    if (indices.ours.length > 0) this.weave.replaceOurs(indices.ours[0], answer);
    else this.weave.addAtTheirs(indices.theirs[0], answer);
  }

  private isSide(side: 'ours' | 'theirs', indices: Versions<number[]>, answer: readonly unknown[]): boolean {
    return sameItems(this.elements.elementsAt(side, indices[side]), answer);
  }

  /** What is stable is on both sides already. */
  private takeTheirs({ ours, theirs }: Versions<number[]>): void {
    const { weave } = this;
    for (const index of ours) if (weave.ours.has(index)) weave.replaceOurs(index, []);
    for (const index of theirs)
      if (weave.theirs.has(index)) weave.addAtTheirs(index, [this.elements.at('theirs', index)]);
  }

  /** The index in ours of a cluster in which we have no element left. */
  private ourIndexOf({ first }: Cluster): number {
    return followSpans(this.elements.sides.ours.spans, Math.floor(first / 2));
  }

  /**
   * Whether a side's replacement of an object has more in common with another object that the side took out nearby.
   * It may then be an edit of that one, and merging its fields here would put the other side's edit on the wrong object.
   */
  private mayHaveShifted(clusters: readonly Cluster[], at: number): boolean {
    const nearby = clusters.slice(Math.max(at - NEARBY, 0), at + NEARBY + 1).flatMap((cluster) => cluster.edits);
    return clusters[at].edits.some((edit) => {
      const rivals = nearby.filter((other) => other !== edit && other.side === edit.side);
      return rivals.length > 0 && edit.put.length === 1 && edit.taken.length === 1 && this.resemblesAny(edit, rivals);
    });
  }

  private resemblesAny(edit: SideEdit, rivals: readonly SideEdit[]): boolean {
    const { elements } = this;
    const score = ({ side, put }: SideEdit, baseIndex: number): number =>
      likeness(this.merger.comparer, elements.at(side, put[0]), elements.at('base', baseIndex));
    const [own] = edit.taken;
    return rivals.some((rival) =>
      rival.taken.slice(0, NEARBY).some((other) => {
        const lead = score(edit, other) - score(edit, own);
        if (lead !== 0 || score(edit, other) === 0) return lead > 0;
        // A tie counts if the two may have swapped, as rows do that are then renumbered.
        const areDistinct = !this.merger.comparer.alike(elements.at('base', own), elements.at('base', other));
        return areDistinct && rival.put.length === 1 && score(rival, own) >= score(rival, other);
      }),
    );
  }
}
