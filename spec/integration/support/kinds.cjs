/** For each kind, a function that makes one from `[key, value]` pairs, with the classes of one loaded copy. */
exports.kindsOf = (perdure) => {
  const from = (kind, options) => (pairs) => perdure[kind].from(pairs, options);
  const fromValues = (kind, options) => (pairs) => from(kind, options)(pairs.map(([, value]) => value));
  return {
    HashMap: from('HashMap'),
    OrderedMap: from('OrderedMap'),
    SortedMap: from('SortedMap'),
    FixedMap: from('FixedMap'),
    BiMap: from('BiMap'),
    ListMultimap: from('ListMultimap'),
    SetMultimap: from('SetMultimap'),
    ExpiringCache: from('ExpiringCache', { ttl: 10, time: 0 }),
    LazyMap: (pairs) => {
      const values = new Map(pairs);
      return perdure.LazyMap.from(values.keys(), (key) => values.get(key));
    },
    HashSet: fromValues('HashSet'),
    OrderedSet: fromValues('OrderedSet'),
    SortedSet: fromValues('SortedSet', { compare: byId }),
    Multiset: fromValues('Multiset'),
    Vector: fromValues('Vector'),
    BoundedQueue: fromValues('BoundedQueue', 10000),
    UndoHistory: ([[, first], ...rest]) =>
      rest.reduce((history, [label, state]) => history.push(state, { label }), perdure.UndoHistory.of(first)),
  };
};

function byId(a, b) {
  return a.id - b.id;
}

/** New pairs at each call, so that no two calls share a value. */
exports.pairs = (size) => Array.from({ length: size }, (_, id) => [`key ${id}`, { id, tags: ['a'] }]);
