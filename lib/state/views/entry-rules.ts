// The rules of `filter` and `mapValues`, which treat each entry by itself.
import { isObject } from '../../base/objects.js';
import { keyedKindOf } from '../../collections/common/kinds.js';
import { holds } from '../../protocol/containers.js';
import { type AnyMap, haveLikeKeys, keepIfSame, type OfEntry } from './maps.js';
import type { Outcome, Rule } from './rule.js';
import { SubsetEdits } from './subset.js';

export function filterRule(test: OfEntry): Rule<Outcome<AnyMap>> {
  return {
    afresh(input, last) {
      const kept = input.filter((value, key) => test(value, key));
      return { result: keepIfSame(last?.outcome.result, kept) };
    },

    update({ result }, { changes, moved }, input) {
      const edits = new SubsetEdits([...moved]);
      for (const change of changes) {
        if (change.type !== 'remove' && test(change.after, change.key)) edits.written.push([change.key, change.after]);
        else if (change.type !== 'add') edits.removed.push(change.key);
      }
      return { result: edits.applyTo(result, input) };
    },
  };
}

export function mapValuesRule(change: OfEntry): Rule<Outcome<AnyMap>> {
  return {
    afresh(input, last) {
      const old = last && haveLikeKeys(last.input, input) ? last : undefined;
      const result = input.mapValues((value, key) => {
        const fresh = change(value, key);
        // `change` may make a new object each time, so an entry that stayed keeps the one that it has.
        const hasIdentity = isObject(fresh) || typeof fresh === 'function';
        return old && hasIdentity && holds(keyedKindOf(old.input), old.input, key, value)
          ? old.outcome.result.get(key)
          : fresh;
      });
      return { result: keepIfSame(old?.outcome.result, result) };
    },

    update({ result }, { changes, moved }, input) {
      const edits = new SubsetEdits([...moved]);
      for (const entry of changes) {
        if (entry.type === 'remove') edits.removed.push(entry.key);
        else edits.written.push([entry.key, change(entry.after, entry.key)]);
      }
      return { result: edits.applyTo(result, input) };
    },
  };
}
