import { assert } from 'chai';
import { merge3, MISSING, OrderedMap, pack, UndoHistory, unpack, Vector } from 'perdure';
import { deepFreeze, throwsCode } from '../../support/assertions.js';
import { runModel } from '../../support/model.js';
import { withSeeds } from '../../support/random.js';
import { range } from '../../support/range.js';

const viaJson = (value) => JSON.parse(JSON.stringify(value));
const statesOf = (history) => Array.from(history.entries(), ({ state }) => state);

describe('UndoHistory.rebase', () => {
  // With two values for each field, an outside change often equals what some step did.
  const changed = (state, random) => {
    const field = random.pick([...'abcd']);
    return [field, { ...state, [field]: 1 - state[field] }];
  };
  const same = (a, b) => JSON.stringify(a) === JSON.stringify(b);

  /** The model writes an outside change into every state. */
  const operations = (limit) => ({
    push(history, { states, index, group: open }, random) {
      const [, state] = changed(history.present, random);
      const group = random.pick([undefined, 1]);
      const next = history.push(state, { group });
      const kept = states.slice(0, group && open ? index : index + 1);
      const isPutBack = group && open && same(kept.at(-1), state);
      const all = (isPutBack ? kept : [...kept, state]).slice(-limit - 1);
      return [next, { states: all, index: all.length - 1, group: isPutBack ? undefined : group }];
    },
    // Two rebases in a row are one change, so this one changes another field than the last, or follows a step.
    rebase(history, model, random) {
      const [field, state] = changed(history.present, random);
      if (model.rebased?.includes(field)) return [history, model];
      const states = model.states.map((old) => ({ ...old, [field]: state[field] }));
      return [history.rebase(state), { ...model, states, rebased: [field, ...(model.rebased ?? [])] }];
    },
    replace(history, model, random) {
      const [, state] = changed(history.present, random);
      return [history.replace(state), { ...model, states: model.states.with(model.index, state), rebased: [] }];
    },
    goTo(history, model, random) {
      const index = random.int(model.states.length);
      return [history.goTo(index), index === model.index ? model : { ...model, index, group: undefined }];
    },
    restore: (history, model) => [unpack(viaJson(pack(history))), model],
  });

  for (const limit of [0, 1, 5, 40, Infinity]) {
    it(`agrees with a model at limit ${limit}`, () => {
      const first = { a: 0, b: 0, c: 0, d: 0 };
      const { push, ...others } = operations(limit);
      const pushMany = (history, model, random) =>
        range(random.skewed(20)).reduce(
          (pair) => random.pick([push, others.rebase])(...pair, random),
          [history, model],
        );
      runModel({
        start: () => [UndoHistory.of(first, { limit }), { states: [first], index: 0 }],
        operations: { push, pushMany, ...others },
        check(history, { states, index }) {
          assert.deepEqual([deepFreeze(history).present, history.index], [states[index], index]);
          assert.deepEqual(statesOf(history), states);
        },
      });
    });
  }

  it('keeps an outside edit through undo and redo', () => {
    const history = UndoHistory.of({ me: 0, you: 0 }).push({ me: 1, you: 0 }).rebase({ me: 1, you: 1 });
    assert.deepEqual(history.undo().present, { me: 0, you: 1 });
    assert.strictEqual(history.undo().redo().present, history.present);
    assert.deepEqual(history.undo().rebase({ me: 0, you: 2 }).redo().present, { me: 1, you: 2 });
    assert.strictEqual(history.rebase(history.present), history);
  });

  it('lets the outside change stand where it clashes, even if it is undefined or a removal', () => {
    const history = UndoHistory.of({ a: 0, b: 0 }).push({ a: 1, b: 1 });
    assert.deepEqual(history.rebase({ a: undefined, b: 1 }).undo().present, { a: undefined, b: 0 });
    assert.deepEqual(history.rebase({ b: 1 }).undo().present, { b: 0 });
  });

  it('undoes a removal at the place of an outside insertion', () => {
    const history = UndoHistory.of(['a', 'b']).push(['a']);
    assert.deepEqual(history.rebase(['a', 'c']).undo().present, ['a', 'b', 'c']);
    assert.deepEqual(history.rebase(['a', 'b', 'c']).undo().present, ['a', 'b', 'c']);
  });

  it('puts a record or a key back ahead of what others put at its place', () => {
    const [a, b, c] = [...'abc'].map((id) => ({ id }));
    assert.deepEqual(UndoHistory.of([a, b]).push([a]).rebase([a, c]).undo().present, [a, b, c]);
    const map = OrderedMap.fromObject({ a, b });
    const history = UndoHistory.of(map).push(map.delete('b'));
    assert.deepEqual([...history.rebase(history.present.set('c', c)).undo().present.keys()], ['a', 'b', 'c']);
  });

  it('does not bring back what an earlier undo took back', () => {
    const history = UndoHistory.of([])
      .push([{ id: 1, title: 'A' }])
      .push([{ id: 1, title: 'B' }])
      .rebase([{ id: 1, title: 'B', done: true }]);
    for (const undone of [history.undo(), history.undo().undo(), history.undo(2)])
      assert.deepEqual(undone.present, [{ id: 1, title: 'A', done: true }]);
    assert.deepEqual(history.undo(2).redo(2).present, history.present);
  });

  it('restores an element that only a step removed', () => {
    assert.deepEqual(UndoHistory.of(['a']).push(['a', 'b']).push(['b']).rebase([]).undo(2).present, ['a']);
  });

  it('keeps a rebase after one to a state object that it already holds', () => {
    const [first, second] = [0, 1].map((me) => ({ me, you: 0 }));
    const third = { me: 1, you: 1 };
    for (const held of [first, second, third]) {
      const undone = UndoHistory.of(first).push(second).push(third).undo().rebase(third).rebase(held).undo();
      const history = undone.rebase({ ...undone.present, you: 9 });
      assert.deepEqual([history.redo().present.you, history.redo().undo().present.you], [9, 9]);
    }
  });

  it('keeps a change that equals what a step did, in each sort of place', () => {
    const [a, b, c] = [...'abc'].map((id) => ({ id }));
    const ordered = (...records) => OrderedMap.from(records.map((record) => [record.id, record]));
    const pairs = [
      [{ x: 0 }, { x: 1 }],
      [{}, { x: undefined }],
      [['a'], ['a', 'b']],
      [
        [0, 0, 1],
        [0, 1, 1],
      ],
      [[[0, 0]], [[0, 1]]],
      [[{ text: 'a', n: 0 }], [{ text: 'a', n: 1 }]],
      [[a], [a, b]],
      [
        [a, b, c],
        [b, c, a],
      ],
      [ordered(a, b, c), ordered(b, c, a)],
    ];
    for (const [one, other] of pairs.flatMap((pair) => [pair, pair.toReversed()])) {
      assert.deepEqual(UndoHistory.of(one).push(other).push(one).rebase(other).undo(2).present, other);
      assert.deepEqual(UndoHistory.of(one).push(other).push(one).undo(2).rebase(other).redo(2).present, other);
    }
  });

  it('counts rebases in a row as one change, and others as two', () => {
    const away = UndoHistory.of({ x: 0, y: 0 }).push({ x: 1, y: 0 }).rebase({ x: 5, y: 0 });
    assert.strictEqual(away.rebase({ x: 1, y: 0 }).undo().present.x, 0);
    assert.strictEqual(away.push({ x: 5, y: 1 }).rebase({ x: 1, y: 1 }).undo(2).present.x, 1);
  });

  it('finds no clash in the sum of changes that each left a step alone', () => {
    /** Undoes the step from the first list to the second, after a separate change to each of the others. */
    const undone = (first, second, ...others) =>
      others
        .reduce(
          (history, list, n) => history.push({ ...history.present, n }).rebase({ list, n }),
          UndoHistory.of({ list: first }).push({ list: second }),
        )
        .goTo(0).present.list;
    const [a, b, c, m] = [...'abcm'].map((id) => ({ id }));
    assert.deepEqual(undone([a, b, c], [a, b, m, c], [b, m, c, a], [m, c, a, b]), [c, a, b]);
    assert.deepEqual(undone([...'a'], [...'am'], [...'m'], [...'mz']), ['z']);
    const bits = ['01010', '01110', '11110', '10110', '10100', '10101'].map((row) => Array.from(row, Number));
    assert.deepEqual(undone(...bits), [1, 0, 0, 0, 1]);
  });

  it('ends no group', () => {
    const typed = UndoHistory.of({ text: '', cursor: 0 }).push({ text: 'a', cursor: 0 }, { group: 1 });
    const history = typed.rebase({ text: 'a', cursor: 1 }).push({ text: 'ab', cursor: 1 }, { group: 1 });
    assert.deepEqual(statesOf(history), [
      { text: '', cursor: 1 },
      { text: 'ab', cursor: 1 },
    ]);
  });

  it('merges by the rules that the history was given, also after packing', () => {
    const merge = { identify: (row) => row.uuid, atomic: (base, ours, theirs) => ours.type !== theirs.type };
    const row = (uuid, done) => ({ uuid, done });
    const history = UndoHistory.of([row('a', false)], { merge })
      .push([row('a', true)])
      .rebase([row('c', true)]);
    const options = { merges: { rows: merge } };
    for (const each of [history, unpack(viaJson(pack(history, options)), options)])
      assert.deepEqual(each.undo().present, [row('c', true)]);
    const bug = { type: 'bug', severity: 1 };
    assert.deepEqual(
      UndoHistory.of({ type: 'story', points: 1 }, { merge }).push({ type: 'bug' }).rebase(bug).undo().present,
      bug,
    );
    throwsCode(() => pack(history.clear()), 'NOT_PACKABLE', /merge rules/);
    throwsCode(() => unpack(pack(history, options)), 'NOT_REGISTERED', /"rows"/);
    throwsCode(() => UndoHistory.of(0, { merge: { identify: 'uuid' } }), 'INVALID_ARGUMENT');
  });

  it('counts in equals', () => {
    const make = (you) => UndoHistory.of(Vector.of(0, 0)).push(Vector.of(1, 0)).rebase(Vector.of(1, you));
    assert.isTrue(make(1).equals(make(1)));
    assert.isFalse(make(1).equals(make(2)) || make(1).equals(make(0)));
  });
});

