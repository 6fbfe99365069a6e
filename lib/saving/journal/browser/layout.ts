/*
 * Which chunk lies under which key. docs/format.md describes it.
 *
 * An appended or committed chunk has a whole key, above all that were used before. Staged chunks have fractions just
 * above the last whole key, and belong to the journal only once no whole key lies below them:
 *
 *     4  5  5.1  5.2  6       The journal is 4, 5 and 6, and a rewrite is under way.
 *           5.1  5.2     7    One transaction has committed it.
 */
import { type KeyRange, type ObjectStore, web } from './web-api.js';

/** The step from one staged key to the next. Keys are exact up to 2 ** 33. */
export const STEP = 2 ** -20;

export interface Entry {
  readonly key: number;
  readonly chunk: string;
}

export interface Contents {
  /** The chunks of the journal. */
  readonly entries: Entry[];
  /** Those of rewrites that were not committed. */
  readonly uncommitted: Entry[];
}

/** What one transaction does. */
export interface StoreChange {
  readonly kind: 'append' | 'stage' | 'commit' | 'sweep';
  /** What must be stored for the change to be right. */
  readonly needs: readonly Entry[];
  readonly deletes: readonly (number | KeyRange)[];
  readonly adds?: Entry;
  /** What is stored once it has been made. */
  readonly leaves: readonly Entry[];
}

export function isWhole({ key }: { key: number }): boolean {
  return Number.isInteger(key);
}

/** The range of the staged chunks that `key` is among. */
export function rewriteAt(key: number): KeyRange {
  return web.IDBKeyRange.bound(Math.floor(key), Math.floor(key) + 1, true, true);
}

export function readContents(store: ObjectStore): () => Contents {
  const keys = store.getAllKeys();
  const chunks = store.getAll();
  return () => {
    const values = chunks.result;
    const all = keys.result.map((key, i) => ({ key, chunk: values[i] }));
    const firstWhole = all.find(isWhole)?.key ?? 0;
    // A key that is no number is none of ours. Its value is handed on, so that the journal refuses the data.
    const isUncommitted = ({ key }: Entry): boolean => Number.isFinite(key) && !isWhole({ key }) && key > firstWhole;
    return { entries: all.filter((entry) => !isUncommitted(entry)), uncommitted: all.filter(isUncommitted) };
  };
}

/** What the writer takes to be stored, and the changes that follow from that. It does not touch the database. */
export class Layout {
  /** The last chunk of the journal. */
  last: Entry | undefined = undefined;
  /** The last chunk of our own rewrite. */
  staged: Entry | undefined = undefined;
  /** Chunks that may lie above `last`, and whose place the next append or commit takes. */
  spare: Entry[] = [];
  /** Rewrites that were given up. The next change deletes them. */
  leftovers: KeyRange[] = [];
  private beforeLast: Entry | undefined = undefined;
  /** The highest whole key that has been used, even if the data has been deleted since. */
  private top = 0;

  adopt({ entries, uncommitted }: Contents): void {
    this.last = entries.at(-1);
    this.beforeLast = entries.at(-2);
    this.spare = [];
    this.top = Math.max(this.top, entries.findLast(isWhole)?.key ?? 0);
    const rewrites = new Set(uncommitted.map(({ key }) => Math.floor(key)));
    if (this.staged) rewrites.delete(Math.floor(this.staged.key));
    this.leftovers = [...rewrites].map(rewriteAt);
  }

  dropLast(): void {
    this.spare = present(this.last);
    this.last = this.beforeLast;
  }

  dropStaged(): void {
    if (this.staged) this.leftovers.push(rewriteAt(this.staged.key));
    this.staged = undefined;
  }

  /** Gives `chunk` a key above that of `change`, and counts it as spare. */
  addSpare(chunk: string, change: StoreChange | undefined): Entry {
    this.top = Math.max(this.top, Math.floor(change?.adds?.key ?? 0)) + 1;
    const entry = { key: this.top, chunk };
    this.spare.push(entry);
    return entry;
  }

  append(chunk: string): StoreChange {
    const adds = { key: this.top + 1, chunk };
    const deletes = [...this.leftovers, ...this.spare.map(({ key }) => key)];
    return { kind: 'append', needs: present(this.last), deletes, adds, leaves: present(this.last, adds) };
  }

  stage(chunk: string): StoreChange {
    // In an empty store, a first append must still come below the staged chunks.
    const adds = { key: (this.staged?.key ?? (this.last ? this.top : this.top + 1)) + STEP, chunk };
    const needs = present(this.last, this.staged);
    return { kind: 'stage', needs, deletes: [...this.leftovers], adds, leaves: [...needs, adds] };
  }

  commit(chunk: string): StoreChange {
    const id = Math.floor(this.staged?.key ?? this.top);
    const adds = { key: Math.max(this.top, id) + 1, chunk };
    const from = (key: number): KeyRange[] =>
      key < adds.key ? [web.IDBKeyRange.bound(key, adds.key, false, true)] : [];
    const old = this.staged ? [web.IDBKeyRange.upperBound(id), ...from(id + 1)] : from(0);
    const needs = present(this.last, this.staged);
    return { kind: 'commit', needs, deletes: [...this.leftovers, ...old], adds, leaves: present(this.staged, adds) };
  }

  sweep(): StoreChange {
    return { kind: 'sweep', needs: present(this.last), deletes: [...this.leftovers], leaves: present(this.last) };
  }

  /** Takes note that `change` has been stored. */
  accept({ kind, adds }: StoreChange): void {
    this.leftovers = [];
    this.beforeLast = undefined;
    if (kind === 'stage' || kind === 'commit') this.staged = kind === 'stage' ? adds : undefined;
    if (!adds || kind === 'stage') return;
    this.last = adds;
    this.spare = this.spare.filter(({ key }) => key > adds.key);
    this.top = Math.max(this.top, adds.key);
  }
}

function present(...entries: (Entry | undefined)[]): Entry[] {
  return entries.filter((entry) => entry !== undefined);
}
