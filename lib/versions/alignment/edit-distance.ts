/*
 * Lines up lists in which elements repeat, by the fewest insertions, removals and assignments (Ukkonen's search).
 *
 * Picture a grid with a row for each element of the base and a column for each of the side. A reading of the edits is
 * a path through it. A diagonal step is a match or an assignment, and a diagonal is named by its column less its row.
 */
import { appendRun, assignment, type Run, runHolding, type Span, spansAround } from './runs.js';

/** Two lists, as the search sees them. */
export interface Grid {
  /** Whether the base's element at `start` matches the side's at `at`. */
  same(start: number, at: number): boolean;
  /** Runs that are known to match, in order. The search passes over them in one step. */
  readonly shared: readonly Run[];
}

/** The search gives up after this many edits, or this many elements compared. */
export interface Effort {
  readonly edits: number;
  readonly steps: number;
}

/** A path's diagonal steps. */
interface Reading {
  readonly matches: Run[];
  readonly assignments: Span[];
}

const UNREACHED = -2;

export class EditSearch {
  /** For each number of edits, and each diagonal that they can reach, the furthest row. */
  private readonly furthest: Int32Array[] = [];
  private readonly rows: number;
  private readonly columns: number;
  private steps = 0;

  private constructor(
    private readonly grid: Grid,
    private readonly whole: Span,
  ) {
    this.rows = whole.end - whole.start;
    this.columns = whole.atEnd - whole.at;
  }

  /** Searches within `whole`. Gives undefined if that takes more than `effort`. */
  static run(grid: Grid, whole: Span, effort: Effort): EditSearch | undefined {
    const search = new EditSearch(grid, whole);
    const goal = search.columns - search.rows;
    if (Math.abs(goal) > effort.edits) return undefined;
    for (let edits = 0; edits <= effort.edits && search.steps <= effort.steps; edits++) {
      search.advance(edits);
      if (search.reach(edits, goal) >= search.rows) return search;
    }
    return undefined;
  }

  /** The fewest edits that explain the side. */
  get distance(): number {
    return this.furthest.length - 1;
  }

  /** The edits of one shortest reading. */
  anySpans(): Span[] {
    return spansAround(this.trace('insertion').matches, this.whole);
  }

  /**
   * The edits as far as all shortest readings agree on them. Where they disagree, as about which of several equal
   * elements went, one span covers all that is in doubt. With `unshiftedOnly`, so it does where elements have shifted.
   */
  certainSpans(unshiftedOnly: boolean): Span[] {
    // Every shortest path lies between these two, so a step that both take is one that all take.
    const left = this.trace('insertion');
    const right = this.trace('removal');
    const assigned = new Map(right.assignments.map(({ start, at }) => [start, at]));
    const counts = ({ start, at }: Run | Span): boolean => !unshiftedOnly || start === at;
    const assignments = left.assignments.filter((span) => assigned.get(span.start) === span.at && counts(span));
    const steps = overlap(left.matches, right.matches)
      .filter(counts)
      .concat(assignments.map(({ start, at }) => ({ start, at, length: 1 })))
      .sort((a, b) => a.start - b.start);
    return spansAround(steps, this.whole)
      .concat(assignments)
      .sort((a, b) => a.start - b.start || a.at - b.at);
  }

  private reach(edits: number, diagonal: number): number {
    return Math.abs(diagonal) <= edits ? this.furthest[edits][diagonal + edits] : UNREACHED;
  }

  /** The furthest row on a diagonal at which the last of `edits` edits can end. */
  private afterLastEdit(edits: number, diagonal: number): number {
    if (edits === 0) return 0;
    const byAssigning = this.reach(edits - 1, diagonal) + 1;
    const byRemoving = this.reach(edits - 1, diagonal + 1) + 1;
    const byInserting = this.reach(edits - 1, diagonal - 1);
    return Math.min(Math.max(byAssigning, byRemoving, byInserting), this.rows, this.columns - diagonal);
  }

  private advance(edits: number): void {
    const furthest = new Int32Array(2 * edits + 1).fill(UNREACHED);
    for (let diagonal = Math.max(-edits, -this.rows); diagonal <= Math.min(edits, this.columns); diagonal++) {
      furthest[diagonal + edits] = this.slide(this.afterLastEdit(edits, diagonal), diagonal);
    }
    this.furthest.push(furthest);
  }

  /** Follows a diagonal from the row `from` while the elements match. */
  private slide(from: number, diagonal: number): number {
    const { grid, whole } = this;
    const last = Math.min(this.rows, this.columns - diagonal);
    let row = from;
    while (row < last && this.matchesAt(row, diagonal)) {
      const start = whole.start + row;
      const run = runHolding(grid.shared, start);
      const isShared = run !== undefined && run.at - run.start === whole.at - whole.start + diagonal;
      row = isShared ? Math.min(row + run.start + run.length - start, last) : row + 1;
      this.steps++;
    }
    return row;
  }

  private matchesAt(row: number, diagonal: number): boolean {
    return this.grid.same(this.whole.start + row, this.whole.at + row + diagonal);
  }

  /** Walks a shortest path back from the end, and takes a step of the `preferred` kind wherever one fits. */
  private trace(preferred: 'insertion' | 'removal'): Reading {
    const { start, at } = this.whole;
    const backwards: Run[] = [];
    const assignments: Span[] = [];
    let edits = this.distance;
    let row = this.rows;
    let diagonal = this.columns - this.rows;
    while (row > 0 && row + diagonal > 0) {
      const slid = row - this.afterLastEdit(edits, diagonal);
      const step = slid > 0 ? 'match' : this.stepBefore(edits, row, diagonal, preferred);
      if (step === 'match') {
        const length = Math.max(slid, 1);
        row -= length;
        backwards.push({ start: start + row, at: at + row + diagonal, length });
        continue;
      }
      edits--;
      if (step !== 'insertion') row--;
      if (step === 'assignment') assignments.push(assignment(start + row, at + row + diagonal));
      else diagonal += step === 'removal' ? 1 : -1;
    }
    const matches: Run[] = [];
    for (const run of backwards.reverse()) appendRun(matches, run.start, run.at, run.length);
    return { matches, assignments: assignments.reverse() };
  }

  private stepBefore(edits: number, row: number, diagonal: number, preferred: 'insertion' | 'removal'): Step {
    const canInsert = this.reach(edits - 1, diagonal - 1) >= row;
    const canRemove = this.reach(edits - 1, diagonal + 1) >= row - 1;
    if (preferred === 'insertion' ? canInsert : canRemove) return preferred;
    if (this.matchesAt(row - 1, diagonal)) return 'match';
    if (this.reach(edits - 1, diagonal) >= row - 1) return 'assignment';
    return canInsert ? 'insertion' : 'removal';
  }
}

type Step = 'match' | 'assignment' | 'insertion' | 'removal';

/** The matches that two readings have in common. */
function overlap(left: readonly Run[], right: readonly Run[]): Run[] {
  const common: Run[] = [];
  for (let i = 0, j = 0; i < left.length && j < right.length;) {
    const a = left[i];
    const b = right[j];
    const start = Math.max(a.start, b.start);
    const end = Math.min(a.start + a.length, b.start + b.length);
    const shift = a.at - a.start;
    if (start < end && shift === b.at - b.start) common.push({ start, at: start + shift, length: end - start });
    if (end === a.start + a.length) i++;
    else j++;
  }
  return common;
}
