/*
 * Says which outside changes touched a place in the state. Comparing two states cannot tell: a field that someone set to
 * 5, and later back to 1, looks untouched. So the changes themselves are read, and sorted into a tree of places.
 *
 * The tree grows on demand. A place reads its changes, from the newest, only when one of its children is asked for, and
 * only as far back as it is asked. Each change is read once, however many steps ask.
 */
import type { Path } from '../../data/paths/path-types.js';
import { kindOf } from '../../protocol/containers.js';
import { isAssignment } from '../alignment/runs.js';
import { ANONYMOUS, type Edit, type Edits } from './edits.js';
import { movesAnonymous } from './hold-together.js';
import type { EditReader } from './reader.js';
import { Repeats } from './repeats.js';

/** What one outside change did to one place. Either value may be ABSENT. */
export interface Touch {
  /** The index of the change in the log. A question names the first index that it cares about, as `since`. */
  readonly change: number;
  readonly before: unknown;
  readonly after: unknown;
}

export class Place {
  /** From the newest. A container that gave way to its copy is here too, since telling would take reading it whole. */
  private readonly touches: Touch[] = [];
  private readonly children = new Map<unknown, Place>();
  /** How many touches have been handed on to the children, and how many are known to be mere copies. */
  private handedOn = 0;
  private copies = 0;
  /** The newest touch of each sort. */
  private replacement: Touch | undefined;
  private move: Touch | undefined;
  private shift: Touch | undefined;
  private edit: Touch | undefined;
  /** The edits of the lists here, by the list that they lead to. */
  private readonly readings = new Map<unknown, [from: unknown, edits: Edits]>();

  constructor(readonly reader: EditReader) {}

  /** Adds a touch that is older than all the others. */
  add(touch: Touch, moved = false): void {
    const { comparer } = this.reader;
    const { before, after } = touch;
    if (moved) this.move ??= touch;
    if (Object.is(before, after)) return;
    if (!comparer.commonKind(before, after)) {
      if (comparer.alike(before, after)) return;
      this.replacement ??= touch;
    }
    this.touches.push(touch);
  }

  /** False if nothing at or inside this place has changed. O(1). */
  mayHaveChanged(since: number): boolean {
    return recent(this.touches[0], since) !== undefined;
  }

  /** The last change to anything at or inside this place. */
  lastEdit(since: number): Touch | undefined {
    while (!this.edit && recent(this.touches[this.copies], since)) {
      const touch = this.touches[this.copies];
      if (this.reader.comparer.alike(touch.before, touch.after)) this.copies++;
      else this.edit = touch;
    }
    return recent(this.edit, since);
  }

  /** The last change that added, removed or replaced the whole value. */
  lastReplacement(since: number): Touch | undefined {
    return recent(this.replacement, since);
  }

  /** The last change that gave this key or record another place among its neighbours. */
  lastMove(since: number): Touch | undefined {
    return recent(this.move, since);
  }

  /** The last change that gave elements of this list other indices. */
  lastShift(since: number, path: Path): Touch | undefined {
    this.handOn(since, path);
    return recent(this.shift, since);
  }

  /** The touches, from the oldest. */
  touchesSince(since: number): Touch[] {
    const end = this.touches.findIndex(({ change }) => change < since);
    return this.touches.slice(0, end < 0 ? undefined : end).reverse();
  }

  /** The place of a key or record of this container, unless nothing has touched it. */
  child(name: unknown, since: number, path: Path): Place | undefined {
    this.handOn(since, path);
    return this.children.get(name);
  }

  /** The edits between two versions of this container, if they are of one kind. */
  editsBetween(a: unknown, b: unknown, path: Path): Edits | undefined {
    const known = this.readings.get(b);
    if (known && known[0] === a) return known[1];
    const kind = this.reader.comparer.commonKind(a, b);
    const edits = kind && this.reader.read(kind, a, b, path);
    if (edits?.spans.length) this.readings.set(b, [a, edits]);
    return edits;
  }

  private handOn(since: number, path: Path): void {
    for (; recent(this.touches[this.handedOn], since); this.handedOn++) {
      const touch = this.touches[this.handedOn];
      const { edits = [], spans = [] } = this.editsBetween(touch.before, touch.after, path) ?? {};
      if (!this.shift && (!spans.every(isAssignment) || this.swapsElements(edits, touch))) this.shift = touch;
      for (const { name, before, after, moved } of edits) {
        if (name === ANONYMOUS) continue;
        if (!this.children.has(name)) this.children.set(name, new Place(this.reader));
        this.children.get(name)!.add({ change: touch.change, before, after }, moved);
      }
    }
  }

  private swapsElements(edits: readonly Edit[], { before, after }: Touch): boolean {
    const { comparer } = this.reader;
    if (edits.length < 2 || !edits.some(({ name }) => name === ANONYMOUS)) return false;
    return movesAnonymous(edits, comparer, new Repeats(comparer, kindOf(before)!, [before, after]));
  }
}

function recent(touch: Touch | undefined, since: number): Touch | undefined {
  return touch && touch.change >= since ? touch : undefined;
}
