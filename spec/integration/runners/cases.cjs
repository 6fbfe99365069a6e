// The comparisons that every runner is put through. It is CommonJS so that Jest loads it without a transform.
const { kindsOf, pairs } = require('../support/kinds.cjs');

const SIZES = [3, 40, 100];
const UNORDERED = ['HashMap', 'HashSet', 'Multiset', 'ListMultimap', 'SetMultimap'];
const SORTED = ['SortedMap', 'SortedSet'];
const KEYLESS = ['HashSet', 'OrderedSet', 'SortedSet', 'Multiset', 'Vector', 'BoundedQueue'];

/** Rows of `[name, a, b]` that must be equal, `a` from one loaded copy and `b` from another or the same. */
function equalCases(ours, theirs) {
  const rows = [];
  for (const [kind, make] of Object.entries(kindsOf(ours))) {
    for (const size of SIZES) {
      const source = [...UNORDERED, ...SORTED].includes(kind) ? pairs(size).reverse() : pairs(size);
      rows.push([`${kind} of ${size}`, make(pairs(size)), kindsOf(theirs)[kind](source)]);
    }
  }
  const numbers = Array.from({ length: 2000 }, (_, i) => i);
  const entries = numbers.map((i) => [i, i]);
  const colliding = { equivalence: { hash: () => 1, equals: Object.is } };
  const cache = { ttl: 10, time: 0 };
  const cyclic = ({ Vector }) => {
    const holder = {};
    return (holder.vector = Vector.of(holder));
  };
  const nested = ({ HashMap, Vector }, vector) => ({ list: [new Map([[1, HashMap.from([[Vector.of(1), vector]])]])] });
  const { BiMap, BoundedQueue, ExpiringCache, FixedMap, HashMap, HashSet, LazyMap, Multiset } = theirs;
  const { OrderedMap, OrderedSet, SortedMap, SortedSet, UndoHistory, Vector } = theirs;
  const byHand = (source) => source.reduceRight((vector, item) => vector.unshift(item), Vector.empty());
  return [
    ...rows,
    ['a Vector built backwards', ours.Vector.from(numbers), byHand(numbers)],
    ['a Vector cut and joined', ours.Vector.from(numbers), byHand(numbers).slice(0, 77).concat(numbers.slice(77))],
    ['a HashMap that shrank', ours.HashMap.from([[0, 0]]), HashMap.from(entries).deleteAll(numbers.slice(1))],
    ['colliding keys', ours.HashSet.from([1, 2, 3], colliding), HashSet.from([3, 2, 1], colliding)],
    ['odd items', ours.HashSet.of(NaN, undefined, null), HashSet.of(null, undefined, NaN)],
    ['lookalike items', ours.HashSet.of({}, {}, [1]), HashSet.of([1], {}, {})],
    ['a moved key', ours.OrderedMap.fromObject({ a: 1, b: 2 }), OrderedMap.fromObject({ b: 2, a: 1 }).moveTo('a', 0)],
    ['a moved item', ours.OrderedSet.of(1, 2), OrderedSet.of(2, 0, 1).delete(0).moveTo(1, 0)],
    ['a range of keys', ours.SortedMap.from(entries.slice(5, 90)), SortedMap.from(entries).range(5, 90)],
    ['a range of items', ours.SortedSet.from(numbers.slice(5, 90)), SortedSet.from(numbers).range(5, 90)],
    ['an updated FixedMap', ours.FixedMap.fromObject({ a: 1 }), FixedMap.fromObject({ a: 0 }).set('a', 1)],
    ['an inverse', ours.BiMap.fromObject({ a: 'b' }), BiMap.fromObject({ b: 'a' }).inverse()],
    ['huge counts', ours.Multiset.of('a').add('a', 1e9 - 1), Multiset.empty().add('a', 1e9)],
    ['a queue that overflowed', ours.BoundedQueue.from([1998, 1999], 2), BoundedQueue.from(numbers, 2)],
    ['another function', ours.LazyMap.from([2], (n) => n * n), LazyMap.from([2], (n) => n + n).invalidate(2)],
    [
      'a cache that advanced',
      ours.ExpiringCache.from([['b', 2]], { ttl: 10, time: 10 }),
      ExpiringCache.from([['a', 1]], cache)
        .advanceTo(10)
        .set('b', 2),
    ],
    ['a dropped redo step', ours.UndoHistory.of(1).push(3), UndoHistory.of(1).push(2).undo().push(3)],
    [
      'an equivalence',
      ours.HashSet.from(['a'], { equivalence: ours.caseInsensitive }),
      HashSet.from(['a', 'A'], { equivalence: theirs.caseInsensitive }),
    ],
    ['collections deep inside', nested(ours, ours.Vector.from(numbers)), nested(theirs, byHand(numbers))],
    ['a cycle', cyclic(ours), cyclic(theirs)],
  ];
}

