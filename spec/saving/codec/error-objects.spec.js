import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { pack, unpack, Vector } from 'perdure';

const roundTrip = (value, options) => unpack(JSON.parse(JSON.stringify(pack(value, options))), options);

describe('pack, given an Error', () => {
  it('restores its class, name, message, cause and own fields, and no stack', () => {
    const cause = Object.assign(new RangeError('inner', { cause: undefined }), { code: 'E1', list: Vector.of(1) });
    for (const error of [
      new Error(),
      cause,
      new TypeError('x'.repeat(99), { cause }),
      new AggregateError([cause], 'all'),
    ]) {
      const [restored, again] = roundTrip([error, error]);
      assert.equal(restored, again);
      assert.deepEqual(restored, error);
      for (const name of ['cause', 'errors']) assert.deepEqual(restored[name], error[name]);
      assert.deepEqual(Object.getOwnPropertyNames(restored).sort(), Object.getOwnPropertyNames(error).sort());
      assert.deepEqual([restored.stack, pack(error).version], [String(error), 3]);
    }
  });

  it('gives the nearest built-in class for any other, unless that is registered', () => {
    class Refusal extends TypeError {
      status = 403;
      get name() {
        return 'Refusal';
      }
    }
    const cases = [
      [new Refusal('no'), TypeError, 'Refusal', { status: 403 }],
      [new DOMException('no', 'AbortError'), Error, 'AbortError', {}],
      [runInNewContext('new SyntaxError("no")'), SyntaxError, 'SyntaxError', {}],
    ];
    for (const [error, ...expected] of cases) {
      const restored = roundTrip(error);
      assert.deepEqual([restored.constructor, restored.name, { ...restored }], expected);
      assert.deepEqual([restored.message, restored.code], ['no', error.code]);
    }
    const classes = { Refusal: { type: Refusal, pack: ({ message }) => message, unpack: (text) => new Refusal(text) } };
    assert.ok(roundTrip(new Refusal('no'), { classes }) instanceof Refusal);
  });

  it('refuses a field that it cannot store, and data that names another class', () => {
    const error = Object.assign(new Error('x'), { retry() {} });
    assert.throws(() => pack({ error }), { code: 'NOT_PACKABLE', path: ['error', 'retry'] });
    const read = (record) => unpack({ ...pack(new Error()), records: [record] });
    for (const record of [
      ['Error', 'Function', 0],
      ['Error', 'Error', 1],
      ['Error', 'Error', 0, 1, 1],
    ]) {
      assert.throws(() => read(record), { code: 'INVALID_DATA' });
    }
    assert.equal(Object.getPrototypeOf(read(['Error', 'Error', 0, '__proto__', null])), Error.prototype);
  });

  // Every release must open version-3-errors.json. Never edit that file.
  it('opens the frozen sample', () => {
    const error = unpack(JSON.parse(readFileSync(new URL('version-3-errors.json', import.meta.url), 'utf8')));
    assert.deepEqual(
      [String(error), { ...error }, String(error.cause)],
      ['TypeError: outer', { code: 7 }, 'Error: inner'],
    );
  });
});
