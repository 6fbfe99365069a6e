// The one writer of a database, from its first use until it is closed. It decides how to write, and what a failure means.
import { busy } from '../storage.js';
import { Connection, isLost, isNamed, type Work } from './connection.js';
import { type StoreChange, type Entry, Layout, readContents } from './layout.js';
import { check, isEmpty, withdraw, writeAfter, writeAtOnce, writeIfOurs } from './requests.js';
import { lock, type Unlock } from './tab-lock.js';

const CLEARED = 'was deleted or cleared while it was open';
const IN_DOUBT = 'was replaced by a write that seemed to fail';

export class ChunkWriter {
  private readonly connection: Connection;
  private readonly layout = new Layout();
  private locking: Promise<Unlock | undefined> | undefined = undefined;
  private hasLock = false;
  private hasRead = false;
  /** The change that is under way, or that failed in such a way that it may have been stored. */
  private pending: StoreChange | undefined = undefined;
  /** Why only a replacement can follow, if that is so. */
  private noAppends: string | undefined = undefined;
  /** True once another writer has been there. */
  private isOusted = false;

  /** `onSent` is called when a write that can outlive the page has been handed to the browser. */
  constructor(
    private readonly name: string,
    private readonly onSent: () => void,
  ) {
    this.connection = new Connection(name);
  }

  async read(): Promise<string[]> {
    const { layout } = this;
    this.locking ??= lock(this.name).catch((error) => {
      this.locking = undefined;
      throw error;
    });
    this.hasLock = (await this.locking) !== undefined;
    await this.settlePending();
    const [contents, isOurs] = await this.connection.runAgainIfLost('readonly', (store) => {
      const found = readContents(store);
      const ours = this.hasRead ? check(store, layout.sweep().needs, layout.spare, 'chunk') : undefined;
      return () => [found(), ours?.passed() ?? true] as const;
    });
    if (!isOurs && contents.entries.length > 0) this.isOusted = true;
    this.refuseIfOusted();
    layout.adopt(contents);
    this.hasRead = this.connection.isChecked = true;
    this.noAppends = undefined;
    // Without the lock they may be a living writer's, so they stay until our first write.
    if (this.hasLock && layout.leftovers.length > 0) await this.write(() => layout.sweep()).catch(() => {});
    return contents.entries.map(({ chunk }) => chunk);
  }

  append(chunk: string): Promise<void> {
    return this.write(() => {
      if (this.noAppends) throw this.cannotGoOn();
      return this.layout.append(chunk);
    });
  }

  replace(chunk: string): Promise<void> {
    return this.write(() => {
      this.layout.dropStaged();
      return this.layout.commit(chunk);
    });
  }

  stage(chunk: string): Promise<void> {
    return this.write(() => this.layout.stage(chunk));
  }

  commit(chunk: string): Promise<void> {
    return this.write(() => this.layout.commit(chunk));
  }

  /** If it fails, the staged chunks are still given up, and the next write deletes them. */
  async discard(): Promise<void> {
    this.layout.dropStaged();
    if (!this.isOusted) await this.write(() => this.layout.sweep());
  }

  async recover(): Promise<boolean> {
    await this.write(() => this.layout.sweep());
    return this.noAppends === undefined;
  }

  dropLast(): void {
    this.layout.dropLast();
  }

  appendLast(chunk: string): void {
    const { layout, pending } = this;
    const before = pending?.kind === 'append' || pending?.kind === 'commit' ? pending : undefined;
    if (!this.canWriteAtOnce || !(before || (layout.last && !this.noAppends))) return;
    const spare = [...layout.spare];
    this.send(writeAfter(before, layout.addSpare(chunk, before), spare)).catch(() => {});
  }

  async close(): Promise<void> {
    const unlock = await this.locking?.catch(() => undefined);
    this.connection.close();
    await unlock?.();
  }

  private get canWriteAtOnce(): boolean {
    return this.hasLock && this.connection.isChecked;
  }

