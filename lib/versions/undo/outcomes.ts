// Makes the container that a step leads to once some of its edits are held back.
import { ABSENT } from '../../base/objects.js';
import { editable, innerKind, rewrap, unwrap, write } from '../../protocol/containers.js';
import type { KeyedKind, Kind, ListKind, Splice } from '../../protocol/kind.js';
import { insertNew } from '../merge/merge-entry.js';
import { breaksRule } from '../merge/merger.js';
import type { Edit } from './edits.js';

/** What is left of an edit. */
export interface Outcome {
  readonly edit: Edit;
  /** The value that it now leads to, or ABSENT. */
  value: unknown;
  /** True if the entry keeps the place that it has in the first container. */
  held: boolean;
  /** True if it takes out what an outside change has removed already. */
  readonly isGone?: boolean;
}

export function heldBack(edit: Edit): Outcome {
  return { edit, value: edit.before, held: true };
}

/** `to`, with each outcome in the place of its edit. It is ABSENT if that breaks a rule of the kind. */
export function withOutcomes(outer: Kind, from: unknown, to: unknown, outcomes: readonly Outcome[]): unknown {
  const altered = outcomes.filter(({ edit, value, held }) => held || !Object.is(value, edit.after));
  if (altered.length === 0) return to;
  if (outcomes.every(({ edit, value, held }) => Object.is(value, edit.before) && (held || !edit.moved))) return from;

  const kind = innerKind(outer, to);
  const inside = editable(kind, unwrap(outer, to));
  try {
    if (kind.shape === 'list') return rewrap(outer, to, alterList(kind, inside, altered));
    return rewrap(outer, to, alterKeyed(kind, unwrap(outer, from), inside, altered, outcomes));
  } catch (error) {
    if (!breaksRule(error)) throw error;
    return ABSENT;
  }
}

function alterList(kind: ListKind, list: unknown, altered: readonly Outcome[]): unknown {
  const splices: Splice[] = [];
  for (const { edit, value, held } of altered) {
    if (edit.at >= 0) splices.push({ index: edit.at, count: 1, items: held ? [] : [value] });
    if (held && edit.source) splices.push({ index: edit.source.at, count: 0, items: [value] });
  }
  // The sort is stable, so elements that go back to one place keep their order.
  return kind.splice(
    list,
    splices.sort((a, b) => a.index - b.index || a.count - b.count),
  );
}

function alterKeyed(
  kind: KeyedKind,
  from: unknown,
  to: unknown,
  altered: readonly Outcome[],
  all: readonly Outcome[],
): unknown {
  let result = to;
  const returning: Outcome[] = [];
  for (const outcome of altered) {
    const { edit, value, held } = outcome;
    const goesBack = held && edit.start >= 0;
    if (kind.shape === 'map' && !goesBack) {
      result = write(kind, result, edit.key, value);
      continue;
    }
    const key = kind.shape === 'set' ? edit.after : edit.key;
    const index = edit.after !== ABSENT && kind.positions?.insertAt ? kind.positions.indexOf(result, key) : undefined;
    if (edit.after !== ABSENT) result = kind.delete(result, key);
    if (goesBack) returning.push(outcome);
    else if (value !== ABSENT) result = insertNew(kind, result, value, value, index);
  }

  // In an ordered kind, a key goes back behind the nearest key that was before it, and that has not left.
  const left = new Set(all.filter(({ held }) => !held).map(({ edit }) => edit.start));
  // An item of a set may have been edited, so its key is the value that it has come to.
  const items = new Map(kind.shape === 'set' ? all.map(({ edit, value }) => [edit.before, value]) : []);
  const indexFor = (start: number): number => {
    let previous = start - 1;
    while (previous >= 0 && left.has(previous)) previous--;
    if (previous < 0) return 0;
    const key = kind.positions!.keyAt(from, previous);
    return kind.positions!.indexOf(result, items.has(key) ? items.get(key) : key) + 1;
  };
  for (const { edit, value } of returning.sort((a, b) => a.edit.start - b.edit.start)) {
    result = insertNew(kind, result, kind.shape === 'set' ? value : edit.key, value, indexFor(edit.start));
  }
  return result;
}
