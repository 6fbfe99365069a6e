// The draft of a Map or a Set, also of a subclass.
import { callback } from '../../base/checks.js';
import { isObject, sameItems } from '../../base/objects.js';
import { DRAFT } from '../../protocol/draft-mark.js';
import { nativeKindOf } from '../../protocol/native-kinds.js';
import { noSuchProperty, type FaceResolver, sourceOf, stateOf } from './draft.js';
import { InstanceDraft } from './instance-draft.js';
import { allKeys, contentsOf, copyOf, nativeClassOf, nativeEntries, type Properties, WRITERS } from './mutable.js';

const ITERATORS: unknown[] = ['keys', 'values', 'entries', Symbol.iterator];

/**
 * A method of a Map or a Set needs a real one as its `this`, also for `super.set` in a subclass. So it runs on a copy,
 * which has faces for its values and its fields, and gets faces as its arguments. At the end it is compared with the base.
 */
export class NativeDraft extends InstanceDraft {
  private readonly Native = nativeClassOf(this.base)!;
  /** True if it is of no subclass, and has no fields. */
  private readonly isBare = nativeKindOf(this.base) !== undefined;
  /** The face that each key or member went in as, by what it was made from. */
  private readonly faces = new Map<unknown, unknown>();

  override set(target: object, key: PropertyKey, value: unknown): boolean {
    if (this.isBare) throw noSuchProperty(key);
    this.open();
    return super.set(target, key, this.faceOf(value));
  }

  override build(resolver: FaceResolver): unknown {
    const isNew = this.mustBeNew(resolver);
    const resolveKey = (key: unknown): unknown =>
      this.isClean && this.holds(this.base, key) ? key : resolver.resolve(key);
    const result = this.mapped(this.contents, (value) => resolver.resolve(value), resolveKey);
    return isNew || !sameItems(contentsOf(result), contentsOf(this.base)) ? result : this.base;
  }

  override get(target: object, key: PropertyKey): unknown {
    const isWriter = WRITERS.includes(key as string);
    if (key !== DRAFT && (isWriter || !this.isBare)) this.open();
    return super.get(target, key);
  }

  protected override inherited(name: PropertyKey): unknown {
    const member = this.contents[name];
    if (typeof member !== 'function' || name in Object.prototype) return member;
    return (...args: unknown[]) => this.run(name, member as Method, args);
  }

  private run(name: PropertyKey, method: Method, args: unknown[]): unknown {
    this.checkOpen(String(name));
    if (this.isBare && (name === 'has' || name === 'get')) {
      // An answer that needs no face needs no copy.
      const found = method.call(this.contents, this.argumentFor(args[0], 0));
      if (!isObject(found)) return found;
    }
    const contents = this.open() as unknown as Map<unknown, unknown>;
    const { size } = contents;
    const given = this.argumentsFor(name, args);
    const isReplacing =
      this.isBare && name === 'set' && !Object.is(sourceOf(contents.get(given[0])), sourceOf(given[1]));
    if (!this.isBare && (name === 'forEach' || ITERATORS.includes(name))) this.draftStored(nativeEntries(contents));

    const result = method.apply(contents, given);
    this.isWritten ||= isReplacing || contents.size !== size;
    if (name === 'get' && this.draftStored([[given[0], result]])) return Map.prototype.get.call(contents, given[0]);
    if (result === contents) return this.face;
    return ITERATORS.includes(name) ? this.each(result as Iterable<unknown>) : result;
  }

  private argumentsFor(name: PropertyKey, args: unknown[]): unknown[] {
    if (name === 'forEach') {
      const visit = callback(name, args[0] as Method, args[1]);
      return [(value: unknown, key: unknown) => visit(value, key, this.face)];
    }
    // An edited draft is no longer what it was made from, so it is a member of its own.
    const isOwnMember = name === 'add' && stateOf(args[0])?.isChanged;
    return args.map((arg, i) => (isOwnMember ? this.faceOf(arg) : this.argumentFor(arg, i)));
  }

  /** The first argument may be a key or a member that the contents know by its face, or by what that was made from. */
  private argumentFor(arg: unknown, position: number): unknown {
    if (position > 0 || !isObject(arg)) return this.faceOf(arg);
    const source = sourceOf(arg);
    const known = [arg, this.faces.get(source), source].find((key) => key && this.holds(this.contents, key));
    if (!known && stateOf(arg)) this.faces.set(source, arg);
    return known ?? (this.isBare && this.Native === Map ? arg : this.faceOf(arg));
  }

  /** A subclass of Map may store values of its own, such as a default. Returns whether any of `entries` was one. */
  private draftStored(entries: Iterable<readonly [unknown, unknown]>): boolean {
    const { get, set } = Map.prototype;
    const isRaw = ([key, value]: readonly unknown[]): boolean =>
      !stateOf(value) && get.call(this.contents, key) === value;
    const raw = this.Native === Map ? [...entries].filter((entry) => isObject(entry[1]) && isRaw(entry)) : [];
    for (const [key, value] of raw) set.call(this.contents, key, this.faceOf(value));
    return raw.length > 0;
  }

  private open(): Properties {
    const faceOf = (value: unknown): unknown => this.faceOf(value, this.isClean ? value : undefined);
    return this.writable((base) => this.mapped(base, faceOf, (key) => key));
  }

  private faceOf(value: unknown, clean?: unknown): unknown {
    const face = this.scope.draft(value, this, clean)?.face ?? value;
    if (face !== value && (this.Native === Set || !this.isBare)) this.faces.set(value, face);
    return face;
  }

  private holds(native: object, key: unknown): boolean {
    return (this.isBare ? (native as Set<unknown>) : this.Native.prototype).has.call(native, key);
  }

  /** A copy of a Map or a Set, with what `change` makes of its values, or its members, and of its fields. */
  private mapped(native: Properties, change: Change, changeKey: Change): Properties {
    const entries = [...nativeEntries(native)];
    const fresh =
      this.Native === Map
        ? new Map(entries.map(([key, value]) => [changeKey(key), change(value)]))
        : new Set(entries.map(([member]) => change(member)));
    const copy = copyOf(native, fresh);
    for (const key of allKeys(copy)) copy[key] = change(copy[key]);
    return copy;
  }
}

type Method = (...args: unknown[]) => unknown;
type Change = (value: unknown) => unknown;
