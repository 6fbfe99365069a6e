import { BatchDraft } from '../common/batch.js';
import type { HashMap } from '../core/hash-map.js';
import { VectorBatch } from '../core/vector-batch.js';
import type { Vector } from '../core/vector.js';
import type { Entry } from '../indexed/entry.js';
import { nextLabel, positionOfLabel } from './labels.js';
import { putEntry, UNCHANGED } from './put-entry.js';

/** What the draft needs of an OrderedMap. */
interface Version<K, V> {
  readonly size: number;
  readonly list: Vector<Entry<K, V>>;
  readonly index: HashMap<K, Entry<K, V>>;
  withParts(list: Vector<Entry<K, V>>, index: HashMap<K, Entry<K, V>>): Version<K, V>;
}

/** The two parts of a map while `set` edits them in place, and the label for the next new key. */
interface Parts<K, V> {
  readonly list: VectorBatch<Entry<K, V>>;
  readonly index: HashMap<K, Entry<K, V>>;
  label: number;
}

/** An OrderedMap inside `batch`. `set` works in place, and any other method first makes a new version of what it did. */
export class OrderedMapBatch<K, V> extends BatchDraft<Version<K, V>> {
  private parts: Parts<K, V> | undefined = undefined;

  override get size(): number {
    return this.indexFor('size').size;
  }

  override open(operation: string): Version<K, V> {
    const version = super.open(operation);
    const { parts } = this;
    this.parts = undefined;
    if (!parts || parts.index.root === version.index.root) return version;
    this.version = version.withParts(parts.list.open(operation) as Vector<Entry<K, V>>, parts.index);
    return this.version;
  }

  get(key: K, fallback?: unknown): unknown {
    const entry = this.indexFor('get').get(key);
    return entry ? entry.value : fallback;
  }

  has(key: K): boolean {
    return this.indexFor('has').has(key);
  }

  set(key: K, value: V): this {
    const version = super.open('set');
    this.parts ??= { list: new VectorBatch(version.list), index: version.index.fork(), label: nextLabel(version.list) };
    const { parts } = this;
    const { list, index } = parts;
    const entry = putEntry(index, version.index.root, key, value, parts.label);
    if (entry.label === parts.label) {
      list.push(entry);
      parts.label++;
    } else if (entry.label !== UNCHANGED) {
      // Setting a key moves none. The keys that were added since the version have the last labels, one by one.
      const fromEnd = parts.label - entry.label;
      const isAdded = fromEnd <= index.size - version.size;
      list.set(isAdded ? index.size - fromEnd : positionOfLabel(version.list, entry.label), entry);
    }
    return this;
  }

  private indexFor(operation: string): HashMap<K, Entry<K, V>> {
    const version = super.open(operation);
    return this.parts?.index ?? version.index;
  }
}