describe('two users who exchange states through JSON', () => {
  const FORMS = {
    arrays: [(records) => records, (list) => list],
    Vectors: [Vector.from, (list) => list.toArray()],
    OrderedMaps: [
      (records) => OrderedMap.from(records.map((record) => [record.id, record])),
      (map) => [...map.values()],
    ],
  };

  /** A user adds, moves and removes records of their own, and sets a field of their own in the common ones. */
  function edited(records, name, random, id) {
    const own = random.pick(records.filter((record) => record.owner === name));
    const rest = records.filter((record) => record !== own);
    const choice = own ? random.int(4) : random.int(2);
    if (choice === 0) return records.toSpliced(random.int(records.length + 1), 0, { id, owner: name });
    if (choice === 2) return rest;
    if (choice === 3) return rest.toSpliced(random.int(records.length), 0, own);
    const common = random.pick(records.filter((record) => !record.owner));
    return records.map((record) => (record === common ? { ...record, [name]: !record[name] } : record));
  }

  /** Of two neighbours that swap, the other user's may count as moved, which would clash with its removal. */
  const letRemovalsWin = ({ ours, theirs }) => ([ours, theirs].includes(MISSING) ? MISSING : undefined);

  const workOf = (records, name) => ({
    own: records
      .filter((record) => record.owner === name)
      .map(({ id }) => id)
      .sort(),
    marked: records
      .filter((record) => record[name])
      .map(({ id }) => id)
      .sort(),
  });

  for (const [form, [make, read]] of Object.entries(FORMS)) {
    it(`each undo only their own work in ${form}`, () =>
      withSeeds(30, (random) => {
        let server = range(4).map((id) => ({ id }));
        // `work` has what the user's work was at each of their steps, and `seen` what they last got of the other's.
        const users = ['ann', 'bo'].map((name) => ({
          name,
          history: UndoHistory.of(make(server)),
          synced: server,
          work: [workOf(server, name)],
          seen: workOf(server, name),
        }));
        for (let step = 0; step < 60; step++) {
          const [user, other] = random.chance(0.5) ? users : users.toReversed();
          const { history, name } = user;
          const choice = random.int(6);
          if (choice < 2) {
            const records = edited(read(history.present), name, random, 100 + step);
            user.work = [...user.work.slice(0, history.index + 1), workOf(records, name)];
            user.history = history.push(make(records));
          } else if (choice < 4) {
            const { value } = merge3(make(user.synced), history.present, make(viaJson(server)), letRemovalsWin);
            user.history = history.rebase(value);
            user.seen = workOf(server, other.name);
            user.synced = read(value);
            server = viaJson(user.synced);
          } else {
            user.history = choice === 4 ? history.undo(1 + random.int(2)) : history.redo();
            assert.deepEqual(read(user.history.goTo(history.index).present), read(history.present));
          }
          const records = read(user.history.present);
          assert.deepEqual(workOf(records, other.name), user.seen, `step ${step}: the other's work`);
          assert.deepEqual(workOf(records, name), user.work[user.history.index], `step ${step}: their own work`);
        }
      }));
  }
});
