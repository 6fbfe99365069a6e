// The rule that gives each group the map of its entries.
import { ByGroup } from './by-group.js';
import { changesByGroup, type Grouping, mapOfGroups } from './grouping.js';
import { type AnyMap, keepIfSame } from './maps.js';
import type { Outcome, Rule } from './rule.js';
import { respelled } from './spelling.js';
import { SubsetEdits } from './subset.js';

export function groupRule(grouping: Grouping): Rule<Outcome<AnyMap<AnyMap>>> {
  return {
    afresh(input, last) {
      const old = last?.outcome.result;
      const none = input.clear();
      const groups = mapOfGroups(grouping, input, old, (entries, name) =>
        keepIfSame(old?.get(name), none.setAll(entries)),
      );
      return { result: keepIfSame(old, respelled(grouping, groups, old, groups.keys())) };
    },

    update({ result }, { changes, moved }, input) {
      const changed = changesByGroup(grouping, changes);
      const movedIn = new ByGroup<unknown[]>(grouping.equivalence, () => []);
      for (const key of moved) {
        for (const name of grouping.namesOf(input.get(key), key)) {
          changed.of(name);
          movedIn.of(name).push(key);
        }
      }

      let groups = result;
      for (const [name, own] of changed.entries) {
        const edits = new SubsetEdits(movedIn.of(name));
        for (const change of own) {
          if (change.type === 'remove') edits.removed.push(change.key);
          else edits.written.push([change.key, change.after]);
        }
        const group = result.get(name) ?? input.clear();
        // An entry is not in the group that a callback names, if that makes a new object each time.
        if (!edits.removed.every((key) => group.has(key)) || (group.isEmpty() && edits.written.length === 0)) {
          return undefined;
        }
        const edited = edits.applyTo(group, input);
        groups = edited.isEmpty() ? groups.delete(name) : groups.set(name, edited);
      }
      const names = changed.entries.map(([name]) => name);
      return { result: respelled(grouping, groups, result, names) };
    },
  };
}
