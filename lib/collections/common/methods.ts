// The one table of what each public method of a collection does. The drafts of `batch`, `edit` and `produce` get their
// methods from it. A name has the same role in every collection that has it.

/**
 * - One that `reads` gives data, and one that `iterates` gives an iterator.
 * - One that `writes` puts in, takes out or reorders. Every draft takes its result as its contents.
 * - One that `derives` makes another collection. The draft of `edit` returns that, and the others take it too.
 */
export type Role = 'reads' | 'iterates' | 'writes' | 'derives';

export type Name = string | symbol;

/** For each role, names with white space between them. */
export type Methods = Readonly<Record<Role, string>>;

/** The part of the table that a map with no order needs. It stands apart, so that HashMap's bundle does not name the rest. */
export const MAP_METHODS: Methods = {
  reads: 'get has isEmpty equals hashCode forEach some every find reduce toArray toObject toJSON toString',
  iterates: 'keys values entries',
  writes: 'set setAll merge update updateExisting delete deleteAll clear batch',
  derives: 'filter mapValues pick',
};

const OTHER_METHODS: Methods = {
  reads: `
    at first last count getKey hasValue floor ceiling lower higher indexOf lastIndexOf includes
    isFull isComputed expiresAt isSubsetOf isSupersetOf isDisjointFrom
    findIndex findLast findLastIndex reduceRight mostCommon duplicates uniques join asObject toMap inverse`,
  iterates: 'reversed',
  writes: `
    forceSet setCount replace replaceKey add addAll insert insertAll insertAt push unshift padEnd splice
    pop shift remove deleteValue moveTo sort sortBy reverse touch advanceTo invalidate`,
  derives: 'map flatMap slice range concat union intersection difference symmetricDifference sum',
};

export const ALL_METHODS: readonly Methods[] = [MAP_METHODS, OTHER_METHODS];

/** Those methods in `parts` of the table that a collection, or the prototype of its class, has. */
export function methodsOf(collection: object, parts: readonly Methods[]): [Name, Role][] {
  const all: [Name, Role][] = [[Symbol.iterator, 'iterates']];
  for (const [role, names] of parts.flatMap((part) => Object.entries(part))) {
    for (const name of names.trim().split(/\s+/)) all.push([name, role as Role]);
  }
  return all.filter(([name]) => name in collection);
}

/** Calls a method by its name. */
export function call(target: unknown, name: Name, args: readonly unknown[]): unknown {
  return Reflect.apply(Reflect.get(target as object, name), target, args);
}
