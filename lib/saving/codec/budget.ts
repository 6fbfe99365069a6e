/*
 * Keeps the work of `unpack` in proportion to its data. Reading a record is linear and an edit is logarithmic, but
 * for the work on keys, which a few bytes can multiply in three ways:
 * - a key can have shared parts, and hashing it visits a part once for each way to reach it;
 * - a key is compared with all the others that have its hash;
 * - an edit can move or relabel other keys, which are hashed again, and many records can repeat it on one base.
 * So data earns steps as it is read, and work on keys spends them. A user's own function counts as one step.
 */
import { enter, leave } from '../../base/depth.js';
import { rangeError } from '../../base/errors.js';
import { isObject, isPlainObject, tagOf } from '../../base/objects.js';
import { hashKey, type Keying, originOf } from '../../equality/equality.js';
import { isValueObject } from '../../equality/hash.js';
import { structural } from '../../equality/structural.js';
import { collectionKindOf, coresOf } from '../../protocol/collection-kind.js';
import { compositeOf } from '../../protocol/composite.js';
import { unwrap } from '../../protocol/containers.js';
import { keyedDifferences } from '../../protocol/differences.js';
import type { KeyedKind, Kind, Options, Pair } from '../../protocol/kind.js';
import { knownKind } from './contents.js';
import { collectionFormat, isCollectionName } from './kinds.js';

const STEPS_AT_FIRST = 1e6;
/** What each operand earns. A string earns one more step for each character. */
const STEPS_PER_OPERAND = 64;
const CHARACTERS_PER_STEP = 32;
const HEX_DIGITS_PER_STEP = 4;

/** How the members of a native Map or Set are compared, where it is itself compared by its contents. */
const STRUCTURAL: Options = { equivalence: structural, valueEquivalence: structural };

/** For each hash, the steps that the keys with it have cost so far. */
export type Crowds = Map<number, number>;

export class Budget {
  /** The steps that are left. */
  private left: number;

  constructor(private readonly trusted: boolean | undefined) {
    this.left = trusted ? Infinity : STEPS_AT_FIRST;
  }

  /** For each further message of a conversation, which may go on for ever. */
  refill(): void {
    this.left = Math.max(this.left, STEPS_AT_FIRST);
  }

  /** Adds the steps for an operand that was read. */
  earn(operand: unknown): void {
    this.left += typeof operand === 'string' ? STEPS_PER_OPERAND + operand.length : STEPS_PER_OPERAND;
  }

  /** Pays for hashing or comparing `key` once, by visiting the parts that this would. */
  weigh(key: unknown, keying?: Keying): void {
    if (this.trusted) return;
    const value = keying ? projectionOf(key, keying) : key;
    this.spend(ownSteps(value));
    if (!isObject(value) || !(isStructural(keying) || isValueObject(value))) return;

    const kind = collectionKindOf(value);
    enter('unpack');
    try {
      if (kind) this.weighCollection(kind, value);
      else this.weighObject(value);
    } finally {
      leave();
    }
  }

  /** Pays for one key of a new collection. Primitives by the default rules cannot be made to collide. */
  admit(crowds: Crowds, key: unknown, keying: Keying): void {
    if (this.trusted) return;
    const leftBefore = this.left;
    this.weigh(key, keying);
    if (keying || isValueObject(key)) this.joinCrowd(crowds, hashKey(key, keying, 1), leftBefore - this.left);
  }

  /** Pays for the other keys that an edit at `key` has moved, relabelled or searched through. */
  settle(before: unknown, after: unknown, key: unknown): void {
    if (this.trusted) return;
    const editedCores = hashedCoresOf(after);
    hashedCoresOf(before).forEach((old, i) => {
      const kind = knownKind<KeyedKind>(old);
      const keying = kind.options?.(old).equivalence;
      const holdsKeys = i === 0;
      // If the edit changed no node, those that it searched are the ones that a deletion changes.
      const edited = holdsKeys && editedCores[i] === old ? kind.delete(old, key) : editedCores[i];
      for (const hunk of keyedDifferences(kind, old, edited)) {
        for (const { key: other } of hunk.after.concat(hunk.before)) {
          if (!holdsKeys || other !== key) this.weigh(other, keying);
        }
      }
    });
  }

