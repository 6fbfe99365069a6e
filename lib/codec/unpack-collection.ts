import { checkRange } from '../base/checks.js';
import { hashKey } from '../base/equality.js';
import { isValueObject } from '../base/hash.js';
import { isObject, isPlainObject, tagOf } from '../base/protocol.js';
import { HashMap } from '../collections/hash-map.js';
import { HashSet } from '../collections/hash-set.js';
import { Vector } from '../collections/vector.js';
import { OPTIONS, partsOf } from '../state/changes.js';
import { type Container, insert, LIST, rewrap, SET, shapeOf, unwrap } from '../state/containers.js';
import { BiMap } from '../variants/bi-map.js';
import { BoundedQueue } from '../variants/bounded-queue.js';
import { ExpiringCache } from '../variants/expiring-cache.js';
import { FixedMap } from '../variants/fixed-map.js';
import { ListMultimap } from '../variants/list-multimap.js';
import { Multiset } from '../variants/multiset.js';
import { OrderedMap } from '../variants/ordered-map.js';
import { OrderedSet } from '../variants/ordered-set.js';
import { SetMultimap } from '../variants/set-multimap.js';
import { SortedMap } from '../variants/sorted-map.js';
import { SortedSet } from '../variants/sorted-set.js';
import { contentsOf, registry } from './format.js';
import { ensure, type Reader } from './reader.js';

const KINDS = new Map<unknown, unknown>(
  [
    HashMap,
    HashSet,
    Vector,
    OrderedMap,
    OrderedSet,
    SortedMap,
    SortedSet,
    FixedMap,
    ExpiringCache,
    Multiset,
    BiMap,
    ListMultimap,
    SetMultimap,
    BoundedQueue,
  ].map((Kind) => [tagOf(Kind.prototype), Kind]),
) as Map<unknown, { from(items: unknown[], options: unknown): Container }>;

/** For a collection and the versions made from it: the weight of the heaviest key, and how many keys have each hash. */
const families = new WeakMap<object, { heaviest: number; crowds: Map<number, number> }>();

function emptyOf(reader: Reader, tag: unknown, stored: unknown): Container {
  ensure(KINDS.has(tag) && isPlainObject(stored));
  const options: Record<string, unknown> = { time: 0 };
  for (const name of OPTIONS) {
    const option = stored[name];
    options[name] = typeof option === 'string' ? reader.named(new Map(registry(reader.options, name)), option) : option;
  }
  return KINDS.get(tag)!.from([], tag === 'BoundedQueue' ? options.capacity : options);
}

/** Makes the edits in a record by the collection's own operations, so that no data can give a broken one. */
export function unpackCollection(reader: Reader, record: unknown[]): unknown {
  const tag = record[0];
  const from = reader.value(record[1]);
  const base = (KINDS.has(tag) && tagOf(from) === tag ? from : emptyOf(reader, tag, from)) as Container;
  const timed = tag === 'ExpiringCache';
  const old = contentsOf(unwrap(base));
  const inside =
    shapeOf(old) === LIST ? editList(reader, old, record) : editKeys(reader, base, old, record.slice(timed ? 3 : 2));
  const edited = rewrap(
    base,
    timed ? ({ time: reader.value(record[2]), entries: inside } as never) : inside,
  ) as Container;
  // Otherwise it had an empty group, a count of 0 or an expired entry.
  ensure(contentsOf(unwrap(edited)).size === inside.size);
  if (base === from) {
    // An insert can relabel many neighbours, and many records can repeat the same one.
    for (const name of ['index', 'keyed', 'forward', 'backward']) {
      const [before, after] = [base, edited]
        .map((map) => (name === 'index' ? map : (map as never)[name]))
        .map((map) => (map as { index?: HashMap<0, 0> })?.index);
      if (before && after) reader.spend([...before.unshared(after)].length);
    }
  }
  families.set(edited, families.get(base)!);
  return edited;
}

function editList(reader: Reader, list: Container, record: unknown[]): Container {
  let vector = list as unknown as Vector<unknown>;
  for (let i = 2; i < record.length; i += 3) {
    const at = checkRange('index', record[i] as number, vector.size + 1);
    const removed = checkRange('count', record[i + 1] as number, vector.size + 1 - at);
    vector = vector.edit(at, removed, reader.values(record[i + 2]));
  }
  return vector as unknown as Container;
}

function editKeys(
  reader: Reader,
  base: Container,
  inside: Container,
  [removed, places, ...entries]: unknown[],
): Container {
  const family = families.get(base) ?? { heaviest: 0, crowds: new Map<number, number>() };
  families.set(base, family);
  const fresh = inside.size === 0;
  const { equivalence, valueEquivalence } = partsOf(base) as never;

  const key = (operand: unknown, keying: never, change: number): unknown => {
    const before = reader.weight;
    const value = reader.value(operand);
    // By the default rules, any other object is hashed by its identity.
    const deep = isObject(value) && (keying || isValueObject(value));
    const weight = deep || !isObject(value) ? reader.weight - before : 1;
    family.heaviest = Math.max(family.heaviest, weight);
    // An edit may hash again a key that was there before.
    reader.spend(fresh ? weight : family.heaviest);
    if (deep && !partsOf(base).compare) {
      const code = hashKey(value, keying, 1);
      const crowd = family.crowds.get(code) ?? 0;
      family.crowds.set(code, Math.max(crowd + change, 0));
      reader.spend(crowd * weight);
    }
    return value;
  };

  ensure(Array.isArray(removed) && Array.isArray(places));
  for (const operand of removed) inside = inside.delete!(key(operand, equivalence, -1));
  const isSet = shapeOf(inside) === SET;
  const pairs: [unknown, unknown][] = [];
  for (let i = 0; i < entries.length;) {
    const first = key(entries[i++], equivalence, 1);
    pairs.push([
      first,
      isSet ? first : 'backward' in base ? key(entries[i++], valueEquivalence, 1) : reader.value(entries[i++]),
    ]);
  }
  if (fresh && places.length === 0) {
    return KINDS.get(tagOf(inside))!.from(isSet ? pairs.map((pair) => pair[0]) : pairs, partsOf(inside));
  }
  return pairs.reduce((map, pair, i) => insert(map, ...pair, (places[i] as number | null) ?? undefined), inside);
}
