import { callback, expected, iterable } from '../../base/checks.js';

/**
 * Returns the items in a new array, in a random order. Every order is equally likely. `random` must return a number
 * in [0, 1), as `Math.random` does. O(n).
 */
export function shuffle<T>(items: Iterable<T>, random: () => number = Math.random): T[] {
  callback('shuffle', random);
  const shuffled = [...iterable('shuffle', items)];
  // This is the Fisher–Yates shuffle: from the end, each place takes one of the items that have no place yet.
  for (let place = shuffled.length - 1; place > 0; place--) {
    const chosen = randomBelow(place + 1, random);
    const displaced = shuffled[place];
    shuffled[place] = shuffled[chosen];
    shuffled[chosen] = displaced;
  }
  return shuffled;
}

function randomBelow(limit: number, random: () => number): number {
  const fraction = random();
  if (fraction >= 0 && fraction < 1) return Math.floor(fraction * limit);
  throw expected('shuffle', 'a random number in [0, 1)', fraction);
}
