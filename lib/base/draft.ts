import { callback } from './checks.js';
import { typeError } from './errors.js';
import { asIter, Cursor } from './iterator.js';

type Method = (this: unknown, ...args: unknown[]) => unknown;
type Methods = Record<PropertyKey, Method>;

/**
 * The mutable face of a collection inside `batch`. Each method passes the call on to the current version, and
 * an update keeps its result as the next one, so no algorithm exists twice.
 */
export class Draft<C extends { size: number }> {
  /** The latest version that anyone else may have seen. Nodes made since then can be written in place. */
  sealed: C;

  constructor(public version: C | undefined) {
    this.sealed = version as C;
  }

  get size(): number {
    return this.open('size').size;
  }

  open(operation: string): C {
    if (!this.version) throw typeError('DRAFT_CLOSED', operation, 'the draft was used after its batch ended');
    return this.version;
  }
}

class DraftCursor extends Cursor<unknown> {
  constructor(
    private readonly draft: Draft<{ size: number }>,
    private readonly source: Iterator<unknown>,
  ) {
    super();
  }

  next(): IteratorResult<unknown, undefined> {
    this.draft.open('next');
    return this.source.next();
  }
}

/** Methods whose result is a stored value, which must be handed back as it is even if it looks like ours. */
const GIVES_ITEM = /^(get|at$|first|last|find|reduce|floor|ceiling|lower|higher)/;

function forward(name: string | symbol): Method {
  const operation = String(name);
  const givesItem = GIVES_ITEM.test(operation);
  return function (this: Draft<{ size: number }>, ...args: unknown[]): unknown {
    const version = (this.sealed = this.open(operation));
    const result = (version as unknown as Methods)[name](...args) as object | undefined;
    if (givesItem || typeof result !== 'object') return result;
    if (result instanceof version.constructor) {
      if (this.version !== version) throw typeError('DRAFT_BUSY', operation, 'a callback changed the draft');
      this.version = this.sealed = result as typeof version;
      return this;
    }
    if (Array.isArray(result) || operation === 'toObject') return result;
    const guarded = (): unknown => asIter(new DraftCursor(this, (result as unknown[])[Symbol.iterator]()));
    return 'next' in result ? guarded() : { [Symbol.iterator]: guarded };
  } as Method;
}

const draftClasses = new WeakMap<object, typeof Draft>();

/** Runs `edit` on a draft of `version`. Methods of `Base` take the place of the forwarded ones. */
export function runBatch<C extends { size: number }>(version: C, edit: (draft: never) => unknown, Base: object): C {
  let Class = draftClasses.get(version.constructor);
  if (!Class) {
    draftClasses.set(version.constructor, (Class = class extends (Base as typeof Draft)<C> {} as typeof Draft));
    const methods = Class.prototype as unknown as Methods;
    for (let from: object = version; (from = Object.getPrototypeOf(from) as object) !== Object.prototype; ) {
      for (const name of [...Object.getOwnPropertyNames(from), Symbol.iterator]) {
        if (name === 'toString' || !(name in methods)) methods[name] = forward(name);
      }
    }
  }
  const draft = new Class(version);
  try {
    const result = callback('batch', edit)(draft as never) as PromiseLike<unknown> | undefined;
    if (typeof result?.then === 'function') {
      // The callback will fail when it next uses the draft. This error reports that, so the rejection need not.
      result.then(undefined, () => {});
      throw typeError('ASYNC_BATCH', 'batch', 'the callback must not be async');
    }
    return draft.version as C;
  } finally {
    draft.version = undefined;
  }
}
