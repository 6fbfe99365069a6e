// Deals the entries of a map, or the changes to one, out to groups. A group's key is called its *name* here.
import { keyedKindOf } from '../../collections/common/kinds.js';
import { HashMap } from '../../collections/core/hash-map.js';
import type { Keying } from '../../equality/equality.js';
import { spellingOf } from '../../protocol/containers.js';
import type { Pair } from '../../protocol/kind.js';
import { ByGroup } from './by-group.js';
import type { EntryChange } from './delta.js';
import type { AnyMap, OfEntry } from './maps.js';

export interface Grouping {
  /** The method that an error names. */
  readonly operation: string;
  /** The names of an entry's groups. One that repeats counts once. */
  readonly namesOf: OfEntry<readonly unknown[]>;
  readonly equivalence: Keying;
}

/** A HashMap of what `make` gives for each group. A name that `old` has is spelled as it is there. */
export function mapOfGroups<T>(
  { namesOf, equivalence }: Grouping,
  input: AnyMap,
  old: AnyMap | undefined,
  make: (entries: Pair[], name: unknown) => T,
): AnyMap<T> {
  const groups = new ByGroup<Pair[]>(equivalence, () => []);
  input.forEach((value, key) => {
    const entry: Pair = [key, value];
    for (const name of namesOf(value, key)) {
      const entries = groups.of(name);
      if (entries.length === 0 || entries[entries.length - 1] !== entry) entries.push(entry);
    }
  });
  const made = groups.entries.map(([name, entries]): [unknown, T] => [
    old ? spellingOf(keyedKindOf(old), old, name) : name,
    make(entries, name),
  ]);
  return HashMap.from(made, { equivalence }) as AnyMap<T>;
}

/** The changes as each group sees them. An entry that goes from one group to another is removed there and added here. */
export function changesByGroup(
  { namesOf, equivalence }: Grouping,
  changes: readonly EntryChange[],
): ByGroup<EntryChange[]> {
  const groups = new ByGroup<EntryChange[]>(equivalence, () => []);
  for (const change of changes) {
    const { key } = change;
    const endsWithKey = (own: EntryChange[]): boolean => own.length > 0 && Object.is(own.at(-1)!.key, key);
    if (change.type !== 'add') {
      for (const name of namesOf(change.before, key)) {
        const own = groups.of(name);
        if (!endsWithKey(own)) own.push({ type: 'remove', key, before: change.before });
      }
    }
    if (change.type !== 'remove') {
      for (const name of namesOf(change.after, key)) {
        const own = groups.of(name);
        if (!endsWithKey(own)) own.push({ type: 'add', key, after: change.after });
        else if (own.at(-1)!.type === 'remove') own[own.length - 1] = change;
      }
    }
  }
  return groups;
}
