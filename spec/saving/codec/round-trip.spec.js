import { runInNewContext } from 'node:vm';
import { assert } from 'chai';
import {
  applyPatch,
  BiMap,
  by,
  diff,
  ExpiringCache,
  HashMap,
  HashSet,
  Multiset,
  OrderedMap,
  pack,
  structural,
  UndoHistory,
  unpack,
  Vector,
} from 'perdure';
import { deepFreeze } from '../../support/assertions.js';
import { withSeeds } from '../../support/random.js';
import { KINDS, PRIMITIVES, randomState, randomVersions } from './random-state.js';
import { assertSame, OPTIONS, Point, roundTrip, viaJson } from './support.js';
import { range } from '../../support/range.js';

describe('pack and unpack', () => {
  it('restore each primitive, alone, as a key and as a value', () => {
    for (const value of PRIMITIVES) roundTrip(value);
    const pairs = PRIMITIVES.map((value) => [value, value]);
    roundTrip([PRIMITIVES, new Map(pairs), new Set(PRIMITIVES), HashMap.from(pairs), OrderedMap.from(pairs)]);
    roundTrip([Vector.from(PRIMITIVES), HashSet.from(PRIMITIVES, { equivalence: structural })]);
  });

  it('restore objects with odd keys or no prototype, Dates, and data that looks like a record', () => {
    const odd = () => JSON.parse('{"b":1,"__proto__":{"x":1},"constructor":2,"":3,"10":4,"a":5}');
    roundTrip([{}, [], odd(), Object.setPrototypeOf(odd(), null), Object.create(null), { b: 1 }, { a: 1, b: 2 }]);
    roundTrip([
      { b: 1, a: 2 },
      { a: undefined },
      { getTime: 1, length: 2 },
      new Date(0),
      new Date(NaN),
      new Date(-8.64e15),
    ]);
    roundTrip([[0], ['undefined'], pack(Vector.of(1))]);
  });

  for (const kind of Object.keys(KINDS)) {
    it(`restore versions of ${kind}, with branches, in any order`, () => {
      withSeeds(6, (random) => {
        const value = () => (random.chance(0.2) ? { n: 1 } : random.pick(PRIMITIVES));
        const versions = randomVersions(random, kind, random.pick([0, 10, 70]), 25, value);
        roundTrip(versions);
        roundTrip(random.chance(0.5) ? versions.toReversed() : random.array(15, () => random.pick(versions)));
      });
    });

    it(`restore a patch between versions of ${kind}, which still fits the restored version`, () => {
      withSeeds(3, (random) => {
        const versions = randomVersions(random, kind, 20, 8, () => random.int(5));
        const [first, patch] = [versions[0], diff(versions[0], versions[8])].map((part) =>
          unpack(viaJson(pack(part, OPTIONS)), OPTIONS),
        );
        assert.isTrue(applyPatch(first, patch).equals(versions[8]));
      });
    });
  }

  it('restore random nested state, which they do not write to', () => {
    withSeeds(8, (random) => {
      const state = deepFreeze(randomState(random, 12, 40));
      assertSame(unpack(deepFreeze(pack(state, OPTIONS)), OPTIONS), state);
      roundTrip(roundTrip(state));
    });
  });

  it('make one object of one that is referred to twice, also as a key', () => {
    const shared = { n: 1 };
    const copy = roundTrip({ shared, map: HashMap.from([[shared, shared]]), twin: { n: 1 } });
    assert.strictEqual(copy.map.get(copy.shared), copy.shared);
    assert.isFalse(copy.map.has(copy.twin));
  });

  it('keep equal versions apart', () => {
    const vector = Vector.from(range(2000));
    const twins = new Set([vector, vector.set(5, 0).set(5, 5), Vector.empty(), Vector.empty()]);
    assert.strictEqual(roundTrip(twins).size, 4);
  });

  it('store a part once, however many ways lead to it', () => {
    const doubled = range(200).reduce((part) => [part, part], 0);
    assert.lengthOf(pack(doubled).records, 200);
    roundTrip(doubled);
  });

  it('restore a version that holds its own ancestors, and views of one core', () => {
    roundTrip(range(5).reduce((vector) => vector.push(vector), Vector.from(range(100))));
    const counts = Multiset.from(range(100)).add('many', 2 ** 40);
    const links = BiMap.from(range(100).map((n) => [n, `v${n}`]));
    roundTrip([counts, counts.toMap(), counts.add(1).toMap(), links, links.inverse(), links.delete(3).inverse()]);
  });

  it('keep the position, labels, limit and open group of a history', () => {
    const history = UndoHistory.of('a', { limit: 3 })
      .push('b', { label: 'B' })
      .push('c', { group: new Point(1, 2) });
    const [open, undone] = roundTrip([history, history.undo()]);
    assert.strictEqual(open.push('d', { group: new Point(1, 2) }).undo().present, 'b');
    assert.strictEqual(open.push('d').push('e').undo(9).present, 'b');
    assert.deepEqual([undone.present, undone.redo().present], ['b', 'c']);
    roundTrip(UndoHistory.of(1, { limit: 0 }).push(2, { group: 1 }));
  });

  it('keep the time and expiries of a cache, and which entry goes first', () => {
    const cache = ExpiringCache.empty({ ttl: 10, time: 0, maxSize: 3 })
      .set('z', 1)
      .set('a', 2)
      .set('m', 3, { ttl: 20 });
    const copy = roundTrip(cache.advanceTo(4));
    assert.deepEqual([...copy.set('n', 4).keys()], ['a', 'n', 'm']);
    assert.deepEqual([...copy.advanceTo(10).keys()], ['m']);
    assert.strictEqual(copy.touch('m').expiresAt('m'), 24);
    roundTrip(ExpiringCache.from([['a', 1]], { ttl: Infinity, time: -0 }));
  });

  it('take values from another realm, and collections from another loaded copy', async () => {
    const source = '({ list: [1], map: new Map([[1, new Set([2])]]), date: new Date(5) })';
    assertSame(unpack(pack(runInNewContext(source))), {
      list: [1],
      map: new Map([[1, new Set([2])]]),
      date: new Date(5),
    });
    const make = (copy) => {
      const map = copy.HashMap.from(
        range(99).map((n) => [[n], n]),
        { equivalence: copy.structural },
      );
      const vector = copy.Vector.from(range(99));
      return [map, map.set([0], 1), copy.UndoHistory.of(vector).push(vector.insert(50, 0))];
    };
    const other = await import(`${import.meta.resolve('perdure')}?copy`);
    assertSame(unpack(pack(make(other))), make({ HashMap, Vector, UndoHistory, structural }));
  });

  it('let a registered class stand for a built-in one', () => {
    const classes = {
      re: { type: RegExp, pack: (re) => [re.source, re.flags], unpack: (data) => new RegExp(...data) },
    };
    assert.deepEqual(unpack(viaJson(pack([/a/g], { classes })), { classes }), [/a/g]);
  });

  it("show a BiMap's projection only its values, also where a version removes or changes a key", () => {
    const byName = by((user) => user.name.toLowerCase());
    const options = { equivalences: { byName } };
    const users = BiMap.from(
      range(200).map((id) => [id, { name: `User ${id}` }]),
      { valueEquivalence: byName },
    );
    const versions = [users, users.delete(3), users.set(4, { name: 'Other' })];
    assertSame(unpack(viaJson(pack(versions, options)), options), versions);
  });

  it('handle more items than fit in an argument list @slow', () => {
    const items = range(200_000);
    const copy = unpack(pack([items, Vector.from(items), HashSet.from(items)]));
    assert.deepEqual([copy[0].at(-1), copy[1].last(), copy[2].size], [199_999, 199_999, 200_000]);
  });
});
