import { callback, expected } from '../../base/checks.js';
import { rangeError } from '../../base/errors.js';
import { isPromise } from '../../base/objects.js';
import { show } from '../../base/print.js';
import { OrderedMap } from '../../collections/ordered/ordered-map.js';
import { COMPOSITE, type Composite, compositeOf } from '../../protocol/composite.js';

interface Proposal<T> {
  readonly change: (state: T) => T;
  /** The confirmed state, with the changes up to this one run on it. */
  readonly result: T;
}

/** The arrays that `pending` has given, so that it gives the same one each time. */
const pendingIds = new WeakMap<object, readonly unknown[]>();

/**
 * A state with edits that a server has yet to accept. A change is a pure function from a state to a state, and may be
 * run again. One that throws when it is run again is skipped. In a cost, n is the number of pending changes.
 */
export class Optimistic<T, Id = unknown> {
  /** The state that the server has accepted. */
  readonly confirmed: T;
  /** `confirmed`, with the pending changes run on it in order. */
  readonly present: T;
  /** @internal */
  readonly proposals: OrderedMap<Id, Proposal<T>>;

  private constructor(confirmed: T, proposals: OrderedMap<Id, Proposal<T>>) {
    this.confirmed = confirmed;
    this.present = resultBefore(proposals.size, confirmed, proposals);
    this.proposals = proposals;
  }

  /** Returns a value in which `state` is confirmed and nothing is pending. O(1). */
  static of<T, Id = unknown>(state: T): Optimistic<T, Id> {
    return new Optimistic(state, OrderedMap.empty<Id, Proposal<T>>());
  }

  get [Symbol.toStringTag](): 'Optimistic' {
    return 'Optimistic';
  }

  /** @internal */
  get [COMPOSITE](): Composite {
    const { confirmed, present, proposals } = this;
    const fields = (): Composite['fields'] => {
      const changes = Array.from(proposals.values(), ({ change }) => change);
      return { confirmed, pending: this.pending, changes, present };
    };
    return {
      name: 'Optimistic',
      // `instanceof` and the drafts come here too, and need no list of the changes.
      get fields(): Composite['fields'] {
        return fields();
      },
      parts: [confirmed, proposals],
      withParts: (parts) => new Optimistic(parts[0] as T, parts[1] as typeof proposals),
    };
  }

  /** The ids of the changes that wait for an answer, in the order of proposing. O(n) the first time, then O(1). */
  get pending(): readonly Id[] {
    if (!pendingIds.has(this.proposals)) pendingIds.set(this.proposals, Object.freeze([...this.proposals.keys()]));
    return pendingIds.get(this.proposals) as readonly Id[];
  }

  /** Runs `change` on the present, and keeps it as pending. An id that is pending already throws. O(log n). */
  propose(id: Id, change: (state: T) => T): Optimistic<T, Id> {
    if (this.proposals.has(id))
      throw rangeError('DUPLICATE_KEY', 'Optimistic.propose', `${show(id)} is pending already`);
    const result = run('Optimistic.propose', change, this.present);
    return new Optimistic(this.confirmed, this.proposals.set(id, { change, result }));
  }

  /**
   * Runs the change of `id` on `confirmed`, or else `change`, which is the server's answer. An id that is not pending gives
   * the same object. O(log n) for the oldest change as it was proposed; otherwise the pending changes run again.
   */
  confirm(id: Id, change?: (state: T) => T): Optimistic<T, Id> {
    if (change !== undefined) callback('Optimistic.confirm', change);
    const index = this.proposals.indexOf(id);
    if (index < 0) return this;
    const proposal = this.proposals.get(id)!;
    const others = this.proposals.delete(id);
    if (!change && index === 0) return new Optimistic(proposal.result, others);
    const confirmed = change ? run('Optimistic.confirm', change, this.confirmed) : runAgain(proposal, this.confirmed);
    return new Optimistic(confirmed, runAgainFrom(0, confirmed, others));
  }

  /**
   * Drops the change of `id`, as if it had never been made. An id that is not pending gives the same object. O(n): the
   * changes after it run again.
   */
  reject(id: Id): Optimistic<T, Id> {
    const index = this.proposals.indexOf(id);
    if (index < 0) return this;
    return new Optimistic(this.confirmed, runAgainFrom(index, this.confirmed, this.proposals.delete(id)));
  }

  /** Runs someone else's change on `confirmed`. O(n): the pending changes run again. */
  receive(change: (state: T) => T): Optimistic<T, Id> {
    const confirmed = run('Optimistic.receive', change, this.confirmed);
    if (Object.is(confirmed, this.confirmed)) return this;
    return new Optimistic(confirmed, runAgainFrom(0, confirmed, this.proposals));
  }

  /** @internal Makes `instanceof` know a value from another loaded copy. */
  static [Symbol.hasInstance](value: unknown): boolean {
    return compositeOf(value)?.name === 'Optimistic';
  }
}

/** Runs a change for the first time, so its error is the caller's to see. */
function run<T>(operation: string, change: (state: T) => T, state: T): T {
  const result = callback(operation, change)(state);
  if (isPromise(result) && !isPromise(state)) throw expected(operation, 'a change that is not async', result);
  return result;
}

function runAgain<T>({ change }: Proposal<T>, state: T): T {
  try {
    return change(state);
  } catch {
    // The change no longer fits, as when its record has gone. It stays pending, and may fit again.
    return state;
  }
}

/** The state that the proposal at `index` runs on. */
function resultBefore<T, Id>(index: number, confirmed: T, proposals: OrderedMap<Id, Proposal<T>>): T {
  return index === 0 ? confirmed : proposals.at(index - 1)![1].result;
}

function runAgainFrom<T, Id>(
  first: number,
  confirmed: T,
  proposals: OrderedMap<Id, Proposal<T>>,
): OrderedMap<Id, Proposal<T>> {
  let state = resultBefore(first, confirmed, proposals);
  let index = 0;
  return proposals.mapValues((proposal) => {
    if (index++ < first) return proposal;
    state = runAgain(proposal, state);
    return { change: proposal.change, result: state };
  });
}
