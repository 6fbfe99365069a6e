import { setImmediate as nextTask } from 'node:timers/promises';
import { assert } from 'chai';
import { hash, HashSet, pack, UndoHistory, unpack, Vector } from 'perdure';
import { deepFreeze, newObjects, throwsCode } from '../../support/assertions.js';
import { runModel } from '../../support/model.js';
import { withSeeds } from '../../support/random.js';
import { otherCopy } from '../../support/states.js';

const statesOf = (history) => Array.from(history.entries(), ({ state }) => state);

describe('UndoHistory', () => {
  for (const limit of [0, 1, 7, 40, Infinity]) {
    it(`agrees with a model at limit ${limit}`, () => {
      const moved = (model, index) => (index === model.index ? model : { steps: model.steps, index });
      const push = (history, model, random) => {
        const [state, label, group] = [
          random.int(9),
          random.pick([undefined, 'x', 'y']),
          random.pick([undefined, 0, 1]),
        ];
        const next = history.push(state, { label, group });
        const present = model.steps[model.index];
        if (state === present.state) return assert.strictEqual(next, history) ?? [next, model];
        const steps = model.steps.slice(0, model.index + 1);
        const joins = group !== undefined && group === model.group;
        if (joins && steps.at(-2)?.state === state)
          return [next, { steps: steps.slice(0, -1), index: model.index - 1 }];
        if (joins) steps[model.index] = { state, label: label ?? present.label };
        else steps.push({ state, label });
        if (steps.length > limit + 1) steps.shift();
        return [next, { steps, index: steps.length - 1, group }];
      };
      runModel({
        start: () => [UndoHistory.of(0, { limit }), { steps: [{ state: 0, label: undefined }], index: 0 }],
        operations: {
          push,
          pushMany: (history, model, random) =>
            random.array(random.skewed(50), () => 0).reduce((pair) => push(...pair, random), [history, model]),
          undo(history, model, random) {
            const count = random.skewed(9);
            return [history.undo(count), moved(model, Math.max(model.index - count, 0))];
          },
          redo: (history, model) => [history.redo(), moved(model, Math.min(model.index + 1, model.steps.length - 1))],
          goTo(history, model, random) {
            const index = random.int(model.steps.length);
            return [history.goTo(index), moved(model, index)];
          },
          replace(history, model, random) {
            const step = { ...model.steps[model.index], state: random.int(9) };
            return [history.replace(step.state), { ...model, steps: model.steps.with(model.index, step) }];
          },
        },
        check(history, { steps, index }) {
          assert.deepEqual([...deepFreeze(history).entries()], steps);
          assert.include(history, { index, size: steps.length, present: steps[index].state, limit });
          assert.include(history, { canUndo: index > 0, canRedo: index < steps.length - 1 });
        },
        seeds: 2,
      });
    });
  }

  it('makes one step of a group, also across a push that changes nothing', () => {
    const typed = ['AB', 'AB', 'ABC'].reduce((history, text) => history.push(text, { group: 1 }), UndoHistory.of('A'));
    assert.deepEqual(statesOf(typed), ['A', 'ABC']);
    assert.deepEqual(statesOf(typed.undo().redo().push('ABCD', { group: 1 })), ['A', 'ABC', 'ABCD']);
  });

  it('makes no step of a group that ends where it began, and a new one if the group goes on', () => {
    const start = UndoHistory.of({ x: 0 }).push({ x: 1 }, { label: 'first' });
    const back = { x: 1 };
    const putBack = start.push({ x: 2 }, { group: 'drag', label: 'drag' }).push(back, { group: 'drag' });
    assert.deepEqual([...putBack.entries()], [...start.entries()]);
    assert.strictEqual(putBack.present, back);
    assert.deepEqual(statesOf(putBack.push({ x: 3 }, { group: 'drag' })), [{ x: 0 }, { x: 1 }, { x: 3 }]);
  });

  it('keeps a group that changed only the order of properties, or a private field', () => {
    class Hidden {
      #n;
      constructor(n) {
        this.#n = n;
      }
      equals() {
        return this.#n >= 0;
      }
    }
    for (const [first, ...rest] of [[{ a: 1, b: 2 }, {}, { b: 2, a: 1 }], [1, 2, 3].map((n) => new Hidden(n))]) {
      assert.strictEqual(
        rest.reduce((history, state) => history.push(state, { group: 1 }), UndoHistory.of(first)).size,
        2,
      );
    }
  });

  it('groups states that have cycles', () => {
    const loop = () => ((state) => Object.assign(state, { self: state }))({});
    assert.strictEqual(UndoHistory.of(loop()).push(loop(), { group: 1 }).push(loop(), { group: 1 }).size, 2);
  });

  it('starts a new step after endGroup', () => {
    const typed = UndoHistory.of('').push('a', { group: 1 }).endGroup();
    assert.deepEqual(statesOf(typed.push('ab', { group: 1 })), ['', 'a', 'ab']);
    assert.strictEqual(typed.endGroup(), typed);
  });

  it('gives equal results when one updater runs twice', () => {
    const history = UndoHistory.of(Vector.of(1));
    const [first, second] = [0, 1].map(() => history.push(history.present.push(2)));
    assert.deepEqual([history.size, first.size, second.size], [1, 2, 2]);
    assert.isTrue(HashSet.of(first).has(second));
  });

  it('is a value', () => {
    const history = UndoHistory.of(1).push(2);
    const twin = otherCopy.UndoHistory.of(1).push(2);
    assert.isTrue(history.equals(twin));
    assert.strictEqual(hash(history), hash(twin));
    const start = history.undo();
    const others = [start, history.replace(3), start.push(2, { label: 'x' }), start.push(2, { group: 1 }), null];
    for (const other of [...others, UndoHistory.of(1, { limit: 5 }).push(2)]) assert.isFalse(history.equals(other));
    for (const same of [history.redo(), history.undo(0), history.replace(2)]) assert.strictEqual(same, history);
  });

  it('keeps only the present and the limit when cleared', () => {
    const cleared = UndoHistory.of(1, { limit: 5 }).push(2).push(3).undo().clear();
    assert.isTrue(cleared.equals(UndoHistory.of(2, { limit: 5 })));
    assert.strictEqual(cleared.clear(), cleared);
  });

  it('makes few objects for a step, however long it is', () => {
    let history = UndoHistory.of(0);
    for (let i = 1; i < 50_000; i++) history = history.push(i);
    for (const next of [history.push(-1), history.goTo(25_001).push(-1)])
      assert.isBelow(newObjects(history, next), 100);
    assert.strictEqual(newObjects(history, history.undo(30_000)), 1);
  });

  it('lets go of states past the limit, of dropped redo steps and of those within a group', async () => {
    const refs = [];
    const fresh = () => refs[refs.push(new WeakRef({ n: refs.length })) - 1].deref();
    const histories = [0, 3, 50, 200].map((limit) => {
      let history = UndoHistory.of(fresh(), { limit });
      for (let i = 0; i < 333; i++) history = history.push(fresh());
      history = history.undo(limit >> 1);
      for (let i = 0; i < 3; i++) history = history.push(fresh(), { group: 1 });
      return history;
    });
    await nextTask();
    globalThis.gc();
    assert.sameMembers(refs.map((ref) => ref.deref()).filter(Boolean), histories.flatMap(statesOf));
  });

  it('maps each state that it can go to, and keeps the labels and the place of the present', () => {
    withSeeds(200, (random) => {
      let history = UndoHistory.of({ a: 0, b: 0 }, { limit: 8, onClash: random.pick(['keep', 'undo']) });
      for (let i = random.int(25); i > 0; i--) {
        const state = { ...history.present, [random.pick('ab')]: i };
        const moves = [history.push(state, { label: `${i}` }), history.rebase(state), history.undo()];
        history = moves[random.pick([0, 0, 0, 1, 2])];
      }
      const convert = ({ a, b }) => [a, b];
      const limit = random.pick([undefined, random.int(10)]);
      const steps = Array.from(history.entries(), ({ label }, i) => ({
        state: convert(history.goTo(i).present),
        label,
      }));
      let { index } = history;
      while (steps.length > limit + 1) {
        if (index === 0) steps.pop();
        else steps.shift();
        index = Math.max(index - 1, 0);
      }

      const mapped = history.map(convert, { limit });
      assert.deepEqual([[...mapped.entries()], mapped.index, mapped.limit], [steps, index, limit ?? 8]);
      assert.deepEqual(mapped.present, convert(history.present));
      assert.isTrue(unpack(pack(mapped)).map(String).equals(mapped.map(String)));
    });
  });

  it('keeps the options that map is not given', () => {
    const undone = (history) => history.rebase({ n: 9 }).undo().present.n;
    const history = UndoHistory.of(0, { onClash: 'undo' }).push(1);
    assert.equal(undone(history.map((n) => ({ n }))), 0);
    assert.equal(undone(history.map((n) => ({ n }), { onClash: 'keep' })), 9);
    throwsCode(() => history.map(), 'INVALID_ARGUMENT', /UndoHistory.map/);
    throwsCode(() => history.map(String, { limit: -1 }), 'OUT_OF_RANGE', /UndoHistory.map/);
  });

  it('refuses bad arguments', () => {
    const history = UndoHistory.of(0);
    for (const bad of [-1, 0.5, NaN, '1']) {
      throwsCode(() => UndoHistory.of(0, { limit: bad }), 'OUT_OF_RANGE', /UndoHistory.of/);
      for (const name of ['undo', 'redo', 'goTo']) throwsCode(() => history[name](bad), 'OUT_OF_RANGE', RegExp(name));
    }
    throwsCode(() => history.goTo(1), 'OUT_OF_RANGE');
    throwsCode(() => UndoHistory.of(0, 5), 'INVALID_ARGUMENT');
    for (const options of ['label', { label: 1 }]) throwsCode(() => history.push(1, options), 'INVALID_ARGUMENT');
  });
});
