// The edits, and what they must lead to. The records are those of `historyOf`.
import { generate, randomIntegers } from '../support/data.js';
import { median, quantile } from '../support/statistics.js';

export const SIZE = 100_000;

export const plainRecords = (size) => generate(size, (id) => ({ id, name: `item ${id}`, done: id % 3 === 0 }));

const flip = (done) => !done;

/** Ticks or unticks one record. It is pure, and a set of these has the same result in any order. */
export function toggled({ updateIn }, history, id) {
  return history.push(updateIn(history.present, ['records', id, 'done'], flip), { label: 'Tick' });
}

/** Gives the function from a history to the number of its records that are done. */
export function doneCounter({ view }) {
  const done = view((history) => history.present.records).filter((record) => record.done);
  return (history) => done(history).size;
}

/** A number that changes with any one record's `done`. */
export function fingerprintOf(history) {
  let sum = 0;
  history.present.records.forEach(({ id, done }) => void (sum += done ? id + 1 : 0));
  return sum;
}

/** Picks the records to edit, and works out the results without any library. */
export class Model {
  constructor(size) {
    this.below = randomIntegers(size);
    this.done = Uint8Array.from(plainRecords(size), ({ done }) => done);
    this.doneCount = this.done.reduce((sum, done) => sum + done, 0);
  }

  get fingerprint() {
    return this.done.reduce((sum, done, id) => sum + done * (id + 1), 0);
  }

  edit(id = this.below(this.done.length)) {
    const done = (this.done[id] ^= 1);
    this.doneCount += done ? 1 : -1;
    return { id, done, doneCount: this.doneCount };
  }

  edits(count) {
    return generate(count, () => this.edit());
  }

  ids(count) {
    return generate(count, () => this.edit().id);
  }
}

export function check(what, actual, expected) {
  if (actual !== expected) throw new Error(`${what} is ${actual}, and should be ${expected}.`);
}

export const summaryOf = (times) => ({ median: median(times), slow: quantile(times, 0.95) });

export const rest = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** Waits for another holder, which has no way to say that it has all the changes. */
export async function checkSoon(what, read, expected) {
  const deadline = performance.now() + 30_000;
  while ((await read()) !== expected && performance.now() < deadline) await rest(1);
  check(what, await read(), expected);
}
