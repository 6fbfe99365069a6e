import { assert } from 'chai';
import { flatten, nest, OrderedMap, Vector } from 'perdure';
import { deepFreeze, sameItems, throwsCode } from '../../support/assertions.js';
import { withSeeds } from '../../support/random.js';
import { range } from '../../support/range.js';

const NAMES = ['a', 'b', '', '0', '_', 'a_', '_b', 'x.y', '__proto__', 'constructor', 'toString'];

function randomObject(random, depth) {
  const value = () =>
    depth > 0 && random.chance(0.5) ? randomObject(random, depth - 1) : random.pick([1, null, undefined, [{ a: 1 }]]);
  return Object.fromEntries(random.array(random.int(4), () => [random.pick(NAMES), value()]));
}

/** The path and value of each leaf. */
function leaves(object) {
  return Object.entries(object).flatMap(([name, value]) => {
    const inner = value && !Array.isArray(value) ? leaves(value) : [];
    return inner.length > 0 ? inner.map(([path, leaf]) => [[name, ...path], leaf]) : [[[name], value]];
  });
}

describe('nest and flatten', () => {
  for (const separator of ['.', '/', '__', '_a_']) {
    it(`round-trip with ${separator}, and refuse just the names that would not`, () => {
      withSeeds(400, (random) => {
        const object = deepFreeze(randomObject(random, 3));
        const model = leaves(object);
        if (model.some(([path]) => path.join(separator).split(separator).join() !== path.join())) {
          throwsCode(() => flatten(object, separator), 'KEY_CLASH', /^flatten: /);
          return;
        }
        const entries = flatten(object, separator);
        assert.deepEqual(
          entries,
          model.map(([path, value]) => [path.join(separator), value]),
        );
        assert.deepEqual(leaves(nest(entries, separator)), model);
      });
    });
  }

  it('refuse a name that runs into the separator', () => {
    throwsCode(() => flatten({ a_: { b: 1 } }, '__'), 'KEY_CLASH', /"a_"/);
    assert.deepEqual(nest(flatten({ a: { _b_: 1 } }, '__'), '__'), { a: { _b_: 1 } });
  });

  it('refuse a key beside a longer one or twice, whatever its value', () => {
    for (const value of [1, undefined, null, Object.freeze({}), []]) {
      for (const keys of [
        ['a', 'a.b'],
        ['a.b.c', 'a'],
        ['a', 'a'],
      ]) {
        throwsCode(() => nest(keys.map((key) => [key, value])), 'KEY_CLASH', /^nest: .* at "a"/);
      }
    }
  });

  it('take any map, and make ordinary objects', () => {
    const nested = nest(OrderedMap.fromObject({ 'a.b': 1, c: 2, 'a.d': 3 }));
    assert.deepEqual(nested, { a: { b: 1, d: 3 }, c: 2 });
    for (const object of [nested, nested.a, nest([])])
      assert.strictEqual(Object.getPrototypeOf(object), Object.prototype);
  });

  it('keep all but non-empty plain objects whole', () => {
    const values = [[{ a: 1 }], {}, new Date(0), Vector.of(1), new Map([[1, 2]])];
    sameItems(
      flatten({ x: { ...values } }).map(([, value]) => value),
      values,
    );
  });

  it('change no prototype', () => {
    for (const key of ['__proto__.x', 'constructor.prototype.x', 'a.__proto__.x', 'toString.x']) {
      const nested = nest([[key, 1]]);
      assert.deepEqual(flatten(nested), [[key, 1]]);
      sameItems([nested.x, nested.a?.x, {}.x, {}.toString.x], [undefined, undefined, undefined, undefined]);
    }
    assert.strictEqual(Object.getPrototypeOf(nest([['__proto__', { x: 1 }]])), Object.prototype);
    const text = '{"__proto__":{"x":1}}';
    assert.strictEqual(JSON.stringify(nest(flatten(JSON.parse(text)))), text);
  });

  it('go 100,000 deep and wide, and read each property once @slow', () => {
    const key = range(100000).join('.');
    assert.deepEqual(flatten(nest([[key, 1]])), [[key, 1]]);
    assert.lengthOf(flatten(nest(range(100000).map((i) => [`a.k${i}`, i]))), 100000);
    let reads = 0;
    const chain = range(100000).reduce(
      (inner) => ({
        get a() {
          reads++;
          return inner;
        },
      }),
      1,
    );
    assert.lengthOf(flatten(chain)[0][0], 199999);
    assert.strictEqual(reads, 100000);
  });

  it('refuse a cycle, but not a shared object', () => {
    const shared = { n: 1 };
    const root = { a: shared, b: shared };
    assert.deepEqual(flatten(root), [
      ['a.n', 1],
      ['b.n', 1],
    ]);
    shared.up = root;
    throwsCode(() => flatten(root), 'CIRCULAR', /^flatten: .*"a.up"/);
  });

  it('refuse bad arguments', () => {
    for (const args of [[null], [{ a: 1 }], [['ab']], [[[1, 2]]], [[], ''], [[], /\./]]) {
      throwsCode(() => nest(...args), 'INVALID_ARGUMENT', /^nest: /);
    }
    for (const args of [[null], [[]], [new Map()], [{}, ''], [{}, 1]]) {
      throwsCode(() => flatten(...args), 'INVALID_ARGUMENT', /^flatten: /);
    }
  });
});
