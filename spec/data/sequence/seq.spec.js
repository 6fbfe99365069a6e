import { assert } from 'chai';
import * as perdure from 'perdure';
import { sameItems, throwsCode } from '../../support/assertions.js';
import { runModel } from '../../support/model.js';
import { range } from '../../support/range.js';

const { BoundedQueue, by, caseInsensitive, ExpiringCache, HashSet, seq, SortedSet, structural, Vector } = perdure;

const ITEMS = [...range(12), undefined, null, NaN, '', 'a', '1', false];
const someItems = (random) => random.array(random.skewed(60), () => random.pick(ITEMS));
const weigh = (item) => ITEMS.findIndex((other) => Object.is(other, item));

/** A callback whose answer, from 0 to `limit - 1`, depends on both the item and its index. */
function scorer(random, limit) {
  const salt = random.int(100);
  return (item, index) => (weigh(item) * 7 + index * 3 + salt) % limit;
}

function cut(model, test) {
  const index = model.findIndex((item, i) => !test(item, i));
  return index < 0 ? model.length : index;
}

const STEPS = {
  restart(_, __, random) {
    const items = someItems(random);
    return [seq(random.pick([items, Vector.from(items), { [Symbol.iterator]: () => items.values() }])), items];
  },
  map(items, model, random) {
    const score = scorer(random, ITEMS.length);
    const change = (item, i) => ITEMS[score(item, i)];
    return [items.map(change), model.map(change)];
  },
  filter(items, model, random) {
    const test = scorer(random, 5);
    return [items.filter(test), model.filter(test)];
  },
  flatMap(items, model, random) {
    const score = scorer(random, 4);
    const change = (item, i) => [item, i % 12, item].slice(score(item, i));
    const Kind = random.pick([Array, Vector]);
    return [items.flatMap((item, i) => Kind.from(change(item, i))).take(200), model.flatMap(change).slice(0, 200)];
  },
  compact: (items, model) => [items.compact(), model.filter((item) => item !== null && item !== undefined)],
  take(items, model, random) {
    const count = random.pick([random.int(model.length + 2), Infinity]);
    return [items.take(count), model.slice(0, count)];
  },
  drop(items, model, random) {
    const count = random.skewed(model.length + 2);
    return [items.drop(count), model.slice(count)];
  },
  takeWhile(items, model, random) {
    const test = scorer(random, 23);
    return [items.takeWhile(test), model.slice(0, cut(model, test))];
  },
  dropWhile(items, model, random) {
    const test = scorer(random, 4);
    return [items.dropWhile(test), model.slice(cut(model, test))];
  },
  concat(items, model, random) {
    const more = random.array(random.int(3), () => someItems(random));
    return [items.concat(...more), model.concat(...more)];
  },
  zip(items, model, random) {
    const other = someItems(random);
    const join = ([a, b]) => ITEMS[(weigh(a) + 2 * weigh(b)) % ITEMS.length];
    return [items.zip(other).map(join), model.slice(0, other.length).map((item, i) => join([item, other[i]]))];
  },
  chunk(items, model, random) {
    const size = 1 + random.int(5);
    const chunks = range(Math.ceil(model.length / size)).map((i) => model.slice(i * size, (i + 1) * size));
    assert.deepEqual(items.chunk(size).toArray(), chunks);
    return [items.chunk(size).flatMap((chunk) => chunk.reverse()), chunks.flatMap((chunk) => chunk.reverse())];
  },
  distinct: (items, model) => [items.distinct(), [...new Set(model)]],
  dedupeConsecutive: (items, model) => [
    items.dedupeConsecutive(),
    model.filter((item, i) => i === 0 || !Object.is(item, model[i - 1])),
  ],
  sortBy(items, model) {
    const keyOf = (item) => weigh(item) % 3;
    return [items.sortBy(keyOf), range(3).flatMap((key) => model.filter((item) => keyOf(item) === key))];
  },
};

function checkEnds(items, model, random) {
  sameItems(items, model);
  sameItems(items.toArray(), model);
  sameItems([items.count(), items.first(), items.last()], [model.length, model[0], model.at(-1)]);
  const test = scorer(random, 1 + random.int(9));
  for (const end of ['find', 'findLast', 'some', 'every']) sameItems([items[end](test)], [model[end](test)]);
  const step = (total, item, i) => `${total},${item}@${i}`;
  assert.strictEqual(items.reduce(step, undefined), model.reduce(step, undefined));
  if (model.length > 0) sameItems([items.reduce(step)], [model.reduce(step)]);
  const size = random.int(model.length + 2);
  assert.deepEqual(items.page(size), { items: model.slice(0, size), hasMore: model.length > size });
}

