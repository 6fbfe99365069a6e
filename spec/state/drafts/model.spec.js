// Runs each random step on a draft and on its mutable model, and compares all that can be seen.
import { assert } from 'chai';
import { current, edit, freeze, isDraft, produce } from 'perdure';
import { deepFreeze } from '../../support/assertions.js';
import { withSeeds } from '../../support/random.js';
import { Box, entriesOf, isContainer, MAKERS, modelOf, nameOf, reaches, takesOnlyRecords, textOf } from './model.js';

/** Two records that were made from one object count as one member of a set. */
const isTwin = (a, b) => a !== b && isRecord(a) && isRecord(b) && a.first === b.first;
const isRecord = (value) => isContainer(value) && 'id' in value;
const rankOf = (value) => (isRecord(value) ? value.id : -1);
const bump = (value) => (isRecord(value) && value.n++, value);

/** The calls to try on a container. `v` is a value, and `i` and `j` are indices or keys, which may be out of range. */
function callsFor(name, { v, i, j, member }) {
  const test = (value) => rankOf(bump(value)) % 3 !== i % 3;
  const byRank = (a, b) => (rankOf(a) % 4) - (rankOf(b) % 4);
  const fail = () => assert.fail('on purpose');
  const ends = [['first'], ['last'], ['at', i], ['slice', i % 3, j + 2]];
  const common = [['filter', test], ['forEach', bump], ['filter', fail], ['isEmpty'], ...(i === 0 ? [['clear']] : [])];
  if (name === 'Multiset')
    return [
      ['add', i],
      ['remove', j],
      ['count', i],
      ['union', [i, j]],
      ['sum', [i]],
      ['setCount', i, j - 1],
    ];
  if (name === 'LazyMap')
    return [
      ['add', i],
      ['delete', j],
      ['get', i],
      ['invalidate', j],
    ];
  if (name.endsWith('Multimap'))
    return [...common, ['add', i % 3, v], ['remove', j % 3, member], ['delete', j], ['has', i]];
  if (name.endsWith('Set')) {
    const algebra = [
      'addAll',
      'deleteAll',
      'union',
      'intersection',
      'difference',
      'symmetricDifference',
      'isSupersetOf',
    ];
    const order = [
      ['sort', byRank],
      ['insertAt', i, v],
      ['moveTo', member, j],
      ['replace', member, v],
      ['indexOf', member],
    ];
    const own = [
      ['add', v],
      ['delete', member],
      ['has', member],
      ['has', v],
      ['map', bump],
      ['range', member],
    ];
    return [...common, ...ends, ...order, ...own, ...algebra.map((method) => [method, [v, member]])];
  }
  if (/Map|Cache|Registry/.test(name)) {
    const own = [
      ['get', i],
      ['get', j],
      ['set', i, v],
      ['delete', j],
      ['has', i],
      ['update', i, () => v],
      ['updateExisting', j, bump],
    ];
    const bulk = [
      [
        'setAll',
        [
          [i, v],
          [j + 1, 0],
        ],
      ],
      [
        'merge',
        [
          [i, v],
          [i, v],
        ],
        bump,
      ],
      ['pick', [i, j]],
      ['deleteAll', [i]],
      ['mapValues', bump],
    ];
    const order = [
      ['insertAt', j, i + 4, v],
      ['moveTo', i, j],
      ['replaceKey', i, j],
      ['range', i],
      ['floor', j],
      ['sort', ([, a], [, b]) => byRank(a, b)],
    ];
    const values = [
      ['forceSet', j, v],
      ['getKey', member],
      ['deleteValue', member],
      ['touch', i],
    ];
    return [...common, ...own, ...bulk, ...order, ...values, ...(name.includes('Cache') ? [] : ends)];
  }
  const own = [
    ['get', i],
    ['push', v],
    ['pop'],
    ['shift'],
    ['unshift', v],
    ['splice', i, j % 3, v],
    ['reverse'],
    ['sort', byRank],
  ];
  if (name === 'Array') return [...own, ['at', i], ['indexOf', member]];
  const more = [
    ['set', i, v],
    ['insert', i, v],
    ['remove', j],
    ['update', i, bump],
    ['insertAll', j, [v, 1]],
    ['padEnd', j, 0],
  ];
  const derived = [
    ['concat', [v]],
    ['map', bump],
    ['flatMap', (item) => [item, 0]],
    ['sortBy', rankOf],
    ['findLast', test],
  ];
  return [...common, ...ends, ...own, ...more, ...derived];
}

class Trial {
  constructor(random, run) {
    this.random = random;
    this.isEdit = run === edit;
    this.nextId = 0;
    /** Real values, each with the text that it must keep. */
    this.untouchable = [];
  }

  record(depth) {
    const id = this.nextId++;
    return { id, first: id, n: 0, ...(depth > 0 && { held: this.value(depth - 1) }) };
  }

  value(depth) {
    const { random } = this;
    if (random.chance(0.3) || depth === 0) return random.chance(0.3) ? random.int(3) : this.record(depth);
    const name = random.pick(Object.keys(MAKERS));
    return MAKERS[name](
      random.array(random.int(6), () => this[takesOnlyRecords(name) ? 'record' : 'value'](depth - 1)),
    );
  }

  keep(value, text = textOf(value)) {
    this.untouchable.push([value, text]);
    return value;
  }

