// Measures a suite: every figure in each round, and then again those that look like noise.
import { PACE_TOLERANCE } from './pace.js';
import { librariesOf, OURS, peersIn } from './plan.js';
import { showProgress } from './progress.js';

/** Noise can double a figure. So a peer that took up to this many times as long as the best one may be the best. */
const IN_CONTENTION = 2;

/** Gives each library's best figure for each case, with the quickest `pace` of its `runs`. */
export async function measureSuite({ name, suite, cases }, runner, { only, rounds, reruns, mixed, time }) {
  const best = new Map();
  const libraries = librariesOf(suite, cases).filter((library) => only?.includes(library) ?? true);

  async function run(library, label, ids, paces) {
    const progress = showProgress(`${name}: ${library}, ${label}`);
    await runner.run({ suite: name, library, ids, paces, mixed, time }, ({ starting, figure }) => {
      if (starting) return progress.update(starting);
      const key = `${library}/${figure.id}`;
      best.set(key, betterOf(best.get(key), { library, runs: 1, ...figure }));
    });
    progress.finish();
  }

  // Libraries take turns within a round, so that a slow spell of the machine does not fall on one of them alone.
  const ids = cases.map(({ id }) => id);
  for (let round = 1; round <= rounds; round++) {
    for (const library of libraries) await run(library, `round ${round}`, ids);
  }
  for (let rerun = 1; rerun <= reruns; rerun++) {
    const figuresFor = (id) => [...best.values()].filter((figure) => figure.id === id);
    const doubts = cases.flatMap(({ id, row }) => doubtsAmong(figuresFor(id), row, suite));
    for (const library of libraries) {
      const own = doubts.filter((doubt) => doubt.library === library);
      const paces = Object.fromEntries(own.map(({ id, pace }) => [id, pace]));
      if (own.length > 0) await run(library, `rerun ${rerun} of ${own.length} rows`, Object.keys(paces), paces);
    }
  }
  return [...best.values()];
}

function betterOf(old, fresh) {
  if (!old) return fresh;
  return { ...(fresh.value < old.value ? fresh : old), runs: old.runs + 1, pace: Math.min(old.pace, fresh.pace) };
}

/**
 * Those of a case's figures that need another run, each with the pace that it must reach. Ours, and that of each peer
 * that may be the best, must have met the machine at one pace. In a row that we lose, each must also have run twice,
 * since a process can be unlucky in its compiler or its heap.
 */
function doubtsAmong(figures, row, suite) {
  const ours = figures.find(({ library }) => library === OURS);
  const peers = figures.filter(({ library }) => peersIn(row, suite, [library]).length > 0);
  if (row.memory || !ours || peers.length === 0) return [];
  const best = Math.min(...peers.map(({ value }) => value));
  const deciding = [ours, ...peers.filter(({ value }) => value <= IN_CONTENTION * best)];
  const wanted = PACE_TOLERANCE * Math.min(...deciding.map(({ pace }) => pace));
  return deciding
    .filter(({ pace, runs }) => pace > wanted || (ours.value > best && runs < 2))
    .map(({ library, id }) => ({ library, id, pace: wanted }));
}
