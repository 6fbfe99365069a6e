// The rule that gives each group the map of its entries.
import { keyedKindOf } from '../../collections/common/kinds.js';
import { sameKey } from '../../equality/equality.js';
import { spellingOf } from '../../protocol/containers.js';
import { ByGroup } from './by-group.js';
import { changesByGroup, type Grouping, hasSpellings, mapOfGroups } from './grouping.js';
import { type AnyMap, keepIfSame } from './maps.js';
import type { Outcome, Rule } from './rule.js';
import { SubsetEdits } from './subset.js';

type Groups = AnyMap<AnyMap>;

export function groupRule(grouping: Grouping): Rule<Outcome<Groups>> {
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

/** Spells each of `names` as the first entry of its group does, so that no spelling outlives the entry that gave it. */
function respelled(grouping: Grouping, groups: Groups, old: Groups | undefined, names: Iterable<unknown>): Groups {
  if (!hasSpellings(grouping)) return groups;
  let result = groups;
  for (const name of names) {
    const group = groups.get(name);
    if (!group) continue;
    const [[key, value]] = group;
    const [oldFirst] = old?.get(name) ?? [];
    // A callback may make a new object each time, so it is not asked again about the same entry.
    if (oldFirst && Object.is(oldFirst[0], key) && Object.is(oldFirst[1], value)) continue;
    const spelling = grouping.namesOf(value, key).find((other) => sameKey(other, name, grouping.equivalence));
    if (Object.is(spelling, spellingOf(keyedKindOf(result), result, name))) continue;
    result = result.delete(name).set(spelling, group);
  }
  return result;
}
