export { type Collection, isCollection, type Visitor } from './base/collection.js';
export { type Comparator, naturalOrder } from './base/compare.js';
export type { MapDraft, Resolver, SetDraft } from './base/draft-types.js';
export { equals, type Equivalence, type HashOptions } from './base/equality.js';
export { by, caseInsensitive } from './base/equivalences.js';
export type { CodedError } from './base/errors.js';
export { hash, type ValueObject } from './base/hash.js';
export type { ReadableMap } from './base/readable-map.js';
export type { ReadableSet } from './base/readable-set.js';
export { structural } from './base/structural.js';

export { HashMap } from './collections/hash-map.js';
export { HashSet } from './collections/hash-set.js';
export type { VectorDraft } from './collections/vector-draft.js';
export { Vector } from './collections/vector.js';
