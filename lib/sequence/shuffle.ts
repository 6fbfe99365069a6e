import { callback, expected, iterable } from '../base/checks.js';

/** A new array of the items, each order being as likely. `random` gives a number in [0, 1). O(n). */
export function shuffle<T>(items: Iterable<T>, random: () => number = Math.random): T[] {
  callback('shuffle', random);
  const all = [...iterable('shuffle', items)];
  for (let i = all.length - 1; i > 0; i--) {
    const fraction = random();
    if (!(fraction >= 0 && fraction < 1)) throw expected('shuffle', 'a random number in [0, 1)', fraction);
    const j = Math.floor(fraction * (i + 1));
    [all[i], all[j]] = [all[j], all[i]];
  }
  return all;
}
