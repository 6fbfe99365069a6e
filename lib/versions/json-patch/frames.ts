/*
 * A frame is a container that a JSON Patch is editing, seen as the object or the array that it is in JSON. It stays open
 * while the operations stay inside it, so it is copied once, and a rule of its kind is checked when it closes.
 */
import { refineHunk, wholeHunk } from '../../base/hunks.js';
import { ABSENT } from '../../base/objects.js';
import { show } from '../../base/print.js';
import { editable, innerKind, insert, kindOf, rewrap, unwrap, write } from '../../protocol/containers.js';
import type { KeyedKind, Kind } from '../../protocol/kind.js';
import { ARRAY, OBJECT } from '../../protocol/plain-kinds.js';
import { elementsInJson, hasKey, isObjectInJson, keysNamed, takesAnyKey } from './plain-view.js';

/** What closed frames leave for those that open their containers again. */
export interface Memory {
  /** A set's items in the order in which the operations left them, which may not be the set's own. */
  readonly orders: Map<unknown, unknown[]>;
  /** A key that a map had, which shows the type of its keys even if it is empty now. */
  readonly sampleKeys: Map<unknown, unknown>;
}

export abstract class Frame {
  protected isEdited = false;

  /** `container` is what is edited in the place of `node`, and `kind` is its kind. */
  constructor(
    protected readonly node: unknown,
    protected readonly kind: Kind,
    protected container: unknown,
  ) {}

  /** The key that a pointer's token stands for, or ABSENT if it can stand for none. */
  abstract keyFor(token: string): unknown;

  /** The container that the edits have made. */
  protected abstract finish(): unknown;

  get(key: unknown): unknown {
    return key === ABSENT ? ABSENT : this.kind.get(this.container, key, ABSENT);
  }

  /** Sets a key that is there, or removes it if `value` is ABSENT. */
  write(key: unknown, value: unknown): void {
    if (!Object.is(this.get(key), value)) this.container = write(this.kind, this.editable(), key, value);
  }

  add(key: unknown, value: unknown): void {
    this.container = insert(this.kind, this.editable(), key, value);
  }

  close(): unknown {
    return this.isEdited ? this.finish() : this.node;
  }

  private editable(): unknown {
    const container = this.isEdited ? this.container : editable(this.kind, this.container);
    this.isEdited = true;
    return container;
  }
}

/** The frame for a container, or undefined for a leaf. */
export function openFrame(node: unknown, memory: Memory): Frame | undefined {
  const kind = kindOf(node);
  if (!kind) return undefined;
  if (isObjectInJson(kind)) return new MapFrame(node, kind, memory);
  return kind.shape === 'list'
    ? new ListFrame(node, innerKind(kind, node), unwrap(kind, node))
    : new SetFrame(node, kind, memory);
}

class ListFrame extends Frame {
  keyFor(token: string): unknown {
    const size = this.kind.size(this.container);
    if (token === '-') return size;
    return /^(0|[1-9]\d*)$/.test(token) && Number(token) <= size ? Number(token) : ABSENT;
  }

  protected finish(): unknown {
    return rewrap(kindOf(this.node)!, this.node, this.container);
  }
}

/** A set or a Multiset is edited as an array, since the operations count on the order that they themselves make. */
class SetFrame extends ListFrame {
  private readonly original: unknown[];

  constructor(
    node: unknown,
    private readonly outer: KeyedKind,
    private readonly memory: Memory,
  ) {
    const original = memory.orders.get(node) ?? elementsInJson(node);
    super(node, ARRAY, original);
    this.original = original;
  }

  protected override finish(): unknown {
    const { outer, node } = this;
    const items = this.container as unknown[];
    const hunks = refineHunk(wholeHunk(this.original, items), []);
    const kind = innerKind(outer, node) as KeyedKind;
    let set = editable(kind, unwrap(outer, node));
    for (const { before } of hunks) for (const item of before) set = this.without(kind, set, item);
    for (const { at, after } of hunks) {
      for (let i = 0; i < after.length; i++) set = this.with(kind, set, after[i], at + i);
    }
    const result = rewrap(outer, node, set);
    if (result !== node) this.memory.orders.set(result, items);
    return result;
  }

  private without(kind: KeyedKind, set: unknown, item: unknown): unknown {
    const count = this.outer.counted ? (kind.get(set, item, 0) as number) : 1;
    return count > 1 ? kind.set(set, item, count - 1) : kind.delete(set, item);
  }

  private with(kind: KeyedKind, set: unknown, item: unknown, index: number): unknown {
    if (this.outer.counted) return kind.set(set, item, (kind.get(set, item, 0) as number) + 1);
    if (hasKey(kind, set, item)) throw new RangeError(`the set would have ${show(item)} twice`);
    return insert(kind, set, item, item, index);
  }
}

class MapFrame extends Frame {
  declare protected readonly kind: KeyedKind;
  private readonly sampleKey: unknown;

  constructor(
    node: unknown,
    private readonly outer: KeyedKind,
    private readonly memory: Memory,
  ) {
    // A wrapper is opened only if what is inside has the same entries.
    const inner = innerKind(outer, node);
    const isOpened = inner.shape === 'map' && inner !== OBJECT;
    super(node, isOpened ? inner : outer, isOpened ? unwrap(outer, node) : node);
    this.sampleKey = outer === OBJECT ? '' : firstKey(outer, node, memory.sampleKeys.get(node) ?? '');
  }

  /** A key that is there, or else a new one of the type that the map's keys have. */
  keyFor(token: string): unknown {
    const { kind, container, sampleKey } = this;
    if (kind === OBJECT) return token;
    const keys = keysNamed(token);
    const typical = keys.filter((key) => typeof key === typeof sampleKey);
    if (!takesAnyKey(kind, container)) return typical.length > 0 ? typical[0] : ABSENT;
    const ranked = [...keys.filter((key) => hasKey(kind, container, key)), ...typical, token];
    return ranked[0];
  }

  override write(key: unknown, value: unknown): void {
    super.write(key, this.asGroup(value));
  }

  /** In an object, adding a key that is there replaces its value. */
  override add(key: unknown, value: unknown): void {
    this.write(key, value);
  }

  /** A multimap's group arrives as an array. */
  private asGroup(value: unknown): unknown {
    const blank = this.outer.wrapper?.blank?.(this.node);
    if (blank === undefined || !Array.isArray(value)) return value;
    const group = openFrame(blank, this.memory)!;
    value.forEach((item, index) => group.add(index, item));
    return group.close();
  }

  protected finish(): unknown {
    const result = this.kind === this.outer ? this.container : rewrap(this.outer, this.node, this.container);
    this.memory.sampleKeys.set(result, this.sampleKey);
    return result;
  }
}

function firstKey(kind: KeyedKind, map: unknown, fallback: unknown): unknown {
  for (const [key] of kind.entries(map)) return key;
  return fallback;
}
