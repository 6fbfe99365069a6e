import nodeAssert from 'node:assert';
import { assert } from 'chai';
import * as perdure from 'perdure';
import { checkCores } from '../../support/invariants.js';

const { by, hash, isCollection, naturalOrder, pack, unpack, UndoHistory } = perdure;

export class Point {
  constructor(x, y) {
    this.x = x;
    this.y = y;
  }

  equals(other) {
    return other instanceof Point && other.x === this.x && other.y === this.y;
  }

  hashCode() {
    return hash(this.x) ^ (3 * hash(this.y));
  }
}

export const descending = (a, b) => naturalOrder(b, a);
export const byId = by((item) => item.id);

export const OPTIONS = {
  classes: {
    Point: {
      type: Point,
      pack: ({ x, y }) => [x, y],
      unpack([x, y]) {
        if (!Number.isFinite(x) || !Number.isFinite(y)) throw new Error('not a point');
        return new Point(x, y);
      },
    },
  },
  comparators: { descending },
  equivalences: { byId },
};

export const viaJson = (data) => JSON.parse(JSON.stringify(data));
export const packedSize = (value) => JSON.stringify(pack(value, OPTIONS)).length;
export const dataOf = (records, shapes = []) => ({
  format: 'perdure',
  version: 1,
  shapes,
  records,
  root: [records.length - 1],
});

const kindOf = (value) => value[Symbol.toStringTag];
const isHashed = (value) => /^Hash|^Multiset|Multimap$/.test(kindOf(value));

function entriesOf(collection) {
  if (kindOf(collection).endsWith('Multimap')) return [...collection.toMap()];
  return collection.entries ? [...collection.entries()] : [...collection.toArray().entries()];
}

/**
 * Asserts the same types, contents, order and options all the way down, and that each collection is whole.
 * With `sharing`, two parts of `actual` must also be one object just where those of `expected` are.
 */
export function assertSame(actual, expected, sharing = true) {
  const copies = new Map();
  const originals = new Map();
  const same = (a, b) => {
    if (typeof b !== 'object' || b === null) return nodeAssert.strictEqual(a, b);
    if (sharing && (copies.has(b) || originals.has(a))) return nodeAssert.ok(copies.get(b) === a, 'sharing differs');
    copies.set(b, a);
    originals.set(a, b);
    nodeAssert.strictEqual(Object.getPrototypeOf(a), Object.getPrototypeOf(b));
    let [ours, theirs] = [Object.entries(a), Object.entries(b)];
    if (b instanceof Date) [ours, theirs] = [a, b].map((date) => [[+date]]);
    else if (b instanceof Map || b instanceof Set) [ours, theirs] = [[...a.entries()], [...b.entries()]];
    else if (b instanceof UndoHistory) {
      [ours, theirs] = [a, b].map((history) => [
        [history.index, history.limit, history.group],
        ...Array.from(history.entries(), ({ state, label }) => [state, label]),
      ]);
    } else if (isCollection(b)) {
      checkWhole(a);
      for (const name of ['size', 'equivalence', 'valueEquivalence', 'compare', 'capacity', 'time', 'ttl', 'maxSize']) {
        nodeAssert.strictEqual((a.keyed ?? a)[name], (b.keyed ?? b)[name], name);
      }
      [ours, theirs] = [a, b].map((side) => {
        const entries = entriesOf(side);
        // Touching shows the ttl that an entry was set with.
        if (side.touch)
          for (const entry of entries) entry.push(side.expiresAt(entry[0]), side.touch(entry[0]).expiresAt(entry[0]));
        // Objects that hash by identity come in another order in the copy.
        if (!isHashed(b) || entries.every(([key]) => typeof key !== 'object')) return entries;
        const texts = new Map(
          entries.map(([key]) => [key, typeof key + (typeof key === 'object' ? JSON.stringify(key) : key)]),
        );
        return entries.sort(([x], [y]) => naturalOrder(texts.get(x), texts.get(y)));
      });
    }
    nodeAssert.strictEqual(ours.length, theirs.length);
    theirs.forEach((entry, i) => entry.forEach((part, j) => same(ours[i][j], part)));
  };
  same(actual, expected);
}

/** Asserts that `value` comes back by both routes, and gives one copy. */
export function roundTrip(value) {
  const data = pack(value, OPTIONS);
  assert.deepEqual(viaJson(data), data);
  const copies = [viaJson(data), structuredClone(data)].map((sent) => unpack(sent, OPTIONS));
  for (const copy of copies) assertSame(copy, value);
  return copies[0];
}

/** Checks the cores of a collection, and the rules of its kind. */
function checkWhole(collection) {
  checkCores(collection);
  const kind = kindOf(collection);
  const entries = entriesOf(collection);
  const keys = entries.map(([key]) => key);
  const ok = (condition, rule) => nodeAssert.ok(condition, `${kind}: ${rule}`);
  const sizes = entries.map(([, value]) => (kind === 'Multiset' ? value : kind.endsWith('Multimap') ? value.size : 1));
  ok(
    sizes.every((size) => Number.isInteger(size) && size > 0),
    'no count or group is empty',
  );
  ok(sizes.reduce((sum, size) => sum + size, 0) === collection.size, 'size is right');
  if (collection.has) {
    ok(
      keys.every((key, i) => collection.has(key) && (collection.indexOf?.(key) ?? i) === i),
      'each key is found',
    );
  }
  if (kind.startsWith('Sorted')) {
    const compare = (collection.keyed ?? collection).compare ?? naturalOrder;
    ok(
      keys.every((key, i) => i === 0 || compare(keys[i - 1], key) < 0),
      'keys are in order',
    );
  } else if (kind === 'BiMap') {
    const inverse = collection.inverse();
    ok(inverse.size === collection.size, 'the inverse has as many');
    ok(
      entries.every(([key, value], i) => inverse.indexOf(value) === i && Object.is(inverse.get(value), key)),
      'inverse',
    );
  } else if (kind === 'ExpiringCache') {
    const times = keys.map((key) => collection.expiresAt(key));
    ok(
      times.every((time, i) => time > collection.time && time >= (times[i - 1] ?? time)),
      'entries live, in order',
    );
    ok(Number.isFinite(collection.time) && collection.ttl > 0 && collection.size <= collection.maxSize, 'options hold');
  } else if (kind === 'BoundedQueue') ok(collection.size <= collection.capacity, 'it is within its capacity');
  else if (kind.endsWith('Multimap')) {
    ok(
      entries.every(([, group]) => kindOf(group) === (kind[0] === 'L' ? 'Vector' : 'HashSet')),
      'groups are of its kind',
    );
  }
}

/** Checks every collection and history that `root` reaches. */
export function checkValid(root) {
  const seen = new Set([root]);
  for (const value of seen) {
    if (typeof value !== 'object' || value === null) continue;
    let parts = value instanceof Map || value instanceof Set ? [...value.entries()] : Object.entries(value);
    if (isCollection(value)) {
      checkWhole(value);
      parts = entriesOf(value);
    } else if (value instanceof UndoHistory) {
      nodeAssert.ok(Number.isInteger(value.index) && value.index >= 0 && value.index < value.size);
      nodeAssert.ok(value.size - 1 <= value.limit);
      for (const { label } of value.entries()) nodeAssert.ok(label === undefined || typeof label === 'string');
    } else {
      const prototypes = [null, ...[Object, Array, Map, Set, Date, Point].map((type) => type.prototype)];
      nodeAssert.ok(prototypes.includes(Object.getPrototypeOf(value)));
    }
    for (const part of parts.flat()) seen.add(part);
  }
}
