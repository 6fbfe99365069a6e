// The rule that gives each group a summary of its entries. It keeps one tally for each group, and no map of the entries.
import { keyedKindOf } from '../../collections/common/kinds.js';
import { holds } from '../../protocol/containers.js';
import type { Pair } from '../../protocol/kind.js';
import { changesByGroup, type Grouping, mapOfGroups } from './grouping.js';
import { type AnyMap, haveLikeKeys, keepIfSame } from './maps.js';
import type { Outcome, Rule } from './rule.js';
import type { Summary, Tally } from './summary.js';

interface Summaries extends Outcome<AnyMap> {
  readonly tallies: AnyMap<Tally>;
}

export function groupSummariesRule(grouping: Grouping, summary: Summary): Rule<Summaries> {
  return {
    afresh(input, last) {
      const old = last?.outcome;
      const oldInput = last && haveLikeKeys(last.input, input) ? last.input : undefined;
      const wasThere = ([key, value]: Pair): boolean =>
        !!oldInput && holds(keyedKindOf(oldInput), oldInput, key, value);
      const tallies = mapOfGroups(grouping, input, old?.tallies, (entries, name) => {
        const tally = old?.tallies.get(name);
        const isUntouched = tally?.size === entries.length && entries.every(wasThere);
        return isUntouched ? tally : summary.afresh(entries, tally, input);
      });
      const result = tallies.mapValues((tally) => summary.resultOf(tally));
      return { tallies, result: keepIfSame(old?.result, result) };
    },

    update({ tallies, result }, { changes }, input) {
      for (const [name, own] of changesByGroup(grouping, changes).entries) {
        const old = tallies.get(name);
        // An entry is not in the group that a callback names, if that makes a new object each time.
        if (!old && own.some(({ type }) => type !== 'add')) return undefined;
        const tally = summary.update(old ?? summary.afresh([], undefined, input), own, input);
        if (!tally) return undefined;
        tallies = tally.size === 0 ? tallies.delete(name) : tallies.set(name, tally);
        result = tally.size === 0 ? result.delete(name) : result.set(name, summary.resultOf(tally));
      }
      return { tallies, result };
    },
  };
}
