// The drafts that edit in place, against plain models. A version that a callback saw must never change afterwards.
import { assert } from 'chai';
import { caseInsensitive, HashMap, OrderedMap, Vector } from 'perdure';
import { ALL_METHODS, methodsOf } from '../../dist/modules/collections/common/methods.js';
import { deepFreeze, sameItems, throwsCode } from '../support/assertions.js';
import { checkCores } from '../support/invariants.js';
import { withSeeds } from '../support/random.js';
import { range } from '../support/range.js';
import { checkLabels } from './checks.js';

/** Runs `steps` random edits in one batch. Now and then it keeps the current version, and freezes it. */
function runBatch(random, start, model, edits, check) {
  const seen = [];
  const result = deepFreeze(start).batch((draft) => {
    for (let step = random.skewed(400); step > 0; step--) {
      (random.chance(0.9) ? random.pick(edits.slice(0, 2)) : random.pick(edits))(draft);
      assert.strictEqual(draft.size, model.length);
      if (random.chance(0.01)) draft.some((_, __, version) => seen.push([deepFreeze(version), structuredClone(model)]));
    }
  });
  for (const [version, contents] of [...seen, [result, model]]) {
    checkCores(version);
    check(version, contents);
  }
}

describe('a batch', () => {
  it('of a HashMap has every method of the whole table that the map has', () => {
    HashMap.empty().batch((draft) => {
      for (const [name] of methodsOf(HashMap.prototype, ALL_METHODS)) assert.isFunction(draft[name], String(name));
    });
  });

  it('of a Vector agrees with an array', () =>
    withSeeds(60, (random) => {
      const model = range(random.skewed(1500));
      let start = Vector.from(model).unshift(-1).push(-2).insert(1, -3).insert(1, -4);
      model.splice(0, model.length, ...start);
      if (random.chance(0.2)) [start, model.length] = [Vector.empty(), 0];
      const at = () => random.int(model.length);
      const edits = [
        (draft) => draft.push(model[model.push(random.next()) - 1]),
        (draft, i = at()) => model.length && draft.set(i, (model[i] = random.next())),
        (draft, i = at()) => assert.strictEqual(draft.get(i), model[i]),
        (draft, i = at()) => model.length && model.splice(i, 1) && draft.remove(i),
        (draft) => model.push(1, 2) && draft.push(1, 2),
        (draft) => throwsCode(() => draft.set(model.length, 0), 'OUT_OF_RANGE'),
      ];
      runBatch(random, start, model, edits, sameItems);
    }));

  it('of an OrderedMap agrees with an array of entries', () =>
    withSeeds(60, (random) => {
      const model = range(random.skewed(300)).map((i) => [`k${i}`, 0]);
      const start = OrderedMap.from(model, { equivalence: caseInsensitive });
      const find = (key) => model.find(([other]) => other.toLowerCase() === key.toLowerCase());
      const set = (draft, key) => {
        const value = random.int(3);
        if (find(key)) find(key)[1] = value;
        else model.push([key, value]);
        draft.set(key, value);
      };
      const anyKey = () => `${random.pick('kK')}${random.int(600)}`;
      const edits = [
        (draft) => set(draft, anyKey()),
        (draft) => set(draft, random.pick(model)?.[0] ?? 'k0'),
        (draft, key = anyKey()) => assert.deepEqual([draft.get(key), draft.has(key)], [find(key)?.[1], !!find(key)]),
        (draft) => model.length && draft.delete(model.splice(random.int(model.length), 1)[0][0]),
        (draft, to = random.int(model.length)) =>
          model.length && model.splice(to, 0, model.pop()) && draft.moveTo(model[to][0], to),
      ];
      runBatch(random, start, model, edits, (map, entries) => {
        checkLabels(map);
        assert.deepEqual([...map], entries);
      });
    }));

  it('that sets what is there gives the same object', () => {
    for (const collection of [Vector.from(range(100)).push(100), OrderedMap.from(range(101).entries())]) {
      assert.strictEqual(
        collection.batch((draft) => draft.set(5, 5).set(100, 100)),
        collection,
      );
    }
  });
});