describe('seq', () => {
  it('matches an array through random pipelines that share their beginnings', () => {
    runModel({
      start: (random) => STEPS.restart(0, 0, random),
      operations: STEPS,
      check: checkEnds,
      seeds: 40,
      steps: 60,
    });
  });

  it('keeps the state of passes apart when they overlap', () => {
    const items = seq([1, 1, 2, 3, 2, 4])
      .dropWhile((n) => n < 2)
      .dedupeConsecutive()
      .distinct()
      .map((n, i) => n * 10 + i);
    assert.deepEqual(items.zip(items.drop(1)).toArray(), [
      [20, 31],
      [31, 42],
    ]);
    sameItems(items.concat(items), [20, 31, 42, 20, 31, 42]);
  });

  it('compares by value, or by an equivalence', () => {
    assert.strictEqual(
      seq([Vector.of(1), Vector.of(1), [1], [1], 0, -0])
        .distinct()
        .count(),
      4,
    );
    assert.strictEqual(
      seq([Vector.of(1), Vector.of(1), [1], [1], 0, -0])
        .dedupeConsecutive()
        .count(),
      4,
    );
    sameItems(seq('aAbBa').distinct({ equivalence: caseInsensitive }), ['a', 'b']);
    sameItems(seq('aAbBa').dedupeConsecutive({ equivalence: caseInsensitive }), ['a', 'b', 'a']);
    assert.deepEqual(
      seq([[1], [1]])
        .distinct({ equivalence: structural })
        .toArray(),
      [[1]],
    );
    sameItems(seq(range(20000)).distinct({ equivalence: by((n) => n % 5000) }), range(5000));
    sameItems(HashSet.empty(), []);
  });

  it('sorts by a comparator, asks for each key once, and leaves the source alone', () => {
    let calls = 0;
    const sorted = seq(Object.freeze([2, 10, 1])).sortBy(
      (n) => (calls++, n),
      (a, b) => b - a,
    );
    sameItems(sorted, [10, 2, 1]);
    assert.strictEqual(calls, 3);
    throwsCode(
      () =>
        seq([1, 'a'])
          .sortBy((item) => item)
          .first(),
      'NOT_COMPARABLE',
    );
  });

  it('collects into every kind', () => {
    const pairs = [
      ['b', 1],
      ['a', 2],
    ];
    const maps = ['HashMap', 'OrderedMap', 'SortedMap', 'FixedMap', 'BiMap', 'ListMultimap', 'SetMultimap'];
    for (const name of maps) assert.isTrue(seq(pairs).to(perdure[name]).equals(perdure[name].from(pairs)), name);
    for (const name of ['Vector', 'HashSet', 'OrderedSet', 'SortedSet', 'Multiset']) {
      assert.isTrue(
        seq('bab')
          .to(perdure[name])
          .equals(perdure[name].of('b', 'a', 'b')),
        name,
      );
    }
    assert.deepEqual(seq(pairs).to(Map), new Map(pairs));
    assert.deepEqual(seq('aa').to(Set), new Set('a'));
    assert.deepEqual(seq('ab').to(Array), ['a', 'b']);
    assert.deepEqual(seq([1, 2]).to(Uint8Array), Uint8Array.of(1, 2));
    sameItems(seq([1, 2]).to(SortedSet, { compare: (a, b) => b - a }), [2, 1]);
    sameItems(seq([1, 2, 3]).to(BoundedQueue, 2), [2, 3]);
    assert.strictEqual(seq(pairs).to(ExpiringCache, { ttl: 5, time: 0 }).expiresAt('a'), 5);
  });

  it('takes a million items, and a thousand steps @slow', () => {
    const big = seq(range(1e6));
    assert.strictEqual(
      seq([0])
        .flatMap(() => big)
        .chunk(1e6)
        .first().length,
      1e6,
    );
    let items = seq([]);
    for (const i of range(500)) items = items.concat([i]).map((n) => n);
    sameItems(items, range(500));
  });

  it('has native iterators', () => {
    const shared = Object.getPrototypeOf(Object.getPrototypeOf([].values()));
    assert.isTrue(shared.isPrototypeOf(seq([])[Symbol.iterator]()));
  });

  it('refuses bad arguments at the call, naming the operation', () => {
    const items = seq([]);
    const named = (name) => new RegExp(`^Seq\\.${name}: `);
    for (const bad of [undefined, null, 5, {}]) {
      throwsCode(() => seq(bad), 'INVALID_ARGUMENT', /^seq: /);
      for (const name of 'map filter flatMap takeWhile dropWhile sortBy find findLast some every reduce concat zip to'.split(
        ' ',
      )) {
        throwsCode(() => items[name](bad), 'INVALID_ARGUMENT', named(name));
      }
    }
    for (const name of ['take', 'drop', 'chunk', 'page']) {
      for (const bad of [-1, 1.5, NaN, '1', undefined]) throwsCode(() => items[name](bad), 'OUT_OF_RANGE', named(name));
    }
    for (const name of ['distinct', 'dedupeConsecutive']) {
      for (const bad of [caseInsensitive, String, { equivalence: {} }]) {
        throwsCode(() => items[name](bad), 'INVALID_ARGUMENT', named(name));
      }
    }
    throwsCode(() => items.chunk(0), 'OUT_OF_RANGE');
    throwsCode(() => items.sortBy(String, 1), 'INVALID_ARGUMENT');
    throwsCode(() => items.to(() => 1), 'INVALID_ARGUMENT', named('to'));
    throwsCode(() => items.reduce(Math.max), 'EMPTY_REDUCE');
    throwsCode(
      () =>
        seq([7])
          .flatMap((n) => n)
          .first(),
      'INVALID_ARGUMENT',
      /^Seq.flatMap: .*7/,
    );
  });
});

describe('seq.sortBy', () => {
  it('puts undefined last in the natural order, and leaves it to any other comparator', () => {
    const rows = [{}, { n: 3 }, { n: 1 }];
    assert.deepEqual(
      seq(rows)
        .sortBy((row) => row.n)
        .toArray(),
      [{ n: 1 }, { n: 3 }, {}],
    );
    assert.deepEqual(
      seq(rows)
        .sortBy(
          (row) => row.n,
          (a = 0, b = 0) => a - b,
        )
        .toArray(),
      [{}, { n: 1 }, { n: 3 }],
    );
  });
});
