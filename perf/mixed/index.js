import { packages } from '../support/packages.js';
import { peers } from './peers.js';
import { usePerdure } from './perdure.js';
import { keySets } from './workload.js';

// Enough for the engine to start recording type feedback, and to optimise on it.
const PASSES = 6;

/** Leaves the library's shared code as polymorphic as a real program does. Built-ins and baselines have no workload. */
export async function useLikeAnApplication(library) {
  const use = library === 'perdure' ? usePerdure : peers[library];
  if (!use) return;
  const exports = await packages[library]();
  for (let pass = 0; pass < PASSES; pass++) {
    for (const keys of keySets()) use(exports, keys);
  }
}
