import {
  BiMap,
  BoundedQueue,
  by,
  caseInsensitive,
  ExpiringCache,
  FixedMap,
  flatten,
  HashMap,
  HashSet,
  joinSorted,
  ListMultimap,
  mergeSorted,
  Multiset,
  nest,
  OrderedMap,
  OrderedSet,
  reconcile,
  type Reconciled,
  type Seq,
  seq,
  SetMultimap,
  shuffle,
  SortedMap,
  SortedSet,
  structural,
  topologicalSort,
  Vector,
  type Visit,
  walk,
} from 'perdure';
import { typeOf } from './exact.js';

const numbers = seq([1, 2]);
const mixed = seq([1, 'a', null, undefined]);
const pairs = seq(['a']).zip(numbers);
typeOf(numbers).is<Seq<number>>(true);
typeOf(seq(HashMap.fromObject({ a: 1 }))).is<Seq<[string, number]>>(true);
typeOf(numbers.map(String)).is<Seq<string>>(true);
typeOf(numbers.flatMap((n) => Vector.of(n > 0))).is<Seq<boolean>>(true);
typeOf(mixed.compact()).is<Seq<string | number>>(true);
typeOf(mixed.filter((x) => typeof x === 'string')).is<Seq<string>>(true);
typeOf(mixed.find((x) => typeof x === 'string')).is<string | undefined>(true);
typeOf(mixed.findLast((x) => typeof x === 'number')).is<number | undefined>(true);
typeOf(numbers.concat(['a'])).is<Seq<number | string>>(true);
typeOf(pairs).is<Seq<[string, number]>>(true);
typeOf(numbers.chunk(2)).is<Seq<number[]>>(true);
typeOf(numbers.distinct({ equivalence: by((n) => n % 2) })).is<Seq<number>>(true);
typeOf(numbers.sortBy(String, (a, b) => a.localeCompare(b))).is<Seq<number>>(true);
typeOf(numbers.reduce((a, b) => a + b)).is<number>(true);
typeOf(numbers.reduce((text, n) => text + n, '')).is<string>(true);
typeOf(numbers.page(1)).is<{ items: number[]; hasMore: boolean }>(true);
export const widened: Seq<number | string> = numbers;
// @ts-expect-error: a result must be iterable
numbers.flatMap((n) => n);
// @ts-expect-error: the stages are not public
export const stage = numbers.stage;

typeOf(numbers.to(Vector)).is<Vector<number>>(true);
typeOf(numbers.to(HashSet)).is<HashSet<number>>(true);
typeOf(numbers.to(HashSet, { equivalence: structural })).is<HashSet<number>>(true);
typeOf(numbers.to(OrderedSet, { equivalence: by((n) => n % 2) })).is<OrderedSet<number>>(true);
typeOf(numbers.to(SortedSet, { compare: (a, b) => b - a })).is<SortedSet<number>>(true);
typeOf(numbers.to(Multiset)).is<Multiset<number>>(true);
typeOf(numbers.to(BoundedQueue, 3)).is<BoundedQueue<number>>(true);
typeOf(numbers.to(Array)).is<number[]>(true);
typeOf(numbers.to(Set)).is<Set<number>>(true);
typeOf(pairs.to(Vector)).is<Vector<[string, number]>>(true);
typeOf(pairs.to(Map)).is<Map<string, number>>(true);
typeOf(pairs.to(HashMap)).is<HashMap<string, number>>(true);
typeOf(numbers.map((n) => [n, n > 0] as const).to(HashMap)).is<HashMap<number, boolean>>(true);
typeOf(pairs.to(OrderedMap, { equivalence: caseInsensitive })).is<OrderedMap<string, number>>(true);
typeOf(pairs.to(SortedMap, { compare: (a, b) => a.localeCompare(b) })).is<SortedMap<string, number>>(true);
typeOf(pairs.to(FixedMap)).is<FixedMap<string, number>>(true);
typeOf(pairs.to(BiMap)).is<BiMap<string, number>>(true);
typeOf(pairs.to(ListMultimap)).is<ListMultimap<string, number>>(true);
typeOf(pairs.to(SetMultimap)).is<SetMultimap<string, number>>(true);
typeOf(pairs.to(ExpiringCache, { ttl: 5 })).is<ExpiringCache<string, number>>(true);
export const collect = <T>(items: Seq<T>): Vector<T> => items.to(Vector);
export const index = <K, V>(entries: Seq<[K, V]>): HashMap<K, V> => entries.to(HashMap);

declare class Tally {
  constructor(items: Iterable<number>);
  total: number;
}
typeOf(numbers.to(Tally)).is<Tally>(true);
// @ts-expect-error: the class takes other items
pairs.to(Tally);
// @ts-expect-error: a map needs pairs
numbers.to(HashMap);
// @ts-expect-error: so does a native one
numbers.to(Map);
// @ts-expect-error: a queue needs its capacity
numbers.to(BoundedQueue);
// @ts-expect-error: a cache needs its ttl
pairs.to(ExpiringCache);
// @ts-expect-error: the comparator is for other items
numbers.to(SortedSet, { compare: (a: string, b: string) => a.localeCompare(b) });

typeOf(mergeSorted([1], Vector.of(2))).is<Seq<number>>(true);
for (const step of joinSorted([1], ['a'], (n, text) => n - text.length)) {
  typeOf(step.left).is<number | undefined>(true);
  if (step.side !== 'right') typeOf(step.left).is<number>(true);
  if (step.side !== 'left') typeOf(step.right).is<string>(true);
}

interface Tree {
  id: number;
  children?: Tree[];
}
declare const tree: Tree;
typeOf(walk(tree, (node) => node.children)).is<Seq<Visit<Tree>>>(true);
typeOf(reconcile([tree], [tree], (node) => node.id)).is<Reconciled<Tree>>(true);
typeOf(topologicalSort(['a', 'b'], [['b', 'a']])).is<string[]>(true);
typeOf(nest(flatten(tree))).is<Record<string, unknown>>(true);
typeOf(shuffle(numbers)).is<number[]>(true);
