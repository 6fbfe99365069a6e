// The plain data that stands for a view's result: an array for a Vector, and a style with entries for a map.
import { HashMap, Multiset, OrderedMap, SortedMap, Vector } from 'perdure';
import { ascending } from './states.js';

export class ListModel {
  constructor(elements) {
    this.elements = elements;
  }
}

export class MapModel {
  constructor(style, entries) {
    this.style = style;
    this.entries = entries;
  }

  withEntries(change) {
    return new MapModel(this.style, change(this.entries));
  }
}

/** What `view.all` gives. */
export class AllModel {
  constructor(members) {
    Object.assign(this, members);
  }
}

export const byKey = ([a], [b]) => ascending(a, b);
const inOrder = (entries, isOrdered) => (isOrdered ? entries : entries.toSorted(byKey));
const isMap = (value) => value instanceof HashMap || value instanceof OrderedMap || value instanceof SortedMap;

/** Plain data that is deeply equal for a result and its model. */
export function plain(result) {
  const plainEntries = (entries) => entries.map(([key, value]) => [key, plain(value)]);
  if (result instanceof Vector) return result.toArray();
  if (result instanceof ListModel) return result.elements;
  if (result instanceof Multiset) return plain(result.toMap());
  if (isMap(result)) return plainEntries(inOrder([...result], !(result instanceof HashMap)));
  if (result instanceof MapModel) return plainEntries(inOrder(result.entries, result.style.isOrdered));
  if (Object.hasOwn(Object(result), 'first')) return plainEntries(Object.entries(result));
  return result;
}

/** Whether two models have identical keys, values and elements, so that the two results must be one object. */
export function isUnchanged(a, b) {
  const pairwise = (xs, ys, same) => xs.length === ys.length && xs.every((x, i) => same(x, ys[i]));
  const sameEntry = (x, y) => x[0] === y[0] && isUnchanged(x[1], y[1]);
  if (a instanceof ListModel) return pairwise(a.elements, b.elements, Object.is);
  if (a instanceof AllModel) return pairwise(Object.entries(a), Object.entries(b), sameEntry);
  if (!(a instanceof MapModel)) return Object.is(a, b);
  return pairwise(inOrder(a.entries, a.style.isOrdered), inOrder(b.entries, b.style.isOrdered), sameEntry);
}

/** `make`, which gives the same object again for the same arguments. A view must do so while an entry stays. */
export function remembering(make) {
  const known = new Map();
  return (...args) => {
    let table = known;
    for (const argument of args) table = table.get(argument) ?? table.set(argument, new Map()).get(argument);
    if (!table.has(known)) table.set(known, make(...args));
    return table.get(known);
  };
}
