// Reads what one change did to a container, in one form for lists, maps, sets and objects.
import { mapKeyOf } from '../../base/maps.js';
import { ABSENT, isObject } from '../../base/objects.js';
import type { Path } from '../../data/paths/path-types.js';
import { isValueObject } from '../../equality/hash.js';
import { innerKind, unwrap } from '../../protocol/containers.js';
import { listDifferences } from '../../protocol/differences.js';
import { keyEdits } from '../../protocol/key-edits.js';
import type { KeyedKind, Kind, ListKind } from '../../protocol/kind.js';
import { alignLists, type Alignment } from '../alignment/align-lists.js';
import { splitIntoAssignments } from '../alignment/assignments.js';
import { ElementCounts } from '../alignment/element-counts.js';
import { steadyRuns } from '../alignment/moves.js';
import { isAssignment, runsAround, runsWithin, type Span, spanOf, spansAround } from '../alignment/runs.js';
import { Catalogue } from '../compare/catalogue.js';
import { Comparer } from '../compare/comparer.js';
import { pairKeyCopies } from '../compare/key-copies.js';
import { identifierFor } from '../compare/options.js';
import { indicesIn } from '../merge/clusters.js';
import type { MergeRules } from '../merge/merge-types.js';

/** The name of an element of a list that has no identity. Such an element is known only by its index. */
export const ANONYMOUS: unique symbol = Symbol('anonymous');

/** What became of one key, record or element. */
export interface Edit {
  /** The same for the versions of one key or record, in every container that one reader reads. */
  readonly name: unknown;
  /** Its step in a path: a key, or an index in the first list. */
  key: unknown;
  /** Its value in each container, or ABSENT. In a set, that is the item. */
  before: unknown;
  after: unknown;
  /** In an ordered container, its index in each. It is -1 where it is absent, and for a key that stays in place. */
  start: number;
  at: number;
  /** True for a key or record that is in both containers, at different places. */
  moved: boolean;
  /** In a list, the span that takes it out, and the span that puts it in. */
  source?: Span;
  target?: Span;
}

export interface Edits {
  readonly edits: readonly Edit[];
  /** In a list, where elements came, went, moved or were assigned. A record that was edited in place has no span. */
  readonly spans: readonly Span[];
}

export class EditReader {
  readonly comparer: Comparer;
  /** Numbers the identities of records, and the keys that go by their contents. */
  private readonly identities: Catalogue;
  /** For each of those numbers, a name that no key can be mistaken for. */
  private readonly names: symbol[] = [];

  constructor(readonly rules: MergeRules) {
    this.comparer = new Comparer('UndoHistory', rules, 'contents');
    this.identities = new Catalogue(this.comparer);
  }

  /** `outer` is the common kind of the two containers at `path`. */
  read(outer: Kind, a: unknown, b: unknown, path: Path): Edits {
    const kind = innerKind(outer, a);
    const identify = identifierFor(this.rules, path);
    if (kind.shape === 'list') return this.readLists(kind, unwrap(outer, a), unwrap(outer, b), identify);
    const edits = this.readKeyed(kind, unwrap(outer, a), unwrap(outer, b), identify);
    // An absent key holds the blank value, so that both sides can add to a new group of a multimap.
    const blank = outer.wrapper?.blank?.(a) ?? ABSENT;
    for (const edit of edits) {
      if (edit.before === ABSENT) edit.before = blank;
      if (edit.after === ABSENT) edit.after = blank;
    }
    return { edits, spans: [] };
  }

  /** Gives a test for the elements that a list has only once. Such an element is one thing, wherever it goes. */
  uniqueIn(outer: Kind, container: unknown): (element: unknown) => boolean {
    const kind = innerKind(outer, container);
    const list = unwrap(outer, container);
    const contents = new Catalogue(this.comparer);
    const counts = new ElementCounts(
      kind.size(list),
      (index) => kind.get(list, index, undefined),
      (element) => contents.numberOf(element),
    );
    return (element) => !counts.occurs(element, 2);
  }

  private nameOf(identity: unknown): symbol {
    return (this.names[this.identities.numberOf(identity)] ??= Symbol());
  }

