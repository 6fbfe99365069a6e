import { insert } from '../../protocol/containers.js';
import type { Options, Pair } from '../../protocol/kind.js';
import type { Budget, Crowds } from './budget.js';
import { contentsOf, headerOf, knownKind, sizeOf, withContents } from './contents.js';
import { ensure } from './ensure.js';
import { COLLECTION_MAKERS, type CollectionFormat, type CollectionName } from './kinds.js';

/** Takes a map or set through the steps of one record. It pays for each step, and checks that it did what it says. */
export class KeyedEditor {
  private readonly options: Options;
  private header: unknown;

  constructor(
    private readonly budget: Budget,
    private readonly format: CollectionFormat,
    /** The result of the steps so far. */
    public collection: unknown,
  ) {
    this.options = knownKind(collection).options?.(collection) ?? {};
    this.header = headerOf(format, collection);
  }

  /** Removes a key, which must be present. */
  remove(key: unknown): void {
    const { collection: before, contents } = this;
    this.budget.weigh(key, this.options.equivalence);
    this.adopt(knownKind(contents).delete(contents, key), sizeOf(contents) - 1);
    this.budget.settle(before, this.collection, key);
  }

  /** Sets a key. A new one is inserted at `place`, if the kind lets that be chosen. */
  set(key: unknown, value: unknown, place: number | undefined): void {
    const { collection: before, contents } = this;
    this.budget.weigh(key, this.options.equivalence);
    if (this.format.valuesAreKeys) this.budget.weigh(value, this.options.valueEquivalence);
    const edited = insert(knownKind(contents), contents, key, value, place);
    this.adopt(edited, sizeOf(edited));
    this.budget.settle(before, this.collection, key);
  }

  setHeader(header: unknown): void {
    const { contents } = this;
    this.header = header;
    this.adopt(contents, sizeOf(contents));
  }

  /** Gives an empty collection all its entries at once, which is quicker than setting each. */
  fill(entries: readonly Pair[]): void {
    const { budget, options, contents } = this;
    const keyCrowds: Crowds = new Map();
    const valueCrowds: Crowds = new Map();
    for (const [key, value] of entries) {
      budget.admit(keyCrowds, key, options.equivalence);
      if (this.format.valuesAreKeys) budget.admit(valueCrowds, value, options.valueEquivalence);
    }
    const kind = knownKind(contents);
    const make = COLLECTION_MAKERS[kind.name as CollectionName];
    this.adopt(make(kind.options?.(contents) ?? {}, entries), entries.length);
  }

  private get contents(): unknown {
    return contentsOf(this.format, this.collection);
  }

  /** A kind drops what it cannot hold, such as a count of 0, and only the size shows that. */
  private adopt(contents: unknown, expectedSize: number): void {
    this.collection = withContents(this.format, this.collection, contents, this.header);
    ensure(sizeOf(this.contents) === expectedSize, 'an entry is repeated, missing, empty or expired');
  }
}
