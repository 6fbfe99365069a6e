import { assert } from 'chai';
import * as perdure from 'perdure';
import { deepFreeze, newObjects, reachable } from '../../support/assertions.js';
import { withSeeds } from '../../support/random.js';

const { BiMap, BoundedQueue, ExpiringCache, FixedMap, HashMap, HashSet, LazyMap, ListMultimap, Multiset } = perdure;
const { OrderedMap, OrderedSet, SetMultimap, SortedMap, SortedSet, Vector, current, isDraft, produce } = perdure;

const byId = (a, b) => a.id - b.id;
const keyed = (records) => records.map((record) => [record.id, record]);
const grouped = (records) => records.map((record) => [record.id % 3, record]);

const MAKERS = {
  Vector: (records) => Vector.from(records),
  BoundedQueue: (records) => BoundedQueue.from(records, 30),
  HashMap: (records) => HashMap.from(keyed(records)),
  OrderedMap: (records) => OrderedMap.from(keyed(records)),
  SortedMap: (records) => SortedMap.from(keyed(records)),
  FixedMap: (records) => FixedMap.from(keyed(records)),
  BiMap: (records) => BiMap.from(keyed(records)),
  ExpiringCache: (records) => ExpiringCache.from(keyed(records), { ttl: 10, time: 0 }),
  HashSet: (records) => HashSet.from(records),
  OrderedSet: (records) => OrderedSet.from(records),
  SortedSet: (records) => SortedSet.from(records, { compare: byId }),
  ListMultimap: (records) => ListMultimap.from(grouped(records)),
  SetMultimap: (records) => SetMultimap.from(grouped(records)),
};

/** The contents as text. Where the order goes by identity, or by when a value was written, it is sorted. */
function textOf(collection, name) {
  const items = Array.from(collection, (item) => JSON.stringify(item));
  return (/Hash|Multimap|Cache/.test(name) ? items.sort() : items).join();
}

/**
 * One random call. It is made on the draft, and on a real collection of records that may be written in place.
 * Records come with each call, so that the two get their own.
 */
function randomCall(random, name, size, nextId) {
  const [index, id, key] = [random.int(size + 1), nextId(), random.int(12)];
  const fresh = () => ({ id, n: 0 });
  const bump = (record) => (record && record.n++, record);
  const isWanted = (record) => record.id % 4 === key % 4;
  const lowest = (c) => c.reduce((least, record) => (least?.id < record.id ? least : record), undefined);
  const common = {
    forEach: (c) => c.forEach((record) => isWanted(record) && bump(record)),
    iterate(c) {
      for (const item of c) if (isWanted(item[1] ?? item)) bump(item[1] ?? item);
    },
    reduce: (c) => void bump(lowest(c)),
    find: (c) => void bump(c.find((record) => record.id === key)),
    filter: (c) => c.filter?.((record) => bump(record).id % 5 !== key),
    clear: (c) => (key === 0 ? c.clear?.() : undefined),
  };
  const ordered = {
    first: (c) => void bump(c.first?.()?.[1] ?? c.first?.()),
    reversed: (c) => [...(c.reversed?.() ?? [])].slice(0, 2).forEach((item) => bump(item[1] ?? item)),
    slice: (c) => c.slice?.(key % 2, 20),
  };
  const list = {
    ...ordered,
    get: (c) => void bump(c.get(index)),
    push: (c) => c.push(fresh()),
    shift: (c) => c.shift(),
    insertAll: (c) => c.insertAll?.(index, [fresh()]),
    move: (c) => (c.remove && index < size ? ((record) => c.remove(index).unshift(record))(c.get(index)) : undefined),
    update: (c) => (index < size ? c.update?.(index, (record) => ({ ...record, n: -1 })) : undefined),
    sortBy: (c) => c.sortBy?.((record) => record.n),
    map: (c) => c.map?.((record) => (isWanted(record) ? { ...record } : bump(record))),
    indexOf: (c) => (c.indexOf && index < size ? c.remove(c.indexOf(c.get(index))) : undefined),
  };
  const map = {
    ...(name.includes('Cache') ? {} : ordered),
    get: (c) => void bump(c.get(key)),
    set: (c) => (name !== 'FixedMap' || c.has(key) ? c.set(key, fresh()) : undefined),
    delete: (c) => c.delete?.(key),
    updateExisting: (c) => c.updateExisting(key, bump),
    move: (c) => (c.pick && c.has(key) ? ((record) => c.delete(key).set(id, record))(c.get(key)) : undefined),
    merge: (c) => c.merge?.([[key, fresh()]], bump),
    mapValues: (c) => c.mapValues?.((record) => (isWanted(record) ? { ...record } : bump(record))),
    replaceKey: (c) => (c.has(key) ? c.replaceKey?.(key, id) : undefined),
    moveTo: (c) => (c.has(key) ? c.moveTo?.(key, Math.min(index, size - 1)) : undefined),
  };
  const set = {
    ...ordered,
    add: (c) => c.add(fresh()),
    delete: (c) => (size > 0 ? c.delete(lowest(c)) : undefined),
    difference: (c) => c.difference([...c].filter(isWanted)),
    union: (c) => c.union([fresh(), ...c]),
    map: (c) => c.map(bump),
  };
  const multimap = {
    get: (c) => c.get(key % 4).forEach(bump),
    add: (c) => c.add(key % 4, fresh()),
    delete: (c) => c.delete(key),
    remove: (c) => (c.has(key % 4) ? c.remove(key % 4, lowest(c.get(key % 4))) : undefined),
  };
  const own = name.endsWith('Multimap')
    ? multimap
    : name.endsWith('Set')
      ? set
      : /Vector|Queue/.test(name)
        ? list
        : map;
  return random.pick(Object.entries({ ...common, ...own }));
}

