// Random pipelines, each both as a view and as a plain computation on arrays.
import { caseInsensitive, descending, HashMap, structural, view } from 'perdure';
import { AllModel, byKey, ListModel, MapModel, remembering } from './models.js';
import { HASHED } from './states.js';

/** The number that a pipeline's callbacks go by, whatever earlier steps made of the record. */
function numberOf(value) {
  if (typeof value === 'number') return value;
  if (value === undefined || typeof value === 'string') return 0;
  return Array.isArray(value) ? numberOf(value[0]) + numberOf(value[1]) : value.n;
}

const users = view((state) => state.users);
const extras = view((state) => state.extras);
const knob = (state) => state.knob;

/** A filter that passes most values, or few. */
const testBy = (divisor, isStrict) => (value) => (numberOf(value) % divisor === 0) === isStrict;

// Each step gives `extend`, which adds it to a view, and `compute`, which takes a model and the state.

const MAP_STEPS = {
  filter(divisor) {
    const test = testBy(divisor, false);
    return {
      extend: (source) => source.filter(test),
      compute: (model) => model.withEntries((entries) => entries.filter(([, value]) => test(value))),
    };
  },
  given: () => ({
    extend: (source) => view.given(knob, (divisor) => source.filter(testBy(divisor, false))),
    compute: (model, state) => MAP_STEPS.filter(state.knob).compute(model),
  }),
  mapValues(factor) {
    const change = (value) => ({ n: numberOf(value) * factor + 1 });
    const changed = remembering(change);
    return {
      extend: (source) => source.mapValues(change),
      compute: (model) => model.withEntries((entries) => entries.map(([key, value]) => [key, changed(value, key)])),
    };
  },
  join(divisor) {
    const keyOf = (value) => (numberOf(value) % 5 === 0 ? undefined : numberOf(value) % (2 * divisor));
    const pairOf = remembering((value, match) => [value, match]);
    return {
      extend: (source) => source.join(users, keyOf),
      compute(model, state) {
        const matches = new Map(state.users);
        return model.withEntries((entries) =>
          entries.map(([key, value]) => [key, pairOf(value, matches.get(keyOf(value)), key)]),
        );
      },
    };
  },
  joinById(divisor) {
    // Most entries refer to their own key, and the rest to a key that another entry may have.
    const keyOf = (value, key) => (numberOf(value) % divisor === 0 ? `k${numberOf(value) % 20}` : key);
    const pairOf = remembering((value, match) => [value, match]);
    return {
      extend: (source) => source.join(extras, keyOf),
      compute: (model, state) =>
        model.withEntries((entries) =>
          entries.map(([key, value]) => [key, pairOf(value, state.extras.get(keyOf(value, key)), key)]),
        ),
    };
  },
  merge: () => ({
    extend: (source) => source.merge(extras),
    compute({ style, entries }, state) {
      const merged = new Map();
      for (const [key, value] of [...entries, ...state.extras]) {
        merged.set(style.normal(key), [merged.get(style.normal(key))?.[0] ?? key, value]);
      }
      const all = [...merged.values()];
      return new MapModel(style, style.compare ? all.sort(([a], [b]) => style.compare(a, b)) : all);
    },
  }),
};

const LIST_STEPS = {
  filter(divisor, random) {
    const test = testBy(random.pick([divisor, 59]), random.chance(0.5));
    return {
      extend: (source) => source.filter(test),
      compute: ({ elements }) => new ListModel(elements.filter(test)),
    };
  },
  given: () => ({
    extend: (source) => view.given(knob, (divisor) => view(source).filter(testBy(divisor, true))),
    compute: ({ elements }, state) => new ListModel(elements.filter(testBy(state.knob, true))),
  }),
  map(factor, random) {
    const givesNumbers = random.chance(0.3);
    const change = (element) =>
      givesNumbers || typeof element === 'number' ? numberOf(element) % factor : { n: numberOf(element) + factor };
    const changed = remembering(change);
    return {
      extend: (source) => source.map(change),
      compute: ({ elements }) => new ListModel(elements.map((element) => changed(element))),
    };
  },
  slice(_, random) {
    const position = () => random.pick([1, 1, 1, -1]) * random.skewed(300);
    const ends = random.pick([[0, random.skewed(80)], [0, random.skewed(80)], [position(), position()], [position()]]);
    return {
      extend: (source) => source.slice(...ends),
      compute: ({ elements }) => new ListModel(elements.slice(...ends)),
    };
  },
};

