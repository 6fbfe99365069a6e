import {
  by,
  caseInsensitive,
  descending,
  type HashMap,
  type HashSet,
  type ListView,
  measure,
  type Multiset,
  type OrderedMap,
  type SortedMap,
  Store,
  structural,
  type Vector,
  view,
} from 'perdure';
import { typeOf } from './exact.js';

interface Bug {
  type: 'bug';
  owner: number | null;
  severity: number;
  labels: readonly string[];
  watchers: HashSet<number>;
  due?: Date;
}
type Issue = Bug | { type: 'story'; owner: number };
interface State {
  issues: OrderedMap<string, Issue>;
  users: SortedMap<number, { name: string }>;
  list: Vector<number | string>;
  query: string;
}
declare const state: State;

const users = view((current: State) => current.users);
const bugs = view((current: State) => current.issues).filter((issue): issue is Bug => issue.type === 'bug');

typeOf(bugs(state)).is<OrderedMap<string, Bug>>(true);
typeOf(users.mapValues((user, id) => user.name.length + id)(state)).is<SortedMap<number, number>>(true);
typeOf(
  bugs
    .join(
      users,
      (bug) => bug.owner,
    )(state)
    .get('a')?.[1],
).is<{ name: string } | undefined>(true);
typeOf(bugs.groupBy((bug) => bug.severity)(state)).is<HashMap<number, OrderedMap<string, Bug>>>(true);
const totals = bugs.groupBy(
  (bug) => bug.owner,
  (group) => group.sum((bug) => bug.severity),
);
typeOf(totals.filter((total) => total > 0)(state)).is<HashMap<number | null, number>>(true);
typeOf(bugs.sortBy((bug) => bug.severity)(state)).is<Vector<readonly [key: string, value: Bug]>>(true);
typeOf(bugs.countBy((bug) => bug.severity)(state)).is<Multiset<number>>(true);
const folded = bugs.fold(
  0,
  (total, bug) => total + bug.severity,
  (total, bug) => total - bug.severity,
);
typeOf(new Store(state).select(folded).get()).is<number>(true);

const list = view((current: State) => current.list);
const numbers = list.filter((element) => typeof element === 'number');
typeOf(numbers.map((n) => [n]).slice(0, 5)(state)).is<Vector<number[]>>(true);
const sorted = bugs.sortBy((bug) => [descending(bug.severity), bug.owner]);
typeOf(sorted.map(([id]) => id)(state)).is<Vector<string>>(true);

typeOf(bugs.groupByEach((bug) => bug.labels)(state)).is<HashMap<string, OrderedMap<string, Bug>>>(true);
const watched = bugs.groupByEach(
  (bug) => bug.watchers,
  (group) => group.count(),
);
typeOf(users.mapValues(() => null).merge(watched)(state)).is<SortedMap<number, number | null>>(true);
typeOf(
  bugs.groupByEach(
    (bug) => bug.labels,
    (group) => group.count(),
    { equivalence: caseInsensitive },
  )(state),
).is<HashMap<string, number>>(true);
typeOf(bugs.groupBy((bug) => bug.labels, { equivalence: structural })(state)).is<
  HashMap<readonly string[], OrderedMap<string, Bug>>
>(true);
typeOf(bugs.countBy((bug) => bug, { equivalence: by((bug: Bug) => bug.owner) })(state)).is<Multiset<Bug>>(true);
typeOf(bugs.min((bug) => bug.due)(state)).is<Date | undefined>(true);
typeOf(bugs.max((bug) => bug.owner)(state)).is<number | undefined>(true);

const query = (current: State): string => current.query;
const matches = view.given(query, (text) => sorted.filter(([id]) => id.includes(text)));
typeOf(matches.slice(0, 50)(state)).is<Vector<readonly [key: string, value: Bug]>>(true);
typeOf(view.given(query, (text) => bugs.filter((_, id) => id === text)).count()(state)).is<number>(true);
typeOf(view.given(query, (text) => bugs.sum(() => text.length))(state)).is<number>(true);
const screen = view.all({ count: bugs.count(), users, found: (current) => matches(current).size });
typeOf(screen).is<
  (state: State) => Readonly<{ count: number; users: SortedMap<number, { name: string }>; found: number }>
>(true);
const perOwner = bugs.groupBy(
  (bug) => bug.owner,
  (group) => view.all({ worst: group.max((bug) => bug.severity) }),
);
typeOf(perOwner(state).get(1)?.worst).is<number | undefined>(true);
const mixed = view.all({ count: bugs.count(), text: (part: { query: string }) => part.query });
typeOf(mixed(state).text).is<string>(true);
typeOf(view.given(view.all({ query }), (parts) => list.slice(parts.query.length))(state)).is<Vector<number | string>>(
  true,
);

const lengths = measure((line: string) => line.length);
typeOf(lengths.indexAt(sorted.map(([id]) => id)(state), 7)).is<number>(true);

// @ts-expect-error Some elements are numbers.
lengths.total(state.list);
// @ts-expect-error A list's callbacks take only the element.
list.filter((_: unknown, index: number) => index > 0);
// @ts-expect-error A list has no keys.
list.groupBy(String);
// @ts-expect-error A map has no window.
bugs.slice(0, 5);
// @ts-expect-error A string would make a group of each character.
bugs.groupByEach((bug) => bug.type);
// @ts-expect-error The keys are numbers.
bugs.countBy((bug) => bug.severity, { equivalence: by((bug: Bug) => bug.owner) });
// @ts-expect-error Arrays have no least.
bugs.min((bug) => bug.labels);
// @ts-expect-error One member needs the whole state.
mixed({ query: '' });
// @ts-expect-error A member is a view.
view.all({ count: 1 });
// @ts-expect-error A set is neither a map nor a list.
view((bug: Bug) => bug.watchers);
// @ts-expect-error The users' keys are numbers.
bugs.join(users, (bug) => bug.type);
// @ts-expect-error It takes the state.
bugs(state.issues);

const inOrder = view((map: OrderedMap<string, number>) => map).entries();
typeOf(inOrder).is<ListView<OrderedMap<string, number>, readonly [key: string, value: number]>>(true);
view((map: SortedMap<string, number>) => map).groupBy(Math.sign, (group) => group.entries());
// @ts-expect-error A HashMap has no order.
view((map: HashMap<string, number>) => map).entries();
