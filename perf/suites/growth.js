// Operations that no peer has, whose cost must not follow the size.
import { generate, randomIntegers, randomKeys, range } from '../support/data.js';
import { adapt } from '../support/packages.js';

const STEPS = 500;

const historyRow = (name, step) => ({
  name: `UndoHistory ${name}`,
  setup({ UndoHistory }, size) {
    const history = range(size).reduce((next, state) => next.push(state), UndoHistory.of(-1));
    const below = randomIntegers(size);
    const places = generate(STEPS, () => below(size));
    // Reading the present is part of each step, since a program shows it.
    const run = () => places.reduce((next, place) => (next.present < -2 ? next : step(next, place)), history);
    return { ops: STEPS, run, check: (result) => result.present };
  },
});

export default {
  title: 'Growth',
  sizes: [1000, 100_000, 1_000_000],
  libraries: adapt({ perdure: (exports) => exports }),
  rows: [
    {
      name: 'advanceTo, expiring 10',
      setup({ ExpiringCache }, size) {
        const cache = randomKeys('integer', size).reduce(
          (next, key, i) => next.set(key, i, { ttl: i + 1 }),
          ExpiringCache.empty({ ttl: 1, time: 0 }),
        );
        const times = generate(50, (i) => 10 * (i + 1));
        const run = () => times.reduce((next, time) => next.advanceTo(time), cache);
        return { ops: times.length, run, check: (result) => result.size, expected: size - 500 };
      },
    },
    historyRow('push', (history, place) => history.push(place + 0.5)),
    historyRow('undo', (history) => history.undo()),
    historyRow('goTo', (history, place) => history.goTo(place)),
  ],
};
