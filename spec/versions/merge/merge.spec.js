import { assert } from 'chai';
import * as perdure from 'perdure';
import { deepFreeze, sameItems, throwsCode } from '../../support/assertions.js';
import { Random, withSeeds } from '../../support/random.js';
import { edited, KIND_NAMES, otherCopy, picture, randomState, sameState } from '../../support/states.js';
import { range } from '../../support/range.js';

const { HashMap, HashSet, merge3, MISSING, OrderedMap, OrderedSet, Vector } = perdure;
const takeTheirs = (conflict) => conflict.theirs;

function clean(base, ours, theirs, resolve) {
  const { value, conflicts } = merge3(deepFreeze(base), deepFreeze(ours), deepFreeze(theirs), resolve);
  assert.deepEqual(conflicts, []);
  return value;
}

/** Asserts that there is just this conflict, and that ours stands. */
function conflicted(base, ours, theirs, conflict) {
  const { value, conflicts } = merge3(base, ours, theirs);
  assert.lengthOf(conflicts, 1);
  assert.deepInclude(conflicts[0], conflict);
  assert.strictEqual(value, ours);
}

describe('merge3 of random state', () => {
  for (const name of KIND_NAMES) {
    it(`takes an edit once, whether one side or both made it, in ${name}`, () =>
      withSeeds(25, (random) => {
        const [seed, editSeed, count] = [random.int(2 ** 30), random.int(2 ** 30), 1 + random.skewed(8)];
        const p = random.pick([perdure, otherCopy]);
        const base = randomState(new Random(seed), name);
        const clone = randomState(new Random(seed), name, { p });
        const [ours, theirs] = [0, 1].map(() => edited(new Random(editSeed), base, count));
        sameState(clean(base, ours, theirs), ours);
        sameState(clean(base, ours, clone), ours);
        sameState(clean(base, clone, theirs), theirs);
      }));

    it(`gives a sound value for any two edits of ${name}, and asks about every conflict`, () =>
      withSeeds(40, (random) => {
        const base = deepFreeze(randomState(random, name, { size: 20 }));
        const [ours, theirs] = [0, 1].map(() => deepFreeze(edited(random, base, 1 + random.skewed(8))));
        const { value, conflicts } = merge3(base, ours, theirs);
        const asked = [];
        sameState(merge3(base, ours, theirs, (conflict) => (asked.push(conflict), conflict.ours)).value, value);
        for (const conflict of conflicts) assert.deepInclude(asked, conflict);
        picture(merge3(base, ours, theirs, takeTheirs).value);
      }));
  }
});

