// The first result of a view that sorts, against the same work on an array, which no later edit can reuse.
import { adapt, packages } from '../support/packages.js';
import { issuesOf, mapOf } from '../views/issues.js';

const PLAIN = 'plain';
const BARE = 'bare groupBy';

const byRank = (a, b) => a.rank - b.rank;
const byTitle = (a, b) => (a.title < b.title ? -1 : a.title > b.title ? 1 : 0);

function perdureWork(perdure, each) {
  const { descending, view } = perdure;
  const issues = () => view((map) => map);
  /** Gives the view with its result, so that a memory row weighs both. */
  const first = (make) => (map) => {
    const made = make();
    return [made(map), made];
  };
  return {
    load: (all) => mapOf(perdure, all),
    idsOf: (list) => list.toArray().map(([id]) => id),
    number: first(() => issues().sortBy((issue) => issue.rank)),
    text: first(() => issues().sortBy((issue) => issue.title)),
    fields: first(() => issues().sortBy((issue) => [descending(issue.priority), issue.rank])),
    groups: first(() => issues().groupBy((issue) => issue.parent, each)),
  };
}

const plainWork = () => ({
  load: (all) => all,
  idsOf: (list) => list.map(({ id }) => id),
  number: (all) => [all.toSorted(byRank)],
  text: (all) => [all.toSorted(byTitle)],
  fields: (all) => [all.toSorted((a, b) => b.priority - a.priority || a.rank - b.rank)],
  groups(all) {
    const groups = new Map();
    for (const issue of all) {
      const group = groups.get(issue.parent);
      if (group) group.push(issue);
      else groups.set(issue.parent, [issue]);
    }
    for (const group of groups.values()) if (group.length > 1) group.sort(byRank);
    return [groups];
  },
});

const row = (name, work, check, more) => ({
  name,
  only: ['perdure', PLAIN],
  ...more,
  setup(library, size) {
    const loaded = library.load(issuesOf(size));
    return {
      ops: more?.memory ? size : 1,
      run: () => library[work](loaded),
      check: ([result]) => check(library, result),
    };
  },
});

const someIds = (library, list) => library.idsOf(list).filter((_, i) => i % 997 === 0);
const someGroups = (library, groups) => [
  groups.size,
  ...[1, 2, 3, 4, 5].map((id) => groups.has(id) && library.idsOf(groups.get(id))),
];

export default {
  title: 'The first sort of a view',
  sizes: [100_000],
  leastTime: 1500,
  shown: [PLAIN, BARE],
  libraries: adapt({
    perdure: (perdure) => perdureWork(perdure, (group) => group.sortBy((issue) => issue.rank)),
    [PLAIN]: plainWork,
    [BARE]: async () => perdureWork(await packages.perdure()),
  }),
  rows: [
    row('sortBy a number', 'number', someIds),
    row('sortBy text', 'text', someIds),
    row('sortBy two fields, one descending', 'fields', someIds),
    row('groupBy 50,000 keys, each sorted', 'groups', someGroups),
    row('groupBy 50,000 keys, each sorted: heap', 'groups', (_, groups) => groups.size, {
      memory: true,
      only: ['perdure', BARE],
    }),
  ],
};
