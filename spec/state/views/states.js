// Random states for the model test of views: maps of every kind, a list, and a number that `view.given` selects.
import { caseInsensitive, HashMap, OrderedMap, SortedMap, Vector } from 'perdure';

export const ascending = (a, b) => (a < b ? -1 : Number(a > b));
const reversed = (a, b) => ascending(b, a);
const exactly = (key) => key;

/** A kind of map with its options. Two keys are one if `normal` gives the same for both. */
function styleOf(Kind, options) {
  return {
    make: (entries) => Kind.from(entries, options),
    isOrdered: Kind !== HashMap,
    normal: options?.equivalence ? (key) => key.toLowerCase() : exactly,
    compare: Kind === SortedMap ? (options?.compare ?? ascending) : undefined,
  };
}

export const HASHED = styleOf(HashMap);
const ORDERED = styleOf(OrderedMap);
const STYLES = [
  HASHED,
  styleOf(HashMap, { equivalence: caseInsensitive }),
  ORDERED,
  ORDERED,
  styleOf(OrderedMap, { equivalence: caseInsensitive }),
  styleOf(SortedMap),
  styleOf(SortedMap, { compare: reversed }),
];

const record = (random) => ({ n: random.int(60) });
const anyKey = (random) => `${random.pick('kK')}${random.int(random.pick([20, 400]))}`;
const heldKey = (map, random) => (map.isEmpty() ? anyKey(random) : random.pick([...map.keys()]));
const randomEntries = (random, most) => random.array(random.skewed(most), () => [anyKey(random), record(random)]);
const randomUsers = (random) =>
  random.pick([HashMap, OrderedMap, SortedMap]).from(random.array(6, () => [random.int(10), record(random)]));
const randomRecords = (random, most) => random.array(random.skewed(most), () => record(random));

const MAP_EDITS = [
  (map, random) => map.set(anyKey(random), record(random)),
  (map, random) => map.set(heldKey(map, random), record(random)),
  (map, random) => map.delete(heldKey(map, random)),
  function respell(map, random) {
    const key = heldKey(map, random);
    return map.delete(key).set(key.toUpperCase(), map.get(key) ?? record(random));
  },
  (map, random) => (map.moveTo && map.size > 0 ? map.moveTo(heldKey(map, random), random.int(map.size)) : map),
  function insert(map, random) {
    const key = anyKey(random);
    return map.insertAt ? map.delete(key).insertAt(random.int(map.size), key, record(random)) : map;
  },
];

const LIST_EDITS = [
  (list, random) => list.push(record(random)),
  (list, random) => list.unshift(record(random)),
  (list, random) => list.splice(random.skewed(list.size), random.int(2), record(random)),
  (list, random) => list.splice(random.int(list.size), 1),
  (list, random) => list.splice(random.skewed(list.size), random.skewed(100), ...randomRecords(random, 100)),
  function move(list, random) {
    const from = random.skewed(list.size);
    return list.isEmpty() ? list : list.remove(from).insert(random.skewed(list.size), list.get(from));
  },
];

function edited(edits, start, random, count) {
  let next = start;
  for (let i = 0; i < count; i++) next = random.pick(edits)(next, random);
  return next;
}

function withItems(random, entries) {
  const style = random.pick(STYLES);
  return { style, items: style.make(entries) };
}

export function randomState(random) {
  return {
    ...withItems(random, randomEntries(random, 300)),
    users: randomUsers(random),
    extras: random.pick(STYLES).make(randomEntries(random, 30)),
    list: Vector.from(randomRecords(random, 3000)),
    knob: 2,
  };
}

const copyOf = (collection) => JSON.parse(JSON.stringify(collection));

/** Each gives the fields that change. */
const MOVES = [
  ...Array(8).fill(({ items, list }, random) => ({
    items: edited(MAP_EDITS, items, random, 1),
    list: edited(LIST_EDITS, list, random, 1),
  })),
  ...Array(3).fill(({ items, list }, random) => ({
    items: edited(MAP_EDITS, items, random, random.skewed(80)),
    list: edited(LIST_EDITS, list, random, random.skewed(40)),
  })),
  ...Array(3).fill(({ items, extras }, random) => ({
    items: edited(MAP_EDITS, items, random, random.int(2)),
    extras: edited(MAP_EDITS, extras, random, 1 + random.int(2)),
  })),
  function handOver({ items, extras }, random) {
    const key = heldKey(items, random);
    return { items: items.delete(key), extras: extras.set(key, items.get(key) ?? record(random)) };
  },
  ({ items, users }, random) => ({
    items: edited(MAP_EDITS, items, random, random.int(2)),
    users: users.set(random.int(10), record(random)),
  }),
  ({ users }, random) => ({ users: random.chance(0.5) ? users.delete(random.int(10)) : randomUsers(random) }),
  (_, random) => ({ knob: 2 + random.int(60) }),
  ({ list }, random) => ({ knob: 2 + random.int(3), list: edited(LIST_EDITS, list, random, 1) }),
  (_, random) => randomState(random),
  ({ items, list }, random) => ({
    items: edited(MAP_EDITS, items.clear().setAll([...items]), random, random.int(3)),
    list: edited(LIST_EDITS, Vector.from([...list]), random, random.int(3)),
  }),
  ({ items, list }) => ({ items: items.clear().setAll(copyOf(items)), list: Vector.from(copyOf(list)) }),
  ({ items }, random) => withItems(random, [...items]),
];

/** An edit of the last of `past`, or a jump. */
export function nextState(past, random) {
  return random.chance(0.1) ? random.pick(past) : { ...past.at(-1), ...random.pick(MOVES)(past.at(-1), random) };
}