  private readKeyed(kind: KeyedKind, a: unknown, b: unknown, identify: (item: unknown) => unknown): Edit[] {
    const { comparer } = this;
    const found = keyEdits(kind, a, b, comparer.alike, (olds, news, partners) => {
      if (news.some(({ key }) => isObject(key))) pairKeyCopies(kind, new Catalogue(comparer), olds, news, partners);
    });
    const byName = new Map<unknown, Edit>();
    // The removals come first. An addition under the same name joins its removal.
    for (const { key, before, after, index = -1 } of found) {
      const name = this.nameOfKey(kind, a, key, identify);
      const removal = before === ABSENT ? byName.get(name) : undefined;
      if (removal) {
        const isReplacedInPlace = kind.shape === 'set' && removal.start === index && !Object.is(removal.before, after);
        Object.assign(removal, { after, at: index, moved: index >= 0 && !isReplacedInPlace });
      } else {
        const [start, at] = after === ABSENT ? [index, -1] : [-1, index];
        // Two keys can share a name, and neither edit may be lost.
        byName.set(byName.has(name) ? Symbol() : name, { name, key, before, after, start, at, moved: false });
      }
    }
    return [...byName.values()];
  }

  private nameOfKey(kind: KeyedKind, container: unknown, key: unknown, identify: (item: unknown) => unknown): unknown {
    if (!isObject(key)) return mapKeyOf(key);
    const identity = kind.shape === 'set' ? identify(key) : undefined;
    if (identity !== undefined) return this.nameOf(identity);
    const options = kind.options?.(container);
    const goesByContents = options && (options.equivalence || 'compare' in options || isValueObject(key));
    return goesByContents ? this.nameOf(key) : key;
  }

  /** `identify` gives the identity of an element, or undefined. */
  readLists(kind: ListKind, a: unknown, b: unknown, identify: (element: unknown) => unknown): Edits {
    const lists = { kind, base: a, sides: [b], identify, judge: this.comparer, aim: 'short' } as const;
    const [alignment] = alignLists(lists, [listDifferences(kind, a, b)]);
    const { pair } = alignment;
    const spans = keepingMost(alignment).flatMap((span) =>
      pair.holdsRecord(span) ? [span] : splitIntoAssignments(span),
    );
    const nameOf = (element: unknown): unknown =>
      pair.tokens.isRecord(element) ? this.nameOf(identify(element)) : ANONYMOUS;
    return { edits: [...editsInSpans({ pair, spans }, nameOf), ...editsInPlace({ pair, spans }, nameOf)], spans };
  }
}

/**
 * Where `a m` becomes `m z`, a merge reads two assignments. For undo, `m` is untouched if it can be, so the reading that
 * keeps more elements wins. Numbers stay assignments, as the coordinates of a point must.
 */
function keepingMost({ pair, spans }: Alignment): readonly Span[] {
  const mayHaveShifted =
    spans.length > 1 &&
    spans.every((span) => isAssignment(span) && typeof pair.baseAt(span.start) !== 'number') &&
    !pair.tokens.hasRecords &&
    !pair.hasRepeats();
  if (!mayHaveShifted) return spans;
  const [steady] = steadyRuns([pair.uniqueRuns()]);
  const kept = steady.reduce((sum, { length }) => sum + length, 0);
  return kept > pair.whole.end - spans.length ? spansAround(steady, pair.whole) : spans;
}

function editsInSpans({ pair, spans }: Alignment, nameOf: (element: unknown) => unknown): Edit[] {
  const edits: Edit[] = [];
  const takenRecords = new Map<unknown, Edit>();
  const assigned = new Map<Span, Edit>();
  for (const source of spans) {
    for (const start of indicesIn(source.start, source.end)) {
      const before = pair.baseAt(start);
      const edit = { name: nameOf(before), key: start, before, after: ABSENT, start, at: -1, moved: false, source };
      edits.push(edit);
      if (edit.name !== ANONYMOUS) takenRecords.set(edit.name, edit);
      else if (isAssignment(source)) assigned.set(source, edit);
    }
  }
  for (const target of spans) {
    for (const at of indicesIn(target.at, target.atEnd)) {
      const after = pair.sideAt(at);
      const name = nameOf(after);
      const taken = name === ANONYMOUS ? assigned.get(target) : takenRecords.get(name);
      if (taken) Object.assign(taken, { after, at, moved: name !== ANONYMOUS, target });
      else edits.push({ name, key: target.start, before: ABSENT, after, start: -1, at, moved: false, target });
    }
  }
  return edits;
}

/** The records that kept their place, and are other objects than they were. */
function editsInPlace({ pair, spans }: Alignment, nameOf: (element: unknown) => unknown): Edit[] {
  if (!pair.tokens.hasRecords) return [];
  const edits: Edit[] = [];
  for (const run of runsWithin(runsAround(spans, pair.whole.end), pair.hunks.map(spanOf))) {
    for (let i = 0; i < run.length; i++) {
      const [start, at] = [run.start + i, run.at + i];
      const [before, after] = [pair.baseAt(start), pair.sideAt(at)];
      const name = Object.is(before, after) ? ANONYMOUS : nameOf(before);
      if (name !== ANONYMOUS) edits.push({ name, key: start, before, after, start, at, moved: false });
    }
  }
  return edits;
}
