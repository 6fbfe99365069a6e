// The draft of a plain object or an array. Its face is a Proxy, and the state itself is the handler.
import { expected } from '../../base/checks.js';
import { typeError } from '../../base/errors.js';
import { isObject, ownKeys } from '../../base/objects.js';
import { OBJECT } from '../../protocol/plain-kinds.js';
import { DraftState, INSPECT, type Resolver, STATE, stateOf } from './draft.js';
import { snapshotOf } from './resolve.js';

type Properties = Record<PropertyKey, unknown>;

/** Node prints a Proxy by its target. */
function inspect(this: unknown): unknown {
  const state = stateOf(this);
  return !state || state.scope.isClosed ? '[closed draft]' : snapshotOf(this);
}

// All faces share these targets. A frozen base as the target would forbid the traps to give anything else.
const OBJECT_TARGET: object = { [INSPECT]: inspect };
const ARRAY_TARGET: object = /* @__PURE__ */ Object.assign([], OBJECT_TARGET);

/** Among more touched keys than this, it pays to drop the repeats. */
const FEW_KEYS = 8;

export class ObjectDraft extends DraftState<Properties> implements ProxyHandler<object> {
  readonly face: object = new Proxy(Array.isArray(this.base) ? ARRAY_TARGET : OBJECT_TARGET, this);
  /** The contents so far, with a face for each container that was read. It is `base` until the first of either. */
  private contents = this.base;
  /** The keys at which `contents` may have a face, or something that holds one. */
  private readonly touched: PropertyKey[] = [];
  /** For a base that the recipe put in, and so may still write to: its contents when they were copied. */
  private copied: Properties | undefined = undefined;

  get(_: object, key: PropertyKey): unknown {
    if (key === STATE) return this;
    this.checkOpen('get');
    const value = this.contents[key];
    if (!isObject(value) || !Object.hasOwn(this.contents, key)) return value;
    const face = this.faceFor(value, this.base[key]);
    if (face !== value) {
      this.ownContents()[key] = face;
      this.touched.push(key);
    }
    return face;
  }

  set(_: object, key: PropertyKey, value: unknown): boolean {
    this.checkOpen('set');
    const old = this.contents[key];
    const isPresent = Object.hasOwn(this.contents, key);
    if (isPresent && Object.is(old, value)) return true;
    // Putting a face's own base in its place is no change.
    if (!isPresent || !isObject(value) || stateOf(old)?.base !== value) this.markChanged();
    if (key === '__proto__') OBJECT.set(this.ownContents(), key, value);
    else this.ownContents()[key] = value;
    if (isObject(value)) this.touched.push(key);
    return true;
  }

  deleteProperty(_: object, key: PropertyKey): boolean {
    this.checkOpen('delete');
    if (!Object.hasOwn(this.contents, key)) return true;
    this.markChanged();
    return Reflect.deleteProperty(this.ownContents(), key);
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
    const found = Reflect.getOwnPropertyDescriptor(this.contents, key);
    if (!found) return undefined;
    if (target === ARRAY_TARGET && key === 'length') return { ...found, writable: true };
    // Listing the keys asks for each descriptor. With accessors, that drafts no value.
    return {
      get: () => this.get(target, key),
      set: (value) => this.set(target, key, value),
      enumerable: found.enumerable === true,
      configurable: true,
    };
  }

  getPrototypeOf(): object | null {
    return Object.getPrototypeOf(this.base);
  }

  defineProperty(): never {
    throw refused('Object.defineProperty');
  }

  setPrototypeOf(): never {
    throw refused('Object.setPrototypeOf');
  }

  preventExtensions(): never {
    throw refused('Object.freeze');
  }

  build(resolver: Resolver): unknown {
    const { base, contents, touched, isBaseClean } = this;
    if (this.copied) checkUnwritten(base, this.copied);
    const result = resolver.isFinal ? contents : shallowCopy(contents);
    const suspects = touched.length > FEW_KEYS ? [...new Set(touched)] : touched;
    for (const key of isBaseClean ? suspects : ownKeys(contents)) {
      const value = contents[key];
      if (isObject(value) && Object.hasOwn(contents, key)) {
        result[key] = resolver.resolve(value, isBaseClean ? base[key] : undefined);
      }
    }
    return result;
  }

  private ownContents(): Properties {
    if (this.contents !== this.base) return this.contents;
    this.contents = shallowCopy(this.base);
    if (!this.isBaseClean && !stateOf(this.base)) this.copied = shallowCopy(this.base);
    return this.contents;
  }
}

function shallowCopy(container: Properties): Properties {
  return Array.isArray(container) ? (container.slice() as unknown as Properties) : OBJECT.copy!(container);
}

function checkUnwritten(base: Properties, copied: Properties): void {
  const keys = ownKeys(base);
  const isSame = (key: PropertyKey): boolean => Object.is(base[key], copied[key]) || isGetter(base, key);
  if (keys.length === ownKeys(copied).length && keys.every(isSame)) return;
  const problem = 'a new value was written both through the draft and through its own variable; use only one of them';
  throw typeError('DRAFT_BUSY', 'produce', problem);
}

function isGetter(object: object, key: PropertyKey): boolean {
  return Object.getOwnPropertyDescriptor(object, key)?.get !== undefined;
}

function refused(operation: string): Error {
  return expected(operation, 'an object that is no draft', 'a draft');
}
