// Every release must open the version-2 samples. Never edit those files: a new version of the format gets a new sample.
import { readFileSync } from 'node:fs';
import { assert } from 'chai';
import { pack, UndoHistory, unpack } from 'perdure';
import { throwsCode } from '../../support/assertions.js';

const sample = JSON.parse(readFileSync(new URL('version-2.json', import.meta.url), 'utf8'));

describe('format version 2', () => {
  it('has a frozen sample that opens to a rebased history', () => {
    const { history } = unpack(sample, { merges: { rules: {} } });
    assert.deepEqual([history.index, history.limit], [1, 5]);
    assert.deepEqual(
      [...history.entries()].map(({ state, label }) => [label, state.me, state.you]),
      [
        [undefined, 0, 2],
        ['one', 1, 2],
        ['two', 2, 2],
      ],
    );
  });

  it('opens the rebased histories that 0.2.0 wrote to the states that 0.2.0 saw, and they go on', () => {
    const data = JSON.parse(readFileSync(new URL('version-2-histories.json', import.meta.url), 'utf8'));
    const statesOf = (history) => Array.from(history.entries(), ({ state }) => Object.values(state).join(' '));
    for (const { history, states } of unpack(data)) {
      assert.deepEqual(statesOf(history), states);
      assert.strictEqual(pack(history).version, 2);
      const next = history.rebase({ ...history.present, added: 'new' }).goTo(0);
      assert.deepEqual(
        statesOf(unpack(pack(next.redo(2)))),
        states.map((state) => `${state} new`),
      );
    }
  });

  it('has a frozen sample of the other records that it brought', () => {
    const data = JSON.parse(readFileSync(new URL('version-2-built-ins.json', import.meta.url), 'utf8'));
    const sparse = Object.assign(new Array(5), { 1: 'one' });
    const pattern = Object.assign(/a+\/b/gu, { lastIndex: 2 });
    const [link, ...others] = unpack(data);
    assert.deepEqual(others, [sparse, pattern, Int16Array.of(1, -2), Uint8Array.of(255).buffer]);
    assert.deepEqual([link.href, Object.keys(others[0]), others[1].lastIndex], ['https://example.com/a?b#c', ['1'], 2]);
  });

  it('is written only where version 1 will not do', () => {
    const history = UndoHistory.of(0).push(1);
    assert.deepEqual([pack(history).version, pack([history.rebase(2)]).version], [1, 2]);
  });

  it('refuses a rebased history whose parts do not fit', () => {
    const vectors = [[0, 1], [[0], [0]], [1, 2], [1], ['x'], [0, 0, 0]].map((items) => ['Vector', {}, 0, 0, items]);
    const open = (...outside) => {
      const records = [['undefined'], ...vectors, ['UndoHistory', 1, 9, [0], [2], [1], [0], ...outside]];
      return unpack({ format: 'perdure', version: 2, shapes: [], records, root: [7] });
    };
    assert.strictEqual(open([3], [4], 0, true, 2).present, 2);
    for (const outside of [
      [[4], [4], 0, true, 2],
      [[3], [5], 0, true, 2],
      [[3], [6], 0, true, 2],
      [[3], [4], -1, true, 2],
      [[3], [4], 0, 1, 2],
      [[3]],
    ]) {
      throwsCode(() => open(...outside), 'INVALID_DATA');
    }
  });
});
