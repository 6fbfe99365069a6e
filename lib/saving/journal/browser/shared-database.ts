// One of several writers of a database. A write takes the key after the last, so of two from one place, only one is stored.
import type { News, SharedStorage } from '../shared-storage.js';
import { Connection, isNamed, type Work } from './connection.js';
import { guard, isLenient, newReceiptFraction } from './guards.js';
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

/** What a transaction does to end the stored journal, before it adds the chunk under `key`. */
type Replace = (chunks: ObjectStore, marks: ObjectStore<Mark>, key: number) => void;

export class SharedDatabase implements SharedStorage {
  lastBegun = 0;
  onMessage: ((message: unknown) => void) | undefined = undefined;
  readonly page = web.document ? new PageWatch((chunk) => this.appendLast(chunk)) : undefined;

  private readonly writer = Math.random().toString(36).slice(2);
  private readonly receiptFraction = newReceiptFraction();
  private readonly connection: Connection;
  /** See guards.ts. While it is not known, each write looks before it writes. */
  private isLenient: boolean | undefined = undefined;
  private channel: Channel | undefined = undefined;
  /** The lock keeps out a Journal, whose rewrites leave no marks. Without it, each write looks before it writes. */
  private unlock: Unlock | undefined = undefined;
  /** Undefined if nothing is stored. */
  private place: Place | undefined = undefined;
  /** The last journal that we were in. */
  private lastFirst: number | undefined = undefined;
  /** The key of our last write that is known to be stored. */
  private lastKey: number | undefined = undefined;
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

  private get canWriteAtOnce(): boolean {
    return this.unlock !== undefined && this.isLenient !== undefined;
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
    this.moveTo(first === undefined ? undefined : { first, last: entries.at(-1) ?? place!.last });
    this.lastStored = lastStored;
    if (!connection.isChecked) await this.settleIn();
    return { chunks: entries.map(({ chunk }) => chunk), isAll: !later, lastStored: lastStored ?? 0 };
  }

  append(chunk: string): Promise<boolean> {
    return this.write(chunk);
  }

