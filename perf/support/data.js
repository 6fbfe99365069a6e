// Seeded, so that every library's process sees the same data.

/** Sums and integer keys stay within this, the largest integer that Chromium stores unboxed. */
export const SMALL = 2 ** 30 - 1;

/** Gives a function from a bound to an integer below it, by xorshift. */
export function randomIntegers(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  return (bound) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (((state >>> 0) / 2 ** 32) * bound) | 0;
  };
}

export function generate(count, make) {
  const items = [];
  for (let i = 0; i < count; i++) items.push(make(i));
  return items;
}

export const range = (count) => generate(count, (i) => i);

export function shuffled(items, seed = 1) {
  const below = randomIntegers(seed);
  const copy = items.slice();
  for (let i = copy.length - 1; i > 0; i--) {
    const j = below(i + 1);
    [copy[i], copy[j]] = [copy[j], copy[i]];
  }
  return copy;
}

const KEY_MAKERS = {
  // Made in one piece: joined strings would be ropes, flattened at the expense of whichever row read them first.
  string: (below) => String.fromCharCode(...generate(8 + below(9), () => 97 + below(26))),
  integer: (below) => below(SMALL),
};

export const KEY_TYPES = Object.keys(KEY_MAKERS);

/** Distinct random keys: strings of 8 to 16 letters, or 30-bit integers. */
export function randomKeys(type, count) {
  const below = randomIntegers(count);
  const keys = new Set();
  while (keys.size < count) keys.add(KEY_MAKERS[type](below));
  return [...keys];
}

/** Bounds the operations in one call, so that a large size takes no longer than a small one. */
export const chainLength = (size) => Math.min(size, 2000);

/** Gives each turn the next `length` items, so that a large collection is not read from cache along the same paths. */
export function windows(items, length) {
  const all = generate(Math.floor(items.length / length), (i) => items.slice(i * length, (i + 1) * length));
  return (turn) => all[turn % all.length];
}

/** Shares fixtures between rows. A process has one library, so the adapter is not part of the key. */
export function fixture(make) {
  const made = new Map();
  return (library, ...args) => {
    const key = args.join();
    if (!made.has(key)) made.set(key, make(library, ...args));
    return made.get(key);
  };
}

/** A mutable collection is copied, untimed, for each call that edits it. */
export const editable = (library, collection) => (library.copy ? library.copy(collection) : collection);
