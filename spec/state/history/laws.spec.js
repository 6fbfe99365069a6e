// Random histories against field-model.js. With ROUNDS=2500 there are a million. A few of those fail, where the sum of
// many changes to a list reads as other edits than were made: see the limits in docs/undo.md.
import { isDeepStrictEqual } from 'node:util';
import { assert } from 'chai';
import { getIn, HashMap, OrderedMap, pack, UndoHistory, unpack, Vector } from 'perdure';
import { withSeeds } from '../../support/random.js';
import { endRun, expectedMove, idsOf, isSame, stringEdits } from './field-model.js';

const viaJson = (value) => JSON.parse(JSON.stringify(value));

/** The first test is far quicker than chai's, which is only there to show the difference. */
function assertSame(actual, expected, message) {
  if (!isDeepStrictEqual(actual, expected)) assert.deepEqual(actual, expected, message);
}

/** A Vector that shares with `old` what the two have in common at their ends. */
function vectorLike(old, items) {
  if (!old) return Vector.from(items);
  const shorter = Math.min(old.size, items.length);
  let [head, tail] = [0, 0];
  while (head < shorter && old.get(head) === items[head]) head++;
  while (head + tail < shorter && old.at(-1 - tail) === items.at(-1 - tail)) tail++;
  return old.splice(head, old.size - head - tail, ...items.slice(head, items.length - tail));
}

/** The ways to hold a state. `make` gets the state that it follows, and `recordKey` gives a record's step in a path. */
const FORMS = {
  'plain objects and arrays': { make: (plain) => plain, read: (state) => state },
  'copies that share nothing': { make: viaJson, read: (state) => state },
  'a HashMap and Vectors': {
    make: ({ map, records, strings }, old) => ({
      map: HashMap.fromObject(map),
      records: vectorLike(old?.records, records),
      strings: vectorLike(old?.strings, strings),
    }),
    read: ({ map, records, strings }) => ({ map: map.toObject(), records: [...records], strings: [...strings] }),
  },
  'an OrderedMap of records': {
    make: (plain) => ({ ...plain, records: OrderedMap.from(plain.records.map((record) => [record.id, record])) }),
    read: (state) => ({ ...state, records: [...state.records.values()] }),
    recordKey: (plain, index) => plain.records[index].id,
  },
};

/** Takes an element at least two places away, so that there is no doubt which one moved. */
function withMove(list, random) {
  const from = random.int(list.length);
  const to = random.pick([...list.keys()].filter((index) => Math.abs(index - from) > 1));
  return to === undefined ? [list] : [list.toSpliced(from, 1).toSpliced(to, 0, list[from]), list[from]];
}

/** One edit. Values are few, so that an outside change often equals what a step did. `name` gives a new element's name. */
function edited(state, random, name) {
  const { map, records, strings } = state;
  const value = random.int(3);
  const at = (list) => random.int(list.length + 1);
  switch (random.int(6)) {
    case 0: {
      const key = random.pick(['a', 'b', 'c']);
      const others = Object.entries(map).filter(([other]) => other !== key);
      return { ...state, map: Object.fromEntries(value === 2 ? others : [...others, [key, value]].sort()) };
    }
    case 1:
    case 2: {
      const chosen = random.pick(records);
      const field = random.pick(['f', 'g']);
      return { ...state, records: records.map((old) => (old === chosen ? { ...old, [field]: value } : old)) };
    }
    case 3:
      if (random.chance(0.4)) return { ...state, records: records.toSpliced(random.int(records.length), 1) };
      return { ...state, records: records.toSpliced(at(records), 0, { id: name('r'), f: value, g: 0 }) };
    default:
      if (random.chance(0.45)) return { ...state, strings: strings.toSpliced(random.int(strings.length), 1) };
      return { ...state, strings: strings.toSpliced(at(strings), 0, name('s')) };
  }
}

const sorted = ({ map, records, strings }) => ({
  map,
  records: records.toSorted((a, b) => a.id.localeCompare(b.id)),
  strings: strings.toSorted(),
});
const namesOf = (state) => [...idsOf(state), ...state.strings];
const inOrderOf = (state, names) => namesOf(state).filter((name) => names.has(name));

/** After several moves, two lists do not show which elements moved. A step's elements then follow either reading. */
function isClearWhatMoved(from, now, isUntouched) {
  const common = new Set(namesOf(from).filter((name) => namesOf(now).includes(name)));
  const [before, after] = [inOrderOf(from, common), inOrderOf(now, common)];
  if (before.filter(isUntouched).join() !== after.filter(isUntouched).join()) return false;
  const displaced = before.filter((name, i) => after[i] !== name);
  return (
    displaced.length === 0 || (displaced.length > 2 && displaced.filter((name) => !isUntouched(name)).length === 1)
  );
}

