// Writes one state into a new log, a frame at a time. The old log can take saves between two frames.
import type { Part } from '../codec/format.js';
import type { Log } from './log.js';
import type { Outlet, Replacement } from './outlet.js';
import { Slices } from './slices.js';

export class Rewrite {
  /** The length of the text of `state`, once all of that is written. */
  length = 0;
  isDone = false;
  readonly slices = new Slices();
  private readonly parts: Iterator<Part, void>;
  private readonly replacement: Replacement;

  constructor(
    private readonly outlet: Outlet,
    readonly log: Log,
    readonly state: unknown,
  ) {
    this.parts = log.writer.partsOf(state);
    this.replacement = outlet.newReplacement();
  }

  /** Writes a frame. After the last, it catches up with the `latest` state, and the new log takes the place of the `old`. */
  async step(latest: unknown, old: Log | undefined): Promise<void> {
    const part = this.parts.next().value as Part;
    const isBehind = !Object.is(latest, this.state);
    await this.send(part, part.root === undefined || isBehind, old);
    if (part.root === undefined) return;
    this.length = this.log.length;
    if (!isBehind) return;
    for (const further of this.log.writer.partsOf(latest)) {
      await this.send(further, further.root === undefined, old);
      if (!this.isDone) await this.slices.endIfDue();
    }
  }

  /** A failure to clean up must not hide why the rewrite ended. */
  async discard(): Promise<void> {
    await this.replacement.discard().catch(() => {});
  }

  private async send(part: Part, hasMore: boolean, old: Log | undefined): Promise<void> {
    const { outlet, replacement, log } = this;
    const frame = log.frame(part, hasMore);
    if (hasMore) return outlet.write(old, () => replacement.stage(frame));
    await outlet.write(log, () => replacement.commit(frame));
    outlet.isInDoubt = false;
    this.isDone = true;
  }
}
