// Moves the present of a rebased history, a step at a time. Each step that is passed becomes what that move did.
import type { Path } from '../../data/paths/path-types.js';
import { followPaths } from '../../versions/undo/follow-paths.js';
import { type ChangeLog, type Move, StepTaker } from '../../versions/undo/take-step.js';
import type { OnClash } from '../../versions/undo/trim.js';
import { changeCount } from './rebased.js';
import { NO_CLASHES, type Step, type Steps } from './steps.js';

type Direction = 'undo' | 'redo';

/** How many clashes of earlier moves a step remembers. Without a limit, a group that goes on could gather them for ever. */
const REMEMBERED_CLASHES = 100;

/** The takers of the logs in use, so that a run of undos reads each outside change once. */
const takers = new WeakMap<ChangeLog, StepTaker>();

/** Reading fewer changes than this again is quicker than remembering them. */
const MANY_CHANGES = 8;

export class Mover<T> {
  private ownTaker: StepTaker | undefined;

  constructor(
    readonly steps: Steps<T>,
    private readonly onClash: OnClash,
  ) {}

  get present(): T {
    return this.steps.present;
  }

  /** Takes the step that leads to `index` back, or makes it again. Gives that step as it is recorded afterwards. */
  pass(index: number, direction: Direction, method: 'take' | 'takeLarge' = 'take'): Step<T> {
    const { steps, present } = this;
    const old = steps.get(index);
    const move = moveOf(steps, old, direction);
    const stamp = changeCount(steps);
    if (old.stamp === stamp && Object.is(move.from, present)) {
      steps.setPresent(move.to as T);
      return old;
    }

    const { state, clashes } = this.taker[method](present, move, this.onClash);
    if (stamp - old.stamp >= MANY_CHANGES) takers.set(steps.changes, this.taker);
    const [before, after] = direction === 'undo' ? [state as T, present] : [present, state as T];
    const undoClashes = this.carried(old.undoClashes, old.after, after, direction === 'undo' ? clashes : []);
    const redoClashes = this.carried(old.redoClashes, old.before, before, direction === 'redo' ? clashes : []);
    const step = { before, after, stamp, undoClashes, redoClashes };
    steps.set(index, step);
    steps.setPresent(state as T);
    return step;
  }

  /** Goes from the state at `from` to the state at `to`, and gives the steps that it has passed. */
  go(from: number, to: number): Step<T>[] {
    const passed: Step<T>[] = [];
    for (let index = from; index > to; index--) passed.push(this.pass(index, 'undo'));
    for (let index = from + 1; index <= to; index++) passed.push(this.pass(index, 'redo'));
    return passed;
  }

  /** The paths in the present, which is at `from`, that going to `to` has to leave as they are. */
  clashesOnTheWay(from: number, to: number): Path[] {
    const { present } = this;
    const paths = this.go(from, to).flatMap(({ before, after, undoClashes, redoClashes }) =>
      to < from ? this.followed(undoClashes, after, present) : this.followed(redoClashes, before, present),
    );
    // Users get arrays of their own, with no place twice.
    return this.followed(paths, present, present);
  }

  /** Puts `state` in the place of the present, which is at `index`, and in the steps on both sides of it. */
  replace(index: number, state: T): void {
    const { steps, present } = this;
    if (index > 0) {
      // This runs for each push that joins a group, however much the group has changed by then.
      const step = this.pass(index, 'undo', 'takeLarge');
      const undoClashes = this.stillClashing(step.undoClashes, present, state);
      const redoClashes = this.followed(this.stillClashing(step.redoClashes, step.before, state), state, step.before);
      steps.set(index, { ...step, after: state, undoClashes, redoClashes });
      steps.setPresent(present);
    }
    if (index + 1 < steps.states.size) {
      const step = this.pass(index + 1, 'redo');
      const undoClashes = this.followed(this.stillClashing(step.undoClashes, step.after, state), state, step.after);
      const redoClashes = this.stillClashing(step.redoClashes, present, state);
      steps.set(index + 1, { ...step, before: state, undoClashes, redoClashes });
    }
    steps.setPresent(state);
  }

  private get taker(): StepTaker {
    const { changes, rules } = this.steps;
    this.ownTaker ??= takers.get(changes);
    if (this.ownTaker?.reader.rules !== rules) this.ownTaker = new StepTaker(changes, rules);
    return this.ownTaker;
  }

  private followed(paths: readonly Path[], a: T, b: T): Path[] {
    return followPaths(this.taker.reader, paths, a, b).map(({ path }) => path);
  }

  /** The clashes of earlier moves from `a`, with the `fresh` ones of a move from `b`, as paths in `b`. */
  private carried(earlier: readonly Path[], a: T, b: T, fresh: readonly Path[]): readonly Path[] {
    if (earlier.length + fresh.length === 0) return NO_CLASHES;
    return this.followed([...fresh, ...this.followed(earlier.slice(0, REMEMBERED_CLASHES), a, b)], b, b);
  }

  /** The paths of `a`, as paths of `b`. Where the user has put another value in `b`, the step changes that place again. */
  private stillClashing(paths: readonly Path[], a: T, b: T): readonly Path[] {
    if (paths.length === 0) return paths;
    return followPaths(this.taker.reader, paths, a, b).flatMap(({ path, isReplaced }) => (isReplaced ? [] : [path]));
  }
}

/** Gives the state at any index, for two movers that start at `start`. Finding them all takes one walk to each end. */
export function stateFinder<T>(start: number, past: Mover<T>, future: Mover<T>): (index: number) => T {
  const found = new Map([[start, past.present]]);
  let [first, last] = [start, start];
  return (index) => {
    for (; first > index; first--) found.set(first - 1, past.pass(first, 'undo').before);
    for (; last < index; last++) found.set(last + 1, future.pass(last + 1, 'redo').after);
    return found.get(index) as T;
  };
}

export function moveOf<T>({ dropped }: Steps<T>, { before, after, stamp }: Step<T>, direction: Direction): Move {
  const since = stamp - dropped;
  return direction === 'undo' ? { from: after, to: before, since } : { from: before, to: after, since };
}
