/*
 * Puts a value in the place of each face. A draft that was not written gives its source. The recipe may also have put
 * faces inside new objects and new collections, so those are searched, and copied where they hold one.
 */
import { enter, leave } from '../../base/depth.js';
import { rangeError } from '../../base/errors.js';
import { isObject } from '../../base/objects.js';
import { compositeOf } from '../../protocol/composite.js';
import { type DraftState, type FaceResolver, type Scope, stateOf } from './draft.js';
import { searchOurs } from './search-ours.js';

/** What `results` has for a value that is being searched, and for one that was then met again inside itself. */
const UNDER_WAY = Symbol('under way');
const IN_CYCLE = Symbol('in a cycle');

export class Resolution implements FaceResolver {
  /** Through this, what occurs twice is resolved once and stays one object. Most recipes never need it. */
  private results: Map<object, unknown> | undefined = undefined;

  constructor(
    private readonly scope: Scope,
    public purpose: FaceResolver['purpose'],
    private readonly used?: DraftState[],
  ) {}

  resolve(value: unknown, clean?: unknown): unknown {
    if (!isObject(value) || value === clean) return value;
    const draft = stateOf(value);
    return draft ? this.finish(draft) : this.searched(value, clean);
  }

  finish(draft: DraftState): unknown {
    if (draft.scope !== this.scope) {
      draft.checkOpen(this.scope.operation);
      // It belongs to a recipe around this one, which will finish it.
      if (this.purpose === 'end') return draft.face;
    }
    this.used?.push(draft, draft.first ?? draft);
    if (!draft.isChanged) return this.resolve(draft.source, draft.clean);
    if (this.purpose === 'end') return (draft.result ??= this.built(draft.base, draft));
    this.results ??= new Map();
    if (!this.results.has(draft)) this.results.set(draft, this.built(draft.base, draft));
    return this.results.get(draft);
  }

  /** A value that the recipe made or brought in. Unless it is one of ours, its draft knows how to search it. */
  private searched(value: object, clean: unknown): unknown {
    this.results ??= new Map();
    const known = this.results.get(value);
    if (known === UNDER_WAY) this.results.set(value, IN_CYCLE);
    if (known !== undefined) return isObject(known) ? known : value;
    const draft = this.scope.draft(value, undefined, clean);
    if (draft?.isChanged) return this.finish(draft);
    if (draft ? draft.isClean : !compositeOf(value)) return value;

    this.results.set(value, UNDER_WAY);
    const result = this.built(value, draft, clean);
    if (result !== value && this.results.get(value) === IN_CYCLE) {
      // The copy would lead back to the original, with its faces.
      throw rangeError('TOO_DEEP', this.scope.operation, 'a new value with a cycle would have to be copied');
    }
    this.results.set(value, result);
    return result;
  }

  /** Goes one level down, into a draft or else into an UndoHistory. */
  private built(value: object, draft: DraftState | undefined, clean?: unknown): unknown {
    const { purpose } = this;
    enter(this.scope.operation);
    // A key or a member is found by its identity, so `current` must not copy it.
    if (purpose === 'current' && (!draft || Symbol.toStringTag in value)) this.purpose = 'lookup';
    try {
      return draft ? draft.build(this) : searchOurs(this, value, clean);
    } finally {
      this.purpose = purpose;
      leave();
    }
  }
}
