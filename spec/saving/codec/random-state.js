import * as perdure from 'perdure';
import { byId, descending, Point } from './support.js';

const { BiMap, BoundedQueue, caseInsensitive, ExpiringCache, FixedMap, HashMap, HashSet, ListMultimap } = perdure;
const { Multiset, OrderedMap, OrderedSet, SetMultimap, SortedMap, SortedSet, structural, UndoHistory, Vector } =
  perdure;

export const PRIMITIVES = [
  [undefined, null, true, false, 0, -0, 1, -1.5, 5e-324, 2 ** 53, 1e300, NaN, Infinity, -Infinity],
  [0n, 1n, -255n, 7n ** 99n, '', '1', '__proto__', 'undefined', '\ud800', '\0"\\\u2028😀', 'long '.repeat(20)],
].flat();

/** Ways to make a key from a number, each with the options that go with it. */
const HASHED = [
  [(n) => (n % 2 ? n : `k${n}`), {}],
  [(n) => new Point(n, 1), {}],
  [(n) => Vector.of(n, 'v'), {}],
  [(n) => (n % 2 ? `K${n >> 1}` : `k${n >> 1}`), { equivalence: caseInsensitive }],
  [(n) => [n, { a: 1 }], { equivalence: structural }],
  [(n) => ({ id: n >> 1, odd: n % 2 }), { equivalence: byId }],
];
const SORTED = [
  [(n) => n, {}],
  [(n) => new Date(n), {}],
  [(n) => `k${n}`, { compare: descending }],
];

// An edit takes the collection, and makers of a key, a value and an index below a limit.
const set = (c, key, value) => c.set(key(), value());
const add = (c, key, value) => (c.keyCount === undefined ? c.add(key()) : c.add(key(), value()));
const drop = (c, key) => c.delete(key());
const move = (c, key, value, index) => (c.size ? c.moveTo([...c.keys()][index(c.size)], index(c.size)) : c);
const cut = (c, key, value, index) => c.slice(index(3), c.size - index(3));
const push = (c, key, value) => c.push(value());
const shift = (c) => c.shift();
const link = (c, key, value, index) => c.forceSet(key(), index(80));

/** For each kind: how to make it empty, and its edits. The first edit is the one that fills it. */
export const KINDS = {
  HashMap: [(options) => HashMap.empty(options), set, drop],
  HashSet: [(options) => HashSet.empty(options), add, drop],
  OrderedMap: [(options) => OrderedMap.empty(options), set, drop, move, cut],
  OrderedSet: [(options) => OrderedSet.empty(options), add, drop, move, cut],
  SortedMap: [(options) => SortedMap.empty(options), set, drop],
  SortedSet: [(options) => SortedSet.empty(options), add, drop],
  Multiset: [(options) => Multiset.empty(options), add, drop, (c, key) => c.remove(key())],
  ListMultimap: [(options) => ListMultimap.empty(options), add, drop],
  SetMultimap: [
    (options) => SetMultimap.empty({ ...options, valueEquivalence: caseInsensitive }),
    (c, key, value, index) => c.add(key(), `v${index(9)}`),
    drop,
  ],
  BiMap: [
    (options) => BiMap.empty(options),
    link,
    drop,
    (c) => {
      if (c.size < 2) return c;
      const [[a, x], [b, y]] = c;
      return c.set(a, 'spare').set(b, x).set(a, y);
    },
  ],
  FixedMap: [
    (options, key) =>
      FixedMap.from(
        Array.from({ length: 40 }, (_, i) => [key(), i]),
        options,
      ),
    (c, key, value, index) => c.set(c.at(index(c.size))[0], value()),
  ],
  ExpiringCache: [
    (options) => ExpiringCache.empty({ ...options, ttl: 50, time: -3, maxSize: 30 }),
    set,
    drop,
    (c, key, value, index) => c.set(key(), value(), { ttl: [0.5, 10, Infinity][index(3)] }),
    (c, key) => c.touch(key()),
    (c, key, value, index) => c.advanceTo(c.time + index(12)),
  ],
  BoundedQueue: [() => BoundedQueue.empty(35), push, shift],
  Vector: [
    () => Vector.empty(),
    push,
    shift,
    cut,
    (c) => c.pop(),
    (c, key, value) => c.unshift(value()),
    (c, key, value, index) => c.splice(index(c.size + 1), index(3), value(), value()),
    (c, key, value, index) => (c.size ? c.set(index(c.size), value()) : c),
    (c, key, value, index) => c.concat(c.slice(index(c.size + 1))).slice(-150),
  ],
};

/** A collection of `size` fillings and `count` more versions, some of which branch from old ones. */
export function randomVersions(random, kind, size, count, value) {
  const [empty, ...edits] = KINDS[kind];
  const [keyFor, options] = random.pick(kind.startsWith('Sorted') ? SORTED : HASHED);
  const makers = [() => keyFor(random.int(2 * size + 5)), value, (limit) => random.int(limit)];
  let first = empty(options, makers[0]);
  for (let i = 0; i < size; i++) first = edits[0](first, ...makers);
  const versions = [first];
  while (versions.length <= count) {
    let next = random.chance(0.8) ? versions.at(-1) : random.pick(versions);
    for (let i = random.skewed(4); i >= 0; i--) next = random.pick(edits)(next, ...makers);
    versions.push(next);
  }
  return versions;
}

/** A state in which every kind of value is nested in others, and many are shared. */
export function randomState(random, parts, size) {
  const pool = [];
  const value = () => (pool.length > 0 && random.chance(0.3) ? random.pick(pool) : random.pick(PRIMITIVES));
  const entries = () => random.array(random.int(4), () => [random.pick(['a', 'b', '7', '__proto__']), value()]);
  const natives = [
    () => Object.fromEntries(entries()),
    () => Object.setPrototypeOf(Object.fromEntries(entries()), null),
    () => random.array(random.int(4), value),
    () => new Map(random.array(random.int(4), () => [value(), value()])),
    () => new Set(random.array(random.int(4), value)),
    () => new Date(random.pick([0, -1e12, NaN])),
    () => new Point(random.int(9), 2),
  ];
  for (let i = 0; i < parts; i++) {
    pool.push(random.pick(natives)());
    const versions = randomVersions(random, random.pick(Object.keys(KINDS)), random.int(size), 4, value);
    let history = UndoHistory.of(versions[0], { limit: random.pick([3, Infinity]) });
    for (const state of versions) history = history.push(state, random.pick([{}, { label: 'l' }, { group: 'g' }]));
    pool.push(...(random.chance(0.5) ? versions : [history.undo(random.int(2))]));
  }
  return pool;
}
