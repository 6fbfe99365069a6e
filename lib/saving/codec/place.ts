// Says where in a value `pack` met a problem.
import { show } from '../../base/print.js';
import type { Vector } from '../../collections/core/vector.js';
import { showPath } from '../../data/paths/paths.js';
import { compositeOf } from '../../protocol/composite.js';

const LONGEST_SHOWN_PATH = 500;

/** A value around the place, and how many keys of the path lead to it. */
export interface Surrounding {
  readonly value: unknown;
  readonly depth: number;
}

/** `around` has the outermost value first. */
export function showPlace(path: readonly unknown[], around: readonly Surrounding[]): string {
  const shown = showPath(path).slice(0, LONGEST_SHOWN_PATH);
  const level = around.findIndex(({ value }) => compositeOf(value)?.name === 'UndoHistory');
  if (level < 0) return shown;

  // A past step is easy to overlook, since the present may be fine.
  const { states, labels } = compositeOf(around[level].value)!.fields;
  const inner = around[level + 1];
  if (inner?.value !== states) return `${shown}, in an UndoHistory`;
  const index = path[inner.depth] as number;
  const label = (labels as Vector<unknown>).get(index);
  return `${shown}, in step ${index}${label === undefined ? '' : ` (${show(label)})`} of an UndoHistory`;
}