describe('the draft of a collection', () => {
  for (const [name, make] of Object.entries(MAKERS)) {
    it(`edits a ${name} and its values as its own methods would, and harms no version`, () =>
      withSeeds(60, (random) => {
        const size = random.int(14);
        const records = () => Array.from({ length: size }, (_, id) => ({ id, n: 0 }));
        let [state, model, id] = [{ held: make(records()) }, make(records()), 100];
        for (let round = 0; round < 3; round++) {
          const snapshots = [[deepFreeze(state).held, textOf(model, name)]];
          const calls = [];
          state = produce(state, (draft) => {
            for (let step = random.int(8); step > 0; step--) {
              const [callName, call] = randomCall(random, name, model.size, () => id++);
              calls.push(callName);
              model = call(model) ?? model;
              assert.oneOf(call(draft.held), [undefined, draft.held]);
              assert.strictEqual(draft.held.size, model.size, calls.join());
              if (random.chance(0.2)) snapshots.push([current(draft.held), textOf(model, name)]);
            }
          });
          for (const [held, text] of [...snapshots, [state.held, textOf(model, name)]]) {
            assert.instanceOf(held, perdure[name]);
            assert.isFalse([...reachable(held)].some(isDraft), calls.join());
            assert.strictEqual(textOf(held, name), text, calls.join());
          }
        }
      }));
  }

  const samples = [
    ...Object.values(MAKERS).map((make) => make([{ id: 0 }, { id: 1 }])),
    Multiset.of('a', 'a'),
    LazyMap.from(['a'], String),
  ];

  it('has every public method and property of its collection', async () => {
    const { publicDeclarations } = await import(`${process.cwd()}/docs/tools/declarations.js`);
    const names = publicDeclarations()
      .filter(({ kind, name }) => kind === 'class' && name !== 'UndoHistory')
      .flatMap(({ members }) => members.map(({ code }) => code.match(/^(?:get )?(\w*)/)[1]));
    for (const sample of samples) {
      produce(sample, (draft) => {
        assert.isEmpty(
          [...new Set(names)].filter((name) => name in sample && !(name in draft)),
          String(sample),
        );
      });
    }
  });

  it('stays the same object when it is only read', () => {
    for (const sample of samples) {
      const state = { sample };
      const next = produce(state, ({ sample: draft }) => {
        assert.strictEqual(JSON.stringify([...draft]), JSON.stringify(sample));
        assert.strictEqual(String(draft), String(sample));
        assert.isTrue(draft.equals(sample) && draft.equals(draft));
        draft.get?.(7);
      });
      assert.strictEqual(next, state);
    }
  });

  it('edits the keys of a Multiset and a LazyMap', () => {
    const next = produce(samples.slice(-2), ([counts, lazy]) => void (counts.remove('a').add('b'), lazy.add('b')));
    assert.deepEqual(
      next.map((held) => [...held].sort()),
      [
        ['a', 'b'],
        [
          ['a', 'a'],
          ['b', 'b'],
        ],
      ],
    );
  });

  it('shares the nodes of what was only read', () => {
    const records = Array.from({ length: 3000 }, (_, id) => ({ id }));
    for (const make of [MAKERS.Vector, MAKERS.HashMap, MAKERS.OrderedMap]) {
      const held = make(records);
      const next = produce(held, (draft) => void (draft.find(({ id }) => id === 2500).id = -1));
      assert.isBelow(newObjects(held, next), 50);
    }
  });

  it('keeps apart one object in two places, and follows an element that moves during a loop', () => {
    const twice = Vector.empty().padEnd(2, { n: 0 });
    assert.deepEqual([...produce(twice, (draft) => void draft.get(1).n++)], [{ n: 0 }, { n: 1 }]);
    const next = produce(twice, (draft) => {
      for (const record of draft) draft.unshift(record.n++);
    });
    assert.deepEqual([...next], [0, 0, { n: 1 }, { n: 1 }]);
  });

  it('forgets the edits to a value that is put back as it was', () => {
    const record = { n: 0 };
    for (const putBack of [(d) => d.set('a', record), (d) => d.delete('a').setAll([['a', record]])]) {
      const next = produce(HashMap.fromObject({ a: record }), (draft) => void (draft.get('a').n++, putBack(draft)));
      assert.strictEqual(next.get('a'), record);
    }
  });

  it('finds a value under any spelling of its key', () => {
    const map = HashMap.fromObject({ a: { n: 0 } }, { equivalence: perdure.caseInsensitive });
    assert.deepEqual([...produce(map, (draft) => void (draft.get('a').n++, draft.get('A').n++))], [['a', { n: 2 }]]);
  });
});
