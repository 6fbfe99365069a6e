// SEED picks the first seed of every seeded test, and ROUNDS multiplies how many seeds it runs.
const env = globalThis.process?.env ?? {};
const FIRST_SEED = Number(env.SEED ?? 1);
const ROUNDS = Number(env.ROUNDS ?? 1);

/** The shares of their seeds and steps that random tests run. Only quick.js changes them. */
export const effort = { seeds: 1, steps: 1 };

export class Random {
  constructor(seed) {
    this.state = Math.imul(seed, 0x9e3779b1);
  }

  /** A number in [0, 1). */
  next() {
    let x = (this.state = (this.state + 0x7f4a7c15) | 0);
    x = Math.imul(x ^ (x >>> 16), 0x21f0aaad);
    x = Math.imul(x ^ (x >>> 15), 0x735a2d97);
    return ((x ^ (x >>> 15)) >>> 0) / 2 ** 32;
  }

  /** An integer in [0, limit). */
  int(limit) {
    return Math.floor(this.next() * limit);
  }

  /** An integer in [0, limit), as likely to be small as large. */
  skewed(limit) {
    return Math.floor((limit + 1) ** this.next()) - 1;
  }

  chance(probability) {
    return this.next() < probability;
  }

  pick(items) {
    return items[this.int(items.length)];
  }

  array(length, make) {
    return Array.from({ length }, (_, i) => make(i));
  }
}

function seedsFor(count) {
  return Array.from({ length: Math.ceil(count * ROUNDS * effort.seeds) }, (_, i) => FIRST_SEED + i);
}

function withSeedIn(error, seed) {
  const message = `SEED=${seed}: ${error.message}`;
  // For an error of node:assert, the reporter prints the message that is in the stack.
  error.stack = error.stack?.replace(error.message, () => message);
  error.message = message;
  return error;
}

/** Runs `test` with `count` seeds. A failure says which seed to run again. */
export function withSeeds(count, test) {
  for (const seed of seedsFor(count)) {
    try {
      test(new Random(seed));
    } catch (error) {
      throw withSeedIn(error, seed);
    }
  }
}

export async function withAsyncSeeds(count, test) {
  for (const seed of seedsFor(count))
    await test(new Random(seed)).catch((error) => Promise.reject(withSeedIn(error, seed)));
}