/** Each has the arguments of `sortBy`, and a number that gives the same order. */
const ORDERS = [
  { args: [(n) => n], rankOf: (n) => n },
  { args: [(n) => n, (a, b) => b - a], rankOf: (n) => -n },
  { args: [(n) => n % 2 === 0], rankOf: (n) => 1 - (n % 2) },
  { args: [(n) => descending(n < 2 ? [null, undefined][n] : n)], rankOf: (n) => (n < 2 ? 1 : -n) },
  { args: [(n) => [descending(n % 3), n > 5 ? null : `${n}`]], rankOf: (n) => -10 * (n % 3) + Math.min(n, 6) },
];

function sortStep(divisor, random) {
  const { args, rankOf } = random.pick(ORDERS);
  const reduced = (value) => numberOf(value) % (3 * divisor);
  const entryOf = remembering((key, value) => [key, value]);
  const order = (a, b) => rankOf(reduced(a[1])) - rankOf(reduced(b[1])) || byKey(a, b);
  return {
    extend: (source) => source.sortBy((value) => args[0](reduced(value)), args[1]),
    compute: ({ entries }) => new ListModel(entries.map(([key, value]) => entryOf(key, value)).sort(order)),
  };
}

/** A HashMap has no order of its own, and is sorted by its keys. */
function entriesStep() {
  const entryOf = remembering((key, value) => [key, value]);
  return {
    extend(source) {
      const [sorted, listed] = [source.sortBy(() => 0), source.entries()];
      return view((state) => (source(state) instanceof HashMap ? sorted(state) : listed(state)));
    },
    compute: ({ style, entries }) =>
      new ListModel((style.isOrdered ? entries : entries.toSorted(byKey)).map(([key, value]) => entryOf(key, value))),
  };
}

/** Each has the options of a grouping, and turns a number into a group's name. */
const NAMINGS = [
  { nameOf: (n, divisor) => n % divisor },
  { nameOf: (n, divisor) => n % divisor, options: { equivalence: structural } },
  { nameOf: (n, divisor) => `${'gG'[(n % 7) % 2]}${n % divisor}`, options: { equivalence: caseInsensitive } },
];

/** A name is spelled as by the first entry in the map of its group. */
function groupsOf({ style, entries }, namesOf) {
  const normal = (name) => String(name).toLowerCase();
  const groups = new Map();
  for (const entry of entries) {
    for (const name of new Set(namesOf(entry[1]).map(normal))) groups.set(name, [...(groups.get(name) ?? []), entry]);
  }
  return [...groups].map(([name, members]) => {
    const [[, first]] = style.make(members);
    return [namesOf(first).find((other) => normal(other) === name), new MapModel(style, members)];
  });
}

function groupStep(method, divisor, random, depth) {
  const { nameOf, options } = random.pick(NAMINGS);
  const numbersOf = (n) => (method === 'groupBy' ? [n] : [n, n >> 1, 3 * n + 1].slice(n % 4));
  const namesOf = (value) => numbersOf(numberOf(value)).map((n) => nameOf(n, divisor));
  const keyOf = method === 'groupBy' ? (value) => namesOf(value)[0] : namesOf;
  const inner = depth < 2 && random.chance(0.7) ? mapPipeline(random, depth + 1) : undefined;
  // A group's view may also be an ordinary function.
  const wrap = random.chance(0.2) ? (made) => (state) => made(state) : (made) => made;
  const each = inner ? [(group) => wrap(inner.extend(group))] : [];
  return {
    extend: (source) => source[method](keyOf, ...each, options),
    compute: (model, state) =>
      new MapModel(
        HASHED,
        groupsOf(model, namesOf).map(([name, group]) => [name, inner ? inner.compute(group, state) : group]),
      ),
    inside: inner?.name,
  };
}

