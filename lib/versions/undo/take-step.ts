/*
 * Takes one step of a history back, or makes it again, in a present that outside changes have moved on. Either way the step
 * is a pair of states: `from`, which was the present when the step was last made or passed, and `to`.
 *
 *     from ── outside changes ──▶ present
 *       │                            │
 *      step                     trimmed step
 *       ▼                            ▼
 *      to                         result
 *
 * The files, in the order to read them:
 *
 *     edits.ts, reader.ts    what a change did to one container, with read-list.ts, read-keyed.ts and names.ts
 *     places.ts, track.ts    which outside changes touched a key, a record, or an element with no identity (repeats.ts)
 *     trim.ts                takes the clashes out of the step, with hold-together.ts, transfers.ts and outcomes.ts
 *     step-merge.ts          merges what is left into the present, with step-range.ts and key-order.ts
 *     follow-paths.ts        gives the clashes their indices in the present
 *     beside.ts              a short cut past all that, for a long group
 */
import type { Path } from '../../data/paths/path-types.js';
import type { MergeRules } from '../merge/merge-types.js';
import { changeBeside, UNCLEAR } from './beside.js';
import { followPaths } from './follow-paths.js';
import { Place } from './places.js';
import { EditReader } from './reader.js';
import { StepMerge } from './step-merge.js';
import { type OnClash, Trim } from './trim.js';

/** For each outside change, from the oldest, the state before it and the state after it. */
export interface ChangeLog {
  readonly size: number;
  get(index: number): unknown;
}

export interface Move {
  readonly from: unknown;
  readonly to: unknown;
  /** The index of the first outside change that was made after `from` was the present. */
  readonly since: number;
}

/** The present after a move, and the paths in the old present that the move had to leave as they are. */
interface Taken {
  readonly state: unknown;
  readonly clashes: Path[];
}

/** Takes steps past the changes of one log. What it has read of them, it remembers. */
export class StepTaker {
  readonly reader: EditReader;
  private readonly root: Place;
  /** The index of the oldest change that the root has. */
  private oldest: number;

  constructor(
    private readonly log: ChangeLog,
    rules: MergeRules,
  ) {
    this.reader = new EditReader(rules);
    this.root = new Place(this.reader);
    this.oldest = log.size / 2;
  }

  take(present: unknown, move: Move, onClash: OnClash): Taken {
    const [trim, to] = this.trim(move, onClash);
    const merge = new StepMerge(trim);
    const state = merge.merge(move.from, present, to, []);
    const trimmed = followPaths(this.reader, trim.clashes, move.from, present);
    return { state, clashes: [...trimmed, ...merge.conflicts].map(({ path }) => path) };
  }

  /** As `take`, but if one change has come since, and is plainly beside the step, it costs only that change. */
  takeLarge(present: unknown, move: Move, onClash: OnClash): Taken {
    const { log } = this;
    const isOneChange =
      log.size === 2 * move.since + 2 &&
      Object.is(log.get(log.size - 2), move.from) &&
      Object.is(log.get(log.size - 1), present);
    const state = isOneChange ? changeBeside(this.reader, move.from, move.to, present, []) : UNCLEAR;
    return state === UNCLEAR ? this.take(present, move, onClash) : { state, clashes: [] };
  }

  /** The indices of the changes without which the move could go differently. */
  decisiveFor(move: Move, onClash: OnClash): Iterable<number> {
    return this.trim(move, onClash)[0].decisive;
  }

  private trim({ from, to, since }: Move, onClash: OnClash): [Trim, to: unknown] {
    for (; this.oldest > since; this.oldest--) {
      const change = this.oldest - 1;
      this.root.add({ change, before: this.log.get(2 * change), after: this.log.get(2 * change + 1) });
    }
    const trim = new Trim(this.reader, onClash, since);
    return [trim, trim.state(from, to, this.root)];
  }
}
