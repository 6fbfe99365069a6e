import { assert } from 'chai';
import { ExpiringCache, HashMap, Multiset, OrderedMap, pack, SortedMap, UndoHistory, unpack, Vector } from 'perdure';
import { reachable } from '../../support/assertions.js';
import { withSeeds } from '../../support/random.js';
import { packedSize, viaJson } from './support.js';

const SIZE = 10_000;
const numbers = Array.from({ length: SIZE }, (_, i) => i);
const pairs = numbers.map((n) => [`k${n}`, n]);

/** Memory in words: the slots of each object, and a header. Strings and numbers are alike on both sides. */
function wordsOf(root) {
  let words = 0;
  for (const object of reachable(root)) words += 4 + (object.length ?? Object.keys(object).length);
  return words;
}

function historyOf(first, edit) {
  let history = UndoHistory.of(first);
  for (let i = 0; i < 1000; i++) history = history.push(edit(history.present, i));
  return history;
}

/** Checks the bounds, and gives the copy. */
function checkBounds(all, one) {
  const text = JSON.stringify(pack(all));
  assert.isAtMost(text.length / packedSize(one), 3, 'packed size');
  const copy = unpack(JSON.parse(text));
  assert.isAtMost(wordsOf(copy) / wordsOf(all), 2, 'memory');
  return copy;
}

const setKey = (random) => (map, i) => map.set(`k${random.int(SIZE)}`, -i - 1);
const setIndex = (random) => (vector, i) => vector.set(random.int(SIZE), -i - 1);

const HISTORIES = {
  'assignments to a HashMap': [() => HashMap.from(pairs), setKey],
  'assignments to one key': [() => HashMap.from(pairs), () => (map, i) => map.set('k7', -i)],
  'additions to and deletions from a HashMap': [
    () => HashMap.from(pairs),
    () => (map, i) => (i % 2 ? map.delete(`k${i}`) : map.set(`new${i}`, i)),
  ],
  'assignments to a Vector': [() => Vector.from(numbers), setIndex],
  'assignments to a Vector of digits': [
    () => Vector.generate(SIZE, () => 0),
    (random) => (vector) => vector.update(random.int(SIZE), (n) => n + 1),
  ],
  'pushes to a Vector': [() => Vector.from(numbers), () => (vector, i) => vector.push(i)],
  'removals from the ends of a Vector': [
    () => Vector.from(numbers),
    () => (vector, i) => (i % 2 ? vector.pop() : vector.shift()),
  ],
  'inserts into a Vector': [() => Vector.from(numbers), (random) => (vector, i) => vector.insert(random.int(SIZE), -i)],
  'assignments to an OrderedMap': [() => OrderedMap.from(pairs), setKey],
  'moves to one place in an OrderedMap': [
    () => OrderedMap.from(pairs),
    (random) => (map) => map.moveTo(`k${random.int(SIZE)}`, 5000),
  ],
  'assignments to a SortedMap': [() => SortedMap.from(pairs), setKey],
  'writes to a cache': [() => ExpiringCache.from(pairs, { ttl: 9, time: 0 }), setKey],
};

describe('packed versions', () => {
  for (const [name, [first, edit]] of Object.entries(HISTORIES)) {
    it(`keep their sharing after 1,000 ${name} @slow`, () => {
      withSeeds(1, (random) => {
        const history = historyOf(first(), edit(random));
        const copy = checkBounds(history, history.present);
        for (const i of [random.int(history.size), history.index])
          assert.isTrue(copy.goTo(i).present.equals(history.goTo(i).present));
      });
    });
  }

  it('keep their sharing inside plain objects, beside views and slices of themselves', () => {
    withSeeds(1, (random) => {
      const first = {
        doc: { users: HashMap.from(pairs), rows: Vector.from(numbers) },
        counts: Multiset.from(numbers.slice(-500)),
      };
      const history = historyOf(first, ({ doc, counts }, i) => {
        if (i % 3 === 0) return { doc: { ...doc, users: setKey(random)(doc.users, i) }, counts };
        if (i % 30 === 1) return { doc, counts: (counts = counts.add(i)), view: counts.toMap() };
        const rows = doc.rows.set(i, -i);
        return { doc: { ...doc, rows }, counts, selection: i % 30 === 2 && rows.slice(i - 100, i + 100) };
      });
      const copy = checkBounds(history, history.present);
      assert.isTrue(copy.present.doc.rows.equals(history.present.doc.rows));
    });
  });

  it('keep their sharing along two lineages that diverge, and among many branches of one version @slow', () => {
    withSeeds(1, (random) => {
      for (const [first, edit] of [
        [HashMap.from(pairs), setKey(random)],
        [Vector.from(numbers), setIndex(random)],
      ]) {
        const lineages = [first, first];
        for (let i = 0; i < 1000; i++) lineages.push(edit(lineages[i], i));
        for (const versions of [lineages, lineages.toReversed(), random.array(1000, (i) => edit(first, i))]) {
          assert.isTrue(checkBounds(versions, first)[999].equals(versions[999]));
        }
      }
    });
  });

  it('take a few bytes for each keystroke of a typing session', () => {
    withSeeds(1, (random) => {
      let history = UndoHistory.of(Vector.empty());
      for (let i = 0, cursor = 0; i < 3000; i++) {
        const text = history.present;
        if (random.chance(0.03)) cursor = random.int(text.size + 1);
        const erases = cursor > 0 && random.chance(0.2);
        history = history.push(erases ? text.remove(--cursor) : text.insert(cursor++, random.pick('etaoin ')));
      }
      assert.isBelow(packedSize(history) / history.size, 50);
      const copy = unpack(viaJson(pack(history)));
      assert.isTrue(copy.equals(history));
      assert.isAtMost(wordsOf(copy) / wordsOf(history), 2);
    });
  });

  it('store a long string once', () => {
    const text = 'x'.repeat(10_000);
    assert.isBelow(packedSize(numbers.slice(0, 100).map((n) => ({ text, n }))), 13_000);
  });
});
