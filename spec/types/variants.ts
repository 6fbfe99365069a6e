import {
  BiMap,
  BoundedQueue,
  caseInsensitive,
  ExpiringCache,
  FixedMap,
  HashMap,
  HashSet,
  LazyMap,
  ListMultimap,
  LiveCache,
  Multiset,
  OrderedMap,
  OrderedSet,
  SetMultimap,
  SortedMap,
  SortedSet,
  type Vector,
} from 'perdure';
import { typeOf } from './exact.js';

const ordered = OrderedMap.fromObject({ a: 1 }, { equivalence: caseInsensitive });
typeOf(ordered.set('b', 2).moveTo('b', 0).filter(Boolean)).is<OrderedMap<string, number>>(true);
typeOf(ordered.mapValues(String)).is<OrderedMap<string, string>>(true);
typeOf(ordered.first()).is<[string, number] | undefined>(true);
ordered.batch((draft) => draft.insertAt(0, 'b', 2).delete('a'));
export const widened: OrderedMap<string, number | string> = ordered;
// @ts-expect-error: wrong value
ordered.insertAt(0, 'b', 'c');
// @ts-expect-error: the list is not public
export const list = ordered.list;

const sorted = SortedMap.from([[1, 'a']], { compare: (a, b) => b - a });
typeOf(sorted.range(1, 2).floor(1)).is<[number, string] | undefined>(true);
typeOf(SortedSet.of(1).add(2).map(String)).is<SortedSet<string>>(true);
typeOf(OrderedSet.of(1).union([2]).at(0)).is<number | undefined>(true);
export const setLikes: ReadonlySetLike<number>[] = [OrderedSet.of(1), SortedSet.of(1)];
export const widenedSet: OrderedSet<number | string> = OrderedSet.of(1).add(2);
// @ts-expect-error: another kind
export const notOrdered: OrderedMap<number, string> = sorted;
// @ts-expect-error: a sorted set has no positions to insert at
SortedSet.of(1).batch((draft) => draft.insertAt(0, 2));
// @ts-expect-error: the constructor is not public
export const constructedSet = new OrderedSet();
// @ts-expect-error: the constructor is not public
export const constructedMultimap = new ListMultimap();

const fixed = FixedMap.fromObject({ name: 'a', age: 1 });
typeOf(fixed.get('name')).is<string>(true);
typeOf(fixed.update('age', (age) => age + 1).get('age')).is<number>(true);
typeOf(
  fixed.setAll([
    ['name', 'b'],
    ['age', 2],
  ]),
).is<typeof fixed>(true);
typeOf(fixed.asObject().age).is<number>(true);
typeOf(fixed.mapValues(() => true as boolean).get('age')).is<boolean>(true);
typeOf([...fixed.keys()]).is<('name' | 'age')[]>(true);
typeOf(FixedMap.from([[1, 'a']]).get(2)).is<string | undefined>(true);
typeOf(FixedMap.fromObject<Record<string, number>>({}).get('any')).is<number | undefined>(true);
// @ts-expect-error: unknown key
fixed.get('other');
// @ts-expect-error: unknown key
fixed.set('other', 1);
// @ts-expect-error: unknown key
fixed.update('other', () => 1);
// @ts-expect-error: unknown key
fixed.setAll([['other', 1]]);
// @ts-expect-error: unknown key, also after mapValues
fixed.mapValues(String).set('other', '');
// @ts-expect-error: the type of another key
fixed.set('age', 'old');
// @ts-expect-error: the type of another key
fixed.setAll([['age', 'old']]);
// @ts-expect-error: the view is read-only
fixed.asObject().age = 2;
// @ts-expect-error: there is no empty FixedMap
FixedMap.empty();
type KeyChanging = 'delete' | 'deleteAll' | 'clear' | 'pick' | 'filter' | 'merge' | 'batch' | 'replaceKey' | 'slots';
declare const routes: Extract<keyof typeof fixed, KeyChanging>[];
typeOf(routes).is<never[]>(true);

const cache = ExpiringCache.fromObject({ a: 1 }, { ttl: 5 });
typeOf(cache.set('b', 2, { ttl: 1 }).advanceTo(1)).is<ExpiringCache<string, number>>(true);
typeOf(new LiveCache<string, number>({ ttl: 5 }).getOrLoad('a', async (key) => key.length)).is<Promise<number>>(true);
// @ts-expect-error: a ttl is required
ExpiringCache.empty({});
// @ts-expect-error: the clock gives the time
export const timed = new LiveCache({ ttl: 5, time: 0 });

const lazy = LazyMap.from(HashSet.of('a'), (key) => key.length);
typeOf(lazy).is<LazyMap<string, number>>(true);
typeOf(LazyMap.from<number, number>([0, 1], (n, map) => map.get(n - 1, 0) + 1).get(1)).is<number | undefined>(true);

const both = BiMap.fromObject({ a: 1 });
typeOf(both.inverse()).is<BiMap<number, string>>(true);
typeOf(both.getKey(1, null)).is<string | null>(true);

export const readonlyMaps: ReadonlyMap<string, number>[] = [
  ordered,
  SortedMap.fromObject({ a: 1 }),
  FixedMap.fromObject({ a: 1 }),
  cache,
  lazy,
  both,
];

typeOf(Multiset.from('ab').toMap()).is<HashMap<string, number>>(true);
typeOf(Multiset.of(1).duplicates()).is<HashSet<number>>(true);
typeOf(ListMultimap.groupBy(['a'], (word) => word.length).get(1)).is<Vector<string>>(true);
typeOf(
  SetMultimap.fromObject({ a: [1] })
    .add('b', 2)
    .inverse()
    .get(1),
).is<HashSet<string>>(true);
typeOf(BoundedQueue.from([1], 2).push(2).first()).is<number | undefined>(true);
// @ts-expect-error: a string is not a group of values
ListMultimap.fromObject({ a: 'text' });
// @ts-expect-error: a capacity is required
BoundedQueue.empty();
