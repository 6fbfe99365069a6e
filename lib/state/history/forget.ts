// Keeps the log of outside changes in proportion to the steps of a history that has a limit.
import type { CodedError } from '../../base/errors.js';
import { Vector } from '../../collections/core/vector.js';
import { StepTaker } from '../../versions/undo/take-step.js';
import type { OnClash } from '../../versions/undo/trim.js';
import { moveOf } from './moves.js';
import { changeCount, type Rebased } from './rebased.js';
import { Steps } from './steps.js';

/** Drops the changes that are older than every step. Finding them reads each stamp, so it waits until there may be enough. */
export function forgetOldChanges<T>(steps: Steps<T>): void {
  const { changes, dropped, stamps } = steps;
  const logged = changes.size / 2;
  if (logged === 0 || stamps.size < steps.states.size) return;
  if (stamps.first()! - dropped < Math.min(stamps.size / 8, logged)) return;
  const oldest = stamps.reduce((least, stamp) => Math.min(least, stamp));
  const count = Math.min(Math.max(oldest - dropped, 0), logged);
  steps.changes = changes.slice(2 * count);
  steps.dropped += count;
}

/** A log may be this much longer than twice the history before it is sifted. */
const SLACK = 16;

/**
 * Whether to sift the log now. A long group, or undoing each new step, lets changes pile up above steps that never fall
 * off. A log of n changes is sifted at most once in n / 2 rebases, even if most of them have to stay.
 */
export function isOverlong(rebased: Rebased<unknown>, size: number): boolean {
  const logged = rebased.changes.size / 2;
  if (rebased.extendable || logged < 2 * size + SLACK) return false;
  return changeCount(rebased) % 2 ** Math.floor(Math.log2(logged)) === 0;
}

/**
 * Keeps only the changes that decide how some step is undone or redone. What the others did is in the present, where a
 * move meets their sum. `index` is that of the present.
 */
export function forgetHarmlessChanges<T>(steps: Steps<T>, index: number, onClash: OnClash): Steps<T> {
  const { states, rebased, rules } = steps;
  const taker = new StepTaker(rebased.changes, rules);
  const all = Array.from({ length: states.size - 1 }, (_, i) => steps.get(i + 1));
  const decisive = new Set<number>();
  try {
    all.forEach((step, i) => {
      const move = moveOf(steps, step, i < index ? 'undo' : 'redo');
      for (const change of taker.decisiveFor(move, onClash)) decisive.add(change);
    });
  } catch (error) {
    // States with a cycle cannot be undone past a rebase, but that is no reason to refuse the rebase.
    if ((error as CodedError | undefined)?.code === 'TOO_DEEP') return steps;
    throw error;
  }

  const changes = rebased.changes.filter((_, i) => decisive.has(Math.floor(i / 2)));
  const dropped = changeCount(rebased) - decisive.size;
  // For each old stamp, from the oldest that is in the log, the new one.
  const stamps = [dropped];
  for (let i = 0; i < rebased.changes.size / 2; i++) stamps.push(stamps[i] + (decisive.has(i) ? 1 : 0));
  const blank = { ...rebased, changes, dropped, stamps: Vector.empty<number>(), notes: Vector.empty<undefined>() };
  const sifted = new Steps(Vector.of(all[0].before), blank, rules);
  for (const step of all) sifted.append({ ...step, stamp: stamps[step.stamp - rebased.dropped] });
  return sifted;
}
