// Writes a state into a new log in the background, while all the tabs go on appending to the old one.
import type { SharedStorage } from '../../journal/shared-storage.js';
import { inSlices, Slices } from '../../journal/slices.js';
import type { SharedLog } from '../shared-log.js';
import type { Turns } from './turns.js';

/** A state of up to about this many characters needs no staging, and is written by the commit itself. */
const SMALL_STATE = 50_000;

export class StagedRewrite {
  /** Once it is ready, the frames that are not staged. They are committed with the changes since. */
  rest: string | undefined = undefined;
  private isDropped = false;

  constructor(
    readonly old: SharedLog,
    readonly shared: SharedLog,
    private readonly storage: SharedStorage,
  ) {}

  /** The storage's last write must be our append of `state`. */
  async prepare(state: unknown, turns: Turns): Promise<void> {
    const { shared, storage } = this;
    if (this.old.log.ledger.size < SMALL_STATE) return void (this.rest = '');
    const slices = new Slices();
    let frame = '';
    for (const part of shared.log.writer.partsOf(state)) {
      frame = shared.log.frame(part, true);
      if (part.root !== undefined) break;
      turns.say('staging');
      if (!(await storage.stage(frame))) return;
      await slices.endIfDue();
      if (this.isDropped) return;
    }
    await inSlices(shared.keep(state));
    this.rest = frame;
  }

  drop(): Promise<void> {
    this.isDropped = true;
    return this.storage.discard();
  }
}
