import { assert } from 'chai';
import { HashMap, joinSorted, mergeSorted, OrderedSet, seq, Vector } from 'perdure';
import { sameItems, throwsCode } from '../../support/assertions.js';
import { boom, BOOM, failing, naturals, stuck, watched } from './sources.js';
import { range } from '../../support/range.js';

// Each step, and how many of 0, 1, 2… it needs from its sources to give three items.
const STEPS = {
  seq: [(a) => seq(a), 3],
  map: [(a) => seq(a).map(String), 3],
  filter: [(a) => seq(a).filter((n) => n % 2), 6],
  compact: [(a) => seq(a).compact(), 3],
  take: [(a) => seq(a).take(9), 3],
  drop: [(a) => seq(a).drop(2), 5],
  takeWhile: [(a) => seq(a).takeWhile((n) => n < 9), 3],
  dropWhile: [(a) => seq(a).dropWhile((n) => n < 2), 5],
  chunk: [(a) => seq(a).chunk(2), 6],
  distinct: [(a) => seq(a).distinct(), 3],
  dedupeConsecutive: [(a) => seq(a).dedupeConsecutive(), 3],
  'flatMap, outside': [(a) => seq(a).flatMap((n) => [n, n]), 2],
  'flatMap, inside': [(a) => seq([0]).flatMap(() => a), 3],
  'flatMap, both': [(a, b) => seq(a).flatMap((n) => (n ? [] : b)), 1, 3],
  'concat, first': [(a, b) => seq(a).concat(b), 3, 0],
  'concat, second': [(a, b) => seq(a).take(1).concat([], b), 1, 2],
  zip: [(a, b) => seq(a).zip(b), 3, 3],
  mergeSorted: [(a, b) => mergeSorted(a, b), 2, 2],
  joinSorted: [(a, b) => joinSorted(a, b), 3, 3],
};

describe('a lazy pass', () => {
  for (const [name, [build, ...needs]] of Object.entries(STEPS)) {
    describe(`through ${name}`, () => {
      const endless = () => needs.map(() => watched({ [Symbol.iterator]: naturals }));
      const assertClosed = (sources) =>
        sameItems(
          sources.map((source) => source.live),
          needs.map(() => 0),
        );

      it('pulls only what it needs from endless sources, and closes them', () => {
        const sources = endless();
        const items = build(...sources).take(3);
        assert.isTrue(sources.every((source) => source.opens === 0));
        assert.strictEqual(items.count(), 3);
        sameItems(
          sources.map((source) => source.pulls),
          needs,
        );
        assertClosed(sources);
      });

      it('closes its sources once on a break or a throw further down', () => {
        const sources = endless();
        const items = build(...sources);
        let count = 0;
        for (const _ of items) if (++count === 3) break;
        assertClosed(sources);
        const late = items.map((_, i) => i === 2 && boom());
        assert.throws(() => late.toArray(), BOOM);
        assert.throws(() => [...late], BOOM);
        assertClosed(sources);
      });

      it('closes the others when one source throws', () => {
        for (const i of needs.keys()) {
          if (needs[i] === 0) continue;
          const sources = endless().with(i, watched(failing(range(needs[i] - 1))));
          assert.throws(
            () =>
              build(...sources)
                .take(3)
                .count(),
            BOOM,
          );
          assertClosed(sources);
        }
      });

      it('runs again, and does not close a source that has ended', () => {
        const sources = needs.map(() => watched([0]));
        const items = build(...sources);
        assert.deepEqual([...items], [...items]);
        assertClosed(sources);
      });

      it('throws on a second pass over any one-shot source', () => {
        for (const i of needs.keys()) {
          const hidden = range(9).values();
          for (const once of [
            range(9).values(),
            seq(range(9))[Symbol.iterator](),
            { [Symbol.iterator]: () => hidden },
          ]) {
            const items = build(...needs.map(() => range(9)).with(i, once));
            assert.isAbove(items.count(), 0);
            throwsCode(() => items.count(), 'SPENT_ITERATOR');
          }
        }
      });
    });
  }

  it('stops each end as soon as it has its answer', () => {
    const ends = [
      [(items) => items.first(), 0, 1],
      [(items) => items.find((n) => n === 4), 4, 5],
      [(items) => items.some((n) => n === 4), true, 5],
      [(items) => items.every((n) => n < 4), false, 5],
      [(items) => items.page(2), { items: [0, 1], hasMore: true }, 3],
      [(items) => items.page(0), { items: [], hasMore: true }, 1],
      [(items) => items.takeWhile((n) => n < 2).last(), 1, 3],
      [(items) => seq('ab').zip(items).count(), 2, 2],
      [(items) => items.zip('ab').count(), 2, 3],
    ];
    for (const [end, answer, pulls] of ends) {
      const source = watched(naturals());
      assert.deepEqual([end(seq(source)), source.pulls, source.closes], [answer, pulls, 1], String(end));
    }
  });

  it('closes its source when any callback throws', () => {
    for (const name of 'map filter flatMap takeWhile dropWhile sortBy find findLast some every reduce'.split(' ')) {
      const source = watched(naturals());
      assert.throws(() => [...seq(source)[name](boom)], BOOM);
      assert.strictEqual(source.closes, 1, name);
    }
    for (const combine of [mergeSorted, joinSorted]) {
      const [a, b] = [watched(naturals()), watched(naturals())];
      assert.throws(() => combine(a, b, boom).first(), BOOM);
      sameItems([a.closes, b.closes], [1, 1]);
    }
  });

  it('reports a failure to close, unless an error came first', () => {
    for (const combine of [(a, b) => seq(a).zip(b), mergeSorted, joinSorted]) {
      const other = watched([1, 1]);
      assert.throws(() => combine(other, stuck()).first(), 'stuck');
      assert.throws(() => combine(stuck(), other).first(), 'stuck');
      assert.strictEqual(other.closes, 2);
      assert.throws(() => combine(failing([0]), stuck()).count(), BOOM);
    }
  });

  it('leaves a source that it did not reach for a later pass', () => {
    const items = seq([7]).concat(range(2).values());
    assert.strictEqual(items.take(0).count(), 0);
    assert.strictEqual(items.first(), 7);
    sameItems(items, [7, 0, 1]);
  });

  it('knows an iterator that another pipeline has read, even in part', () => {
    const once = naturals();
    assert.strictEqual(seq(once).first(), 0);
    throwsCode(() => seq(once).first(), 'SPENT_ITERATOR', /^seq: Generator/);
    throwsCode(() => seq([1]).zip(once).first(), 'SPENT_ITERATOR', /^Seq.zip: /);
  });

  it('reads collections and views again, empty ones too', () => {
    for (const source of [
      '',
      'ab',
      new Set([1]),
      Vector.empty(),
      HashMap.empty(),
      Vector.of(1, 2).reversed(),
      OrderedSet.of(1, 2).reversed(),
    ]) {
      const items = seq(source);
      sameItems([...items, ...items], [...source, ...source]);
    }
  });
});
