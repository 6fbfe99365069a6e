import assert from 'node:assert/strict';
import { runInNewContext } from 'node:vm';
import { pack, UndoHistory, unpack, Vector } from 'perdure';
import { throwsCode } from '../../support/assertions.js';

const roundTrip = (value) => unpack(JSON.parse(JSON.stringify(pack(value))));
const dataOf = (...records) => ({ format: 'perdure', version: 2, shapes: [], records, root: [records.length - 1] });

describe('pack', () => {
  it('restores typed arrays, buffers, patterns, URLs and holes, as version 2', () => {
    const { buffer } = Uint8Array.from({ length: 40_000 }, (_, i) => i * 7);
    const Views = [
      DataView,
      Int8Array,
      Uint8Array,
      Uint8ClampedArray,
      Int16Array,
      Uint32Array,
      Float64Array,
      BigInt64Array,
    ];
    const holes = Object.assign(new Array(2 ** 32 - 1), { 3: undefined, 4: {} });
    for (const value of [
      ...Views.map((View) => new View(buffer, 8)),
      buffer,
      /[/\n]\p{L}/gu,
      new URL('a:b c'),
      holes,
    ]) {
      const [restored, again] = roundTrip([value, value]);
      assert.equal(restored, again);
      if (value === holes)
        assert.deepEqual([restored.length, Object.entries(restored)], [holes.length, Object.entries(holes)]);
      else assert.deepEqual(restored, value);
      assert.equal(pack(value).version, 2);
    }
    assert.deepEqual(roundTrip(runInNewContext('[Uint8Array.of(1), /a/]')), [Uint8Array.of(1), /a/]);
  });

  it('stores only the bytes that a view shows', () => {
    assert.equal(roundTrip(new Uint8Array(100).subarray(10, 12)).buffer.byteLength, 2);
  });

  it('stores the versions that `filter` made as edits', () => {
    for (const make of [(id) => id, (id) => ({ id })]) {
      let history = UndoHistory.of(Vector.generate(2000, make));
      const one = JSON.stringify(pack(history)).length;
      for (let step = 0; step < 300; step++) {
        const dropped = [0, history.present.size - 1, step * 5][step % 3];
        history = history.push(history.present.filter((_, index) => index !== dropped));
      }
      assert.ok(JSON.stringify(pack(history)).length < one + 300 * 60);
      assert.deepEqual([...roundTrip(history).undo(7).present], [...history.undo(7).present]);
    }
  });
});

describe('unpack', () => {
  it('refuses such records if they are not valid', () => {
    const records = [
      ['Binary', 'Function', ''],
      ['Binary', 'Int16Array', 'AA=='],
      ['Binary', 'Uint8Array', '*'],
      ['Binary', 'Uint8Array', 1],
      ['RegExp', '(', '', 0],
      ['RegExp', 'a', 'g'],
      ['URL', 'no scheme'],
      ['SparseArray', 2 ** 32],
      ['SparseArray', 2, 2, 0],
      ['SparseArray', 2, '__proto__', 0],
      ['SparseArray', 2, 1],
    ];
    for (const record of records) throwsCode(() => unpack(dataOf(record)), 'INVALID_DATA');
  });

  it('keeps no room for holes', () => {
    const before = process.memoryUsage().heapUsed;
    const arrays = Array.from({ length: 20 }, () => unpack(dataOf(['SparseArray', 2e7, 0, 1])));
    assert.ok(process.memoryUsage().heapUsed - before < arrays[0].length);
  });
});
