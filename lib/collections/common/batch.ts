/*
 * `batch` hands its callback a draft: a mutable face of the collection. The draft holds the current version. A call
 * on the draft goes to that version, and if the method writes, its result becomes the current version. So no
 * algorithm exists twice. Where editing in place is quicker, a kind's own draft class defines the method instead.
 */
import { callback } from '../../base/checks.js';
import { typeError } from '../../base/errors.js';
import { call, type Methods, methodsOf, type Name } from './methods.js';

interface Sized {
  readonly size: number;
}

export class BatchDraft<C extends Sized> {
  /** The current version, or undefined once the batch has ended. */
  version: C | undefined;
  /**
   * The latest version that anyone else may have seen. Its nodes must never change, while those made since then can
   * be written in place. A forwarded call seals the current version, because a callback or an iterator may keep it.
   */
  sealed: C;

  constructor(start: C) {
    this.version = start;
    this.sealed = start;
  }

  get size(): number {
    return this.open('size').size;
  }

  /** The current version. It throws if the batch has ended. */
  open(operation: string): C {
    if (!this.version) throw typeError('DRAFT_CLOSED', operation, 'the batch has ended');
    return this.version;
  }
}

/** Runs `edit` on a new draft, and gives the version that it leaves. */
export function runBatch<C extends Sized>(draft: BatchDraft<C>, edit: (draft: never) => unknown): C {
  try {
    const result = callback('batch', edit)(draft as never) as PromiseLike<unknown> | undefined;
    if (typeof result?.then === 'function') {
      // The callback will fail when it next uses the draft. This error reports that, so the rejection need not.
      result.then(undefined, () => {});
      throw typeError('ASYNC_BATCH', 'batch', 'the callback is async');
    }
    return draft.open('batch');
  } finally {
    draft.version = undefined;
  }
}

/** Gives a draft class a forwarding method for each method of its collection that it does not define itself. */
export function forwardMethods(
  DraftClass: { prototype: object },
  CollectionClass: { prototype: object },
  table: readonly Methods[],
): void {
  const methods = DraftClass.prototype as Record<Name, Method>;
  const forward = { reads: forwardRead, iterates: forwardIteration, writes: forwardWrite, derives: forwardWrite };
  for (const [name, role] of methodsOf(CollectionClass.prototype, table)) {
    if (!Object.hasOwn(methods, name)) methods[name] = forward[role](name);
  }
}

type Method = (this: BatchDraft<Sized>, ...args: unknown[]) => unknown;

/** Seals the current version, and calls its method. */
function callVersion(draft: BatchDraft<Sized>, name: Name, args: unknown[]): unknown {
  const version = draft.open(String(name));
  draft.sealed = version;
  return call(version, name, args);
}

function forwardRead(name: Name): Method {
  return function (...args) {
    return callVersion(this, name, args);
  };
}

/** The iterator keeps to the contents of its time, and fails once the batch has ended. */
function forwardIteration(name: Name): Method {
  return function (...args) {
    const iterator = (callVersion(this, name, args) as Iterable<unknown>)[Symbol.iterator]();
    const next = iterator.next.bind(iterator);
    iterator.next = () => {
      this.open(String(name));
      return next();
    };
    return iterator;
  };
}

/** The draft takes the result as its version, and returns itself. */
function forwardWrite(name: Name): Method {
  return function (...args) {
    const before = this.open(String(name));
    const after = callVersion(this, name, args) as Sized;
    // The result was made from `before`, so taking it would lose what a callback did to the draft meanwhile.
    if (this.open(String(name)) !== before) throw typeError('DRAFT_BUSY', String(name), 'a callback edited the draft');
    this.version = after;
    this.sealed = after;
    return this;
  };
}
