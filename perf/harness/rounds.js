// Measures a suite: every figure in each round, and then again those that look like noise.
import { quietLimit } from './pace.js';
import { librariesOf, OURS, peersIn } from './plan.js';
import { showProgress } from './progress.js';

/** Noise can double a figure. So a peer that took up to this many times as long as the best one may be the best. */
const IN_CONTENTION = 2.2;

/** All the measurements of one run, which share a sense of how quick the machine can be. */
export class Rounds {
  paces = [];

  constructor(runner, options) {
    this.runner = runner;
    this.options = options;
  }

  /** Gives each library's best figure for each case. Its `quiet` counts the measurements that the machine did not disturb. */
  async measure({ name, suite, cases }) {
    const { only, rounds, reruns } = this.options;
    const libraries = librariesOf(suite, cases).filter((library) => only?.includes(library) ?? true);
    const ids = cases.map(({ id }) => id);
    const taken = [];
    // Libraries take turns within a round, so that a slow spell of the machine does not fall on one of them alone.
    for (let round = 1; round <= rounds; round++) {
      for (const library of libraries) await this.run({ suite: name, library, ids }, `round ${round}`, taken);
    }
    for (let rerun = 1; rerun <= reruns; rerun++) {
      const doubts = cases.flatMap((one) => this.doubtsIn(one, suite, taken));
      for (const library of libraries) {
        const own = doubts.filter((figure) => figure.library === library).map(({ id }) => id);
        const job = { suite: name, library, ids: own, quietPace: quietLimit(this.paces) };
        if (own.length > 0) await this.run(job, `rerun ${rerun} of ${own.length} rows`, taken);
      }
    }
    return ids.flatMap((id) => this.bestFor(id, taken));
  }

  async run(job, label, taken) {
    const { mixed, time } = this.options;
    const progress = showProgress(`${job.suite}: ${job.library}, ${label}`);
    await this.runner.run({ ...job, mixed, time }, ({ starting, figure }) => {
      if (starting) return progress.update(starting);
      taken.push({ library: job.library, ...figure });
      if (figure.pace !== undefined) this.paces.push(figure.pace);
    });
    progress.finish();
  }

  /** Each library's best figure for a case, with how many of its measurements were quiet. */
  bestFor(id, taken) {
    const limit = quietLimit(this.paces);
    const all = taken.filter((figure) => figure.id === id);
    return [...new Set(all.map(({ library }) => library))].map((library) => {
      const own = all.filter((figure) => figure.library === library);
      const quiet = own.filter(({ pace }) => pace === undefined || pace <= limit).length;
      return { ...own.reduce((best, figure) => (figure.value < best.value ? figure : best)), quiet };
    });
  }

  /**
   * The figures of a case that need another run. Ours needs one quiet measurement, and so does each peer that may be the
   * best. Where a row is lost they need two, since a process can also be unlucky in its compiler or its heap.
   */
  doubtsIn({ id, row }, suite, taken) {
    if (row.memory) return [];
    const figures = this.bestFor(id, taken);
    const ours = figures.filter(({ library }) => library === OURS);
    const peers = figures.filter(({ library }) => peersIn(row, suite, [library]).length > 0);
    const best = Math.min(...peers.map(({ value }) => value));
    const needed = ours.some(({ value }) => value > best) ? 2 : 1;
    const contenders = peers.filter(({ value }) => value <= IN_CONTENTION * best);
    return [...ours, ...contenders].filter(({ quiet }) => quiet < needed);
  }
}
