// One of several writers of a database. A write takes the key after the last, so of two from one place, only one is stored.
import type { News, SharedStorage } from '../shared-storage.js';
import { Connection, isNamed, type Work } from './connection.js';
import { type Entry, isWhole, rewriteAt, STEP } from './layout.js';
import { type Mark, marksBeside, marksOf, pruneMarks, refuseIf } from './marks.js';
import { MARKS, STORE } from './open-database.js';
import { PageWatch } from './page.js';
import { withdraw } from './requests.js';
import { readAfter, readAll, readRewrites } from './shared-reads.js';
import { lock, type Unlock } from './tab-lock.js';
import { type Channel, type ObjectStore, web } from './web-api.js';

interface Place {
  /** The journal's first whole key, which names it until the next rewrite. */
  readonly first: number;
  readonly last: Entry;
}

/** What a transaction does. */
type Change = (chunks: ObjectStore, marks: ObjectStore<Mark>) => void;

export class SharedDatabase implements SharedStorage {
  lastBegun = 0;
  onMessage: ((message: unknown) => void) | undefined = undefined;
  readonly page = web.document ? new PageWatch((chunk) => this.appendLast(chunk)) : undefined;

  private readonly writer = Math.random().toString(36).slice(2);
  private readonly connection: Connection;
  private channel: Channel | undefined = undefined;
  /** The lock keeps out a Journal, whose rewrites leave no marks. Without it, each write looks before it writes. */
  private unlock: Unlock | undefined = undefined;
  /** Undefined if nothing is stored. */
  private place: Place | undefined = undefined;
  /** The number in our `stored` mark, if that is there. */
  private lastStored: number | undefined = undefined;
  /** Where `appendLast` goes on, and the numbers of our writes from the last that is known to be stored up to there. */
  private tail: { readonly place: Place; readonly numbers: readonly number[] } | undefined = undefined;
  /** The journal in which our rewrite began, and the key of its last chunk. */
  private staged: { readonly first: number; key: number } | undefined = undefined;

  constructor(private readonly name: string) {
    this.connection = new Connection(name, [STORE, MARKS]);
  }

  get needsRead(): boolean {
    return !this.connection.isChecked;
  }

  async read(all: boolean): Promise<News> {
    const { connection, writer } = this;
    const place = all ? undefined : this.place;
    this.setTail(place);
    if (!this.channel) await this.join();
    // A new connection may lead to a new database, in which other writers have reached the same key.
    const by = (): keyof Entry => (connection.isChecked ? 'key' : 'chunk');
    const later = place && (await connection.runAgainIfLost('readonly', readAfter(place.last, by, writer)));
    const { entries, lastStored } = later ?? (await connection.runAgainIfLost('readonly', readAll(writer)));

    const first = later ? place.first : entries.find(isWhole)?.key;
    this.place = first === undefined ? undefined : { first, last: entries.at(-1) ?? place!.last };
    this.lastStored = lastStored;
    if (!connection.isChecked) await this.settleIn();
    return { chunks: entries.map(({ chunk }) => chunk), isAll: !later, lastStored: lastStored ?? 0 };
  }

  append(chunk: string): Promise<boolean> {
    return this.write(chunk, undefined);
  }

  async commit(chunk: string): Promise<boolean> {
    const { place, staged } = this;
    const { bound, lowerBound, upperBound } = web.IDBKeyRange;
    const isStored = await this.write(chunk, (chunks, marks) => {
      if (!place) {
        chunks.delete(lowerBound(0));
        marks.delete(marksOf('ended'));
        return;
      }
      const kept = staged?.key ?? place.last.key;
      if (staged) refuseIf(marks, ['dropped', Math.floor(kept)]);
      chunks.delete(upperBound(Math.floor(kept)));
      chunks.delete(bound(kept, place.last.key + 1, true, true));
      marks.delete(marksOf('dropped'));
      if (this.unlock) marks.put('', ['ended', place.first]);
    });
    if (!isStored) return false;
    this.staged = undefined;
    void this.prune();
    return true;
  }

  async stage(chunk: string): Promise<boolean> {
    const isFirst = !this.staged;
    // We have just appended under this key, so no other writer stages above it.
    const staged = (this.staged ??= { first: this.place!.first, key: this.place!.last.key });
    if (this.needsRead) return false;
    const others = isFirst ? await this.connection.run('readonly', readRewrites(staged.first)) : [];
    if (staged !== this.staged || staged.first !== this.place?.first) return false;
    const entry = { key: (staged.key += STEP), chunk };
    return this.change(staged.first, entry, (chunks, marks) => {
      // Their writers may have died, and the room may be needed.
      for (const other of others) {
        chunks.delete(rewriteAt(other));
        marks.put('', ['dropped', other]);
      }
      refuseIf(marks, ['dropped', Math.floor(entry.key)]);
    });
  }

