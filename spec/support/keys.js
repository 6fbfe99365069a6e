import { hash } from 'perdure';

const same = (a, b) => a === b || (a !== a && b !== b);

/** Options under which keys collide at the top of the trie, deep in it, in its second hash, or altogether. */
export const HASHINGS = {
  'default hashes': undefined,
  'hashes that share their low bits': { equivalence: { hash: (key) => (hash(key) % 61) * 2 ** 24, equals: same } },
  'hashes that only a seed parts': {
    equivalence: {
      hash: (key) => hash(key) % 3,
      seededHash: (key, seed) => hash(key) % (seed === 1 ? 7 : 997),
      equals: same,
    },
  },
  'five hashes in all': { equivalence: { hash: (key) => hash(key) % 5, equals: same } },
};

const ODD = [undefined, null, NaN, true, '', 1.5, 7n, '7', Symbol('odd'), Symbol('odd'), {}, [], '__proto__'];

export function mixedKey(random) {
  const n = random.int(150);
  return random.chance(0.08) ? random.pick(ODD) : n % 2 ? n : `k${n}`;
}

export function numberKey(random) {
  return random.int(200) - 20;
}
