import { assert } from 'chai';
import * as perdure from 'perdure';
import { throwsCode } from '../../support/assertions.js';
import { withSeeds } from '../../support/random.js';
import { range } from '../../support/range.js';
import { edited, KIND_NAMES, otherCopy, randomState } from '../../support/states.js';

const { caseInsensitive, changes, HashMap, HashSet, LazyMap, OrderedMap, SortedMap, Vector } = perdure;
const entriesOf = (keyed) => new Map((keyed.toMap?.() ?? keyed).entries());

/** What `changes` must give, worked out with native Maps. */
function expectedChanges(a, b) {
  const [before, after] = [a, b].map(entriesOf);
  return [...new Set([...before.keys(), ...after.keys()])].flatMap((key) => {
    if (!after.has(key)) return { type: 'remove', key, before: before.get(key) };
    if (!before.has(key)) return { type: 'add', key, after: after.get(key) };
    return Object.is(before.get(key), after.get(key))
      ? []
      : { type: 'update', key, before: before.get(key), after: after.get(key) };
  });
}

function check(a, b) {
  const found = [...changes(a, b)];
  const expected = new Map(expectedChanges(a, b).map((change) => [change.key, change]));
  assert.strictEqual(found.length, expected.size);
  for (const change of found) {
    assert.hasAllKeys(change, Object.keys(expected.get(change.key)));
    for (const [field, value] of Object.entries(change))
      assert.isTrue(Object.is(value, expected.get(change.key)[field]), field);
  }
  assert.notMatch(found.map(({ type }) => type).join(), /(add|update),remove/);
}

describe('changes', () => {
  for (const name of KIND_NAMES.filter((kind) => !/Array|Vector|Queue|Object/.test(kind))) {
    it(`agrees with a model on ${name}: related, unrelated and from the other loaded copy`, () =>
      withSeeds(20, (random) => {
        const base = randomState(random, name, { size: 150, depth: 1 });
        check(edited(random, base, random.skewed(4)), edited(random, base, random.skewed(12)));
        check(base, randomState(random, name, { p: random.pick([perdure, otherCopy]), depth: 1 }));
      }));
  }

  it('takes a move for no change, and a new spelling for a removal and an addition', () => {
    const map = OrderedMap.fromObject({ a: 1, b: 2 }, { equivalence: caseInsensitive });
    assert.deepEqual([...changes(map, map.moveTo('a', 1))], []);
    assert.deepEqual(
      [...changes(map, map.replaceKey('a', 'A'))],
      [
        { type: 'remove', key: 'a', before: 1 },
        { type: 'add', key: 'A', after: 1 },
      ],
    );
  });

  it('takes two maps with different options or types of key', () => {
    check(HashMap.fromObject({ a: 1, A: 2 }), HashMap.fromObject({ A: 1 }, { equivalence: caseInsensitive }));
    check(SortedMap.from([[1, 1]]), SortedMap.from([['a', 1]]));
  });

  it('computes only the values of a LazyMap that it reports', () => {
    let calls = 0;
    const lazy = LazyMap.from(range(1000), () => ++calls);
    assert.deepEqual(
      Array.from(changes(lazy, lazy.invalidate(5).delete(7)), ({ type, key }) => [type, key]),
      [
        ['remove', 7],
        ['update', 5],
      ],
    );
    assert.strictEqual(calls, 3);
  });

  it('refuses anything but two maps or two sets of one kind', () => {
    for (const bad of [Vector.of(), [], {}, null])
      throwsCode(() => changes(bad, bad), 'INVALID_ARGUMENT', /changes: expected a map or a set/);
    throwsCode(() => changes(HashSet.of(), HashMap.empty()), 'INVALID_ARGUMENT', /another HashSet/);
  });
});
