// The draft of a plain object or an array. Its face is a Proxy, and the state itself is the handler.
import { expected } from '../../base/checks.js';
import { typeError } from '../../base/errors.js';
import { isObject, sameItems } from '../../base/objects.js';
import { call } from '../../collections/common/methods.js';
import { collectionKindOf } from '../../protocol/collection-kind.js';
import { DRAFT } from '../../protocol/draft-mark.js';
import { OBJECT } from '../../protocol/plain-kinds.js';
import { DraftState, noSuchProperty, PRINTING, type FaceResolver, sourceOf, stateOf } from './draft.js';
import { IMMER_DRAFT, refuseImmer } from './immer.js';
import { allKeys, contentsOf, copyHidden, copyOf, type Properties } from './mutable.js';

// All faces share two targets. A frozen base as the target would forbid the traps to give anything else.
const ARRAY_TARGET: object = /* @__PURE__ */ Object.assign([], PRINTING);

export class ObjectDraft extends DraftState<Properties> implements ProxyHandler<object> {
  /** The base, until the first write copies it. */
  protected contents = this.base;
  /** Whether the result is a new object, whatever the children come to. */
  protected isWritten = false;
  /** The child at each key that was read. A key at which an object was put, and not read since, has undefined. */
  private children: Map<PropertyKey, DraftState | undefined> | undefined = undefined;
  /** The latest of those stays out of the table, which most drafts then never need. */
  private lastKey: PropertyKey | undefined = undefined;
  private lastChild: DraftState | undefined = undefined;
  /** What a base that the recipe put in held when it was copied. */
  private copied: unknown[] | undefined = undefined;

  protected makeFace(): object {
    return new Proxy(Array.isArray(this.base) ? ARRAY_TARGET : PRINTING, this);
  }

  get(target: object, key: PropertyKey): unknown {
    if (key === DRAFT) return this;
    this.checkOpen('get');
    if (typeof key === 'symbol' && !(key in this.contents)) copyHidden(this.base, this.contents, key);
    const value = this.contents[key];
    if (isObject(value) && Object.hasOwn(this.contents, key)) {
      const child =
        this.childAt(key, value) ?? this.remember(key, this.scope.draft(value, this, this.cleanAt(key, value)));
      return child?.face ?? value;
    }
    if (key === IMMER_DRAFT) return refuseImmer(this.scope.operation);
    const isSearch = target === ARRAY_TARGET && (key === 'indexOf' || key === 'lastIndexOf' || key === 'includes');
    return isSearch ? (...args: unknown[]) => this.search(key, args) : value;
  }

  set(target: object, key: PropertyKey, value: unknown): boolean {
    this.checkOpen('set');
    const old = this.contents[key];
    const isPresent = Object.hasOwn(this.contents, key);
    if (!isPresent && target === ARRAY_TARGET && String(Number(String(key)) >>> 0) !== key) throw noSuchProperty(key);
    const incoming = stateOf(value);
    if (incoming && incoming === this.childAt(key, old)) return true;
    // This drops the edits to the old value, also if that is what is put back.
    if (isObject(value)) this.remember(key, undefined);
    if (isPresent && Object.is(old, value)) return true;
    // What was derived from a collection may turn out to be that collection.
    if (!isPresent || !collectionKindOf(incoming?.base)) this.isWritten = true;
    if (key === '__proto__') OBJECT.set(this.writable(), key, value);
    else this.writable()[key] = value;
    return true;
  }

  deleteProperty(_: object, key: PropertyKey): boolean {
    this.checkOpen('delete');
    if (!Object.hasOwn(this.contents, key)) return true;
    this.isWritten = true;
    return Reflect.deleteProperty(this.writable(), key);
  }

  has(_: object, key: PropertyKey): boolean {
    this.checkOpen('in');
    return key in this.contents;
  }

  ownKeys(): (string | symbol)[] {
    this.checkOpen('keys');
    return Reflect.ownKeys(this.contents);
  }

