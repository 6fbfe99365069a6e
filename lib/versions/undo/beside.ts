/*
 * A short cut for a step that is far larger than the one outside change after it, as a long group is. If the two plainly
 * touch different places, making the change in `to` gives what taking the step would, at the cost of the change alone.
 */
import { enter, leave } from '../../base/depth.js';
import { ABSENT, isObject } from '../../base/objects.js';
import type { Path } from '../../data/paths/path-types.js';
import { editable, write } from '../../protocol/containers.js';
import type { Kind } from '../../protocol/kind.js';
import { identifierFor } from '../compare/options.js';
import { ANONYMOUS, type Edit } from './edits.js';
import type { EditReader } from './reader.js';

/** What `changeBeside` gives if the step and the change may meet. */
export const UNCLEAR: unique symbol = Symbol('unclear');

/** `to`, with the change from `from` to `present`. Any of the three may be ABSENT. */
export function changeBeside(reader: EditReader, from: unknown, to: unknown, present: unknown, path: Path): unknown {
  if (Object.is(from, to)) return present;
  const { comparer, rules } = reader;
  const kind = comparer.commonKind(from, to) && comparer.commonKind(from, present);
  const { equivalence, compare } = kind?.options?.(from) ?? {};
  if (!kind || kind.wrapper || equivalence || compare || rules.atomic) return UNCLEAR;

  const identify = identifierFor(rules, path);
  let result = editable(kind, to);
  enter('UndoHistory');
  try {
    for (const edit of reader.read(kind, from, present, path).edits) {
      if (!keepsItsPlace(kind, edit)) return UNCLEAR;
      const old = kind.get(to, edit.key, ABSENT);
      const isOtherRecord =
        kind.shape === 'list' && (old === ABSENT || !comparer.alike(identify(old), identify(edit.before)));
      const value = isOtherRecord ? UNCLEAR : changeBeside(reader, edit.before, old, edit.after, [...path, edit.key]);
      if (value === UNCLEAR) return UNCLEAR;
      result = write(kind, result, edit.key, value);
    }
    return result;
  } finally {
    leave();
  }
}

/** Whether an edit is to a record or a plain key, and changes no order. */
function keepsItsPlace(kind: Kind, { name, key, start, at, moved }: Edit): boolean {
  return name !== ANONYMOUS && !isObject(key) && !moved && start === at && (kind.shape === 'list' || start < 0);
}
