/*
 * In a list of elements with no identity, some edits make sense only together. If a step put two lines in the place of one,
 * taking back half of that doubles the text. If it moved a line, taking back half loses the line or doubles it.
 */
import type { Span } from '../alignment/runs.js';
import { Catalogue, type Judge } from '../compare/catalogue.js';
import { isEditedRow, Origins } from '../merge/likeness.js';
import { ANONYMOUS, type Edit } from './edits.js';
import type { Outcome } from './outcomes.js';
import type { Repeats } from './repeats.js';

/** Whether the edits take an anonymous element out at one place, and put it or an edit of it in at another. */
export function movesAnonymous(edits: readonly Edit[], judge: Judge, repeats: Repeats): boolean {
  const anonymous = edits.filter(({ name }) => name === ANONYMOUS);
  const taken = anonymous.filter(({ source }) => source);
  const put = anonymous.filter(({ target }) => target);
  if (taken.length === 0 || put.length === 0 || anonymous.length === 1) return false;
  const contents = new Catalogue(judge);
  const sources = new Map(taken.map(({ before, source }) => [contents.numberOf(before), source]));
  const origins = new Origins(taken.map(({ before }) => before));
  const putContents = new Set(put.map(({ after }) => contents.numberOf(after)));
  return put.some(({ before, after, target }) => {
    // The rows of a grid resemble each other by chance. So an edited row has moved only if whole rows changed places.
    const isSwap = (): boolean => putContents.has(contents.numberOf(before)) && sources.has(contents.numberOf(after));
    if (isEditedRow(judge, before, after) && !isSwap()) return false;
    const element = sources.has(contents.numberOf(after)) ? after : origins.of(after);
    const source = element === undefined ? undefined : sources.get(contents.numberOf(element));
    return source !== undefined && source !== target && repeats.isUnique(element);
  });
}

/** The outcomes that must be held back because another is. */
export function holdTogether(outcomes: readonly Outcome[], hasMoves: boolean): Outcome[] {
  // The spans that are all or nothing: those with an anonymous element that both take out and put in, or may be a move.
  const joint = new Set<Span | undefined>();
  for (const { edit } of outcomes) {
    const span = edit.source ?? edit.target;
    if (edit.name === ANONYMOUS && (hasMoves || (span!.start < span!.end && span!.at < span!.atEnd))) joint.add(span);
  }
  const inSpans = (spans: Set<Span | undefined>): Outcome[] =>
    outcomes.filter(({ edit }) => spans.has(edit.source) || spans.has(edit.target));
  const bound = inSpans(joint);
  const held = bound.filter((outcome) => outcome.held);
  if (held.length === 0) return [];
  const isOneEdit = hasMoves || bound.some(({ edit }) => edit.moved);
  const affected = isOneEdit ? bound : inSpans(new Set(held.map(({ edit }) => edit.source ?? edit.target)));
  return affected.filter((outcome) => !outcome.held);
}