  async commit(chunk: string): Promise<boolean> {
    const { place, staged, lastFirst } = this;
    const { bound, lowerBound, upperBound } = web.IDBKeyRange;
    const replace: Replace = (chunks, marks, key) => {
      if (!place) {
        chunks.delete(lowerBound(0));
        // A higher name is from a database that has been deleted, and may come again in this one.
        if (this.unlock && lastFirst !== undefined && lastFirst < key) marks.put('', ['ended', lastFirst]);
        return;
      }
      const kept = staged?.key ?? place.last.key;
      if (staged) refuseIf(marks, ['dropped', Math.floor(kept)]);
      chunks.delete(upperBound(Math.floor(kept)));
      chunks.delete(bound(kept, place.last.key + 1, true, true));
      marks.delete(marksOf('dropped'));
      if (this.unlock) marks.put('', ['ended', place.first]);
    };
    if (!(await this.write(chunk, replace, staged && [staged.key]))) return false;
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
    const needs = isFirst ? [] : [staged.key];
    const entry = { key: (staged.key += STEP), chunk };
    return this.change(staged.first, entry, needs, (chunks, marks) => {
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
    await this.change(staged.first, undefined, [], (chunks) => chunks.delete(rewriteAt(staged.key))).catch(() => {});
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
    const hasMark = this.lastStored !== undefined;
    [this.isLenient] = await Promise.all([
      this.isLenient ?? isLenient(this.connection),
      this.prune(),
      hasMark || this.setMark(0),
    ]);
  }

  private moveTo(place: Place | undefined): void {
    this.place = place;
    this.lastFirst = place?.first ?? this.lastFirst;
  }

  private async prune(): Promise<void> {
    const { connection, name, writer, place } = this;
    if (this.unlock && place) await pruneMarks(connection, name, writer, place.first).catch(() => {});
  }

  /** If it fails, only `appendLast` is affected. */
  private async setMark(number: number | undefined): Promise<void> {
    if (this.needsRead) return;
    const work: Work<void> = (chunks) => {
      this.putMark(marksBeside(chunks), number);
      if (number === undefined) this.moveReceipt(chunks, this.lastKey, undefined);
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

  /** With `replace`, which deletes the other chunks, this one starts a new journal. It `needs` those keys to be there. */
  private async write(chunk: string, replace?: Replace, needs: readonly number[] = []): Promise<boolean> {
    const { place, lastKey } = this;
    const number = ++this.lastBegun;
    this.tail = undefined;
    if (this.needsRead) return false;
    // A writer that has not heard that the chunks were cleared must not take the new journal for its own.
    const key = place ? place.last.key + 1 : await this.connection.run('readwrite', takeUnusedKey);
    const last = { key, chunk };
    const next = { first: replace ? key : place!.first, last };
    // Nothing can follow on from a chunk that `appendLast` had to leave out in the meantime.
    if (this.lastBegun === number) this.setTail(next, number);
    const isStored = await this.change(place?.first, last, needs, (chunks, marks) => {
      replace?.(chunks, marks, key);
      this.putMark(marks, number);
      this.moveReceipt(chunks, lastKey, key);
    });
    if (!isStored) return false;
    this.moveTo(next);
    this.lastStored = number;
    this.lastKey = key;
    return true;
  }

  private appendLast(chunk: string): void {
    const number = ++this.lastBegun;
    if (!this.tail || !this.canWriteAtOnce || this.needsRead) return void (this.tail = undefined);
    const { place, numbers } = this.tail;
    const last = { key: place.last.key + 1, chunk };
    this.tail = { place: { ...place, last }, numbers: [...numbers, number] };
    const unconfirmed = numbers.length > 1 ? place.last.key : undefined;
    const needs = unconfirmed === undefined ? [] : [unconfirmed + this.receiptFraction];
    this.change(place.first, last, needs, (chunks, marks) => {
      // Each write takes away the mark of the one before. So if none of these is left, all of them are stored.
      for (const earlier of numbers.slice(0, -1)) refuseIf(marks, ['stored', this.writer, earlier]);
      this.putMark(marks, number);
      this.moveReceipt(chunks, unconfirmed, last.key);
    }).catch(() => {});
  }

  private moveReceipt(chunks: ObjectStore, from: number | undefined, to: number | undefined): void {
    if (!this.isLenient) return;
    if (from !== undefined) chunks.delete(from + this.receiptFraction);
    if (to !== undefined) chunks.put('', to + this.receiptFraction);
  }

  /**
   * Makes `change` and adds `entry`, if the journal named `first` is still the stored one, or there is still none. It gives
   * false if not, or if a key is taken. A lenient browser looks for the keys in `needs`, and others for the marks.
   */
  private async change(
    first: number | undefined,
    entry: Entry | undefined,
    needs: readonly number[],
    change: (chunks: ObjectStore, marks: ObjectStore<Mark>) => void,
  ): Promise<boolean> {
    if (this.needsRead) return false;
    const isStrict = this.isLenient === false;
    const isAtOnce = first !== undefined && this.canWriteAtOnce && (isStrict || entry !== undefined);
    const done = this.connection.run('readwrite', (chunks, after) => {
      const found = chunks.getAllKeys(first === undefined ? undefined : web.IDBKeyRange.bound(first, first));
      const isThere = (): boolean => found.result.some((key) => isWhole({ key })) === (first !== undefined);
      const apply = (): void => {
        const marks = marksBeside(chunks);
        if (isAtOnce && isStrict) refuseIf(marks, ['ended', first]);
        else if (isAtOnce) guard(chunks, entry!.key, [first, ...needs]);
        change(chunks, marks);
        // This must be the last request.
        if (entry) chunks.add(entry.chunk, entry.key);
        if (isAtOnce || isStrict) chunks.transaction.commit();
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

/** Gives a whole key above all that the store has ever had, even if it has been cleared since. */
const takeUnusedKey: Work<number> = (chunks, after) => {
  const added = chunks.add('');
  after(added, () => chunks.delete(added.result));
  return () => added.result;
};
