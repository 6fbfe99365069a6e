// Reads what one change did to a container, as edits.
import type { Hunk } from '../../base/hunks.js';
import { ABSENT, isObject } from '../../base/objects.js';
import type { Path } from '../../data/paths/path-types.js';
import { innerKind, unwrap } from '../../protocol/containers.js';
import { listDifferences } from '../../protocol/differences.js';
import type { Kind, ListKind } from '../../protocol/kind.js';
import { Comparer } from '../compare/comparer.js';
import { identifierFor } from '../compare/options.js';
import { EntryMatcher } from '../merge/entry-rows.js';
import type { MergeRules } from '../merge/merge-types.js';
import type { Edits } from './edits.js';
import { Names } from './names.js';
import { readKeyedEdits } from './read-keyed.js';
import { readListEdits } from './read-list.js';

const REMEMBERED_LISTS = 4;

export class EditReader {
  readonly comparer: Comparer;
  private readonly names: Names;
  private readonly compared: [a: unknown, b: unknown, hunks: readonly Hunk[]][] = [];

  constructor(readonly rules: MergeRules) {
    this.comparer = new Comparer('UndoHistory', rules, 'contents');
    this.names = new Names(this.comparer);
  }

  /** `outer` is the common kind of the two containers at `path`. */
  read(outer: Kind, a: unknown, b: unknown, path: Path): Edits {
    const { comparer, rules, names } = this;
    const [kind, base, theirs] = [innerKind(outer, a), unwrap(outer, a), unwrap(outer, b)];
    const identify = identifierFor(rules, path);
    if (kind.shape === 'list') return this.readLists(kind, base, theirs, identify);

    const side = new EntryMatcher({ comparer, options: rules }, kind, { base, ours: base, theirs }, path).read(
      'theirs',
    );
    const options = kind.options?.(base);
    const nameOf = (key: unknown): unknown => {
      const identity = kind.shape === 'set' && isObject(key) ? identify(key) : undefined;
      return identity === undefined ? names.ofKey(key, options) : names.ofContents(identity);
    };
    return { edits: readKeyedEdits(kind, base, side, outer.wrapper?.blank?.(a) ?? ABSENT, nameOf), spans: [] };
  }

  /** `identify` gives the identity of an element, or undefined. */
  readLists(kind: ListKind, a: unknown, b: unknown, identify: (element: unknown) => unknown): Edits {
    const lists = { kind, base: a, sides: [b], identify, judge: this.comparer, aim: 'short' } as const;
    return readListEdits(lists, this.listDifferences(kind, a, b), (identity) => this.names.ofContents(identity));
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