  /** As a rule, the transaction has been made and committed by the time that this returns its promise. */
  private async write(plan: () => StoreChange): Promise<void> {
    if (!this.hasRead) await this.read();
    if (this.pending) await this.settlePending();
    this.refuseIfOusted();
    const change = (this.pending = plan());
    if (await this.attempt(change).catch((error) => this.afterFailure(change, error))) {
      this.accept(change);
      this.connection.isChecked = true;
      return;
    }
    await this.giveWay();
    this.refuseIfOusted();
    // The data was deleted, and a whole state may start it again.
    if (change.kind === 'sweep' || (change.kind === 'commit' && !this.layout.staged)) return this.write(plan);
    throw this.cannotGoOn();
  }

  /** Gives true if `change` was stored, and false if the data is no longer ours. */
  private async attempt(change: StoreChange): Promise<boolean> {
    const { connection, layout } = this;
    if (!this.canWriteAtOnce) return connection.run('readwrite', writeIfOurs(change, layout.spare));
    if (await this.send(writeAtOnce(change, layout.spare))) return true;
    connection.isChecked = false;
    // A commit does not build on the chunks that it has deleted, and there is no way back to them.
    return change.kind === 'commit' && this.holds(change.leaves);
  }

  private send<T>(work: Work<T>): Promise<T> {
    const done = this.connection.run('readwrite', work);
    this.onSent();
    return done;
  }

  /** As `attempt`, after one that ended in `error`. */
  private async afterFailure(change: StoreChange, error: unknown): Promise<boolean> {
    this.connection.isChecked = false;
    if (isNamed(error, 'ConstraintError')) {
      this.pending = undefined;
      return false;
    }
    // Only the answer may have been lost, or `appendLast` may have stored it.
    if (change.adds && (await this.holds(change.leaves))) return true;
    if (isLost(error)) return this.attempt(change);
    if (!(await this.holds(change.needs))) return false;
    this.pending = undefined;
    throw error;
  }

  private accept(change: StoreChange): void {
    this.layout.accept(change);
    this.pending = undefined;
    if (change.kind === 'commit') this.noAppends = undefined;
  }

  /** Takes back what we added to data that is no longer ours, and finds out whether it is another writer's. */
  private async giveWay(): Promise<void> {
    const { connection, layout } = this;
    // Without the lock, nothing was written unchecked.
    if (this.hasLock) await this.withdraw(layout.staged);
    this.isOusted = !(await connection.runAgainIfLost('readonly', isEmpty));
    this.pending = undefined;
    this.noAppends = CLEARED;
    layout.adopt({ entries: [], uncommitted: [] });
  }

  /** Undoes a change that was reported as failed and could not be looked for at the time. A commit cannot be undone. */
  private async settlePending(): Promise<void> {
    const change = this.pending;
    if (!change) return;
    const isStored = await this.holds(change.leaves);
    if (isStored && change.kind === 'commit') {
      this.accept(change);
      this.noAppends = IN_DOUBT;
    } else if (isStored || this.hasLock) await this.withdraw();
    this.pending = undefined;
  }

  private withdraw(staged?: Entry): Promise<void> {
    const added = this.pending?.adds ? [this.pending.adds] : [];
    return this.connection.runAgainIfLost('readwrite', withdraw([...added, ...this.layout.spare], staged));
  }

  private holds(entries: readonly Entry[]): Promise<boolean> {
    return this.connection.runAgainIfLost(
      'readonly',
      (store) => check(store, entries, this.layout.spare, 'chunk').passed,
    );
  }

  private refuseIfOusted(): void {
    if (!this.isOusted) return;
    this.connection.isChecked = false;
    throw busy('indexedDbStorage', `another writer has changed "${this.name}"`);
  }

  private cannotGoOn(): Error {
    return busy('indexedDbStorage', `"${this.name}" ${this.noAppends}, so the whole state must be written again`);
  }
}
