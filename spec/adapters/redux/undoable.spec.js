// The entry in the real Redux Toolkit is tested in spec/integration/frameworks/.
import { assert } from 'chai';
import { UndoHistory } from 'perdure';
import { undoable } from 'perdure/redux';
import { throwsCode } from '../../support/assertions.js';
import { withSeeds } from '../../support/random.js';

const form = (state = { mine: 0, theirs: 0 }, { type, value }) =>
  type in state && state[type] !== value ? { ...state, [type]: value } : state;

describe('undoable', () => {
  it('keeps the steps that a list of values would, and the latest outside change', () =>
    withSeeds(100, (random) => {
      const options = { limit: 4, group: (action) => action.group, rebase: ({ type }) => type === 'theirs' };
      const reducer = undoable(form, options);
      let [history, steps, index, open, theirs] = [undefined, [0], 0, undefined, 0];
      for (let value = 1; value < 60; value++) {
        const name = random.pick(['mine', 'mine', 'mine', 'theirs', 'other', 'undo', 'redo', 'endGroup', 'clear']);
        const [group, count] = [random.pick([undefined, null, false, 'a', 'a', 'a', 'b']), 1 + random.int(2)];
        const before = history;
        history = reducer(history, reducer.actions[name]?.(count) ?? { type: name, value, group });

        const target = { undo: Math.max(index - count, 0), redo: Math.min(index + count, steps.length - 1) }[name];
        if (name === 'mine') {
          steps = [...steps.slice(0, group && group === open ? index : index + 1), value].slice(-5);
          [index, open] = [steps.length - 1, group];
        } else if (name === 'theirs') theirs = value;
        else if (name === 'clear') [steps, index, open] = [[steps[index]], 0, undefined];
        else if (name === 'other') assert.strictEqual(history, before ?? history);
        else if (target !== index) [index, open] = [target ?? index, undefined];
        assert.deepEqual(
          [history.present, history.index, history.size],
          [{ mine: steps[index], theirs }, index, steps.length],
        );
      }
    }));

  it('labels each step, freezes its state, and answers only to its own name', () => {
    const [first, second] = [undoable(form), undoable(form, { name: 'second' })];
    const history = first(undefined, { type: 'mine', value: 1 });
    assert.instanceOf(history, UndoHistory);
    assert.deepEqual(
      Array.from(history.entries(), ({ label }) => label),
      [undefined, 'mine'],
    );
    assert.isFrozen(history.present);
    assert.strictEqual(first(history, second.actions.undo()), history);
    assert.strictEqual(second(history, second.actions.undo()).index, 0);
  });

  it('refuses a state that is no history, and bad options', () => {
    throwsCode(() => undoable(form)({ mine: 1 }, { type: 'a' }), 'INVALID_ARGUMENT', /UndoHistory.of/);
    for (const options of [null, { name: 1 }, { group: 'a' }, { rebase: true }]) {
      throwsCode(() => undoable(form, options), 'INVALID_ARGUMENT', /^undoable/);
    }
    throwsCode(() => undoable(), 'INVALID_ARGUMENT');
  });
});
