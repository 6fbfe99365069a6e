// The reading half of a tab: it keeps its log, and its holder, up to date with what the other tabs have stored.
import { ABSENT } from '../../../base/objects.js';
import type { Codec } from '../../codec/codec.js';
import type { Replayed } from '../../journal/replay.js';
import type { News, SharedStorage } from '../../journal/shared-storage.js';
import { inSlices } from '../../journal/slices.js';
import type { Holder } from '../holder.js';
import { SharedLog } from '../shared-log.js';
import type { Doubt, LastWords } from './last-words.js';
import type { Start } from './start.js';

export class Follower<T> {
  /** Undefined if the next write must replace all that is stored. */
  shared: SharedLog | undefined = undefined;
  /** True if the storage may have chunks that we have not read. */
  isBehind = false;
  /** In the order of writing. */
  readonly doubts: Doubt<T>[] = [];
  private isEmpty = true;
  private mustReadAll = false;
  /** True once another tab has referred to a record that we had let go of. */
  private keepsRecords = false;

  constructor(
    private readonly storage: SharedStorage,
    private readonly codec: Codec,
    private readonly start: Start<T>,
  ) {}

  async open(): Promise<{ state: T }> {
    return this.start.open(await this.load((await this.storage.read(true)).chunks));
  }

  /**
   * Hands the latest state to `holder`, and gives whether anything had been written. If that cannot be read, it stops the
   * holder. It rejects only if the storage does.
   */
  async catchUp(holder: Holder<T>, lastWords: LastWords<T>): Promise<boolean> {
    const { storage, doubts, isEmpty: wasEmpty } = this;
    if (!this.isBehind && !storage.needsRead && doubts.length === 0) return false;
    const doubtCount = doubts.length;
    const current = { state: holder.pending.confirmed };
    let news: News;
    let found: { state: T } | undefined;
    do {
      this.isBehind = false;
      const tip = doubts.length === 0 ? this.shared : undefined;
      news = await lastWords.during(storage.read(this.mustReadAll), tip, holder.pending.start).catch((error) => {
        this.isBehind = true;
        throw error;
      });
      found = await this.follow(news, current).catch((error) => {
        holder.stop(error);
        return current;
      });
    } while (!found);

    const { chunks, lastStored } = news;
    const offer = doubts.splice(0, doubtCount).findLast(({ number }) => number <= lastStored)?.offer;
    holder.receive(found.state, { offer, isAccepted: offer !== undefined });
    // An older version has written, and what we have migrated must take its place.
    if (chunks.length > 0 && !this.shared) holder.touch();
    return chunks.length > 0 || this.isEmpty !== wasEmpty;
  }

  newLog(): SharedLog {
    return new SharedLog(this.codec, this.start.version);
  }

  /** Lets go of the records that are no longer in the state. As a rule, every tab finds the same ones. */
  releaseRecords(): void {
    const { dead } = this.shared!.takeUnused();
    if (!this.keepsRecords) this.shared!.release(dead);
  }

  readonly isUrgent = (): boolean => this.storage.page?.isLeaving === true;

  /** Gives the state that `news` leads to, or undefined if that takes all the chunks. */
  private async follow({ chunks, isAll }: News, current: { state: T }): Promise<{ state: T } | undefined> {
    if (isAll) {
      const stored = await this.load(chunks);
      // If the data has been deleted, the next change writes all of it again.
      return stored.state === ABSENT ? current : this.start.upToDate(stored);
    }
    if (chunks.length === 0) return current;
    if (this.shared) {
      try {
        const { state } = await inSlices(this.shared.read(chunks), this.isUrgent);
        this.releaseRecords();
        return state === ABSENT ? current : { state: state as T };
      } catch {
        // A user's class may keep other objects of its data here than it did in the writer. If it is damage, it shows again.
        this.keepsRecords = true;
      }
    }
    this.shared = undefined;
    this.mustReadAll = true;
    return undefined;
  }

  private async load(chunks: readonly string[]): Promise<Replayed> {
    this.shared = undefined;
    this.isEmpty = chunks.length === 0;
    this.mustReadAll = false;
    const shared = this.newLog();
    const stored = await inSlices(shared.replay(chunks));
    if (stored.ending !== 'whole' || this.start.replaces(stored)) return stored;
    await inSlices(shared.resume(stored));
    this.shared = shared;
    this.releaseRecords();
    return stored;
  }
}
