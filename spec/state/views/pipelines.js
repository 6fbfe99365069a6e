// Random pipelines, each both as a view and as a plain computation on arrays of entries.
import { HashMap, Multiset, OrderedMap, SortedMap, Vector, view } from 'perdure';

const isMap = (value) => value instanceof HashMap || value instanceof OrderedMap || value instanceof SortedMap;

/** The number that a pipeline's callbacks go by, whatever earlier steps made of the record. */
export function numberOf(value) {
  if (value === undefined) return 0;
  return Array.isArray(value) ? numberOf(value[0]) + numberOf(value[1]) : value.n;
}

/** A model map says whether its order counts. */
const modelMap = (ordered, entries) => ({ ordered, entries });
const withEntries = (model, change) => modelMap(model.ordered, change(model.entries));
const byKey = ([a], [b]) => (a < b ? -1 : Number(a > b));

export const modelOf = (map) => modelMap(!(map instanceof HashMap), [...map]);

/** Plain data that is deeply equal for a result and its model. */
export function plain(result) {
  const { ordered, entries } = isMap(result) ? modelOf(result) : result;
  if (result instanceof Vector) return result.toArray();
  if (result instanceof Multiset) return plain(result.toMap());
  if (!Array.isArray(entries)) return result;
  return (ordered ? entries : entries.toSorted(byKey)).map(([key, value]) => [key, plain(value)]);
}

function groupsOf({ ordered, entries }, keyOf) {
  const groups = new Map();
  for (const [key, value] of entries) {
    const name = keyOf(value, key);
    if (!groups.has(name)) groups.set(name, modelMap(ordered, []));
    groups.get(name).entries.push([key, value]);
  }
  return [...groups];
}

const users = view((state) => state.users);

/** Each gives `extend`, which adds the step to a view, and `compute`, which takes a model and the state. */
const MAP_STEPS = {
  filter(divisor) {
    const test = (value) => numberOf(value) % divisor !== 0;
    return {
      extend: (source) => source.filter(test),
      compute: (model) => withEntries(model, (entries) => entries.filter(([, value]) => test(value))),
    };
  },
  mapValues(factor) {
    const change = (value) => ({ n: numberOf(value) * factor + 1 });
    return {
      extend: (source) => source.mapValues(change),
      compute: (model) => withEntries(model, (entries) => entries.map(([key, value]) => [key, change(value)])),
    };
  },
  join(divisor) {
    const keyOf = (value) => (numberOf(value) % 5 === 0 ? undefined : numberOf(value) % (2 * divisor));
    const matchOf = (state, value) => new Map(state.users).get(keyOf(value));
    return {
      extend: (source) => source.join(users, keyOf),
      compute: (model, state) =>
        withEntries(model, (entries) => entries.map(([key, value]) => [key, [value, matchOf(state, value)]])),
    };
  },
};

const LAST_STEPS = {
  none: () => ({ extend: (source) => source, compute: (model) => model }),
  sortBy(divisor) {
    const keyOf = (value) => numberOf(value) % (3 * divisor);
    const sign = divisor % 2 === 0 ? 1 : -1;
    return {
      extend: (source) => source.sortBy(keyOf, sign === 1 ? undefined : (a, b) => b - a),
      compute: ({ entries }) => entries.toSorted((a, b) => sign * (keyOf(a[1]) - keyOf(b[1])) || byKey(a, b)),
    };
  },
  countBy(divisor) {
    const keyOf = (value) => numberOf(value) % divisor;
    return {
      extend: (source) => source.countBy(keyOf),
      compute: (model) =>
        modelMap(
          false,
          groupsOf(model, keyOf).map(([name, group]) => [name, group.entries.length]),
        ),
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
  groupBy(divisor, random, depth) {
    const keyOf = (value) => numberOf(value) % divisor;
    const inner = depth < 2 && random.chance(0.7) ? randomPipeline(random, depth + 1) : undefined;
    // A group's view may also be an ordinary function.
    const wrap = random.chance(0.2) ? (made) => (state) => made(state) : (made) => made;
    return {
      extend: (source) => source.groupBy(keyOf, inner && ((group) => wrap(inner.extend(group)))),
      compute: (model, state) =>
        modelMap(
          false,
          groupsOf(model, keyOf).map(([name, group]) => [name, inner ? inner.compute(group, state) : group]),
        ),
      inside: inner?.name,
    };
  },
};

export function randomPipeline(random, depth = 0) {
  const names = random.array(random.int(3), () => random.pick(Object.keys(MAP_STEPS)));
  names.push(random.pick([...Object.keys(LAST_STEPS), 'groupBy', 'none']));
  const steps = names.map((name) => (MAP_STEPS[name] ?? LAST_STEPS[name])(2 + random.int(4), random, depth));
  return {
    name: `${names.join('.')}(${steps.at(-1).inside ?? ''})`,
    extend: (source) => steps.reduce((made, step) => step.extend(made), source),
    compute: (model, state) => steps.reduce((made, step) => step.compute(made, state), model),
  };
}