  private weighCollection(kind: Kind, collection: unknown): void {
    const options = kind.options?.(collection) ?? {};
    if (kind.shape === 'list') {
      for (const [, element] of kind.entries(collection)) this.weigh(element);
    } else if (isCollectionName(kind.name) && collectionFormat(kind.name).grouped) {
      this.weighGroups(kind, collection, options);
    } else {
      this.weighEntries(kind.entries(collection), kind.shape, options);
    }
  }

  /** Pays for comparing the groups, and for hashing each pair of a key and a member. */
  private weighGroups(kind: Kind, collection: unknown, options: Options): void {
    this.weigh(unwrap(kind, collection));
    for (const [key, group] of kind.entries(collection)) {
      for (const [, member] of knownKind(group).entries(group)) {
        this.weigh(key, options.equivalence);
        this.weigh(member, options.valueEquivalence);
      }
    }
  }

  /** Pays for the parts of an object that is no collection. Those of a user's class are its own affair. */
  private weighObject(object: object): void {
    const fields = isPlainObject(object) ? object : compositeOf(object)?.fields;
    if (Array.isArray(object)) this.weighElements(object);
    else if (fields) this.weighFields(fields);
    else if (tagOf(object) === 'Map') this.weighEntries((object as Map<unknown, unknown>).entries(), 'map', STRUCTURAL);
    else if (tagOf(object) === 'Set') this.weighEntries((object as Set<unknown>).entries(), 'set', STRUCTURAL);
  }

  private weighElements(array: unknown[]): void {
    for (const element of array) this.weigh(element, structural);
  }

  private weighFields(fields: object): void {
    for (const [name, field] of Object.entries(fields)) {
      this.weigh(name);
      this.weigh(field, structural);
    }
  }

  private weighEntries(entries: Iterable<Pair>, shape: 'map' | 'set', options: Options): void {
    const crowds: Crowds = new Map();
    for (const [key, value] of entries) {
      const leftBefore = this.left;
      this.weigh(key, options.equivalence);
      if (shape === 'map') this.weigh(value, options.valueEquivalence);
      // Seed 0, since a collection remembers that hash and would otherwise be hashed at every level.
      this.joinCrowd(crowds, hashKey(key, options.equivalence, 0), leftBefore - this.left);
    }
  }

  /** Pays for comparing a key, which has cost `steps`, with the earlier ones that have its hash. */
  private joinCrowd(crowds: Crowds, hash: number, steps: number): void {
    const rivalSteps = crowds.get(hash) ?? 0;
    crowds.set(hash, rivalSteps + steps);
    this.spend(rivalSteps);
  }

  private spend(steps: number): void {
    this.left -= steps;
    if (this.left >= 0) return;
    const problem = 'the keys take too much work; if you trust the data, pass { trusted: true }';
    throw rangeError('TOO_COSTLY', 'unpack', problem);
  }
}

/** What an equivalence looks at in `key`. The origin of one that `by` made starts with its projections. */
function projectionOf(key: unknown, keying: Keying): unknown {
  let value = key;
  for (const part of originOf(keying)) if (typeof part === 'function') value = part(value);
  return value;
}

/** Whether an equivalence, after any projections, goes into plain data. */
function isStructural(keying: Keying): boolean {
  return keying !== undefined && originOf(keying).at(-1) === 'structural';
}

/** The steps for a value, without those for its parts. */
function ownSteps(value: unknown): number {
  if (typeof value === 'string') return 1 + Math.floor(value.length / CHARACTERS_PER_STEP);
  if (typeof value === 'bigint') return 1 + Math.floor(value.toString(16).length / HEX_DIGITS_PER_STEP);
  return 1;
}

/** The cores of a collection that hash what they hold. The first, if there is any, holds its keys. */
function hashedCoresOf(collection: unknown): unknown[] {
  return coresOf(collection).filter((core) => knownKind(core).shape !== 'list');
}
