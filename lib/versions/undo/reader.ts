// Reads what one change did to a container, as edits.
import type { Hunk } from '../../base/hunks.js';
import { mapKeyOf } from '../../base/maps.js';
import { ABSENT, isObject } from '../../base/objects.js';
import type { Path } from '../../data/paths/path-types.js';
import { isValueObject } from '../../equality/hash.js';
import { innerKind, unwrap } from '../../protocol/containers.js';
import { listDifferences } from '../../protocol/differences.js';
import { keyEdits } from '../../protocol/key-edits.js';
import type { KeyedKind, Kind, ListKind } from '../../protocol/kind.js';
import { Catalogue } from '../compare/catalogue.js';
import { Comparer } from '../compare/comparer.js';
import { pairKeyCopies } from '../compare/key-copies.js';
import { identifierFor } from '../compare/options.js';
import type { MergeRules } from '../merge/merge-types.js';
import type { Edit, Edits } from './edits.js';
import { readListEdits } from './read-list.js';

const REMEMBERED_LISTS = 4;

export class EditReader {
  readonly comparer: Comparer;
  /** Numbers the identities of records, and the keys that go by their contents. */
  private readonly identities: Catalogue;
  /** For each of those numbers, a name that no key can be mistaken for. */
  private readonly names: symbol[] = [];
  private readonly compared: [a: unknown, b: unknown, hunks: readonly Hunk[]][] = [];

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
    return readListEdits(lists, this.listDifferences(kind, a, b), (identity) => this.nameOf(identity));
  }

  /** Trimming a step and merging it often compare the same lists, so the last few answers are kept. */
  listDifferences(kind: ListKind, a: unknown, b: unknown): readonly Hunk[] {
    const known = this.compared.find(([first, second]) => first === a && second === b);
    if (known) return known[2];
    const hunks = listDifferences(kind, a, b);
    if (this.compared.unshift([a, b, hunks]) > REMEMBERED_LISTS) this.compared.pop();
    return hunks;
  }
}