function extremeStep(method, divisor) {
  const valueOf = (value) => [null, undefined, numberOf(value)][Math.min(numberOf(value) % (divisor + 1), 2)];
  return {
    extend: (source) => source[method](valueOf),
    compute({ entries }) {
      const values = entries.map(([, value]) => valueOf(value)).filter((value) => typeof value === 'number');
      return values.length === 0 ? undefined : Math[method](...values);
    },
  };
}

const LAST_STEPS = {
  none: () => ({ extend: (source) => source, compute: (model) => model }),
  sortBy: sortStep,
  entries: entriesStep,
  groupBy: (...args) => groupStep('groupBy', ...args),
  groupByEach: (...args) => groupStep('groupByEach', ...args),
  min: (divisor) => extremeStep('min', divisor),
  max: (divisor) => extremeStep('max', divisor),
  count: () => ({ extend: (source) => source.count(), compute: ({ entries }) => entries.length }),
  countBy(divisor, random) {
    const { nameOf, options } = random.pick(NAMINGS);
    const keyOf = (value) => nameOf(numberOf(value), divisor);
    const countsOf = (groups) => groups.map(([name, group]) => [name, group.entries.length]);
    return {
      extend: (source) => source.countBy(keyOf, options),
      compute: (model) => new MapModel(HASHED, countsOf(groupsOf(model, (value) => [keyOf(value)]))),
    };
  },
  sum: () => ({
    extend: (source) => source.sum((value) => numberOf(value) / 8),
    compute: ({ entries }) => entries.reduce((sum, [, value]) => sum + numberOf(value) / 8, 0),
  }),
  fold() {
    const toggle = (bits, value) => bits ^ numberOf(value);
    return {
      extend: (source) => source.fold(1, toggle, toggle),
      compute: ({ entries }) => entries.reduce((bits, [, value]) => toggle(bits, value), 1),
    };
  },
  all(_, random, depth) {
    const [first, second] = random.array(2, () => mapPipeline(random, Math.max(depth, 1) + 1));
    return {
      extend: (source) => view.all({ first: first.extend(source), second: second.extend(source) }),
      compute: (model, state) =>
        new AllModel({ first: first.compute(model, state), second: second.compute(model, state) }),
      inside: `${first.name}, ${second.name}`,
    };
  },
};

function someSteps(table, count, random, depth, names = Object.keys(table)) {
  return random.array(count, () => {
    const name = random.pick(names);
    const step = table[name](2 + random.int(4), random, depth);
    return { ...step, name: `${name}(${step.inside ?? ''})` };
  });
}

/** `upTo` gives the pipeline of the first so many steps, and `viewsOf` the view after each number of them. */
function pipelineOf(steps) {
  const viewsOf = (source) => steps.reduce((views, step) => [...views, step.extend(views.at(-1))], [source]);
  return {
    name: steps.map(({ name }) => name).join('.'),
    viewsOf,
    extend: (source) => viewsOf(source).at(-1),
    compute: (model, state) => steps.reduce((made, step) => step.compute(made, state), model),
    upTo: (count) => pipelineOf(steps.slice(0, count)),
  };
}

export function mapPipeline(random, depth = 0) {
  const lastNames = [...Object.keys(LAST_STEPS), 'groupBy', 'sortBy', 'sortBy', 'entries'].filter(
    (name) => depth < 2 || name !== 'all',
  );
  const steps = [
    ...someSteps(MAP_STEPS, random.skewed(depth === 0 ? 5 : 3), random, depth),
    ...someSteps(LAST_STEPS, 1, random, depth, lastNames),
  ];
  if (/^(sortBy|entries)/.test(steps.at(-1).name)) steps.push(...someSteps(LIST_STEPS, random.int(4), random, depth));
  return pipelineOf(steps);
}

export function listPipeline(random) {
  return pipelineOf(someSteps(LIST_STEPS, 1 + random.int(5), random, 0));
}
