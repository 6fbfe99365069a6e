// The one table of what each public method of a collection does. The drafts of `batch`, `edit` and `produce` get their
// methods from it. A name has the same role in every collection that has it.

/**
 * - One that `reads` gives data, and one that `iterates` gives an iterator.
 * - One that `writes` puts in, takes out or reorders. Every draft takes its result as its contents.
 * - One that `derives` makes another collection. The draft of `edit` returns that, and the others take it too.
 */
export type Role = 'reads' | 'iterates' | 'writes' | 'derives';

export type Name = string | symbol;

const METHODS: Readonly<Record<Role, string>> = {
  reads: `
    get at first last has count getKey hasValue floor ceiling lower higher indexOf lastIndexOf includes
    isEmpty isFull isComputed expiresAt isSubsetOf isSupersetOf isDisjointFrom equals hashCode
    forEach some every find findIndex findLast findLastIndex reduce reduceRight mostCommon duplicates uniques
    join toArray toObject asObject toMap inverse toJSON toString`,
  iterates: 'keys values entries reversed',
  writes: `
    set forceSet setAll setCount merge update updateExisting replace replaceKey add addAll
    insert insertAll insertAt push unshift padEnd splice pop shift remove delete deleteAll deleteValue clear
    moveTo sort sortBy reverse touch advanceTo invalidate batch`,
  derives: `
    filter map mapValues flatMap slice range pick concat union intersection difference symmetricDifference sum`,
};

/** The methods that a collection, or the prototype of its class, has. */
export function methodsOf(collection: object): [Name, Role][] {
  const all: [Name, Role][] = [[Symbol.iterator, 'iterates']];
  for (const [role, names] of Object.entries(METHODS)) {
    for (const name of names.trim().split(/\s+/)) all.push([name, role as Role]);
  }
  return all.filter(([name]) => name in collection);
}

/** Calls a method by its name. */
export function call(target: unknown, name: Name, args: readonly unknown[]): unknown {
  return Reflect.apply(Reflect.get(target as object, name), target, args);
}