describe('merge3 by key', () => {
  const kinds = {
    objects: (entries) => Object.fromEntries(entries),
    HashMaps: (entries) => HashMap.from(entries),
    OrderedMaps: (entries) => OrderedMap.from(entries),
    SortedMaps: (entries) => perdure.SortedMap.from(entries),
  };

  for (const [name, make] of Object.entries(kinds)) {
    it(`agrees with a model on ${name}, so that no edit is lost in silence`, () =>
      withSeeds(100, (random) => {
        const draw = () => random.pick([MISSING, 1, 2, undefined]);
        const rows = range(random.skewed(60)).map((i) => {
          const old = draw();
          return [`k${i}`, old, random.chance(0.3) ? draw() : old, random.chance(0.3) ? draw() : old];
        });
        const side = (choose) =>
          make(rows.map((row) => [row[0], choose(row)]).filter(([, value]) => value !== MISSING));
        const { value, conflicts } = merge3(...[1, 2, 3].map((column) => side((row) => row[column])));
        const expected = side(([, old, mine, other]) => (mine === old ? other : mine));
        const unordered = (map) => (map.toObject ? map.toObject() : map);
        assert.deepEqual(unordered(value), unordered(expected));
        assert.sameDeepMembers(
          conflicts,
          rows
            .filter(([, ...sides]) => new Set(sides).size === 3)
            .map(([key, base, ours, theirs]) => ({ kind: 'value', path: [key], base, ours, theirs })),
        );
      }));
  }

  it('merges fields at any depth, and keeps the identity of what one side alone touched', () => {
    const base = { todos: OrderedMap.from([[1, { text: 'a', tags: HashSet.of('x') }]]), user: {}, view: {} };
    const ours = perdure.setIn({ ...base, user: { id: 1 } }, ['todos', 1], { text: 'b', tags: HashSet.of('x', 'y') });
    const theirs = perdure.deleteIn({ ...base, view: { id: 2 } }, ['todos', 1, 'tags', 'x']);
    const value = clean(base, ours, theirs);
    sameState(value.todos.get(1), { text: 'b', tags: HashSet.of('y') });
    assert.strictEqual(value.user, ours.user);
    assert.strictEqual(value.view, theirs.view);
  });

  it('lists an edit inside what the other side deleted or gave another kind', () => {
    conflicted({ a: { n: 1 } }, {}, { a: { n: 2 } }, { path: ['a'], ours: MISSING, theirs: { n: 2 } });
    conflicted({ a: { n: 1 } }, { a: { n: 2 } }, {}, { path: ['a'], theirs: MISSING });
    conflicted({ a: [1] }, { a: Vector.of(1) }, { a: [1, 2] }, { kind: 'value', path: ['a'] });
    conflicted(1, 2, 3, { kind: 'value', path: [], base: 1 });
  });

  it('lets a resolver choose, delete or pass', () => {
    const answers = { a: 9, b: MISSING };
    const [base, ours, theirs] = [1, 2, 3].map((n) => ({ a: n, b: n, c: n }));
    const { value, conflicts } = merge3(base, ours, theirs, ({ path }) => answers[path[0]]);
    assert.deepEqual(value, { a: 9, c: 2 });
    assert.deepEqual(conflicts, [{ kind: 'value', path: ['c'], base: 1, ours: 2, theirs: 3 }]);
    throwsCode(() => merge3(1, 1, 1, 'theirs'), 'INVALID_ARGUMENT', /merge3/);
  });

  it('keeps their new spelling of a key', () => {
    for (const Kind of [HashMap, OrderedMap]) {
      const make = (object) => Kind.fromObject(object, { equivalence: perdure.caseInsensitive });
      sameState(clean(make({ a: 1, b: 1 }), make({ a: 2, b: 1 }), make({ A: 1, b: 1 })), make({ A: 2, b: 1 }));
    }
  });

  it('merges inside an item that a set knows by its id, while the other side moves it', () => {
    const [a, b, c] = [1, 2, 3].map((id) => ({ id }));
    const base = OrderedSet.from([a, b, c], { equivalence: perdure.by((item) => item.id) });
    const ours = base.replace(a, { id: 1, x: 1 }).moveTo(a, 2);
    const theirs = base.replace(a, { id: 1, y: 1 });
    assert.deepEqual([...clean(base, ours, theirs)], [b, c, { id: 1, x: 1, y: 1 }]);
    assert.deepEqual([...clean(base, theirs, ours)], [b, c, { id: 1, x: 1, y: 1 }]);
  });
});

