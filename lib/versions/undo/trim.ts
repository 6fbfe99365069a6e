/*
 * Takes out of a step the edits that clash with an outside change. A step is a pair of states, `from` and `to`, so what is
 * left of it is another `to`, which has `from`'s value at each place that an outside change has touched.
 */
import { enter, leave } from '../../base/depth.js';
import { ABSENT } from '../../base/objects.js';
import type { Path } from '../../data/paths/path-types.js';
import type { Kind } from '../../protocol/kind.js';
import { ANONYMOUS, type Edit } from './edits.js';
import { holdTogether, movesAnonymous } from './hold-together.js';
import { heldBack, type Outcome, withOutcomes } from './outcomes.js';
import type { Place, Touch } from './places.js';
import type { EditReader } from './reader.js';
import { Repeats } from './repeats.js';
import { ElementTracker } from './track.js';
import { Transfers } from './transfers.js';

/** Who wins where a step and an outside change clash: `'keep'` for the outside change, `'undo'` for the step. */
export type OnClash = 'keep' | 'undo';

/** What a move wants. It equals no value, so a move is never taken as made already. */
const ANOTHER_PLACE = Symbol('another place');

/** One trimming of one step. */
export class Trim {
  /** The places that were taken out of the step, as paths in `from`. */
  readonly clashes: Path[] = [];
  /** The changes that decided anything. With only these in the log, keys and records would be trimmed in the same way. */
  readonly decisive = new Set<number>();
  /** The lists of `from` in which an outside change has shifted elements. */
  readonly shifted = new Set<unknown>();
  /** What outside changes have made of the step's elements that have no identity. It may be ABSENT. */
  readonly successors = new Map<unknown, unknown>();
  private transfers: Transfers | undefined;

  /** `since` is the index of the first outside change that was made after the step. */
  constructor(
    readonly reader: EditReader,
    readonly onClash: OnClash,
    private readonly since: number,
  ) {}

  /** What is left of the state `to`. `root` is the place of the whole state. */
  state(from: unknown, to: unknown, root: Place): unknown {
    const trimmed = this.value(from, to, root, []);
    return this.transfers ? this.transfers.without(from, trimmed, []) : trimmed;
  }

  /** What is left of `to`, where both values are at `place`. */
  private value(from: unknown, to: unknown, place: Place | undefined, path: Path): unknown {
    const { since } = this;
    if (Object.is(from, to) || !place?.mayHaveChanged(since)) return to;
    const kind = this.reader.comparer.commonKind(from, to);
    const whole = kind
      ? (place.lastReplacement(since) ?? this.atomicEdit(from, to, place, path))
      : place.lastEdit(since);
    if (whole && this.reader.comparer.alike(from, to)) return from;
    if (whole) return this.yieldsTo(whole, place, to, path) ? from : to;
    if (!kind) return to;

    enter('UndoHistory');
    try {
      const listed = this.clashes.length;
      const { edits } = this.reader.read(kind, from, to, path);
      const outcomes = edits.some(({ name }) => name === ANONYMOUS)
        ? this.withAnonymous(edits, kind, from, to, place, path)
        : edits.map((edit) => this.outcomeOf(edit, place.child(edit.name, since, path), path));
      const unmade = outcomes.filter(({ held, isGone }) => held || isGone).map(({ edit }) => edit);
      if (unmade.length > 0) (this.transfers ??= new Transfers(this.reader, this.clashes)).hold(unmade, kind, from, to);
      const trimmed = withOutcomes(kind, from, to, outcomes);
      if (trimmed !== ABSENT) return trimmed;
      // What is left breaks a rule of the kind, so the container is one value.
      this.clashes.splice(listed, Infinity, path);
      return from;
    } finally {
      leave();
    }
  }

  /** Whether the step gives way to `touch` at a place that it would set to `wanted`. */
  private yieldsTo(touch: Touch | undefined, place: Place, wanted: unknown, path: Path): boolean {
    if (!touch || this.onClash === 'undo') return false;
    this.noted(touch);
    const last = this.noted(place.lastEdit(this.since));
    // Nothing is lost if the outside change has done what the step would do.
    if (!last || !this.reader.comparer.alike(last.after, wanted)) this.clashes.push(path);
    return true;
  }

