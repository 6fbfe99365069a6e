// Every release must open version-1.json. Never edit that file: a new version of the format gets a new sample.
import { readFileSync } from 'node:fs';
import { assert } from 'chai';
import {
  BiMap,
  BoundedQueue,
  caseInsensitive,
  ExpiringCache,
  FixedMap,
  HashMap,
  HashSet,
  ListMultimap,
  Multiset,
  OrderedMap,
  OrderedSet,
  pack,
  SetMultimap,
  SortedMap,
  SortedSet,
  structural,
  UndoHistory,
  unpack,
  Vector,
} from 'perdure';
import { withSeeds } from '../../support/random.js';
import { randomState } from './random-state.js';
import { assertSame, byId, descending, OPTIONS, Point } from './support.js';

const sample = JSON.parse(readFileSync(new URL('version-1.json', import.meta.url), 'utf8'));

const record = { id: 7, ['__proto__']: 'own' };
const point = new Point(3, 4);
const cache = ExpiringCache.empty({ ttl: 10, maxSize: 3, time: 0 })
  .set('early', 1)
  .set('late', 2)
  .set('soon', 0, { ttl: 2 });
const [before, after] = [Vector.from('abcd'), Vector.from('bcxy')];
const folded = { valueEquivalence: caseInsensitive };
const long = 'A string of more than forty code units is stored once.';

const EXPECTED = {
  primitives: [null, true, 1.5, '\ud800', undefined, NaN, Infinity, -Infinity, -0, -(2n ** 72n + 255n), long],
  dictionary: { __proto__: null, b: record, a: {} },
  map: new Map().set(record, new Date('1970-01-02T00:00Z')).set('invalid', new Date(NaN)),
  set: new Set([2, 1]),
  point,
  vector1: before,
  vector2: after,
  queue1: BoundedQueue.from([1, 2], 2),
  queue2: BoundedQueue.from([2, 3], 2),
  hashMap1: HashMap.fromObject({ a: 1, c: 3 }).set(point, 2),
  hashMap2: HashMap.fromObject({ a: 9, d: 4 }).set(point, 2),
  hashSet1: HashSet.from(['Ab', 'c'], { equivalence: caseInsensitive }),
  hashSet2: HashSet.from(['AB', 'c'], { equivalence: caseInsensitive }),
  keyedById: OrderedMap.empty({ equivalence: byId }).set(record, 1),
  orderedMap1: OrderedMap.fromObject({ z: 1, y: 2, x: 3 }),
  orderedMap2: OrderedMap.fromObject({ x: 3, z: 0, w: 4, y: 2 }),
  orderedSet1: OrderedSet.from([new Set([2, 1]), 0], { equivalence: structural }),
  orderedSet2: OrderedSet.from([new Set([2, 1]), 5, 0, 6], { equivalence: structural }),
  sortedMap1: SortedMap.empty().set(1, 'a').set(2, 'b'),
  sortedMap2: SortedMap.empty().set(0, 'c').set(1, 'a'),
  sortedSet1: SortedSet.from('ab', { compare: descending }),
  sortedSet2: SortedSet.from('abc', { compare: descending }),
  fixedMap1: FixedMap.fromObject({ w: 1, h: 2 }),
  fixedMap2: FixedMap.fromObject({ w: 5, h: 2 }),
  multiset1: Multiset.from('aab'),
  multiset2: Multiset.from('aaa'),
  biMap1: BiMap.empty(folded).set(1, 'One').set(2, 'Two'),
  biMap2: BiMap.empty(folded).set(1, 'Two').set(2, 'One'),
  listMultimap1: ListMultimap.fromObject({ k: [...'abcd'] }),
  listMultimap2: ListMultimap.fromObject({ j: [...'bcxy'] }),
  setMultimap1: SetMultimap.fromObject({ k: ['Ab', 'c'] }, folded),
  setMultimap2: SetMultimap.fromObject({ k: ['AB', 'c'] }, folded),
  cache1: cache,
  cache2: cache.advanceTo(5).set('ever', 3, { ttl: Infinity }),
  cache3: ExpiringCache.empty({ ttl: Infinity, time: 1 }),
  history1: UndoHistory.of(before).push(after, { label: 'edit' }).undo(),
  history2: UndoHistory.of(before, { limit: 5 }).push(after, { label: 'edit', group: 'typing' }),
  patch: [{ op: 'add', path: [0], value: 'a' }],
};

describe('the frozen sample of format version 1', () => {
  it('opens to the values that it was written for', () => {
    const opened = unpack(sample, OPTIONS);
    assertSame({ ...opened }, EXPECTED, false);
    assert.strictEqual(opened.history2.present, opened.vector2);
    assert.isTrue(opened.map.has(opened.dictionary.b));
  });

  it('has every type of record that pack writes', () => {
    const typesIn = ({ records }) => records.map(([type]) => (typeof type === 'number' ? 'object' : type));
    const written = new Set();
    withSeeds(5, (random) => typesIn(pack(randomState(random, 40, 6), OPTIONS)).forEach((type) => written.add(type)));
    assert.sameMembers([...new Set(typesIn(sample))], [...written]);
  });
});
