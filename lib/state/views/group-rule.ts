// The rule of `groupBy`, up to the map of each group. each-group.ts goes on from there.
import { equals } from '../../equality/equality.js';
import { ByGroup } from './by-group.js';
import type { Delta } from './delta.js';
import { type AnyMap, keepIfSame, mapLike, type OfEntry } from './maps.js';
import type { Outcome, Rule } from './step.js';
import { SubsetEdits } from './subset.js';

export function groupRule(keyOf: OfEntry): Rule<Outcome<AnyMap<AnyMap>>> {
  return {
    afresh(input, last) {
      const old = last?.outcome.result;
      const members = new ByGroup<unknown[]>(() => []);
      input.forEach((value, key) => members.of(keyOf(value, key)).push(key, value));
      const groups = members.all.mapValues((entries, name) => keepIfSame(old?.get(name), mapLike(input, entries)));
      // Names that are equal by value may be other objects this time.
      const isSame = old?.size === groups.size && groups.every((group, name) => old.get(name) === group);
      return { result: isSame ? old : groups };
    },

    update({ result }, delta, input) {
      let groups = result;
      for (const [name, edits] of editsByGroup(keyOf, delta, input)) {
        const group = result.get(name) ?? input.clear();
        // An entry is not in the group that `keyOf` names, if that makes a new object each time.
        if (!edits.removed.every((key) => group.has(key)) || (group.isEmpty() && edits.written.length === 0)) {
          return undefined;
        }
        const edited = edits.applyTo(group, input);
        groups = edited.isEmpty() ? groups.delete(name) : groups.set(name, edited);
      }
      return { result: groups };
    },
  };
}

function editsByGroup(keyOf: OfEntry, { changes, moved }: Delta, input: AnyMap): AnyMap<SubsetEdits> {
  const edits = new ByGroup(() => new SubsetEdits());
  for (const change of changes) {
    const from = change.type === 'add' ? undefined : keyOf(change.before, change.key);
    const to = change.type === 'remove' ? undefined : keyOf(change.after, change.key);
    const leaves = change.type === 'remove' || (change.type === 'update' && !equals(from, to));
    if (leaves) edits.of(from).removed.push(change.key);
    if (change.type !== 'remove') edits.of(to).written.push([change.key, change.after]);
  }
  for (const key of moved) edits.of(keyOf(input.get(key), key)).moved.push(key);
  return edits.all;
}