  async discard(): Promise<void> {
    const { staged } = this;
    this.staged = undefined;
    // Once their journal has ended, they are either deleted or part of the next.
    if (!staged || staged.first !== this.place?.first) return;
    await this.change(staged.first, undefined, (chunks) => chunks.delete(rewriteAt(staged.key))).catch(() => {});
  }

  broadcast(message: unknown): void {
    this.channel?.postMessage(message);
  }

  async close(): Promise<void> {
    this.page?.stop();
    this.channel?.close();
    this.channel = undefined;
    await this.setMark(undefined);
    this.connection.close();
    await this.unlock?.();
  }

  private async join(): Promise<void> {
    this.unlock = await lock(this.name, 'shared');
    this.channel = new web.BroadcastChannel(`perdure-journal:${this.name}`);
    this.channel.onmessage = ({ data }) => this.onMessage?.(data);
    this.page?.start();
  }

  /** Follows the first read over a connection. */
  private async settleIn(): Promise<void> {
    this.tail = undefined;
    this.connection.isChecked = true;
    await Promise.all([this.prune(), this.lastStored === undefined && this.setMark(0)]);
  }

  private async prune(): Promise<void> {
    if (this.unlock) await pruneMarks(this.connection, this.name, this.writer).catch(() => {});
  }

  /** If it fails, only `appendLast` is affected. */
  private async setMark(number: number | undefined): Promise<void> {
    if (this.needsRead) return;
    const work: Work<void> = (chunks) => {
      this.putMark(marksBeside(chunks), number);
      chunks.transaction.commit();
      return () => (this.lastStored = number);
    };
    await this.connection.run('readwrite', work).catch(() => {});
  }

  private putMark(marks: ObjectStore<Mark>, number: number | undefined): void {
    marks.delete(marksOf('stored', this.writer));
    if (number !== undefined) marks.put('', ['stored', this.writer, number]);
  }

  private setTail(place: Place | undefined, ...numbers: number[]): void {
    const { lastStored } = this;
    this.tail = place && lastStored !== undefined ? { place, numbers: [lastStored, ...numbers] } : undefined;
  }

  /** With `replace`, which deletes the other chunks, this one starts a new journal. */
  private async write(chunk: string, replace: Change | undefined): Promise<boolean> {
    const { place } = this;
    const number = ++this.lastBegun;
    const last = { key: (place?.last.key ?? 0) + 1, chunk };
    const next = { first: replace ? last.key : place!.first, last };
    this.setTail(next, number);
    const isStored = await this.change(place?.first, last, (chunks, marks) => {
      replace?.(chunks, marks);
      this.putMark(marks, number);
    });
    if (!isStored) return false;
    this.place = next;
    this.lastStored = number;
    return true;
  }

  private appendLast(chunk: string): void {
    const number = ++this.lastBegun;
    if (!this.tail || !this.unlock || this.needsRead) return void (this.tail = undefined);
    const { place, numbers } = this.tail;
    const last = { key: place.last.key + 1, chunk };
    this.tail = { place: { ...place, last }, numbers: [...numbers, number] };
    this.change(place.first, last, (_, marks) => {
      // Each write takes away the mark of the one before. So if none of these is left, all of them are stored.
      for (const earlier of numbers.slice(0, -1)) refuseIf(marks, ['stored', this.writer, earlier]);
      this.putMark(marks, number);
    }).catch(() => {});
  }

  /**
   * Makes `change` and adds `entry`, if the journal named `first` is still the stored one, or there is still none. It gives
   * false if not, or if a key is taken.
   */
  private async change(first: number | undefined, entry: Entry | undefined, change: Change): Promise<boolean> {
    if (this.needsRead) return false;
    const isAtOnce = first !== undefined && this.unlock !== undefined;
    const done = this.connection.run('readwrite', (chunks, after) => {
      const found = chunks.getAllKeys(first === undefined ? undefined : web.IDBKeyRange.bound(first, first));
      const isThere = (): boolean => found.result.some((key) => isWhole({ key })) === (first !== undefined);
      const apply = (): void => {
        const marks = marksBeside(chunks);
        if (isAtOnce) refuseIf(marks, ['ended', first]);
        change(chunks, marks);
        if (entry) chunks.add(entry.chunk, entry.key);
        chunks.transaction.commit();
      };
      if (isAtOnce) apply();
      else after(found, () => isThere() && apply());
      return isThere;
    });
    this.page?.noteWrite();
    try {
      if (await done) return true;
    } catch (error) {
      if (isNamed(error, 'ConstraintError')) return false;
      throw error;
    }
    // The chunks were cleared by other code, which leaves no mark.
    if (isAtOnce && entry) await this.connection.run('readwrite', withdraw([entry]));
    return false;
  }
}
