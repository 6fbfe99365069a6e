import { inspect } from 'node:util';
import { assert } from 'chai';
import { HashMap, HashSet, Vector } from 'perdure';
import { throwsCode } from '../support/assertions.js';

describe('printing', () => {
  const nested = HashMap.from([['a', Vector.of(1n, { b: [null] }, HashSet.of(undefined))]]);

  it('shows the contents in toString', () => {
    assert.strictEqual(String(nested), 'HashMap ["a" => Vector [1n, {"b":[null]}, HashSet [undefined]]]');
    assert.strictEqual(String(Vector.of(Symbol('s'), Object.create(null))), 'Vector [Symbol(s), {}]');
  });

  it("shows the contents in Node's inspect, to the depth asked for", () => {
    const show = (depth) => inspect(nested, { depth, breakLength: Infinity, compact: 9 });
    assert.strictEqual(
      show(null),
      "Map(1) [HashMap] { 'a' => Array(3) [Vector] [ 1n, { b: [ null ] }, Array(1) [HashSet] [ undefined ] ] }",
    );
    assert.strictEqual(show(0), "Map(1) [HashMap] { 'a' => [Array [Vector]] }");
    assert.strictEqual(inspect(HashMap.empty()), 'Map(0) [HashMap] {}');
  });

  it('keeps an error message short, whatever the value', () => {
    const cycle = [];
    cycle.push(cycle, cycle);
    const unprintable = Object.create({ toString: () => assert.fail() }, { x: { value: 1 } });
    for (const value of ['x'.repeat(1e5), cycle, Array(2 ** 32 - 1), Vector.generate(1e4, String), unprintable]) {
      assert.isBelow(throwsCode(() => Vector.of(1).set(value, 0), 'OUT_OF_RANGE').message.length, 200);
    }
  });
});
