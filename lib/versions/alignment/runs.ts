// Two ways to say how a list, the side, lines up with its base: by what they have in common, and by what they do not.
import type { Hunk } from '../../base/hunks.js';

/** `length` elements, from `start` in the base, match those from `at` in the side. */
export interface Run {
  readonly start: number;
  readonly at: number;
  readonly length: number;
}

/** The base's elements from `start` up to `end` give way to the side's from `at` up to `atEnd`. */
export interface Span {
  readonly start: number;
  readonly end: number;
  readonly at: number;
  readonly atEnd: number;
}

export function wholeSpan(baseSize: number, sideSize: number): Span {
  return { start: 0, end: baseSize, at: 0, atEnd: sideSize };
}

export function spanOf({ start, at, before, after }: Hunk): Span {
  return { start, end: start + before.length, at, atEnd: at + after.length };
}

/** The runs that are left of the base, of `size` elements, around `spans`. */
export function runsAround(spans: readonly Span[], size: number): Run[] {
  const runs: Run[] = [];
  let start = 0;
  let at = 0;
  for (const span of spans) {
    if (span.start > start) runs.push({ start, at, length: span.start - start });
    start = span.end;
    at = span.atEnd;
  }
  if (size > start) runs.push({ start, at, length: size - start });
  return runs;
}

/** The spans that are left of `whole` around `runs`, which are in order in both lists. */
export function spansAround(runs: readonly Run[], whole: Span): Span[] {
  const spans: Span[] = [];
  let { start, at } = whole;
  for (const run of runs) {
    if (run.start > start || run.at > at) spans.push({ start, end: run.start, at, atEnd: run.at });
    start = run.start + run.length;
    at = run.at + run.length;
  }
  if (whole.end > start || whole.atEnd > at) spans.push({ start, end: whole.end, at, atEnd: whole.atEnd });
  return spans;
}

/** Adds a run that comes next in the side. If it continues the last one, that one grows. */
export function appendRun(
  runs: { start: number; at: number; length: number }[],
  start: number,
  at: number,
  length: number,
): void {
  const last = runs.at(-1);
  if (last && last.start + last.length === start && last.at + last.length === at) {
    last.length += length;
  } else {
    runs.push({ start, at, length });
  }
}

/** The index of the last of `sorted` whose `start` is at most `index`, or -1. */
export function lastStartingBy(sorted: readonly { readonly start: number }[], index: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle].start <= index) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** The run, of `runs` in order, that holds the base's `index`. */
export function runHolding(runs: readonly Run[], index: number): Run | undefined {
  const run: Run | undefined = runs[lastStartingBy(runs, index)];
  return run && index < run.start + run.length ? run : undefined;
}

/** Where `runs` put the base's `index` in the side, or -1. */
export function followRuns(runs: readonly Run[], index: number): number {
  const run = runHolding(runs, index);
  return run ? run.at + index - run.start : -1;
}

/** The span, of `spans` in order, that takes out the base's element at `index`. */
export function spanHolding(spans: readonly Span[], index: number): Span | undefined {
  const span: Span | undefined = spans[lastStartingBy(spans, index)];
  return span && index < span.end ? span : undefined;
}

/** Where `spans` put the base's `index` in the side. If they take that element out, it is where their own begin. */
export function followSpans(spans: readonly Span[], index: number): number {
  const span: Span | undefined = spans[lastStartingBy(spans, index)];
  if (!span) return index;
  return index < span.end ? span.at : span.atEnd + index - span.end;
}

/** How many insertions, removals and assignments the spans take. */
export function costOf(spans: readonly Span[]): number {
  return spans.reduce((cost, { start, end, at, atEnd }) => cost + Math.max(end - start, atEnd - at), 0);
}

export function isAssignment({ start, end, at, atEnd }: Span): boolean {
  return end - start === 1 && atEnd - at === 1;
}

export function assignment(start: number, at: number): Span {
  return { start, end: start + 1, at, atEnd: at + 1 };
}

/** The parts of `runs` that lie within `spans` of the base. Both are in order. */
export function runsWithin(runs: readonly Run[], spans: readonly Span[]): Run[] {
  const parts: Run[] = [];
  for (const span of spans) {
    for (let i = Math.max(lastStartingBy(runs, span.start), 0); i < runs.length && runs[i].start < span.end; i++) {
      const { start, at, length } = runs[i];
      const from = Math.max(start, span.start);
      const to = Math.min(start + length, span.end);
      if (from < to) parts.push({ start: from, at: at + from - start, length: to - from });
    }
  }
  return parts;
}
