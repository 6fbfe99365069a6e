import { generate, randomIntegers, range, shuffled } from '../support/data.js';
import { OWNERS, STATUSES } from './screens.js';

export const users = generate(OWNERS, (id) => ({ id, name: `User ${id}` }));

/** No two records ever have one rank, since the libraries break ties in different ways. */
function recordMaker(size, seed) {
  const below = randomIntegers(seed);
  return (id) => ({
    id,
    rank: below(1000) * size + id,
    owner: below(OWNERS),
    status: STATUSES[below(STATUSES.length)],
    done: below(2) === 0,
  });
}

export const recordsOf = (size) => generate(size, recordMaker(size, size));

/** Gives a function that makes the next edit: a record with a new rank, owner, status and tick. It takes all ids in turn. */
export function editMaker(size) {
  const ids = shuffled(range(size));
  const recordFor = recordMaker(size, size + 1);
  let turn = 0;
  return () => recordFor(ids[turn++ % size]);
}
