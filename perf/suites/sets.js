import { unorderedChecksum } from '../support/checksum.js';
import { editable, fixture, randomKeys } from '../support/data.js';
import { adapt } from '../support/packages.js';

const methods = {
  add: (set, key) => set.add(key),
  delete: (set, key) => set.delete(key),
  union: (a, b) => a.union(b),
  difference: (a, b) => a.difference(b),
  equals: (a, b) => a.equals(b),
  each(set, visit) {
    for (const key of set) visit(key);
  },
};

// hamt_plus has no set.
const libraries = adapt({
  perdure: ({ HashSet }) => ({ ...methods, from: (keys) => HashSet.from(keys) }),
  immutable: ({ Set }) => ({ ...methods, from: (keys) => Set(keys), difference: (a, b) => a.subtract(b) }),
  effect: ({ HashSet, Equal }) => ({
    ...methods,
    from: HashSet.fromIterable,
    add: HashSet.add,
    delete: HashSet.remove,
    union: HashSet.union,
    difference: HashSet.difference,
    equals: Equal.equals,
  }),
  mori: (mori) => ({
    from: mori.set,
    add: mori.conj,
    delete: mori.disj,
    union: mori.union,
    difference: mori.difference,
    equals: mori.equals,
    each: mori.each,
  }),
  seedtactics: ({ HashSet }) => ({
    ...methods,
    from: (keys) => HashSet.from(keys),
    // It has no equals, and its difference walks the two trees together where isSubsetOf looks up every key.
    equals: (a, b) => a.size === b.size && a.difference(b).size === 0,
  }),
  // Written out, because Node 20 lacks the Set methods.
  native: () => ({
    ...methods,
    from: (keys) => new Set(keys),
    copy: (set) => new Set(set),
    delete: (set, key) => (set.delete(key), set),
    union(a, b) {
      for (const key of b) a.add(key);
      return a;
    },
    difference(a, b) {
      for (const key of b) a.delete(key);
      return a;
    },
    equals(a, b) {
      for (const key of a) if (!b.has(key)) return false;
      return a.size === b.size;
    },
  }),
});

const REPLACED = 5;

const prebuilt = fixture((library, size) => {
  const keys = randomKeys('string', size + REPLACED);
  return {
    base: library.from(keys.slice(0, size)),
    // Spread out, so that a set in insertion order does not meet a difference at once.
    removed: Array.from({ length: REPLACED }, (_, i) => keys[Math.floor(((i + 1) * size) / (REPLACED + 1))]),
    added: keys.slice(size),
  };
});

/** The second set is five deletes and five adds from the first; if `restored`, the adds bring the same keys back. */
const row = (name, operation, restored = false) => ({
  name,
  setup(library, size) {
    const { base, removed, added } = prebuilt(library, size);
    const operate = library[operation];
    return {
      ops: 1,
      // Derived anew for each call, because effect remembers the answer for a pair that it has compared.
      input() {
        let derived = editable(library, base);
        for (const key of removed) derived = library.delete(derived, key);
        for (const key of restored ? removed : added) derived = library.add(derived, key);
        return derived;
      },
      run: (derived) => operate(derived, base),
      check: (result) => (operation === 'equals' ? result : unorderedChecksum((visit) => library.each(result, visit))),
    };
  },
});

export default {
  title: 'Set algebra, ten edits apart',
  sizes: [100_000],
  libraries,
  rows: [
    row('union', 'union'),
    row('difference', 'difference'),
    row('equals, same keys', 'equals', true),
    row('equals, different keys', 'equals'),
  ],
};