  /** A child, read through the draft, with its model. Where the order is not set, it is found by its key or its id. */
  childOf([draft, model]) {
    const entries = entriesOf(model);
    const index = this.random.int(entries.length);
    const [key, child] = entries[index] ?? [];
    if (!isContainer(child)) return undefined;
    const name = nameOf(model);
    if (name === 'ListMultimap') return [draft.get(key).get(model.held.get(key).indexOf(child)), child];
    if (name === 'SetMultimap') return [draft.get(key).find(({ id }) => id === child.id), child];
    if (/Set/.test(name)) return [[...draft].find(({ id }) => id === child.id), child];
    return [typeof draft.get === 'function' ? draft.get(key) : draft[key], child];
  }

  /** A value to put in `model`: a new one, one from a snapshot, or a draft that is elsewhere too. */
  incoming(model) {
    const onlyRecords = takesOnlyRecords(nameOf(model));
    const [draft, other] = this.random.pick(this.handles);
    const fits = !reaches(other, model) && (!onlyRecords || isRecord(other));
    const hasTwin = onlyRecords && entriesOf(model).some(([, item]) => isTwin(item, other));
    const how = fits && !hasTwin ? this.random.int(5) : 0;
    if (how === 1 || how === 2) return [draft, other];
    if (how === 3 && !onlyRecords) return [{ held: [draft] }, { held: [other] }];
    const real = how === 4 && !onlyRecords ? current(draft) : onlyRecords ? this.record(1) : this.value(2);
    return [this.keep(real), modelOf(real)];
  }

  step() {
    const { random } = this;
    const handle = random.pick(this.handles);
    const [draft, model] = handle;
    const name = nameOf(model);
    const child = this.childOf(handle);
    if (child) this.handles.push(child);
    if (random.chance(0.25)) return;
    if (random.chance(0.1)) return void this.keep(current(draft), textOf(model));
    if (random.chance(0.1)) return assert.strictEqual(textOf(draft), textOf(model));
    if (random.chance(0.1) && /Vector|Ordered/.test(name)) return this.writeInLoop(draft, model);
    const value = this.incoming(model);
    if (isRecord(model)) {
      const field = random.pick(['n', 'id', 'held']);
      [draft[field], model[field]] = field === 'held' ? value : Array(2).fill(this.nextId++);
    } else if (name === 'Object' || name === 'Marked') {
      const key = random.int(3);
      if (random.chance(0.2)) assert.isTrue(delete draft[key] && delete model[key]);
      else [draft[key], model[key]] = value;
    } else {
      this.callMethod(handle, value, child ?? value);
    }
  }

  writeInLoop(draft, model) {
    const expected = entriesOf(model).map(([, item]) => item);
    let index = 0;
    for (const [, item] of draft.entries()) {
      if (isContainer(item)) this.handles.push([item, expected[index]]);
      if (index++ % 2 === 1) continue;
      const [name, ...args] = 'shift' in draft ? ['shift'] : ['clear'];
      draft[name](...args);
      model.call(name, args);
    }
    assert.strictEqual(index, expected.length);
  }

  callMethod([draft, model], value, member) {
    const [i, j] = this.random.array(2, () => this.random.int(6));
    const real = model instanceof Box ? model.held : model;
    const [ours, theirs] = [0, 1].map((side) =>
      callsFor(nameOf(model), { v: value[side], i, j, member: member[side] }).filter(([name]) => name in real),
    );
    const index = this.random.int(ours.length);
    const [name, ...args] = ours[index];
    const modelArgs = theirs[index].slice(1);
    // An array may have two records that were made from one object, or one that a snapshot has copied.
    if (name === 'indexOf' && Array.isArray(model) && !isDraft(args[0])) return;
    if (name === 'remove' && entriesOf(model).some(([, item]) => isTwin(item, member[1]))) return;
    this.log.push(`${nameOf(model)}.${name}(${i}, ${j})`);
    const expected = outcomeOf(() =>
      model instanceof Box ? model.call(name, modelArgs, this.isEdit) : model[name](...modelArgs),
    );
    const actual = outcomeOf(() => draft[name](...args));
    assert.strictEqual(draft.size, model.size);
    if (model instanceof Box && actual === draft && !this.isEdit) return assert.isUndefined(expected);
    assert.strictEqual(textOf(actual), textOf(expected));
    if (isDraft(actual)) this.handles.push([actual, expected]);
  }
}

function outcomeOf(action) {
  try {
    return action();
  } catch (error) {
    return error.code ?? error.message;
  }
}

function hasDraft(value) {
  return isDraft(value) || (isContainer(value) && entriesOf(value).some(([, item]) => hasDraft(item)));
}

for (const run of [edit, produce]) {
  describe(`${run === edit ? 'edit' : 'produce'}, with random recipes over every kind,`, () => {
    it('does what a mutable model does, and changes nothing that it was given', () =>
      withSeeds(1500, (random) => {
        const trial = new Trial(random, run);
        let state = { 0: trial.value(3), 1: trial.value(2) };
        for (let round = 0; round < 3; round++) {
          const model = modelOf(state);
          trial.keep(random.pick([deepFreeze, freeze, (same) => same])(state));
          trial.log = [];
          try {
            state = run(state, (draft) => {
              trial.handles = [[draft, model]];
              for (let steps = random.int(30); steps > 0; steps--) trial.step();
            });
            assert.strictEqual(textOf(state), textOf(model));
          } catch (error) {
            throw new Error(`${error.message} (${error.actual}, not ${error.expected}) after ${trial.log.join(' ')}`, {
              cause: error,
            });
          }
          trial.keep(state);
          for (const [value, text] of trial.untouchable)
            assert.deepEqual([textOf(value), hasDraft(value)], [text, false]);
        }
      }));
  });
}
