// Every release must open version-3.json. Never edit that file: a new version of the format gets a new sample.
import { readFileSync } from 'node:fs';
import { assert } from 'chai';
import { pack, UndoHistory, unpack } from 'perdure';
import { throwsCode } from '../../support/assertions.js';

const sample = JSON.parse(readFileSync(new URL('version-3.json', import.meta.url), 'utf8'));

describe('format version 3', () => {
  it('has a frozen sample that opens to histories with notes and with onClash', () => {
    const { clashed, whole, numbered } = unpack(sample);
    assert.deepEqual(
      [...clashed.entries()].map(({ state, label }) => [label, state.me, state.you]),
      [
        [undefined, 0, 7],
        ['one', 1, 7],
        ['two', 2, 7],
      ],
    );
    assert.deepEqual([clashed.index, clashed.limit, clashed.redo().clashes(1)], [1, 5, [['you']]]);
    for (const history of [numbered, whole.rebase([{ id: 1, number: 9 }])]) {
      assert.deepEqual([history.undo().present, history.undo().redo().present], [[], [{ id: 1, number: 9 }]]);
    }
  });

  it('is written only where version 2 will not do', () => {
    const rebased = UndoHistory.of({ a: 0 }).push({ a: 1 }).rebase({ a: 1, b: 1 }).push({ a: 2, b: 1 });
    const histories = [
      rebased,
      rebased.undo(),
      rebased.rebase({ a: 3, b: 1 }).undo(),
      UndoHistory.of(0, { onClash: 'undo' }),
    ];
    assert.deepEqual(
      histories.map((history) => pack(history).version),
      [2, 2, 3, 3],
    );
  });

  it('cuts a stored clash short where it does not fit the state', () => {
    const packed = pack(
      UndoHistory.of([])
        .push([{ id: 1 }])
        .rebase([{ id: 1, n: 1 }])
        .undo()
        .redo(),
    );
    const path = packed.records.find((record) => record.length === 2 && record[0] === 'Array' && record[1] === 0);
    path[1] = 0.5;
    assert.deepEqual(
      unpack(packed)
        .rebase([{ id: 0 }])
        .clashes(0),
      [[]],
    );
  });

  it('refuses a history whose option or notes do not fit', () => {
    const open = (onClash, ...notes) => {
      const vectors = [[0, 1], [[0], [0]], [1, 2], []].map((items) => ['Vector', {}, 0, 0, items]);
      const arrays = [['Array'], ['Array', 'x'], ['Array', 0, [5], [5]], ['Array', 0, [5], [6]], ['Array', 0]];
      const history = ['UndoHistory', 1, 9, [0], [2], [1], [0], [3], [4], 0, true, 2, onClash, [10]];
      const records = [['undefined'], ...vectors, ...arrays, ['Vector', {}, 0, 0, notes], history];
      return unpack({ format: 'perdure', version: 3, shapes: [], records, root: [11] });
    };
    assert.strictEqual(open('undo', [7]).undo().present, 0);
    for (const bad of [
      ['drop', [7]],
      ['keep', [7], [7]],
      ['keep', [8]],
      ['keep', [9]],
      ['keep', 'note'],
    ]) {
      throwsCode(() => open(...bad), 'INVALID_DATA');
    }
  });
});
