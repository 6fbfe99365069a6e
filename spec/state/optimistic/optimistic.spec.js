import { assert } from 'chai';
import { edit, freeze, isDraft, Optimistic, pack, Vector } from 'perdure';
import { deepFreeze, throwsCode } from '../../support/assertions.js';
import { runModel } from '../../support/model.js';
import { otherCopy } from '../../support/states.js';

const addOne = (n) => n + 1;
const fail = () => assert.fail('a change that throws');

describe('Optimistic', () => {
  it('agrees with a model that runs every change afresh', () => {
    let count = 0;
    /** A change whose result depends on the order, and that now and then does not fit. */
    const changeFor = (random) => {
      const [n, isPicky] = [count++, random.chance(0.3)];
      return (state) => (isPicky && state % 2 === 0 ? fail() : (state * 31 + n) % 1_000_003);
    };
    const attempt = (state, change) => {
      try {
        return change(state);
      } catch {
        return state;
      }
    };
    const without = (pending, id) => pending.filter(([other]) => other !== id);
    const presentOf = ({ confirmed, pending }) =>
      pending.reduce((state, [, change]) => attempt(state, change), confirmed);
    const sure = (n) => (state) => (state * 17 + n) % 1_000_003;
    const propose = (value, model, random) => {
      const [id, change] = [count, changeFor(random)];
      if (attempt(value.present, change) === value.present) return [value, model];
      return [value.propose(id, change), { ...model, pending: [...model.pending, [id, change]] }];
    };
    runModel({
      start: () => [Optimistic.of(1), { confirmed: 1, pending: [] }],
      operations: {
        propose,
        proposeMore: (value, model, random) => propose(...propose(value, model, random), random),
        confirm(value, { confirmed, pending }, random) {
          const [id, own] = (random.chance(0.5) ? pending[0] : random.pick(pending)) ?? [];
          const answer = random.chance(0.3) ? sure(count++) : undefined;
          const next = own ? attempt(confirmed, answer ?? own) : confirmed;
          return [value.confirm(id, answer), { confirmed: next, pending: without(pending, id) }];
        },
        reject(value, model, random) {
          const [id] = random.pick(model.pending) ?? [];
          return [value.reject(id), { ...model, pending: without(model.pending, id) }];
        },
        receive(value, model) {
          const change = sure(count++);
          return [value.receive(change), { ...model, confirmed: change(model.confirmed) }];
        },
      },
      check(value, model) {
        const ids = model.pending.map(([id]) => id);
        assert.deepEqual(
          [deepFreeze(value).confirmed, value.pending, value.present],
          [model.confirmed, ids, presentOf(model)],
        );
      },
    });
  });

  it('ends where it began when every edit is rejected, in either order', () => {
    const both = Optimistic.of(0)
      .propose('a', () => 1)
      .propose('b', () => 2);
    assert.deepEqual([both.reject('a').reject('b').present, both.reject('b').reject('a').present], [0, 0]);
  });

  it('gives the same object for what changes nothing', () => {
    const value = Optimistic.of(0).propose('a', addOne);
    for (const same of [value.confirm('b'), value.confirm('b', fail), value.reject('b'), value.receive((n) => n)])
      assert.strictEqual(same, value);
    assert.strictEqual(value.pending, value.pending);
    assert.isFrozen(value.pending);
  });

  it('runs no change again to confirm the oldest, and only the later ones to reject', () => {
    let runs = 0;
    const append = (list) => (runs++, [...list, list.length]);
    const value = [...'abc'].reduce((next, id) => next.propose(id, append), Optimistic.of([]));
    const settled = value.confirm('a').confirm('b').confirm('c');
    assert.strictEqual(settled.present, value.present);
    assert.strictEqual(settled.confirmed, value.present);
    assert.deepEqual([value.reject('b').present, runs], [[0, 1], 4]);
  });

  it('skips a change that no longer fits, and runs it once it does', () => {
    const rename = ({ user }) => ({ user: { ...user, name: user.name.toUpperCase() } });
    const gone = Optimistic.of({ user: { name: 'a' } })
      .propose(1, rename)
      .receive(() => ({}));
    assert.deepEqual([gone.present, gone.pending, gone.confirm(1).confirmed], [{}, [1], {}]);
    assert.deepEqual(gone.receive(() => ({ user: { name: 'b' } })).present, { user: { name: 'B' } });
  });

  it('takes any id and any state', () => {
    const value = Optimistic.of(1)
      .propose(undefined, () => undefined)
      .propose(Vector.of(1), (state) => [state]);
    assert.deepEqual([value.confirm(undefined).confirmed, value.reject(Vector.of(1)).present], [undefined, undefined]);
  });

  it('refuses bad arguments, and lets the first run of a change throw', () => {
    const value = Optimistic.of(0).propose('a', addOne);
    throwsCode(() => value.propose('a', addOne), 'DUPLICATE_KEY', /Optimistic.propose.*"a"/);
    for (const call of [(f) => value.propose('b', f), (f) => value.confirm('a', f), (f) => value.receive(f)]) {
      for (const bad of [5, null]) throwsCode(() => call(bad), 'INVALID_ARGUMENT', /Optimistic\./);
      throwsCode(() => call(async (n) => n), 'INVALID_ARGUMENT', /async/);
      assert.throws(() => call(fail), /a change that throws/);
    }
    throwsCode(() => pack(value), 'NOT_PACKABLE', /Optimistic/);
    assert.deepEqual([value.confirmed, value.present], [0, 1]);
  });

  it('works with drafts, freeze and another loaded copy', () => {
    const { value } = edit({ user: { n: 0 }, value: null }, (draft) => {
      draft.value = Optimistic.of(draft.user).propose(1, (user) => ({ user }));
    });
    assert.isFalse(isDraft(value.confirmed) || isDraft(value.present.user));
    assert.isFrozen(freeze(value).present);
    assert.deepEqual(value.reject(1).present, { n: 0 });
    assert.deepEqual(
      [otherCopy.Optimistic.of(0), {}].map((each) => each instanceof Optimistic),
      [true, false],
    );
  });
});