for (const [name, make] of Object.entries({ arrays: Array.from, Vectors: Vector.from })) {
  describe(`merge3 of ${name}`, () => {
    const list = (items) => make(items);
    const text = (...sides) => [...clean(...sides.slice(0, 3).map(list), sides[3])].join('');
    const clash = (base, ours, theirs, conflict) => conflicted(list(base), list(ours), list(theirs), conflict);

    it('keeps edits to different regions, and takes an edit that both made once', () =>
      withSeeds(200, (random) => {
        let next = 0;
        const item = random.pick([() => next++, () => ({ id: next++ })]);
        const [items, expected, splices] = [[], [], []];
        for (let region = random.skewed(40); region >= 0; region--) {
          const [old, fresh] = [0, 1].map(() => random.array(random.int(4), item));
          const gap = random.array(1 + random.skewed(40), item);
          const who = 1 + random.int(3);
          splices.unshift([who, items.length, old.length, fresh]);
          items.push(...old, ...gap);
          expected.push(...fresh, ...gap);
        }
        const base = list(items);
        let [ours, theirs] = [base, base];
        const splice = (target, ...args) => (target.toSpliced ?? target.splice).apply(target, args);
        for (const [who, start, count, fresh] of splices) {
          if (who & 1) ours = splice(ours, start, count, ...fresh);
          if (who & 2) theirs = splice(theirs, start, count, ...fresh);
        }
        sameItems(clean(base, ours, theirs), expected);
      }));

    it('loses no insertion and undoes no removal without a conflict', () =>
      withSeeds(600, (random) => {
        const base = range(random.int(12));
        let next = 100;
        const edit = (items) =>
          items.toSpliced(random.int(items.length + 1), random.int(3), ...random.array(random.int(3), () => next++));
        const [ours, theirs] = [edit(edit(base)), edit(edit(base))];
        const { value, conflicts } = merge3(list(base), list(ours), list(theirs));
        const merged = [...value];
        assert.strictEqual(new Set(merged).size, merged.length);
        for (const item of new Set([...base, ...ours, ...theirs])) {
          const disputed = conflicts.some((c) => [c.base, c.ours, c.theirs].flat().includes(item));
          const wanted = item >= 100 || (ours.includes(item) && theirs.includes(item));
          assert.strictEqual(merged.includes(item), disputed ? ours.includes(item) : wanted, `${item}`);
        }
        for (const side of [ours, theirs]) {
          sameItems(
            merged.filter((item) => side.includes(item)),
            side.filter((item) => merged.includes(item)),
          );
        }
      }));

    it('keeps edits to neighbouring elements', () => {
      assert.strictEqual(text('abcd', 'aXcd', 'abYd'), 'aXYd');
      assert.strictEqual(text('abcd', 'acd', 'abYd'), 'aYd');
      assert.strictEqual(text('abcd', 'ad', 'ab'), 'a');
      assert.strictEqual(text('ab', 'aX', 'abY'), 'aXY');
      assert.strictEqual(text('0000', '0100', '0020'), '0120');
    });

    it('takes an identical edit within a run of equal elements once', () => {
      assert.strictEqual(text('xyaab', 'Xyaaab', 'xyaaab'), 'Xyaaab');
      assert.strictEqual(text('xyaaab', 'Xyaab', 'xyaab'), 'Xyaab');
      assert.strictEqual(text('xyababz', 'Xyabababz', 'xyabababz'), 'Xyabababz');
    });

    it('lists different edits to one place', () => {
      clash('abc', 'aXc', 'aYc', { kind: 'value', path: [1], base: 'b', ours: 'X', theirs: 'Y' });
      clash('abc', 'ac', 'aYc', { kind: 'range', path: [1], base: ['b'], ours: [], theirs: ['Y'] });
      clash('abc', 'ZaXc', 'ac', { kind: 'range', path: [2], base: ['b'], ours: ['X'], theirs: [] });
      clash('a', 'aX', 'aY', { kind: 'range', path: [1], base: [], ours: ['X'], theirs: ['Y'] });
    });

    it('does not double an insertion that one side made next to another edit', () => {
      clash('ab', 'aXY', 'abY', { kind: 'range', ours: ['X', 'Y'], theirs: ['b', 'Y'] });
    });

    it('lets a resolver give the elements of a range', () => {
      assert.strictEqual(
        text('az', 'aXz', 'aYz', ({ ours, theirs }) => [...ours, ...theirs]),
        'aXYz',
      );
      assert.strictEqual(
        text('az', 'aXz', 'aYz', () => MISSING),
        'az',
      );
      throwsCode(() => text('az', 'aXz', 'aYz', () => 1), 'INVALID_ARGUMENT', /merge3/);
    });

    it('merges the fields of one element, and takes a clone for no edit', () => {
      const merged = clean(list([{ x: 0, y: 0 }]), list([{ x: 1, y: 0 }]), list([{ x: 0, y: 2 }]));
      assert.deepEqual([...merged], [{ x: 1, y: 2 }]);
      assert.deepEqual([...clean(list([{ x: 0 }, 1]), list([{ x: 0 }, 1]), list([1]))], [1]);
    });

    it('takes a move against a side that only cloned the object', () => {
      const a = { id: 0 };
      sameItems(clean(list([1, 2, a]), list([1, 2, { id: 0 }]), list([a, 1, 2])), [a, 1, 2]);
    });

    it('lists an object with no identity that one side moved and the other deleted, edited or moved elsewhere', () => {
      const [a, b, c, d, e] = range(5).map((name) => ({ name }));
      const base = [a, b, c, d, e];
      const moved = [b, c, d, e, a];
      for (const theirs of [
        [b, c, d, e],
        [{ name: 0, x: 1 }, b, c, d, e],
        [b, c, d, a, e],
      ]) {
        clash(base, moved, theirs, { kind: 'range' });
        sameItems(clean(list(base), list(moved), list(theirs), takeTheirs), theirs);
      }
      assert.deepEqual([...clean(list(base), list(moved), list([b, 0, d, e, a]))], [b, 0, d, e, a]);
      clash(base, [e, b, c, d], [{ name: 0, x: 1 }, b, c, d, e], { kind: 'range', path: [0] });
    });
  });
}