class Run {
  constructor(form, random) {
    const options = { limit: random.pick([1, 2, 5, Infinity]), onClash: random.pick(['keep', 'keep', 'undo']) };
    const present = {
      map: { a: 0 },
      records: random.array(random.int(5), (i) => ({ id: `r${i}`, f: 0, g: 0 })),
      strings: random.array(random.int(5), (i) => `s${i}`),
    };
    Object.assign(this, { form, random, options, count: 5 });
    this.history = UndoHistory.of(form.make(present), options);
    this.model = { present, steps: [], index: 0 };
  }

  /**
   * A name that is not in the present or in `other`. It may be one that a step has removed, or will add again. A string
   * that a step assigns is left out, since two places can be given one value.
   */
  freeName(kind, other) {
    const assigned = this.model.steps
      .flatMap(({ before, after }) => stringEdits(before.strings, after.strings))
      .filter(([taken, put]) => taken.length > 0 && put.length > 0);
    const old = kind + this.random.int(this.count);
    return [...namesOf(this.model.present), ...namesOf(other), ...assigned.flat(2)].includes(old)
      ? kind + this.count++
      : old;
  }

  /** The user's next state. Only an edit that is a step of its own moves or brings back: in a sum, it is unclear what moved. */
  ownEdit(isAlone) {
    const { random } = this;
    const { present } = this.model;
    if (isAlone && random.chance(0.1)) return { ...present, records: withMove(present.records, random)[0] };
    return edited(present, random, (kind) => (isAlone ? this.freeName(kind, present) : kind + this.count++));
  }

  push(group = this.random.pick([undefined, 1])) {
    const { history, form, options } = this;
    const present = this.ownEdit(!group);
    const state = form.make(present, history.present);
    if (group && this.model.group) return this.joinGroup(present, state);
    const { steps, index, present: before } = endRun(this.model);
    const kept = [...steps.slice(0, index), { before, after: present, touched: new Set() }].slice(-options.limit);
    this.history = history.push(state, { group });
    this.model = { present, steps: kept, index: kept.length, group };
  }

  joinGroup(present, state) {
    this.replaceInModel(present);
    this.history = this.history.push(state, { group: 1 });
    const { steps, index } = this.model;
    const { before } = steps.at(-1);
    // A key that comes back may come last, so with a Map of any order, the history says whether the group is put back.
    const sameMap = sorted({ ...before, map: present.map });
    const isPutBack = isSame({ ...before, map: {} }, { ...present, map: {} }) && this.history.index < index;
    if (isPutBack) assertSame(sorted(before), sameMap);
    if (isPutBack) this.model = { present, steps: steps.slice(0, -1), index: index - 1 };
  }

  replace() {
    const present = this.ownEdit(false);
    this.replaceInModel(present);
    this.history = this.history.replace(this.form.make(present, this.history.present));
  }

  replaceInModel(present) {
    const model = endRun(this.model);
    const { index } = model;
    const steps = [...model.steps];
    if (index > 0) steps[index - 1] = { ...this.checkedMove(this.history, model, -1).step, after: present };
    if (index < steps.length) steps[index] = { ...this.checkedMove(this.history, model, 1).step, before: present };
    this.model = { ...model, steps, present };
  }

  rebase() {
    const { random, model, form } = this;
    const run = model.run ?? { start: model.present, moved: [] };
    let present = edited(model.present, random, (kind) => this.freeName(kind, run.start));
    let { moved } = run;
    // A string that comes where another goes reads as an edit of that one, which the model does not follow.
    const hasNewStrings = present.strings !== model.present.strings && model.present.strings !== run.start.strings;
    if (hasNewStrings && this.options.onClash === 'undo') present = model.present;
    if (moved.length > 0) {
      present = { ...model.present, map: present.map };
    } else if (!model.run && random.chance(0.15)) {
      const list = random.pick(['records', 'strings']);
      const [elements, element] = withMove(model.present[list], random);
      present = { ...model.present, [list]: elements };
      if (element) moved = [element.id ?? element];
    }
    this.history = this.history.rebase(form.make(present, this.history.present));
    this.model = { ...model, present, run: { ...run, moved } };
  }

  /** Enough changes above the same steps for the log to be sifted. */
  typeBesideRebases() {
    for (let i = 0; i < 34; i++) {
      this.rebase();
      if (i % 8 === 7) this.goTo();
      else this.push(1);
    }
  }

