// Lists of records in every form that has an order, random edits to them, and the laws that their merges must keep.
import assert from 'node:assert/strict';
import {
  applyPatch,
  by,
  diff,
  invertPatch,
  merge3,
  MISSING,
  OrderedMap,
  OrderedSet,
  pack,
  unpack,
  Vector,
} from 'perdure';

const byId = by((record) => record.id);
const CODEC = { equivalences: { byId } };
const keyed = (records) => records.map((record) => [record.id, record]);

/** A copy that shares no object with `value`. */
export const copyOf = (value) => unpack(JSON.parse(JSON.stringify(pack(value, CODEC))), CODEC);

const viaArray =
  (make) =>
  (list, index, count, ...items) =>
    make([...list.values()].toSpliced(index, count, ...items));

function spliceOrdered(list, index, count, ...items) {
  let next = count ? list.delete(list instanceof OrderedMap ? list.at(index)[0] : list.at(index)) : list;
  for (const item of items)
    next = next instanceof OrderedMap ? next.insertAt(index, item.id, item) : next.insertAt(index, item);
  return next;
}

const form = (make, splice = viaArray(make)) => ({ make, splice });

export const LISTS = {
  arrays: form((items) => items),
  Vectors: form(Vector.from, (vector, ...args) => vector.splice(...args)),
};

export const FORMS = {
  ...LISTS,
  OrderedMaps: form((records) => OrderedMap.from(keyed(records)), spliceOrdered),
  'OrderedSets by id': form((records) => OrderedSet.from(records, { equivalence: byId }), spliceOrdered),
  'OrderedSets by identity': form(OrderedSet.from, spliceOrdered),
  'native Maps': form((records) => new Map(keyed(records))),
  'native Sets': form((records) => new Set(records)),
};

export const itemsOf = (list) => [...list.values()];
export const text = (list) => JSON.stringify(itemsOf(list));

/** `list` after `count` random edits close to `centre`. `fresh()` makes an element, and `change(old)` edits one. */
export function edit(random, { splice }, list, count, { fresh, change, centre = 0, reach = 12 }) {
  let next = list;
  for (let i = 0; i < count; i++) {
    const items = itemsOf(next);
    const near = (limit) => Math.min(random.chance(0.9) ? centre + random.int(reach) : random.int(limit), limit - 1);
    const index = near(items.length);
    const choice = items.length === 0 ? 0 : random.int(change ? 4 : 3);
    if (choice === 0) {
      const item = fresh(items);
      if (item !== undefined) next = splice(next, near(items.length + 1), 0, item);
    } else if (choice === 1) next = splice(next, index, 1);
    else if (choice === 2) next = splice(splice(next, index, 1), near(items.length), 0, items[index]);
    else next = splice(next, index, 1, change(items[index]));
  }
  return next;
}

/** Calls `check` with the value for each way to give the conflicts to one side or the other, or for 16 random ways. */
export function eachResolution(random, inputs, conflicts, check) {
  const exhaustive = conflicts.length <= 4;
  for (let way = 0; way < (exhaustive ? 2 ** conflicts.length : 16); way++) {
    let asked = 0;
    const resolve = (conflict) =>
      (exhaustive ? (way >> asked++) & 1 : random.int(2)) ? conflict.theirs : conflict.ours;
    check(merge3(...inputs, resolve).value);
  }
}

const picture = ({ value, conflicts }) =>
  JSON.stringify([itemsOf(value), conflicts], (_, part) => (part === MISSING ? 'MISSING' : part));

/** Law 1: a change that one side made, or both, is taken once, and is no conflict. */
export function checkOneChange(base, side, [baseCopy, sideCopy]) {
  for (const inputs of [
    [base, side, sideCopy],
    [base, sideCopy, side],
    [base, baseCopy, side],
    [base, side, baseCopy],
  ]) {
    assert.equal(picture(merge3(...inputs)), picture({ value: side, conflicts: [] }), 'law 1');
  }
}

/** Law 2: a copy in the place of any input changes nothing. */
export function checkCopies(inputs, copies, merged) {
  const expected = picture(merged);
  for (const mixed of [copies, ...copies.map((copy, i) => inputs.with(i, copy))]) {
    assert.equal(picture(merge3(...mixed)), expected, 'law 2');
  }
}

/** Law 3, for a merged `value`. `nameOf` says which record an element is. */
export function checkRecords([base, ours, theirs], value, conflicts, nameOf) {
  const [inBase, inOurs, inTheirs, merged] = [base, ours, theirs, value].map(
    (list) => new Set(itemsOf(list).map(nameOf)),
  );
  assert.equal(merged.size, itemsOf(value).length, 'law 3: a record is doubled');
  const disputed = new Set(
    conflicts
      .filter(({ kind }) => kind !== 'position')
      .flatMap((conflict) => [conflict.ours, conflict.theirs].flat())
      .filter((element) => element !== MISSING)
      .map(nameOf),
  );
  for (const name of merged) assert.ok(inOurs.has(name) || inTheirs.has(name), 'law 3: a record came from nowhere');
  for (const name of new Set([...inOurs, ...inTheirs])) {
    if (inOurs.has(name) && inTheirs.has(name)) assert.ok(merged.has(name), `law 3: ${name} is lost`);
    else if (!disputed.has(name))
      assert.equal(merged.has(name), !inBase.has(name), `law 3: ${name} returned or is lost`);
  }
}

/** Law 5: a patch and its inverse lead there and back, also between copies and after packing. */
export function checkPatches(a, b, [aCopy, bCopy]) {
  for (const patch of [diff(a, b), copyOf(diff(aCopy, b))]) {
    const inverse = invertPatch(patch);
    for (const from of [a, aCopy]) assert.equal(text(applyPatch(from, patch)), text(b), 'law 5');
    for (const from of [applyPatch(a, patch), bCopy])
      assert.equal(text(applyPatch(from, inverse)), text(a), 'law 5, back');
  }
}

/** Runs `check`, and adds the three lists to its error. */
export function explained(inputs, check) {
  try {
    check();
  } catch (error) {
    error.message += `\n${inputs.map(text).join('\n')}`;
    throw error;
  }
}
