// The face of one of our collections. It gets the methods that its collection has, so no collection is imported.
import { ALL_METHODS, methodsOf, type Name, type Role } from '../../collections/common/methods.js';
import { DIGEST, hashOf } from '../../equality/hash.js';
import { DRAFT } from '../../protocol/draft-mark.js';
import type { Kind } from '../../protocol/kind.js';
import { type DraftState, noSuchProperty, PRINTING } from './draft.js';
import { IMMER_DRAFT, refuseImmer } from './immer.js';

/** What a face needs of its draft. */
interface Behind extends DraftState {
  readonly kind: Kind;
  /** Calls a method. Without `args`, it reads a property. */
  use(role: Role, name: Name, args?: unknown[]): unknown;
}

class Face {
  readonly #draft: Behind;

  constructor(draft: Behind) {
    this.#draft = draft;
  }

  get [DRAFT](): Behind {
    return this.#draft;
  }

  get [IMMER_DRAFT](): undefined {
    return refuseImmer(this.#draft.scope.operation);
  }

  /** With this, a collection finds the face as a key. */
  [DIGEST](seed: number): number {
    return hashOf(this.#draft.scope.snapshot(this), seed);
  }

  get [Symbol.toStringTag](): string {
    return `${this.#draft.kind.name} draft`;
  }
}

const PROPERTIES = ['size', 'capacity', 'time', 'ttl', 'maxSize', 'keyCount', 'distinctSize'];
const faceClasses = new WeakMap<Kind, typeof Face>();

export function faceOf(draft: Behind): object {
  if (!faceClasses.has(draft.kind)) faceClasses.set(draft.kind, faceClassFor(draft.base));
  return new (faceClasses.get(draft.kind)!)(draft);
}

function faceClassFor(collection: object): typeof Face {
  const FaceOfKind = class extends Face {};
  for (const [name, role] of methodsOf(collection, ALL_METHODS)) {
    Object.defineProperty(FaceOfKind.prototype, name, {
      value(this: Face, ...args: unknown[]): unknown {
        return this[DRAFT].use(role, name, args);
      },
    });
  }
  for (const name of PROPERTIES.filter((property) => property in collection)) {
    Object.defineProperty(FaceOfKind.prototype, name, {
      get(this: Face): unknown {
        return this[DRAFT].use('reads', name);
      },
    });
  }
  return FaceOfKind;
}

// An assignment such as `list[0] = item` ends here, and would otherwise be lost.
const REFUSING: ProxyHandler<object> = {
  set(_, key) {
    throw noSuchProperty(key);
  },
};
Object.setPrototypeOf(Face.prototype, new Proxy(PRINTING, REFUSING));