  getOwnPropertyDescriptor(target: object, key: PropertyKey): PropertyDescriptor | undefined {
    this.checkOpen('get');
    const enumerable = Reflect.getOwnPropertyDescriptor(this.contents, key)?.enumerable;
    if (enumerable === undefined) return undefined;
    const configurable = target !== ARRAY_TARGET || key !== 'length';
    return { value: this.get(target, key), enumerable, writable: true, configurable };
  }

  getPrototypeOf(): object | null {
    return Object.getPrototypeOf(this.base);
  }

  defineProperty(): never {
    throw expected('Object.defineProperty', 'an object that is no draft', 'a draft');
  }

  setPrototypeOf(): never {
    throw expected('Object.setPrototypeOf', 'an object that is no draft', 'a draft');
  }

  preventExtensions(): never {
    throw expected('Object.freeze', 'an object that is no draft', 'a draft');
  }

  build(resolver: FaceResolver): unknown {
    const { base, contents } = this;
    let isNew = this.mustBeNew(resolver);
    let result = resolver.purpose === 'end' && contents !== base ? contents : undefined;
    const suspects = this.lastKey === undefined ? [] : [this.lastKey];
    if (this.children) for (const key of this.children.keys()) suspects.push(key);
    for (const key of this.isClean ? suspects : keysOfObjects(contents)) {
      const value = contents[key];
      if (!isObject(value) || (contents !== base && !Object.hasOwn(contents, key))) continue;
      const child = this.childAt(key, value);
      const resolved = child ? resolver.finish(child) : resolver.resolve(value, this.cleanAt(key, value));
      if (resolved !== value) (result ??= copyOf(contents))[key] = resolved;
      isNew ||= resolved !== (contents === base ? value : base[key]);
    }
    return isNew ? (result ?? copyOf(contents)) : base;
  }

  /** Also throws if the base was written through the recipe's own variable after it was copied, which would be lost. */
  protected mustBeNew({ purpose }: FaceResolver): boolean {
    if (this.copied && !sameItems(this.copied, contentsOf(this.base))) {
      const problem = 'a new value was written both through the draft and through its own variable; use only one';
      throw typeError('DRAFT_BUSY', this.scope.operation, problem);
    }
    return this.isWritten || (purpose === 'current' && !this.isClean && !Object.isFrozen(this.base));
  }

  /** The contents, as a copy that is about to be written. */
  protected writable(copy = copyOf): Properties {
    this.markChanged();
    if (this.contents !== this.base) return this.contents;
    if (!this.isClean && !stateOf(this.base)) this.copied = contentsOf(this.base);
    return (this.contents = copy(this.base));
  }

  private cleanAt(key: PropertyKey, value: unknown): unknown {
    if (this.contents === this.clean) return value;
    return isObject(this.clean) ? this.clean[key] : undefined;
  }

  /** The child at `key`, if it was made for the value that is there. */
  private childAt(key: PropertyKey, value: unknown): DraftState | undefined {
    const child = key === this.lastKey ? this.lastChild : this.children?.get(key);
    return child?.source === value ? child : undefined;
  }

  private remember(key: PropertyKey, child: DraftState | undefined): DraftState | undefined {
    const { lastKey } = this;
    if (lastKey !== undefined && lastKey !== key) (this.children ??= new Map()).set(lastKey, this.lastChild);
    this.children?.delete(key);
    this.lastKey = key;
    this.lastChild = child;
    return child;
  }

  /** An array's `indexOf` and its like find an element by its face, and else by what that was made from. */
  private search(name: string, [item, ...rest]: unknown[]): unknown {
    const elements = this.contents as unknown as unknown[];
    const faces = stateOf(item) ? elements.map((element, i) => this.childAt(`${i}`, element)?.face ?? element) : [];
    if (faces.includes(item)) return call(faces, name, [item, ...rest]);
    return call(isObject(item) ? elements.map(sourceOf) : elements, name, [sourceOf(item), ...rest]);
  }
}

/** The keys that may have an object. A long array of numbers is spared a string for each index. */
function keysOfObjects(container: Properties): PropertyKey[] {
  if (!Array.isArray(container)) return allKeys(container);
  const keys: string[] = [];
  container.forEach((element, index) => isObject(element) && keys.push(`${index}`));
  return keys;
}
