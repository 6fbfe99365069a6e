import { nextTask } from '../pauses/scenes.js';
import { check, doneCounter, fingerprintOf, toggled } from './workload.js';

const addOne = (number) => number + 1;

/** The milliseconds from each call of `send` to its answer, one edit at a time. */
export async function roundTrips(wire, edits, send) {
  const times = [];
  for (const edit of edits) {
    const answered = wire.nextAnswer();
    const start = performance.now();
    send(edit);
    const answer = await answered;
    times.push(performance.now() - start);
    check('The answer', answer, edit.doneCount);
  }
  return times;
}

/** What one holder of a store can be asked to do, in whichever thread or tab it is. */
export function partyOf({ library, heapInUse }, store, wire) {
  const toggle = (id) => store.update((history) => toggled(library, history, id));
  const settle = () => (store.flush ? store.flush() : nextTask());
  let stopFollowing;
  return {
    settle,
    heapInUse,
    close: () => store.close(),
    number: () => store.get(),
    fingerprint: () => fingerprintOf(store.get()),
    roundTrips: (edits) => roundTrips(wire, edits, ({ id }) => toggle(id)),

    /** Answers each change with the count that its view gives. */
    follow() {
      const doneCount = doneCounter(library);
      doneCount(store.get());
      stopFollowing = store.subscribe(() => wire.answer(doneCount(store.get())));
    },
    stopFollowing: () => stopFollowing(),

    /** One synchronous batch, which makes one write or message. */
    async edit(ids) {
      ids.forEach(toggle);
      await settle();
    },

    timeEdits(ids) {
      const start = performance.now();
      for (let i = 0; i < ids.length; i++) toggle(ids[i]);
      return performance.now() - start;
    },

    timeAdditions(count) {
      const start = performance.now();
      for (let i = 0; i < count; i++) store.update(addOne);
      return performance.now() - start;
    },
  };
}
