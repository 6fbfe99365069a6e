// Makes a step's edits one by one, in a stretch of anonymous elements where `merge3` sees one conflict.
import { addTo } from '../../base/maps.js';
import { ABSENT } from '../../base/objects.js';
import type { Path } from '../../data/paths/path-types.js';
import { ARRAY } from '../../protocol/plain-kinds.js';
import { followSpans, isAssignment, lastStartingBy, type Span, spanHolding } from '../alignment/runs.js';
import { Catalogue } from '../compare/catalogue.js';
import { indicesIn } from '../merge/clusters.js';
import { Origins } from '../merge/likeness.js';
import type { Merger, Versions } from '../merge/merger.js';
import type { Repeats } from './repeats.js';
import type { Trim } from './trim.js';

/**
 * Our stretch with the step's edits, or undefined if an element that the step takes out is not to be found. The path
 * ends in the index at which our stretch starts.
 */
export function mergeRange(
  merger: Merger & { readonly trim: Trim },
  { base, ours, theirs }: Versions<unknown[]>,
  repeats: Repeats,
  path: Path,
): unknown[] | undefined {
  const { trim } = merger;
  const finder = new ElementFinder(trim, base, ours, repeats);
  const edits = spansBetween(trim, base, theirs).map((span) => ({
    span,
    found: indicesIn(span.start, span.end).map((index) => finder.find(index)),
  }));
  if (trim.onClash === 'keep' && edits.some(({ found }) => found.includes(-1))) return undefined;

  const result = ours.map((element) => [element]);
  const insertions = new Map<number, unknown[]>();
  for (const { span, found } of edits) {
    const present = found.filter((index) => index >= 0);
    for (const index of present) result[index] = [];
    let put = finder.notYetPut(theirs.slice(span.at, span.atEnd), span);
    if (isAssignment(span) && present.length === 1 && put.length === 1) {
      const elementPath = path.with(-1, (path.at(-1) as number) + present[0]);
      put = [merger.merge(base[span.start], ours[present[0]], put[0], elementPath)];
    }
    const place = present.find((index) => !finder.wasMoved(index)) ?? finder.gapBefore(span.start);
    for (const element of put) addTo(insertions, place, element);
  }
  return [...result, []].flatMap((kept, index) => [...(insertions.get(index) ?? []), ...kept]);
}

function spansBetween({ reader }: Trim, a: unknown[], b: unknown[]): readonly Span[] {
  return reader.readLists(ARRAY, a, b, () => undefined).spans;
}

/** Among at most this many new elements, an edit of an object is looked for by what it has in common. */
const NEARBY = 32;

/** Finds the elements of the base in ours. */
class ElementFinder {
  private readonly spans: readonly Span[];
  private readonly contents: Catalogue;
  /** By their contents, the indices of the elements that we put in, and that have not been found to be the base's. */
  private readonly unmatched = new Map<number, number[]>();
  /** The same indices, all together. */
  private readonly put: Set<number>;

  constructor(
    private readonly trim: Trim,
    private readonly base: unknown[],
    private readonly ours: unknown[],
    private readonly repeats: Repeats,
  ) {
    this.spans = spansBetween(trim, base, ours);
    this.contents = new Catalogue(trim.reader.comparer);
    this.put = new Set(this.spans.flatMap(({ at, atEnd }) => indicesIn(at, atEnd)));
    for (const index of this.put) addTo(this.unmatched, this.contents.numberOf(ours[index]), index);
  }

  /** The index in ours of the base's element at `index`, or of what we made of it, or else -1. */
  find(index: number): number {
    const span = spanHolding(this.spans, index);
    if (!span) return followSpans(this.spans, index);
    const element = this.base[index];
    const { successors } = this.trim;
    const isThere = this.unmatched.has(this.contents.numberOf(element)) && this.repeats.isOneThing(element);
    const found = this.match(successors.has(element) && !isThere ? successors.get(element) : element, span);
    if (found >= 0 || successors.get(element) === ABSENT || span.atEnd - span.at > NEARBY) return found;
    const origins = new Origins([element]);
    const edited = this.ours.slice(span.at, span.atEnd).filter((other) => origins.of(other) !== undefined);
    return this.match(edited.length === 1 ? edited[0] : element, span);
  }

  /** Takes an element that we put in, with the contents of `value`. One that repeats must be in `span`. */
  private match(value: unknown, { at, atEnd }: Span): number {
    const indices = this.unmatched.get(this.contents.numberOf(value)) ?? [];
    const i = indices.findIndex((index) => (index >= at && index < atEnd) || this.repeats.isUnique(value));
    if (i < 0) return -1;
    this.put.delete(indices[i]);
    return indices.splice(i, 1)[0];
  }

  /** Whether an outside change took our element at `index` out, and put it in again as it was. */
  wasMoved(index: number): boolean {
    const element = this.ours[index];
    return this.trim.reader.comparer.alike(this.trim.successors.get(element), element);
  }

  /** The `elements` that the step puts in at `span`, but for those that we have put in too, and that it would double. */
  notYetPut(elements: unknown[], span: Span): unknown[] {
    const indicesOf = (element: unknown): number[] => this.unmatched.get(this.contents.numberOf(element)) ?? [];
    const { alike } = this.trim.reader.comparer;
    const gap = this.gapBefore(span.start);
    if (elements.every((element, i) => this.put.has(gap + i) && alike(element, this.ours[gap + i]))) return [];
    return elements.filter((element) => indicesOf(element).length === 0 || !this.repeats.isOneThing(element));
  }

  /** The index in ours of the gap before the base's element at `index`. It is before anything that we put there. */
  gapBefore(index: number): number {
    const span: Span | undefined = this.spans[lastStartingBy(this.spans, index - 1)];
    if (!span) return index;
    return index < span.end ? Math.min(span.at + index - span.start, span.atEnd) : span.atEnd + index - span.end;
  }
}