  private noted(touch: Touch | undefined): Touch | undefined {
    if (touch) this.decisive.add(touch.change);
    return touch;
  }

  private atomicEdit(from: unknown, to: unknown, place: Place, path: Path): Touch | undefined {
    const { rules, comparer } = this.reader;
    const { atomic } = rules;
    const last = atomic && place.lastEdit(this.since);
    if (!last || !comparer.commonKind(from, last.after) || comparer.alike(from, to)) return undefined;
    return atomic(from, to, last.after, path) ? last : undefined;
  }

  /** Decides the edit to one entry of the container at `parent`. With `whole`, any touch holds all of the edit back. */
  private outcomeOf(edit: Edit, place: Place | undefined, parent: Path, whole = false): Outcome {
    const { since } = this;
    const { before, after } = edit;
    const made = { edit, value: after, held: false };
    if (!place) return made;
    const path = [...parent, edit.key];
    if (before === ABSENT) {
      // If a key or record is there now, the merge meets that clash, and knows its index.
      const last = place.lastEdit(since);
      const isHidden = edit.name === ANONYMOUS || last?.after === ABSENT;
      return isHidden && this.yieldsTo(last, place, after, path) ? heldBack(edit) : made;
    }
    if (after === ABSENT || whole) {
      const last = this.noted(place.lastEdit(since));
      if (this.yieldsTo(last ?? place.lastMove(since), place, after, path)) return heldBack(edit);
      return { ...made, isGone: last?.after === ABSENT };
    }
    const value = this.value(before, after, place, path);
    if (edit.name === ANONYMOUS) return { edit, value, held: Object.is(value, before) };
    const move = edit.moved ? (place.lastMove(since) ?? place.lastReplacement(since)) : undefined;
    return { edit, value, held: this.yieldsTo(move, place, ANOTHER_PLACE, path) };
  }

  /** Decides the edits to a list, some of which are to elements with no identity. */
  private withAnonymous(
    edits: readonly Edit[],
    kind: Kind,
    from: unknown,
    to: unknown,
    place: Place,
    path: Path,
  ): Outcome[] {
    const { reader, since } = this;
    // Among repeats, what is left of a step could be put in a second time beside the same edits of an outside change.
    const latest = this.onClash === 'keep' ? place.lastEdit(since) : undefined;
    const { alike } = reader.comparer;
    if (latest && alike(latest.after, to) && alike(latest.before, from) && this.noted(latest))
      return edits.map(heldBack);
    if (this.noted(place.lastShift(since, path))) this.shifted.add(from);
    const repeats = new Repeats(reader.comparer, kind, [from, to]);
    const hasMoves = movesAnonymous(edits, reader.comparer, repeats);
    // What a move puts in is followed as what it takes out.
    const followed = edits.filter(({ name, start }) => name === ANONYMOUS && (start >= 0 || !hasMoves));
    const tracked = new ElementTracker(place, kind, from, path, repeats).placesOf(followed, since);
    const places = new Map(followed.map((edit, i) => [edit, tracked[i]]));

    const outcomes = edits.map((edit) => {
      if (edit.name !== ANONYMOUS) return this.outcomeOf(edit, place.child(edit.name, since, path), path);
      // Without the first touch, the later ones could not be traced back to this element.
      this.noted(places.get(edit)?.touchesSince(since)[0]);
      const last = this.noted(places.get(edit)?.lastEdit(since));
      if (last && edit.start >= 0) this.successors.set(edit.before, last.after);
      return this.outcomeOf(edit, places.get(edit), path, hasMoves);
    });
    for (const outcome of holdTogether(outcomes, hasMoves)) {
      const { edit } = outcome;
      Object.assign(outcome, edit.moved ? { held: true } : heldBack(edit));
      this.clashes.push([...path, edit.key]);
    }
    return outcomes;
  }
}
