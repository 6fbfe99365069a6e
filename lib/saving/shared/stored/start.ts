// The state that a store starts from: the initial one, the stored one, or what `migrate` makes of that.
import { typeError } from '../../../base/errors.js';
import { ABSENT, isObject } from '../../../base/objects.js';
import type { Replayed } from '../../journal/replay.js';

type Stored = Pick<Replayed, 'state' | 'stateVersion'>;

/** It is the type of a method, so that a user's function may say what it expects `saved` to be. */
export type Migrate<T> = { migrate(saved: unknown, savedVersion: number): T | PromiseLike<T> }['migrate'];

/** @internal */
export class Start<T> {
  /** Once the store has opened, only the app keeps a large initial state alive. */
  private readonly weakInitial: WeakSet<object> | undefined;

  constructor(
    private initial: T | typeof ABSENT,
    readonly version: number,
    private readonly migrate: Migrate<T> | undefined,
  ) {
    this.weakInitial = isObject(initial) ? new WeakSet([initial]) : undefined;
  }

  isInitial(state: T): boolean {
    return this.weakInitial ? this.weakInitial.has(state as object) : Object.is(state, this.initial);
  }

  /** Whether what is stored must be replaced as a whole. */
  replaces({ state, stateVersion }: Stored): boolean {
    return state === ABSENT || stateVersion < this.version;
  }

  /** The state to open with. It is in an object, since a state may have a `then`. */
  async open(stored: Stored): Promise<{ state: T }> {
    const { initial } = this;
    if (this.weakInitial) this.initial = ABSENT;
    return stored.state === ABSENT ? { state: initial as T } : this.upToDate(stored);
  }

  async upToDate({ state: saved, stateVersion }: Stored): Promise<{ state: T }> {
    const { version, migrate } = this;
    if (stateVersion === version) return { state: saved as T };
    const failed = (problem: string): Error =>
      typeError('MIGRATION_FAILED', 'openStore', `cannot go from version ${stateVersion} to ${version}: ${problem}`);
    if (!migrate) throw failed('the options have no `migrate`');
    let state: T;
    try {
      state = await migrate(saved, stateVersion);
    } catch (cause) {
      throw Object.assign(failed(`migrate threw ${String(cause)}`), { cause });
    }
    if (state === undefined && saved !== undefined) throw failed('migrate returned nothing');
    return { state };
  }
}
