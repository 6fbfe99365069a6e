import assert from 'node:assert/strict';
import { isDeepStrictEqual } from 'node:util';
import { caseInsensitive, HashMap, OrderedMap, SortedMap, view } from 'perdure';
import { effort, withSeeds } from '../../support/random.js';
import { modelOf, plain, randomPipeline } from './pipelines.js';

const descending = (a, b) => (a < b ? 1 : -Number(a > b));
const MAKERS = [
  (entries) => HashMap.from(entries),
  (entries) => HashMap.from(entries, { equivalence: caseInsensitive }),
  (entries) => OrderedMap.from(entries),
  (entries) => OrderedMap.from(entries),
  (entries) => OrderedMap.from(entries, { equivalence: caseInsensitive }),
  (entries) => SortedMap.from(entries),
  (entries) => SortedMap.from(entries, { compare: descending }),
];

const record = (random) => ({ n: random.int(60) });
const anyKey = (random) => `${random.pick('kK')}${random.int(400)}`;
const heldKey = (map, random) => (map.isEmpty() ? anyKey(random) : random.pick([...map.keys()]));
const randomItems = (random) =>
  random.pick(MAKERS)(random.array(random.skewed(300), () => [anyKey(random), record(random)]));
const randomUsers = (random) =>
  random.pick([HashMap, OrderedMap, SortedMap]).from(random.array(6, () => [random.int(10), record(random)]));

const EDITS = {
  add: (items, random) => items.set(anyKey(random), record(random)),
  change: (items, random) => items.set(heldKey(items, random), record(random)),
  remove: (items, random) => items.delete(heldKey(items, random)),
  respell(items, random) {
    const key = heldKey(items, random);
    return items.delete(key).set(key.toUpperCase(), items.get(key) ?? record(random));
  },
  move: (items, random) =>
    items.moveTo && items.size > 0 ? items.moveTo(heldKey(items, random), random.int(items.size)) : items,
  insert(items, random) {
    const key = anyKey(random);
    return items.insertAt ? items.delete(key).insertAt(random.int(items.size), key, record(random)) : items;
  },
};

function edited(items, random, count) {
  let next = items;
  for (let i = 0; i < count; i++) next = random.pick(Object.values(EDITS))(next, random);
  return next;
}

function nextState(state, past, random) {
  const { items, users } = state;
  const roll = random.int(20);
  if (roll < 10) return { items: edited(items, random, 1), users };
  if (roll < 13) return { items: edited(items, random, random.skewed(80)), users };
  if (roll < 15)
    return { items: edited(items, random, random.int(2)), users: users.set(random.int(10), record(random)) };
  if (roll < 16) return { items, users: random.chance(0.5) ? users.delete(random.int(10)) : randomUsers(random) };
  if (roll < 18) return random.pick(past);
  if (roll < 19) return { items: randomItems(random), users };
  const entries = random.chance(0.5) ? [...items] : JSON.parse(JSON.stringify(items));
  return { items: random.chance(0.5) ? items.clear().setAll(entries) : random.pick(MAKERS)(entries), users };
}

describe('random views', () => {
  it('give what computing afresh gives, over edits, moves, undo and jumps', () => {
    withSeeds(120, (random) => {
      const source = view((state) => state.items);
      const pipelines = random.array(2, () => randomPipeline(random));
      const views = pipelines.map((pipeline) => pipeline.extend(source));
      const past = [{ items: randomItems(random), users: randomUsers(random) }];
      const kept = [];
      for (let step = 0; step < 40 * effort.steps; step++) {
        const state = nextState(past.at(-1), past, random);
        past.push(state);
        pipelines.forEach((pipeline, i) => {
          if (random.chance(0.2)) return;
          const expected = plain(pipeline.compute(modelOf(state.items), state));
          const result = views[i](state);
          assert.deepEqual(plain(result), expected, `step ${step} of ${pipeline.name}`);
          assert.equal(views[i]({ ...state }), result);
          if (random.chance(0.1)) kept.push([result, expected]);
        });
      }
      for (const [result, expected] of kept) assert.deepEqual(plain(result), expected);
    });
  });

  it('keep a result and each group that did not change', () => {
    withSeeds(60, (random) => {
      const open = view((state) => state.items).filter(({ n }) => n % 3 === 0);
      const lists = [open, open.sortBy(({ n }) => n)];
      const counts = open.countBy(({ n }) => n % 2);
      const groupings = [
        open.groupBy(({ n }) => n % 4),
        open.groupBy(
          ({ n }) => n % 4,
          (group) => group.sortBy(() => 0),
        ),
      ];
      const sameItems = (a, b) => {
        const [olds, news] = [[...a], [...b]];
        return a.size === b.size && olds.every(([key, value], i) => key === news[i][0] && value === news[i][1]);
      };
      let state = { items: randomItems(random) };
      for (let step = 0; step < 40 * effort.steps; step++) {
        const items = edited(state.items, random, random.skewed(20));
        const next = { items: random.chance(0.2) ? items.clear().setAll(items) : items };
        const across = (made) => [made(state), made(next)];
        for (const [old, now] of lists.map(across)) assert.equal(old === now, sameItems(old, now));
        const [oldCounts, newCounts] = across(counts);
        assert.equal(oldCounts === newCounts, isDeepStrictEqual(plain(oldCounts), plain(newCounts)));
        for (const [old, now] of groupings.map(across)) {
          for (const [name, group] of now) assert.equal(old.get(name) === group, sameItems(old.get(name, []), group));
          assert.equal(old === now, old.size === now.size && now.every((group, name) => old.get(name) === group));
        }
        state = next;
      }
    });
  });
});
