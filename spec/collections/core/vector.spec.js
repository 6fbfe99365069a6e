import { assert } from 'chai';
import { Vector } from 'perdure';
import { deepFreeze, newObjects, reachable, sameItems, throwsCode } from '../../support/assertions.js';
import { batchContract, commonContract } from '../../support/common-contract.js';
import { checkVector, WIDTH } from '../../support/invariants.js';
import { runModel } from '../../support/model.js';
import { range } from '../../support/range.js';

const make = (n) => Vector.from(range(n));

function check(vector, model) {
  checkVector(vector);
  assert.strictEqual(vector.size, model.length);
  sameItems(vector, model);
  sameItems(
    model.map((_, i) => vector.get(i)),
    model,
  );
  sameItems([...vector.reversed()].reverse(), model);
}

function checkWholeReads(vector, model, random) {
  sameItems(vector.toArray(), model);
  const weigh = (total, item, i) => total + (item ?? 0) * i;
  assert.strictEqual(vector.reduce(weigh, 1), model.reduce(weigh, 1));
  const [item, from] = [random.pick(model), random.skewed(model.length)];
  assert.strictEqual(vector.indexOf(item, from), model.indexOf(item, from));
  const copy = Vector.from(model);
  assert.isTrue(vector.equals(copy) && copy.equals(vector));
  if (model.length > 0) assert.isFalse(vector.equals(copy.set(random.int(model.length), 'other')));
}

let counter = 0;
const fresh = (random, limit) =>
  random.array(random.skewed(limit), () => (random.chance(0.02) ? undefined : counter++));

/** An operation that makes a run of small edits, since the end buffers and the focus only show in runs. */
const run = (edit) => (vector, model, random) => {
  const next = [...model];
  const cursor = { at: random.int(next.length + 1) };
  for (let n = random.skewed(WIDTH * 4); n >= 0; n--) vector = edit(vector, next, random, cursor);
  return [vector, next];
};

const operations = {
  push: run((vector, model) => (model.push(++counter), vector.push(counter))),
  unshift: run((vector, model) => (model.unshift(++counter), vector.unshift(counter))),
  pop: run((vector, model) => (model.pop(), vector.pop())),
  shift: run((vector, model) => (model.shift(), vector.shift())),
  set: run((vector, model, random) => {
    const index = random.pick([random.int(model.length), 0, model.length - 1]);
    return model.length ? vector.set(index, (model[index] = counter++)) : vector;
  }),
  type: run((vector, model, random, cursor) => {
    model.splice(cursor.at, 0, ++counter);
    return vector.insert(cursor.at++, counter);
  }),
  erase: run((vector, model, random, cursor) => {
    if (cursor.at === 0) return vector;
    model.splice(--cursor.at, 1);
    return vector.remove(cursor.at);
  }),
  scatter: run((vector, model, random, cursor) => {
    cursor.at = random.chance(0.3) ? random.int(model.length + 1) : cursor.at;
    const edit = [cursor.at, random.skewed(6), ...fresh(random, 6)];
    model.splice(...edit);
    return vector.splice(...edit);
  }),
  splice(vector, model, random) {
    const edit = [random.int(model.length + 1), random.skewed(300), ...fresh(random, 1500)];
    return [vector.splice(...edit), model.toSpliced(...edit)];
  },
  slice(vector, model, random) {
    const bounds = [random.skewed(model.length), model.length - random.skewed(model.length)];
    return [vector.slice(...bounds), model.slice(...bounds)];
  },
  concat(vector, model, random, [other, theirs]) {
    const items = fresh(random, 40);
    return [vector.concat(other, items).slice(-4000), [...model, ...theirs, ...items].slice(-4000)];
  },
  pushMany(vector, model, random) {
    const items = fresh(random, 100);
    return [vector.push(...items).unshift(...items), [...items, ...model, ...items]];
  },
  map(vector, model) {
    const change = (item, i) => (i % 50 ? item : -i);
    return [vector.map(change), model.map(change)];
  },
  filter(vector, model, random) {
    const step = 2 + random.skewed(100);
    const test = (_, i) => i % step > 0;
    return [vector.filter(test), model.filter(test)];
  },
  reverse: (vector, model) => [vector.reverse(), model.toReversed()],
};

