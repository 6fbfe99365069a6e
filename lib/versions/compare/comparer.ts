import { enter, leave } from '../../base/depth.js';
import { ABSENT, isObject, type Same } from '../../base/objects.js';
import { isValueObject } from '../../equality/hash.js';
import { compositeOf } from '../../protocol/composite.js';
import { commonKind, innerKind, kindOf, unwrap } from '../../protocol/containers.js';
import { keyedDifferences, listDifferences } from '../../protocol/differences.js';
import type { Entry, KeyedKind, Kind, ListKind } from '../../protocol/kind.js';
import { joinHunks, pairByKey } from '../../protocol/pairing.js';
import { OBJECT } from '../../protocol/plain-kinds.js';
import { Catalogue, type Judge } from './catalogue.js';
import { pairByContents } from './key-copies.js';
import { builtInValue, fieldsOf, hasEquals, sameBytes, sameClass } from './leaves.js';
import type { CompareOptions } from './options.js';

/**
 * How to treat an object that a collection holds as a key by its identity. `diff` keeps to the identity, so that a
 * patch brings in the very keys of its target. Patches and merges go by contents, because their inputs may be copies.
 */
export type KeyRule = 'identity' | 'contents';

/** Says whether two values have the same contents all the way down. One comparer serves one operation. */
export class Comparer implements Judge {
  readonly equals: CompareOptions['equals'];
  /** The leaves whose `equals` method said yes, and whose fields are now being compared, each with the other leaf. */
  private readonly vouchedFor = new Map<object, object>();

  constructor(
    private readonly operation: string,
    options: CompareOptions,
    private readonly keyRule: KeyRule,
  ) {
    this.equals = options.equals;
  }

  /** Whether a copy of a key counts as that key. In a native Map or Set it always does. */
  takesKeyCopies(kind: KeyedKind): boolean {
    return this.keyRule === 'contents' || kind.native === true;
  }

  /** The kind of `a`, if `a` and `b` can be compared entry by entry. */
  commonKind(a: unknown, b: unknown): Kind | undefined {
    return commonKind(a, b, this.sameKey);
  }

  private readonly sameKey = (key: unknown, other: unknown, holdsOther: boolean): boolean =>
    (holdsOther || this.keyRule === 'contents') && this.alike(key, other);

  readonly alike: Same = (a, b) => {
    if (Object.is(a, b)) return true;
    const outer = this.commonKind(a, b);
    if (!outer) return this.leavesAlike(a, b);
    enter(this.operation);
    try {
      return this.entriesAlike(innerKind(outer, a), unwrap(outer, a), unwrap(outer, b));
    } finally {
      leave();
    }
  };

  /** `alike`, for two containers of a common kind that is no wrapper. */
  entriesAlike(kind: Kind, a: unknown, b: unknown): boolean {
    // Counting an object's properties would cost as much as comparing them.
    if (kind !== OBJECT && kind.size(a) !== kind.size(b)) return false;
    if (kind.shape === 'list') return this.listsAlike(kind, a, b);
    return kind.ordered ? this.alikeInOrder(kind, a, b) : this.alikeInAnyOrder(kind, a, b);
  }

  private listsAlike(kind: ListKind, a: unknown, b: unknown): boolean {
    const size = kind.size(a);
    // Unrelated lists differ early. Past that, looking only where they share nothing is cheaper than reading on.
    const head = kind.rope && kindOf(b) === kind ? Math.min(size, WIDTH) : size;
    if (!this.elementsAlike(kind, a, b, 0, head)) return false;
    if (head === size) return true;
    for (const { start, before, after } of listDifferences(kind, a, b)) {
      // After a hunk that changes the length, what the lists share is at other indices.
      if (before.length !== after.length) return this.elementsAlike(kind, a, b, Math.max(start, head), size);
      if (!this.elementsAlike(kind, a, b, Math.max(start, head), start + before.length)) return false;
    }
    return true;
  }

  private elementsAlike(kind: ListKind, a: unknown, b: unknown, from: number, to: number): boolean {
    for (let i = from; i < to; i++) if (!this.alike(kind.get(a, i, ABSENT), kind.get(b, i, ABSENT))) return false;
    return true;
  }

  private alikeInOrder(kind: KeyedKind, a: unknown, b: unknown): boolean {
    for (const { before, after } of keyedDifferences(kind, a, b)) {
      if (before.length !== after.length) return false;
      for (let i = 0; i < before.length; i++) {
        const { key } = after[i];
        if (isObject(key) && !this.takesKeyCopies(kind) && kind.get(a, key, ABSENT) === ABSENT) return false;
        if (!this.entryAlike(kind, before[i], after[i])) return false;
      }
    }
    return true;
  }

  private alikeInAnyOrder(kind: KeyedKind, a: unknown, b: unknown): boolean {
    const { before, after } = joinHunks(keyedDifferences(kind, a, b));
    if (before.length !== after.length) return false;
    const partners = pairByKey(kind, a, before, after);
    for (let i = 0; i < after.length; i++) {
      if (partners[i] >= 0 && !this.entryAlike(kind, before[partners[i]], after[i])) return false;
    }
    if (!partners.includes(-1)) return true;
    if (this.takesKeyCopies(kind)) pairByContents(kind, new Catalogue(this), before, after, partners);
    return !partners.includes(-1);
  }

  private entryAlike(kind: KeyedKind, a: Entry, b: Entry): boolean {
    return this.alike(a.key, b.key) && (kind.shape === 'set' || this.alike(a.value, b.value));
  }

  /** True while the fields of a leaf are compared, after its `equals` said yes. */
  private get isInsideLeaf(): boolean {
    return this.vouchedFor.size > 0;
  }

  private leavesAlike(a: unknown, b: unknown): boolean {
    if (a === ABSENT || b === ABSENT || kindOf(a) || kindOf(b)) return false;
    const { equals } = this;
    const verdict = equals?.(a, b);
    if (verdict !== undefined) return Boolean(verdict);
    if (isObject(a) && isObject(b)) return this.objectsAlike(a, b);
    // Each instance may have its own copy of a method.
    return this.isInsideLeaf && typeof a === 'function' && typeof b === 'function' && String(a) === String(b);
  }

  private objectsAlike(a: object, b: object): boolean {
    const composite = compositeOf(a);
    if (composite)
      return composite.name === compositeOf(b)?.name && this.alike(composite.fields, compositeOf(b)!.fields);
    if (!sameClass(a, b)) return false;
    const value = builtInValue(a);
    if (value !== undefined) {
      const other = builtInValue(b);
      const same = value instanceof Uint8Array ? sameBytes(value, other as Uint8Array) : this.alike(value, other);
      return same && this.alike(fieldsOf(a), fieldsOf(b));
    }
    if (this.vouchedFor.get(a) === b) return true;
    // An instance with no `equals` may hide anything, so it is only ever itself, unless it is part of one that has.
    const equal = hasEquals(a) ? a.equals(b) : this.isInsideLeaf;
    if (!equal) return false;
    // A field may cache the hash. Asking both for it keeps that from looking like a change.
    if (isValueObject(a) && isValueObject(b) && a.hashCode() !== b.hashCode()) return false;
    // An `equals` may look at an id alone, and so miss a change.
    this.vouchedFor.set(a, b);
    try {
      return this.alike(fieldsOf(a), fieldsOf(b));
    } finally {
      this.vouchedFor.delete(a);
    }
  }
}
