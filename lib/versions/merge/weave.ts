/*
 * Turns the decisions about single elements into splices of our list.
 *
 * As in diff3, an element that both sides left in place is *stable*. The stable elements are in one order in all three
 * lists, and cut each into the same *regions*. An unstable element of theirs goes into the same region of ours, and there
 * by its *position* in the base: position 2i is the gap before the base's element i, and 2i + 1 is that element.
 */
import type { Span } from '../alignment/runs.js';
import type { Splice } from '../../protocol/kind.js';
import type { Side } from './merger.js';

export interface Unstable {
  /** Its index in its own side. */
  readonly index: number;
  /** How many stable elements come before it. */
  readonly region: number;
  readonly position: number;
  /** Whether its side put it here. If not, it is unstable because the other side moved, replaced or removed it. */
  readonly placed: boolean;
}

/** The unstable elements of the side with `spans`, by their index and in order. `others` are the other side's spans. */
function unstableElements(spans: readonly Span[], others: readonly Span[]): Map<number, Unstable> {
  const unstable = new Map<number, Unstable>();
  const add = (index: number, position: number, placed: boolean): void => {
    unstable.set(index, { index, region: index - unstable.size, position, placed });
  };
  let next = 0;
  // The end of the last span passed, in the base and in the side.
  let end = 0;
  let atEnd = 0;
  const passSpansUpTo = (baseIndex: number): void => {
    for (; next < spans.length && spans[next].start <= baseIndex; next++) {
      const span = spans[next];
      ({ end, atEnd } = span);
      const position = end > span.start ? 2 * end - 1 : 2 * end;
      for (let index = span.at; index < atEnd; index++) add(index, position, true);
    }
  };
  for (const other of others) {
    for (let baseIndex = other.start; baseIndex < other.end; baseIndex++) {
      passSpansUpTo(baseIndex);
      if (baseIndex >= end) add(atEnd + baseIndex - end, 2 * baseIndex + 1, false);
    }
  }
  passSpansUpTo(Infinity);
  return unstable;
}

export class Weave {
  readonly ours: ReadonlyMap<number, Unstable>;
  readonly theirs: ReadonlyMap<number, Unstable>;
  /** What takes the place of each element of ours that does not stay as it is. */
  private readonly replacements = new Map<number, readonly unknown[]>();
  /** What goes into the place of an unstable element of theirs. */
  private readonly additions = new Map<number, readonly unknown[]>();
  /** Unstable elements that both sides have at one place, as our index by theirs. Their neighbours keep to their side of them. */
  private readonly ties = new Map<number, number>();
  /** Elements for which a resolver chose an index of its own. */
  private readonly pinned: [index: number, element: unknown][] = [];

  constructor(
    ourSpans: readonly Span[],
    theirSpans: readonly Span[],
    private readonly first: Side,
  ) {
    this.ours = unstableElements(ourSpans, theirSpans);
    this.theirs = unstableElements(theirSpans, ourSpans);
  }

  replaceOurs(index: number, elements: readonly unknown[]): void {
    this.replacements.set(index, elements);
  }

  addAtTheirs(index: number, elements: readonly unknown[]): void {
    this.additions.set(index, elements);
  }

  /** Ties must be in the same order on both sides. */
  tie(ourIndex: number, theirIndex: number): void {
    this.ties.set(theirIndex, ourIndex);
  }

  pin(index: number, element: unknown): void {
    this.pinned.push([index, element]);
  }

  /** Rounds of splices to make in turn to our list of `size` elements. There are none if it stays as it is. */
  rounds(size: number): Splice[][] {
    const splices = this.insertions();
    for (const [index, items] of this.replacements) splices.push({ index, count: 1, items });
    // The sort is stable, so insertions at one index keep their order, and come before the element there.
    splices.sort((a, b) => a.index - b.index);
    const rounds = splices.length > 0 ? [splices] : [];
    if (this.pinned.length > 0) {
      const grown = splices.reduce((sum, { count, items }) => sum + items.length - count, size);
      rounds.push(this.pinnedSplices(grown));
    }
    return rounds;
  }

  private insertions(): Splice[] {
    const ours = [...this.ours.values()];
    const tied = new Set(this.ties.values());
    const splices: Splice[] = [];
    // How many unstable elements of ours come before the place that has been reached.
    let passed = 0;
    for (const { index, region, position } of this.theirs.values()) {
      const partner = this.ties.get(index);
      if (partner !== undefined) {
        // Before our element stand `region` stable elements, so the rest are unstable.
        passed = partner - region + 1;
        continue;
      }
      for (; passed < ours.length && ours[passed].region <= region; passed++) {
        const mine = ours[passed];
        const comesLater = this.first === 'ours' ? mine.position > position : mine.position >= position;
        if (mine.region === region && (comesLater || tied.has(mine.index))) break;
      }
      const items = this.additions.get(index);
      if (items) splices.push({ index: region + passed, count: 0, items });
    }
    return splices;
  }

  private pinnedSplices(size: number): Splice[] {
    let index = 0;
    return this.pinned
      .sort((a, b) => a[0] - b[0])
      .map(([wanted, element], earlier) => {
        index = Math.min(Math.max(index, wanted - earlier), size);
        return { index, count: 0, items: [element] };
      });
  }
}