describe('Vector', () => {
  commonContract('Vector', make, (vector) => vector.set(0, 'changed'));
  batchContract(make, (vector, n) => (n % 3 === 2 ? vector.remove(1) : vector.insert(n % 5, n)));

  it('keeps its invariants when a slice ends in a full branch that has a table of sizes', () => {
    const full = WIDTH * WIDTH;
    const refilled = make(3 * full)
      .remove(full + 1)
      .insert(full + 1, full + 1);
    check(refilled.concat(make(full)).slice(0, 2 * full), range(2 * full));
  });

  it('matches an Array', () => {
    runModel({
      seeds: 10,
      start: (random) => [make((counter = random.skewed(3000))), range(counter)],
      operations,
      check(vector, model, random) {
        check(vector, model);
        if (!random.chance(0.1)) return;
        checkWholeReads(vector, model, random);
        assert.strictEqual(vector.hashCode(), Vector.from(model).hashCode());
      },
    });
  });

  it('is right at the sizes where a level fills @slow', () => {
    for (const boundary of [WIDTH, WIDTH ** 2, WIDTH ** 2 + WIDTH, WIDTH ** 3, WIDTH ** 3 + WIDTH ** 2 + WIDTH]) {
      for (const size of [boundary - 1, boundary, boundary + 1]) {
        const model = range(size);
        const pushed = model.reduce((vector, item) => vector.push(item), Vector.empty());
        const unshifted = model.reduceRight((vector, item) => vector.unshift(item), Vector.empty());
        for (const vector of [make(size), pushed, unshifted]) {
          check(vector.push(-1), [...model, -1]);
          check(vector.pop(), model.slice(0, -1));
          check(vector.shift(), model.slice(1));
          check(vector.slice(1, -1).concat(vector), [...model.slice(1, -1), ...model]);
        }
        check(
          model.reduce((vector) => vector.pop(), unshifted),
          [],
        );
        check(
          model.reduce((vector) => vector.shift(), pushed),
          [],
        );
      }
    }
  });

  it('stays low under repeated concat at either end', () => {
    const items = range(5000);
    check(
      items.reduce((vector, item) => vector.concat(Vector.of(item)), Vector.empty()),
      items,
    );
    check(
      items.reduceRight((vector, item) => Vector.of(item).concat(vector), Vector.empty()),
      items,
    );
  });

  it('has no size tables when built by pushes', () => {
    const { root } = range(5000).reduce((vector, item) => vector.push(item), Vector.empty()).tree;
    assert.isNumber(root[0]);
  });

  it('copies only a path in an edit, and only a leaf in a run of nearby edits', () => {
    const vector = make(30000);
    const edited = [vector.insert(999, 0), vector.remove(999), vector.slice(70, -70), vector.concat(vector)];
    for (const next of edited)
      assert.isAtMost(newObjects(vector, next), 6 * (vector.tree.shift / Math.log2(WIDTH) + 1));
    const typing = vector.remove(9001).remove(9001);
    assert.isAtMost(newObjects(typing, typing.insert(9001, 0)), 3);
  });

  it('keeps no removed element alive', () => {
    const items = range(2000).map((id) => ({ id }));
    const vector = Vector.from(items);
    for (const next of [
      vector.slice(500, 510),
      vector.pop(),
      vector.shift(),
      vector.remove(70).remove(70).remove(70),
    ]) {
      assert.lengthOf(
        [...reachable(next)].filter((object) => 'id' in object),
        next.size,
      );
    }
  });

  it('reads odd arguments as Array does', () => {
    const model = [1, 2, 3, 2, undefined];
    const vector = deepFreeze(Vector.from(model));
    const odd = [undefined, null, NaN, 0, -0, 1, 1.5, -1.5, -2, '2', 'x', true, 5, 9, -9, 2 ** 32, Infinity, -Infinity];
    check(vector.splice(), model);
    for (const a of odd) {
      assert.strictEqual(vector.at(a), model.at(a));
      check(vector.splice(a), model.toSpliced(a));
      for (const name of ['indexOf', 'lastIndexOf', 'includes']) {
        for (const item of [2, undefined, 7]) sameItems([vector[name](item, a)], [model[name](item, a)]);
      }
      for (const b of odd) {
        check(vector.slice(a, b), model.slice(a, b));
        check(vector.splice(a, b, 'new'), model.toSpliced(a, b, 'new'));
      }
    }
    assert.strictEqual(vector.lastIndexOf(2), 3);
    for (const separator of [undefined, '', null]) assert.strictEqual(vector.join(separator), model.join(separator));
    throwsCode(() => vector.slice(1n), 'INVALID_ARGUMENT', /slice.*1n/);
  });

  it('calls callbacks as Array does', () => {
    const model = range(100);
    const vector = make(97).shift().unshift(0).push(97).push(98).push(99);
    const names = [
      'forEach',
      'find',
      'findIndex',
      'findLast',
      'findLastIndex',
      'some',
      'every',
      'map',
      'filter',
      'flatMap',
    ];
    for (const name of names) {
      const results = [vector, model].map((target) => {
        const calls = [];
        const result = target[name](function (item, index, owner) {
          this.push([item, index, owner === target]);
          return name === 'flatMap' && item % 2 ? [item, [item]] : item % 40 === 39;
        }, calls);
        return [result instanceof Vector ? [...result] : result, calls];
      });
      assert.deepEqual(...results, name);
    }
    for (const initial of [[], [undefined], ['>']]) {
      const step = (total, item, index) => `${total},${item}:${index}`;
      for (const name of ['reduce', 'reduceRight'])
        assert.equal(vector[name](step, ...initial), model[name](step, ...initial));
    }
    assert.deepEqual([[...vector.keys()], [...vector.entries()]], [model, [...model.entries()]]);
    check(
      Vector.of(1)
        .flatMap(() => Vector.of('ab', 'c'))
        .flatMap((text) => text),
      ['ab', 'c'],
    );
  });

  it('finds elements by the rules of equals', () => {
    assert.strictEqual(Vector.of(1, NaN).indexOf(NaN), 1);
    assert.isTrue(Vector.of(Vector.of(1)).includes(Vector.of(1)));
    assert.isFalse(Vector.of([1]).includes([1]));
  });

  it('refuses an index that is out of range, and reads undefined there', () => {
    const vector = make(5);
    for (const index of [-1, 6, 1.5, NaN, 2 ** 30, 2 ** 32, '1', 1n, undefined]) {
      assert.isUndefined(vector.get(index));
      for (const name of ['set', 'update', 'insert', 'remove']) {
        assert.instanceOf(
          throwsCode(() => vector[name](index, String), 'OUT_OF_RANGE', RegExp(name)),
          RangeError,
        );
      }
    }
    throwsCode(() => vector.set(5, 0), 'OUT_OF_RANGE', /Vector.set: expected an integer in \[0, 5\), got 5/);
    throwsCode(() => vector.concat(5), 'INVALID_ARGUMENT', /concat/);
    for (const size of [-1, 0.5, NaN]) throwsCode(() => Vector.generate(size, String), 'OUT_OF_RANGE');
  });

  it('holds 2^31 - 1 elements and no more', () => {
    let vector = make(1024);
    while (vector.size < 2 ** 30) vector = vector.concat(vector);
    const full = vector.concat(vector.shift());
    assert.deepEqual([full.size, full.last(), full.get(2 ** 30), full.get(2 ** 30 - 2)], [2 ** 31 - 1, 1023, 1, 1022]);
    check(
      full
        .remove(5)
        .insert(2 ** 31 - 4, 'x')
        .set(2 ** 31 - 2, 'y')
        .slice(-4),
      [1021, 'x', 1022, 'y'],
    );
    const growths = [
      () => full.push(0),
      () => full.insert(9, 0),
      () => full.concat(full),
      () => make(1).padEnd(2 ** 31),
    ];
    for (const grow of [...growths, () => Vector.generate(2 ** 31, String)]) throwsCode(grow, 'TOO_LARGE');
  });

  it('keeps its size tables right beyond 2^30 elements', () => {
    let vector = make(17);
    for (const copies of [32, 32, 24, 24, 24, 6]) vector = vector.concat(...Array(copies - 1).fill(vector));
    const start = 129_499_136;
    const slice = vector.slice(start, 1_203_240_961);
    for (const index of [0, 5e8, 2 ** 30]) assert.strictEqual(slice.get(index), (start + index) % 17);
  });

  it('pads up to its limit', () => {
    const padded = make(3).padEnd(2 ** 31 - 1, 'fill');
    assert.deepEqual([padded.size, padded.get(2), padded.get(3), padded.last()], [2 ** 31 - 1, 2, 'fill', 'fill']);
    check(make(3).padEnd(1500, 0), [0, 1, 2, ...Array(1497).fill(0)]);
  });

  it('is made from an array as it iterates', () => {
    sameItems(Vector.from(new Array(WIDTH + 1)), range(WIDTH + 1).fill(undefined));
    const backwards = Object.assign([1, 2], { [Symbol.iterator]: () => [2, 1].values() });
    sameItems(Vector.from(backwards), [2, 1]);
  });

  it('keeps the runs that map, reverse and sort leave alone', () => {
    const size = 200 * WIDTH;
    const nearlySorted = make(size).set(5, 6).set(6, 5);
    const zeros = Vector.empty().padEnd(size, 0).set(0, 1);
    const changes = [
      [nearlySorted, nearlySorted.map((item, i) => (i === size - 3 ? -1 : item))],
      [nearlySorted, nearlySorted.sort()],
      [zeros, zeros.reverse()],
    ];
    for (const [before, after] of changes) {
      assert.notStrictEqual(after, before);
      assert.isBelow(newObjects(before, after), 30);
    }
  });

  it('is made from a subclass of Array as from any iterable', () => {
    class Row extends Array {
      constructor(items) {
        super(...items);
      }
    }
    check(Vector.from(new Row(range(50))), range(50));
  });

  it('sorts stably, in the natural order', () => {
    check(Vector.of(10, undefined, 9, 1).sort(), [1, 9, 10, undefined]);
    check(
      Vector.of('bb', 'a', 'aa', 'b').sort((a, b) => a.length - b.length),
      ['a', 'b', 'bb', 'aa'],
    );
    throwsCode(() => Vector.of(1, 'a').sort(), 'NOT_COMPARABLE');
    throwsCode(() => Vector.of(1, NaN).sort(), 'NOT_COMPARABLE', /NaN/);
  });

  it('returns itself from an update that changes nothing', () => {
    const vector = make(100).push(100);
    const results = [
      vector.set(3, 3),
      vector.set(100, 100),
      vector.update(3, (x) => x),
      vector.push(),
      vector.unshift(),
      vector.slice(),
      vector.splice(3, 0),
      vector.splice(3, 2, 3, 4),
      vector.concat([], Vector.empty()),
      vector.padEnd(101, 0),
      vector.map((x) => x),
      vector.filter(() => true),
      vector.flatMap((x) => [x]),
      vector.sort(),
      Vector.from(vector),
    ];
    for (const result of results) assert.strictEqual(result, vector);
    for (const [same, name] of [
      [make(0), 'pop'],
      [make(0), 'shift'],
      [Vector.of(1, 2, 1), 'reverse'],
    ]) {
      assert.strictEqual(same[name](), same);
    }
  });

  it('pads, reverses, and copies the array that it is made from', () => {
    const items = [1, 2];
    const vector = Vector.from(items);
    items[0] = 'changed';
    check(vector.padEnd(4, 0).reverse(), [0, 0, 2, 1]);
    assert.deepEqual([vector.first(), vector.last(), make(0).last()], [1, 2, undefined]);
    check(
      Vector.of(1, 2, 3).batch((draft) => draft.insert(1, 10)),
      [1, 10, 2, 3],
    );
  });

  it('hands a nested Vector out of a draft as an element', () => {
    const inner = Vector.of(1);
    const outer = Vector.of(inner);
    const reads = (draft) => [
      draft.get(0),
      draft.at(0),
      draft.first(),
      draft.last(),
      draft.find(Boolean),
      draft.reduce(Boolean),
    ];
    assert.strictEqual(
      outer.batch((draft) => sameItems(reads(draft), Array(6).fill(inner))),
      outer,
    );
  });
});
