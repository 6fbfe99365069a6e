// The drafts of native Maps and Sets. Their faces pass `instanceof`, and have the same methods.
import { callback } from '../../base/checks.js';
import { isObject } from '../../base/objects.js';
import type { Pair } from '../../protocol/kind.js';
import { DraftState, INSPECT, type Resolver, STATE, stateOf } from './draft.js';
import { snapshotOf } from './resolve.js';

type Native = Map<unknown, unknown> | Set<unknown>;

/** A Set is drafted as a Map from each member to itself, or to its face. */
export class NativeDraft extends DraftState<Native> {
  readonly isMap = 'get' in this.base;
  readonly face: object = this.isMap ? new MapFace(this) : new SetFace(this);
  /** The contents so far. They are copied when something is first written, drafted or iterated. */
  private copy: Map<unknown, unknown> | undefined = undefined;

  get size(): number {
    this.checkOpen('size');
    return (this.copy ?? this.base).size;
  }

  has(key: unknown): boolean {
    this.checkOpen('has');
    return (this.copy ?? this.base).has(this.keyFor(key));
  }

  get(key: unknown): unknown {
    this.checkOpen('get');
    const value = this.copy ? this.copy.get(key) : this.baseValue(key);
    if (!isObject(value)) return value;
    const face = this.faceFor(value, this.baseValue(key));
    if (face !== value) this.contents().set(key, face);
    return face;
  }

  set(key: unknown, value: unknown): void {
    const old = this.copy ? this.copy.get(key) : this.baseValue(key);
    if (this.has(key) && Object.is(old, value)) return;
    this.contents().set(key, value);
    this.markChanged();
  }

  delete(key: unknown): boolean {
    if (!this.has(key)) return false;
    this.markChanged();
    return this.contents().delete(this.keyFor(key));
  }

  clear(): void {
    if (this.size === 0) return;
    this.markChanged();
    this.contents().clear();
  }

  /** As with a native iterator, edits made meanwhile show. */
  *each<T>(make: (key: unknown) => T): Generator<T> {
    this.checkOpen('iterate');
    for (const key of this.contents().keys()) {
      this.checkOpen('iterate');
      yield make(key);
    }
  }

  build(resolver: Resolver): unknown {
    const entries = Array.from(this.contents(), ([key, value]): Pair => {
      const isOld = this.isBaseClean && this.base.has(key);
      const resolved = resolver.resolve(value, isOld ? this.baseValue(key) : undefined);
      return [isOld || !this.isMap ? key : resolver.resolve(key, undefined), resolved];
    });
    return this.isMap ? new Map(entries) : new Set(entries.map(([, member]) => member));
  }

  /** In a Set, the face of a member stands for that member. */
  private keyFor(key: unknown): unknown {
    const member = this.isMap ? undefined : stateOf(key)?.base;
    return member !== undefined && this.copy?.get(member) === key ? member : key;
  }

  private baseValue(key: unknown): unknown {
    if ('get' in this.base) return this.base.get(key);
    return this.base.has(key) ? key : undefined;
  }

  private contents(): Map<unknown, unknown> {
    this.copy ??= new Map(this.base.entries());
    return this.copy;
  }
}

/** What the two faces have in common. They are no real Map or Set, so a method that they lack throws. */
abstract class NativeFace {
  readonly #state: NativeDraft;

  constructor(state: NativeDraft) {
    this.#state = state;
  }

  get [STATE](): NativeDraft {
    return this.#state;
  }

  get size(): number {
    return this.#state.size;
  }

  has(key: unknown): boolean {
    return this.#state.has(key);
  }

  delete(key: unknown): boolean {
    return this.#state.delete(key);
  }

  clear(): void {
    this.#state.clear();
  }

  values(): Iterable<unknown> {
    return this.#state.each((key) => this.#state.get(key));
  }

  abstract entries(): Iterable<Pair>;

  forEach(visit: (value: unknown, key: unknown, face: this) => void, thisArg?: unknown): void {
    const bound = callback('forEach', visit, thisArg);
    for (const [key, value] of this.entries()) bound(value, key, this);
  }

  [INSPECT](): unknown {
    return snapshotOf(this);
  }
}

class MapFace extends NativeFace {
  get(key: unknown): unknown {
    return this[STATE].get(key);
  }

  set(key: unknown, value: unknown): this {
    this[STATE].set(key, value);
    return this;
  }

  keys(): Iterable<unknown> {
    return this[STATE].each((key) => key);
  }

  entries(): Iterable<Pair> {
    return this[STATE].each((key) => [key, this.get(key)]);
  }

  [Symbol.iterator](): Iterable<Pair> {
    return this.entries();
  }
}

class SetFace extends NativeFace {
  add(member: unknown): this {
    if (!this.has(member)) this[STATE].set(member, member);
    return this;
  }

  keys(): Iterable<unknown> {
    return this.values();
  }

  entries(): Iterable<Pair> {
    return this[STATE].each((key) => [this[STATE].get(key), this[STATE].get(key)]);
  }

  [Symbol.iterator](): Iterable<unknown> {
    return this.values();
  }
}

/** Puts a native prototype behind a face class, with the methods of `NativeFace` in between. */
function inherit(Face: { prototype: object }, native: object): void {
  const common = Object.create(native, Object.getOwnPropertyDescriptors(NativeFace.prototype));
  Object.setPrototypeOf(Face.prototype, common);
}

inherit(MapFace, Map.prototype);
inherit(SetFace, Set.prototype);

// Newer engines have these. They only read, so a real Set of the members can answer.
const SET_ALGEBRA = ['union', 'intersection', 'difference', 'symmetricDifference'];
for (const name of [...SET_ALGEBRA, 'isSubsetOf', 'isSupersetOf', 'isDisjointFrom']) {
  if (!(name in Set.prototype)) continue;
  Reflect.set(SetFace.prototype, name, function (this: SetFace, other: unknown): unknown {
    return Reflect.apply(Reflect.get(Set.prototype, name), new Set(this.values()), [other]);
  });
}