  goTo() {
    const start = this.history;
    const target = this.random.int(start.size);
    const [first, clashes] = [this.model.present, []];
    while (this.model.index !== target) {
      const by = Math.sign(target - this.model.index);
      const model = endRun(this.model);
      const { history, present, step } = this.checkedMove(this.history, model, by);
      clashes.push(...this.history.clashes(history.index));
      const steps = model.steps.with(Math.min(model.index, history.index), step);
      [this.history, this.model] = [history, { present, steps, index: history.index }];
    }
    const { read } = this.form;
    assertSame(read(start.goTo(target).present), this.model.present, 'a jump is that many single moves');
    assertSame(read([...start.entries()][target].state), this.model.present, 'entries');
    assertSame(read(this.history.goTo(start.index).present), first, 'the way back');
    assert.strictEqual(start.clashes(target).length > 0, clashes.length > 0, 'the clashes of a jump');
  }

  /** Makes one move and checks it. Gives the history, its present and the step as the model is to record it. */
  checkedMove(start, { present: now, steps, index }, by) {
    const { before, after, touched, wasTouched } = steps[by < 0 ? index - 1 : index];
    const [from, to] = by < 0 ? [after, before] : [before, after];
    const history = start.goTo(index + by);
    const present = this.form.read(history.present);
    const expected = expectedMove(now, from, to, touched, this.options.onClash === 'undo');
    assertSame(sorted(present), sorted(expected), 'contents');

    const isIn = (state) => (name) => namesOf(state).includes(name);
    const isUntouched = (name) => ['record', 'string', 'moved'].every((kind) => !touched.has(`${kind} ${name}`));
    const isLeftByClash = (name) => isIn(now)(name) && !isIn(from)(name);
    const untouched = new Set(
      namesOf(to).filter((name) => isIn(present)(name) && isUntouched(name) && !isLeftByClash(name)),
    );
    if (isClearWhatMoved(from, now, isUntouched))
      assertSame(inOrderOf(present, untouched), inOrderOf(to, untouched), 'the order of what is untouched');
    const common = new Set(namesOf(from).filter(isIn(to)));
    if (inOrderOf(from, common).join() === inOrderOf(to, common).join()) {
      const isNoEdit = (name) => isIn(from)(name) === isIn(to)(name);
      const others = new Set(namesOf(now).filter(isIn(present)).filter(isNoEdit));
      assertSame(inOrderOf(present, others), inOrderOf(now, others), 'the order of what the step did not move');
    }

    const clashes = start.clashes(index + by);
    if (touched.size === 0 && !wasTouched) assertSame(clashes, []);
    for (const path of expected.clashes) {
      const key = path[0] === 'records' ? (this.form.recordKey?.(now, path[1]) ?? path[1]) : path[1];
      const covers = (clash) => clash.every((part, i) => part === path.with(1, key)[i]);
      assert.isTrue(clashes.some(covers), `${path} is among the clashes ${JSON.stringify(clashes)}`);
    }
    for (const path of clashes.filter(([first]) => first === 'map')) {
      assert.strictEqual(getIn(history.present, path), getIn(start.present, path), `${path} is left as it is`);
    }
    const ends = by < 0 ? { before: present, after: now } : { before: now, after: present };
    return { history, present, step: { ...ends, touched: new Set(), wasTouched: wasTouched || touched.size > 0 } };
  }

  restore() {
    this.history = unpack(viaJson(pack(this.history)));
  }
}

const OPERATIONS = ['push', 'push', 'push', 'rebase', 'rebase', 'rebase', 'rebase', 'goTo', 'goTo', 'replace'];

describe('the laws of a rebased history', () => {
  for (const [name, form] of Object.entries(FORMS)) {
    it(`hold for ${name}`, () =>
      withSeeds(100, (random) => {
        const run = new Run(form, random);
        const versions = [];
        for (let left = 4 + random.skewed(40); left > 0; left--) {
          const rare = random.chance(0.05) && random.pick(['restore', 'restore', 'restore', 'typeBesideRebases']);
          run[left === 1 ? 'goTo' : rare || random.pick(OPERATIONS)]();
          assertSame(form.read(run.history.present), run.model.present);
          assertSame([run.history.index, run.history.size], [run.model.index, run.model.steps.length + 1]);
          versions.push({ history: run.history, model: run.model });
          if (random.chance(0.05)) Object.assign(run, random.pick(versions));
        }
      }));
  }
});