/** Rows of `[name, a, b]` that must never be equal, with or without perdure/testing. */
function differentCases(ours, theirs) {
  const rows = [];
  const makers = kindsOf(theirs);
  for (const [kind, make] of Object.entries(kindsOf(ours))) {
    for (const size of SIZES) {
      // Both sides hold the same objects but for the edit, so nothing else can tell them apart.
      const source = pairs(size);
      const [key, value] = source.at(-2);
      const row = (name, edited) => rows.push([`${kind} of ${size}: ${name}`, make(source), makers[kind](edited)]);
      row('one fewer', source.slice(0, -1));
      row('a change deep in a value', source.with(-2, [key, { ...value, tags: ['b'] }]));
      if (!KEYLESS.includes(kind)) row('another key', source.with(-2, [`${key}!`, value]));
      if (![...UNORDERED, ...SORTED].includes(kind)) row('another order', source.toReversed());
    }
    for (const other of Object.keys(makers).filter((name) => name > kind)) {
      rows.push([`${kind} and ${other}`, make(pairs(1)), makers[other](pairs(1))]);
    }
    rows.push([`${kind} and an empty object`, make(pairs(1)), {}]);
  }
  const both = (name, make, a, b) => rows.push([name, make(ours, a), make(theirs, b)]);
  const cache = ({ ExpiringCache }, options) => ExpiringCache.empty({ ttl: 10, time: 0, ...options });
  const history = ({ UndoHistory }, options) => UndoHistory.of(1, options).push(2, options);
  both('a trailing undefined', ({ Vector }, items) => Vector.from(items), [1], [1, undefined]);
  both('keys of undefined', ({ HashMap }, key) => HashMap.from([[key, undefined]]), 'a', 'b');
  both('swapped values', ({ HashMap }, object) => HashMap.fromObject(object), { a: 1, b: 2 }, { a: 2, b: 1 });
  both('lookalikes in other numbers', ({ HashSet }, items) => HashSet.from(items), [[1], [1], [2]], [[1], [2], [2]]);
  both('counts', ({ Multiset }, items) => Multiset.from(items), 'aab', 'abb');
  both('order in a group', ({ ListMultimap }, a) => ListMultimap.fromObject({ a }), [1, 2], [2, 1]);
  both('spellings', (p, item) => p.HashSet.from([item], { equivalence: p.caseInsensitive }), 'a', 'A');
  both('equivalences', (p, name) => p.HashSet.from([1], { equivalence: p[name] }), 'structural', 'none');
  both('fixed equivalences', (p, name) => p.FixedMap.from([[1, 1]], { equivalence: p[name] }), 'structural', 'none');
  both(
    'comparators',
    ({ SortedSet }, compare) => SortedSet.from([1], { compare }),
    undefined,
    (a, b) => b - a,
  );
  both('capacities', ({ BoundedQueue }, capacity) => BoundedQueue.from([1], capacity), 1, 2);
  both('cache times', cache, { time: 0 }, { time: 1 });
  both('expiries', (p, time) => cache(p, { time }).set('a', 1).advanceTo(5), 0, 1);
  both(
    'lives',
    (p, time) =>
      cache(p, { time })
        .set('a', 1, { ttl: 9 - time })
        .advanceTo(5),
    0,
    1,
  );
  both('limits', history, { limit: 5 }, { limit: 6 });
  both('open groups', history, { group: 'a' }, { group: 'b' });
  both('places in a history', (p, steps) => history(p).undo(steps), 0, 1);
  both('redo steps', (p, state) => history(p).push(state).undo(), 3, 4);
  rows.push(['a Vector and an array', ours.Vector.of(1), [1]]);
  rows.push(['a HashSet and a Set', ours.HashSet.of(1), new Set([1])]);
  rows.push(['a HashMap and a Map', ours.HashMap.from([[1, 2]]), new Map([[1, 2]])]);
  return rows;
}

/** Declares the tests of one deep assertion, given as the pair of functions that assert it and its opposite. */
exports.comparisons = ({ it, copies, plugged, equal, different }) => {
  const check = (cases, assertion) => () => {
    for (const theirs of copies) {
      for (const [name, a, b] of cases(copies[0], theirs)) {
        try {
          assertion(a, b);
          assertion(b, a);
        } catch (cause) {
          throw new Error(name, { cause });
        }
      }
    }
  };
  it('never passes different contents', check(differentCases, different));
  if (plugged) it('passes equal contents that were built differently', check(equalCases, equal));
};
