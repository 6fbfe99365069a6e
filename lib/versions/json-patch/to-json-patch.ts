import type { Span } from '../alignment/runs.js';
import { expected } from '../../base/checks.js';
import { enter, leave } from '../../base/depth.js';
import { typeError } from '../../base/errors.js';
import { isObject } from '../../base/objects.js';
import { show } from '../../base/print.js';
import { objectFrom } from '../../collections/common/object-from.js';
import type { Judge } from '../compare/catalogue.js';
import { Comparer } from '../compare/comparer.js';
import { identifierFor } from '../compare/options.js';
import { type Change, changesOf } from '../diff/changes.js';
import { listEdits } from '../diff/list-edits.js';
import { toPlain } from '../../data/plain/plain.js';
import { innerKind, kindOf, unwrap } from '../../protocol/containers.js';
import type { KeyedKind, ListKind } from '../../protocol/kind.js';
import { refuseDrafts } from '../../protocol/draft-mark.js';
import { ARRAY, OBJECT } from '../../protocol/plain-kinds.js';
import { escapeToken, type JsonOperation } from './operations.js';
import { elementsInJson, hasKey, isObjectInJson, keysNamed, takesAnyKey } from './plain-view.js';
import { sameJson } from './same-json.js';

const NAME = 'toJsonPatch';

/**
 * The JSON Patch (RFC 6902) that turns `toPlain(a)` into `toPlain(b)`. As in JSON, a property that is `undefined`
 * counts as absent, and such an element as null. O(log n) for each change, but O(n) for a set that changed.
 */
export function toJsonPatch<T>(a: T, b: T): JsonOperation[] {
  return new JsonDiffer().compare(a, b, '').operations;
}

const identify = identifierFor({}, []);

class JsonDiffer implements Judge {
  readonly operations: JsonOperation[] = [];
  readonly equals = undefined;
  private readonly comparer = new Comparer(NAME, {}, 'identity');

  /** Values with the same contents can still differ as JSON, as when two sets iterate in different orders. */
  readonly alike = (a: unknown, b: unknown): boolean =>
    this.comparer.alike(a, b) && (!isObject(a) || a === b || sameJson(toPlain(a), toPlain(b)));

  compare(a: unknown, b: unknown, path: string): this {
    if (Object.is(a, b)) return this;
    const kind = kindOf(a);
    const other = kindOf(b);
    if (!kind || !other || isObjectInJson(kind) !== isObjectInJson(other)) {
      refuseDrafts(NAME, a, b);
      if (!this.comparer.alike(a, b)) this.put('replace', path, b);
      return this;
    }
    enter(NAME);
    try {
      if (isObjectInJson(kind)) this.compareObjects(propertyChanges(kind, a, other as KeyedKind, b), path);
      else if (kind.shape !== 'list' || kind.name !== other.name)
        this.compareLists(ARRAY, elementsInJson(a), elementsInJson(b), path);
      else this.compareLists(innerKind(kind, a) as ListKind, unwrap(kind, a), unwrap(other, b), path);
    } finally {
      leave();
    }
    return this;
  }

  private put(op: 'add' | 'replace', path: string, value: unknown): void {
    this.operations.push({ op, path, value: toPlain(value) ?? null });
  }

  private compareObjects(changes: readonly Change<unknown, unknown>[], parent: string): void {
    for (const change of changes) {
      if (typeof change.key === 'symbol') continue;
      const path = `${parent}/${escapeToken(String(change.key))}`;
      const before = change.type === 'add' ? undefined : change.before;
      const after = change.type === 'remove' ? undefined : change.after;
      if (before !== undefined && after !== undefined) this.compare(before, after, path);
      else if (after !== undefined) this.put('add', path, after);
      else if (before !== undefined) this.operations.push({ op: 'remove', path });
    }
  }

  private compareLists(kind: ListKind, a: unknown, b: unknown, parent: string): void {
    const spans: readonly Span[] = listEdits({ kind, base: a, sides: [b], identify, judge: this, aim: 'short' });
    for (const { start, end, at, atEnd } of spans) {
      for (let i = end - start - 1; i >= atEnd - at; i--)
        this.operations.push({ op: 'remove', path: `${parent}/${at + i}` });
      for (let i = 0; i < atEnd - at; i++) {
        const path = `${parent}/${at + i}`;
        const fresh = kind.get(b, at + i, undefined);
        if (start + i >= end) {
          this.put('add', path, fresh);
          continue;
        }
        const old = kind.get(a, start + i, undefined);
        if (Object.is(identify(old), identify(fresh))) this.compare(old, fresh, path);
        else this.put('replace', path, fresh);
      }
    }
  }
}

/** The changes between two maps or objects, with the errors that `toPlain` gives for their keys. */
function propertyChanges(kind: KeyedKind, a: unknown, other: KeyedKind, b: unknown): Change<unknown, unknown>[] {
  if (kind.name !== other.name)
    return changesOf(OBJECT, objectFrom(NAME, kind.entries(a)), objectFrom(NAME, other.entries(b)));
  const changes = changesOf(kind, a, b);
  if (kind === OBJECT) return changes;
  for (const { type, key } of changes) {
    if (Object(key) === key) throw expected(NAME, 'a primitive key', key);
    if (type !== 'add' || typeof key === 'symbol' || !takesAnyKey(other, b)) continue;
    const namesakes = keysNamed(String(key)).filter((namesake) => hasKey(other, b, namesake));
    if (namesakes.length > 1) throw typeError('KEY_CLASH', NAME, `two keys are named ${show(key)}`);
  }
  return changes;
}