describe('merge3 of arrays with holes', () => {
  it('keeps the positions', () => {
    const sparse = (fields) => Object.assign([], { length: 5 }, fields);
    sameItems(clean(sparse(), sparse({ 0: 1 }), sparse({ 4: 2 })), [1, undefined, undefined, undefined, 2]);
  });
});

describe('merge3 of order', () => {
  const order = (...sides) => [...clean(...sides.slice(0, 3).map((text) => OrderedSet.from(text)), sides[3])].join('');
  const letters = OrderedSet.from('abcdef');

  it('puts new keys where each side put them, ours first', () => {
    assert.strictEqual(order('abc', 'XabcY', 'aZbcW'), 'XaZbcYW');
    assert.strictEqual(order('abc', 'ac', 'aXYbc'), 'aXYc');
    assert.strictEqual(order('abc', 'aXc', 'aYXZbc'), 'aYXZc');
  });

  it('keeps a move along with an edit of the value', () => {
    const base = OrderedMap.fromObject({ a: 1, b: 1, c: 1 });
    const sides = [base.moveTo('a', 2), base.set('a', 2)];
    for (const both of [sides, sides.toReversed()]) {
      sameState(clean(base, ...both), OrderedMap.fromObject({ b: 1, c: 1, a: 2 }));
    }
  });

  it('keeps moves and insertions in different regions', () =>
    withSeeds(200, (random) => {
      const base = OrderedSet.from(range(60));
      const sides = [base, base, base];
      for (let start = 48; start >= 0; start -= 12) {
        const who = random.pick([[0], [1], [0, 1]]);
        const [from, to, choice] = [start + 3 + random.int(6), start + 3 + random.int(6), random.int(3)];
        const edit = (set) => [set.moveTo(from, to), set.delete(from), set.insertAt(to, -from)][choice];
        for (const side of [...who, 2]) sides[side] = edit(sides[side]);
      }
      sameItems(clean(base, sides[0], sides[1]), [...sides[2]]);
    }));

  it('keeps an order that both sides reached by different moves', () =>
    withSeeds(300, (random) => {
      const base = OrderedSet.from(range(2 + random.int(8)));
      const ours = range(4).reduce((set) => set.moveTo(random.int(base.size), random.int(base.size)), base);
      const theirs = [...ours].reduce((set, item, i) => set.moveTo(item, i), base);
      sameItems(clean(base, ours, theirs), [...ours]);
    }));

  it('keeps the order of two keys that both sides changed alike, unless it lists a conflict', () =>
    withSeeds(1500, (random) => {
      const base = OrderedSet.from(range(6));
      const [ours, theirs] = [0, 1].map(() => base.moveTo(random.int(6), random.int(6)));
      const { value, conflicts } = merge3(base, ours, theirs);
      if (conflicts.length > 0) return sameItems(value, [...ours]);
      for (const x of base) {
        for (const y of range(x)) {
          const flipped = (set) => set.indexOf(x) < set.indexOf(y);
          if (flipped(ours) && flipped(theirs)) assert.isTrue(flipped(value), `${ours} ${theirs} ${value}`);
        }
      }
      if (!theirs.equals(base) && !theirs.equals(ours)) assert.isFalse(value.equals(base), `${ours} ${theirs}`);
    }));

  it('lists a key that the sides put in different places', () => {
    const [ours, theirs] = [letters.moveTo('a', 3), letters.moveTo('a', 5)];
    conflicted(letters, ours, theirs, { kind: 'position', path: ['a'], base: 0, ours: 3, theirs: 5 });
    conflicted(letters, letters.add('X'), letters.insertAt(0, 'X'), { kind: 'position', base: MISSING });
    conflicted(letters, letters.addAll('XY'), letters.addAll('YX'), { kind: 'position' });
    const resolved = (resolve) => [...clean(letters, ours, theirs.insertAt(0, 'X'), resolve)].join('');
    assert.strictEqual(resolved(takeTheirs), 'Xbcdefa');
    assert.strictEqual(
      resolved(() => 0),
      'aXbcdef',
    );
    assert.strictEqual(
      resolved(() => MISSING),
      'Xbcdef',
    );
    throwsCode(() => resolved(() => -1), 'OUT_OF_RANGE', /merge3/);
  });

  it('lists a move against a deletion', () => {
    const [moved, deleted] = [letters.moveTo('a', 3), letters.delete('a')];
    conflicted(letters, moved, deleted, { kind: 'value', path: ['a'], theirs: MISSING });
    conflicted(letters, deleted, moved, { kind: 'value', path: ['a'], ours: MISSING });
    sameState(clean(letters, deleted, moved, takeTheirs), moved);
  });

  it('puts a key that a resolver brings back in its old place', () => {
    const base = OrderedMap.fromObject({ a: 1, b: 1, c: 1 });
    sameState(clean(base, base.delete('b'), base.set('b', 2), takeTheirs), base.set('b', 2));
  });

  it('looks at each key a bounded number of times when both sides reorder everything', () => {
    let lookups = 0;
    const equivalence = perdure.by((key) => (lookups++, key));
    const base = OrderedSet.from(range(1000), { equivalence });
    const [ours, theirs] = [base.sort((a, b) => b - a), base.sort((a, b) => (a % 500) - (b % 500))];
    lookups = 0;
    assert.strictEqual(merge3(base, ours, theirs).value.size, 1000);
    assert.isBelow(lookups, 200 * 1000);
  });
});

