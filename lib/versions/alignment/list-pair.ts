import type { Hunk } from '../../base/hunks.js';
import { isObject } from '../../base/objects.js';
import type { ListKind } from '../../protocol/kind.js';
import type { Grid } from './edit-distance.js';
import { appendRun, costOf, type Run, runsAround, type Span, spanOf, wholeSpan } from './runs.js';
import { isRecordToken, type TokenIndices, type Tokens } from './tokens.js';

/** How many elements beside each hunk are looked at for repeats. */
const MARGIN = 2;

const REPEATED = -2;

/** A base and one side, with their hunks as tokens. */
export class ListPair implements Grid {
  readonly whole: Span;
  readonly shared: readonly Run[];
  /** The edits that the hunks take. The fewest possible are no more. */
  readonly cost: number;

  constructor(
    private readonly kind: ListKind,
    private readonly base: unknown,
    private readonly side: unknown,
    readonly hunks: readonly Hunk<number>[],
    readonly tokens: Tokens,
  ) {
    this.whole = wholeSpan(kind.size(base), kind.size(side));
    const spans = hunks.map(spanOf);
    this.shared = runsAround(spans, this.whole.end);
    this.cost = costOf(spans);
  }

  baseAt(index: number): unknown {
    return this.kind.get(this.base, index, undefined);
  }

  sideAt(index: number): unknown {
    return this.kind.get(this.side, index, undefined);
  }

  /** Whether a span holds a record, in the base or in the side. */
  holdsRecord({ start, end, at, atEnd }: Span): boolean {
    const { tokens } = this;
    for (let i = start; i < end; i++) if (tokens.isRecord(this.baseAt(i))) return true;
    for (let i = at; i < atEnd; i++) if (tokens.isRecord(this.sideAt(i))) return true;
    return false;
  }

  /** Whether two elements have the same contents. A record matches nothing here, since it goes by its identity. */
  same(start: number, at: number): boolean {
    const a = this.baseAt(start);
    const b = this.sideAt(at);
    const { tokens } = this;
    if (tokens.hasRecords && tokens.isRecord(a)) return false;
    return Object.is(a, b) || (isObject(a) && isObject(b) && tokens.ofContents(a) === tokens.ofContents(b));
  }

  /** Whether an anonymous element occurs twice in either list, in or beside the hunks. Its edits are then in doubt. */
  hasRepeats(): boolean {
    if (!this.tokens.hasAnonymous) return false;
    const beside: number[] = [];
    for (const { start, length } of this.shared) {
      const end = start + length;
      const headEnd = Math.min(start + MARGIN, end);
      for (let i = start; i < headEnd; i++) beside.push(this.tokens.of(this.baseAt(i)));
      for (let i = Math.max(end - MARGIN, headEnd); i < end; i++) beside.push(this.tokens.of(this.baseAt(i)));
    }
    return (['before', 'after'] as const).some((part) => {
      const anonymous = beside
        .concat(this.hunks.flatMap((hunk) => hunk[part]))
        .filter((token) => !isRecordToken(token));
      return new Set(anonymous).size < anonymous.length;
    });
  }

  /** The longest runs, in the side's order, of `shared` elements and of those whose token occurs once in each list. */
  uniqueRuns(shared: readonly Run[] = this.shared): Run[] {
    const starts = this.indicesByToken('before');
    const ats = this.tokens.hasAnonymous ? this.indicesByToken('after') : undefined;
    const runs: Run[] = [];
    let next = 0;
    const appendSharedUpTo = (at: number): void => {
      for (; next < shared.length && shared[next].at < at; next++) {
        appendRun(runs, shared[next].start, shared[next].at, shared[next].length);
      }
    };
    for (const { at, after } of this.hunks) {
      appendSharedUpTo(at);
      after.forEach((token, i) => {
        const start = starts.get(token);
        if (start >= 0 && ats?.get(token) !== REPEATED) appendRun(runs, start, at + i, 1);
      });
    }
    appendSharedUpTo(Infinity);
    return runs;
  }

  /** Where each token is in the base's part of the hunks, or in the side's. It is negative unless that is one place. */
  indicesByToken(part: 'before' | 'after'): TokenIndices {
    const indices = this.tokens.newIndices();
    for (const hunk of this.hunks) {
      const first = part === 'before' ? hunk.start : hunk.at;
      hunk[part].forEach((token, i) => indices.set(token, indices.get(token) === -1 ? first + i : REPEATED));
    }
    return indices;
  }
}
