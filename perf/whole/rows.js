/*
 * The rows of the `whole` suite. A row that takes two collections gets two that were built apart, and so share no node.
 * For `equals` they have the same contents, and otherwise half of their keys in common. A `filter` keeps half, at random.
 */
import { mix, orderedChecksum, unorderedChecksum } from '../support/checksum.js';
import { generate, KEY_TYPES, randomKeys, range, shuffled, SMALL } from '../support/data.js';
import { add } from '../support/map-rows.js';

const isEven = (value) => (value & 1) === 0;
const plusOne = (value) => value + 1;
const idOf = (record) => record.id;

const checkList = (items) => orderedChecksum((visit) => [...items].forEach((item) => visit(item)));
const checkSet = (keys) => unorderedChecksum((visit) => [...keys].forEach((key) => visit(key)));
const checkMap = (map) => unorderedChecksum((visit) => [...map].forEach(([key, value]) => visit(key, value)));
const checkOrderedMap = (map) => checkList([...map].flat());

let latest = {};

/** Keeps only the data that was made last. With that of all kinds alive, a row would pay for the others' heap. */
const fixture = (make) => (adapter, size) => {
  if (latest.make !== make || latest.size !== size) latest = { make, size, data: make(adapter, size) };
  return latest.data;
};

/** `task` gets the kind's adapter and its data, and gives `run` and, unless that returns plain data, `check`. */
const row = (kind, name, dataFor, task) => ({
  name: `${kind} ${name}`,
  setup: (library, size) => library[kind] && { ops: size, ...task(library[kind], dataFor(library[kind], size)) },
});

const listData = fixture((adapter, size) => {
  const items = shuffled(range(size));
  return { items, list: adapter.from(items), copy: adapter.from(items) };
});

function sumOfItems(list) {
  let sum = 0;
  for (const item of list) sum = (sum + item) & SMALL;
  return sum;
}

const listRow = (name, run, check) =>
  row('Vector', name, listData, (adapter, data) => ({ run: () => run(adapter, data), check }));

export const listRows = [
  listRow('from', (adapter, { items }) => adapter.from(items), checkList),
  listRow('toArray', (adapter, { list }) => adapter.toArray(list), checkList),
  listRow('values, spread', (_, { list }) => [...list], checkList),
  listRow('for-of', (_, { list }) => sumOfItems(list)),
  listRow('reduce', (adapter, { list }) => adapter.reduce(list, add, 0)),
  listRow('indexOf', (adapter, { list, items }) => adapter.indexOf(list, items.at(-1))),
  listRow('equals', (adapter, { list, copy }) => adapter.equals(list, copy)),
  listRow('map', (adapter, { list }) => adapter.map(list, plusOne), checkList),
  listRow('filter', (adapter, { list }) => adapter.filter(list, isEven), checkList),
  listRow('reverse', (adapter, { list }) => adapter.reverse(list), checkList),
  row('Vector', 'sortBy', listData, (adapter, { items }) => {
    const records = adapter.from(items.map((id) => ({ id })));
    return { run: () => adapter.sortBy(records, idOf), check: (sorted) => checkList([...sorted].map(idOf)) };
  }),
];

/** `itemOf` makes an entry or a member of a key and its index. */
const keyedData = (type, itemOf) =>
  fixture((adapter, size) => {
    const keys = randomKeys(type, size * 1.5);
    const items = keys.slice(0, size).map(itemOf);
    const others = shuffled(keys.slice(size / 2)).map(itemOf);
    return { items, ours: adapter.from(items), copy: adapter.from(items), other: adapter.from(others) };
  });

/** Makes the rows of a keyed kind. Those that hash or compare keys to build a result run for each type of key. */
function keyedRowMakers(kind, itemOf) {
  const data = Object.fromEntries(KEY_TYPES.map((type) => [type, keyedData(type, itemOf)]));
  const rowOf = (name, type, run, check) =>
    row(kind, name, data[type], (adapter, made) => ({ run: () => run(adapter, made), check }));
  return {
    once: (name, run, check) => rowOf(name, 'string', run, check),
    byType: (name, run, check) => KEY_TYPES.map((type) => rowOf(`${name}, ${type} keys`, type, run, check)),
  };
}

function sumOfValues(map) {
  let sum = 0;
  for (const entry of map) sum = (sum + entry[1]) & SMALL;
  return sum;
}

export function mapRows(kind) {
  const { once, byType } = keyedRowMakers(kind, (key, index) => [key, index]);
  const isOrdered = kind !== 'HashMap';
  const check = isOrdered ? checkOrderedMap : checkMap;
  return [
    ...byType('from', (adapter, { items }) => adapter.from(items), check),
    once('values, spread', (_, { ours }) => [...ours.values()], isOrdered ? checkList : checkSet),
    once('for-of', (_, { ours }) => sumOfValues(ours)),
    once('reduce', (adapter, { ours }) => adapter.reduce(ours, add, 0)),
    once('equals', (adapter, { ours, copy }) => adapter.equals(ours, copy)),
    once('mapValues', (adapter, { ours }) => adapter.mapValues(ours, plusOne), check),
    once('filter', (adapter, { ours }) => adapter.filter(ours, (value) => isEven(mix(value, 0) >> 8)), check),
    ...byType('merge', (adapter, { ours, other }) => adapter.merge(ours, other), check),
  ];
}

function sumOfLengths(set) {
  let sum = 0;
  for (const key of set) sum += key.length;
  return sum;
}

const startsEven = (key) => isEven(key.charCodeAt(0));
const set = keyedRowMakers('HashSet', (key) => key);

export const setRows = [
  ...set.byType('from', (adapter, { items }) => adapter.from(items), checkSet),
  set.once('values, spread', (_, { ours }) => [...ours], checkSet),
  set.once('for-of', (_, { ours }) => sumOfLengths(ours)),
  set.once('equals', (adapter, { ours, copy }) => adapter.equals(ours, copy)),
  set.once('filter', (adapter, { ours }) => adapter.filter(ours, startsEven), checkSet),
  ...set.byType('union', (adapter, { ours, other }) => adapter.union(ours, other), checkSet),
  ...set.byType('intersection', (adapter, { ours, other }) => adapter.intersection(ours, other), checkSet),
  set.once('difference', (adapter, { ours, other }) => adapter.difference(ours, other), checkSet),
];

const plainData = fixture((_, size) =>
  generate(size, (id) => ({ id, title: `Do ${id}`, done: isEven(id), tags: ['a', 'b'], place: { x: id, y: 1 } })),
);
const checkPlain = (records) => mix(0, JSON.stringify(records));

/** `task` is as for `row`. Figures are for each record. */
const plainRow = (name, task) => ({
  name: `${name}, small nested records`,
  setup: ({ plain }, size) => plain && { ops: size, ...task(plain, plainData(plain, size)) },
});

export const plainRows = [
  plainRow('fromPlain', ({ fromPlain, toPlain }, records) => ({
    run: () => fromPlain(records),
    check: (result) => checkPlain(toPlain(result)),
  })),
  plainRow('toPlain', ({ fromPlain, toPlain }, records) => {
    const converted = fromPlain(records);
    return { run: () => toPlain(converted), check: checkPlain };
  }),
];