describe('merge3 of kinds with a rule', () => {
  const { BiMap, BoundedQueue, ExpiringCache, FixedMap, ListMultimap, Multiset, SetMultimap, SortedSet } = perdure;
  const whole = { kind: 'value', path: [] };

  it('lists the whole collection if the sides break its rule only together', () => {
    const bi = BiMap.fromObject({ z: 0 });
    conflicted(bi, bi.set('a', 1), bi.set('b', 1), whole);
    const queue = (...items) => BoundedQueue.from(items, 2);
    conflicted(queue(1), queue(0, 1), queue(1, 2), whole);
    const cache = ExpiringCache.empty({ ttl: 5, time: 0, maxSize: 1 });
    conflicted(cache, cache.set('a', 1), cache.set('b', 1), whole);
    conflicted(SortedSet.of(), SortedSet.of(1), SortedSet.of('a'), whole);
  });

  it('lists no conflict inside a collection that is itself one', () => {
    const bi = BiMap.fromObject({ z: 0 });
    conflicted(bi, bi.set('a', 1).set('z', 2), bi.set('b', 1).set('z', 3), whole);
  });

  it('lists a set in which one side edits an item to equal one that the other adds', () => {
    const byRank = { compare: (a, b) => a.rank - b.rank, equivalence: perdure.by(({ rank }) => rank) };
    for (const Kind of [perdure.SortedSet, HashSet, OrderedSet]) {
      const base = Kind.from([{ id: 1, rank: 2 }], byRank);
      const ours = base.add({ id: 2, rank: 1 });
      const { value, conflicts } = merge3(base, ours, base.clear().add({ id: 1, rank: 1 }));
      assert.strictEqual(value, ours);
      assert.deepEqual(
        conflicts.map(({ path }) => path),
        [[]],
      );
    }
  });

  it('keeps edits that fit the rule', () => {
    const both = (base, first, second) => sameState(clean(base, first(base), second(base)), second(first(base)));
    both(
      BiMap.fromObject({ a: 1, b: 2 }),
      (map) => map.set('c', 3),
      (map) => map.forceSet('d', 1),
    );
    both(
      FixedMap.fromObject({ a: 1, b: 2 }),
      (map) => map.set('a', 3),
      (map) => map.set('b', 4),
    );
    both(
      Multiset.of('a', 'b'),
      (bag) => bag.add('a'),
      (bag) => bag.remove('b'),
    );
    both(
      SetMultimap.empty(),
      (map) => map.add('k', 1),
      (map) => map.add('k', 2),
    );
    both(
      ListMultimap.fromObject({ k: [1, 2] }),
      (map) => map.remove('k', 1),
      (map) => map.remove('k', 2),
    );
    both(
      BoundedQueue.from([1, 2], 3),
      (queue) => queue.shift(),
      (queue) => queue.push(3),
    );
    both(
      ExpiringCache.empty({ ttl: 5, time: 0 }),
      (cache) => cache.set('a', 1),
      (cache) => cache.advanceTo(2),
    );
  });

  it('lists two different counts of one item', () => {
    const bag = Multiset.of('a');
    conflicted(bag, bag.add('a'), bag.add('a', 2), { path: ['a'], base: 1, ours: 2, theirs: 3 });
  });
});
