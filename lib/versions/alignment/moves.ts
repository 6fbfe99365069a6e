/*
 * Says which elements a side left in place, and so which it moved: the most elements that kept their order are steady.
 * The answer depends only on where each element went, and not on what the two lists share, so a copy reads the same.
 */
import type { Run } from './runs.js';

/**
 * For one or two sides, each given as its longest runs in its own order, the runs that are steady.
 *
 * Two neighbours that swapped can be read in two ways. If the other side may have moved one of them too, both sides
 * are taken to have moved that one. Their disagreement then shows as a conflict, where otherwise one move would be lost.
 */
export function steadyRuns(sides: readonly (readonly Run[])[]): (readonly Run[])[] {
  const steady = sides.map((runs) => heaviestChain(runs, lengthOf, 'early'));
  if (sides.length < 2 || steady.some((runs, side) => runs.length === sides[side].length)) return steady;

  const doubtful = sides.map((runs, side) => perhapsMoved(runs, steady[side]));
  const suspects = doubtful.map((runs) => new Set([...runs].flatMap(indicesOf)));
  return sides.map((runs, side) => {
    const others = suspects[1 - side];
    // All suspicion together weighs less than one element, so it only breaks ties. A power of two adds up exactly.
    const penalty = 2 ** -Math.ceil(Math.log2(others.size + 2));
    const suspicion = (run: Run): number => indicesOf(run).filter((index) => others.has(index)).length;
    return heaviestChain(runs, (run) => run.length - (doubtful[side].has(run) ? penalty * suspicion(run) : 0), 'early');
  });
}

function lengthOf(run: Run): number {
  return run.length;
}

function indicesOf({ start, length }: Run): number[] {
  const indices: number[] = [];
  for (let i = 0; i < length; i++) indices.push(start + i);
  return indices;
}

/** The runs that have moved by at least one of the best readings. */
function perhapsMoved(runs: readonly Run[], early: readonly Run[]): Set<Run> {
  const late = new Set(heaviestChain(runs, lengthOf, 'late'));
  const moved = new Set(runs);
  for (const run of early) if (late.has(run)) moved.delete(run);
  return moved;
}

/** Of `runs`, those of the greatest weight that are in the base's order too. A tie goes by their place in the base. */
function heaviestChain(runs: readonly Run[], weigh: (run: Run) => number, tie: 'early' | 'late'): readonly Run[] {
  if (runs.every((run, i) => i === 0 || runs[i - 1].start < run.start)) return runs;

  // Each run gets the weight of the best chain that ends in it. Slot 0 stands for no run.
  const weights = new Float64Array(runs.length + 1);
  const previous = new Int32Array(runs.length + 1);
  const beats = (a: number, b: number): boolean => {
    if (weights[a] !== weights[b] || a === b) return weights[a] > weights[b];
    return runs[a - 1].start < runs[b - 1].start === (tie === 'early');
  };
  // A Fenwick tree over the runs' ranks in the base gives the best chain that ends below a rank.
  const tree = new Int32Array(runs.length + 1);
  const bestUpTo = (rank: number): number => {
    let best = 0;
    for (let node = rank; node > 0; node -= node & -node) if (beats(tree[node], best)) best = tree[node];
    return best;
  };
  ranksOf(runs).forEach((rank, i) => {
    const slot = i + 1;
    previous[slot] = bestUpTo(rank - 1);
    weights[slot] = weights[previous[slot]] + weigh(runs[i]);
    for (let node = rank; node < tree.length; node += node & -node) if (beats(slot, tree[node])) tree[node] = slot;
  });

  const chain: Run[] = [];
  for (let slot = bestUpTo(runs.length); slot > 0; slot = previous[slot]) chain.push(runs[slot - 1]);
  return chain.reverse();
}

/** Each run's place in the base's order, from 1. */
function ranksOf(runs: readonly Run[]): Int32Array {
  const starts = Int32Array.from(runs, (run) => run.start);
  const ranks = new Int32Array(runs.length);
  const inOrder = ranks.map((_, i) => i).sort((a, b) => starts[a] - starts[b]);
  inOrder.forEach((i, rank) => (ranks[i] = rank + 1));
  return ranks;
}
