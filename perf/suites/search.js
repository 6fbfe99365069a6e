// A search box over a sorted list. Each keystroke is a row, so the suite's mean is that of typing one word.
import { adapt, packages } from '../support/packages.js';
import { editMaker, issuesOf, mapOf, TYPED_WORD } from '../views/issues.js';
import { SHOWN } from '../views/screens.js';

const SORTED_ARRAY = 'sorted array';
const NO_SEARCH = 'no search';
const byRank = (a, b) => a.rank - b.rank;

/** A query is an object, so that each keystroke is a new one, even where its text repeats. */
function screenOf(perdure, issues, isSearched) {
  const { view } = perdure;
  const sorted = view((state) => state.issues).sortBy((issue) => issue.rank);
  const matching = ({ text }) => sorted.filter((entry) => entry[1].title.includes(text));
  const list = isSearched ? view.given((state) => state.query, matching) : sorted;
  const window = list.slice(0, SHOWN);
  let state = { issues: mapOf(perdure, issues), query: { text: '' } };
  sorted(state);
  return {
    type: (text) => (state = { ...state, query: { text } }),
    edit: (issue) => (state = { ...state, issues: state.issues.set(issue.id, issue) }),
    rows: () => window(state),
    count: () => list(state).size,
    idsOf: (rows) => rows.toArray().map(([id]) => id),
  };
}

function arrayScreenOf(issues, firstMatches) {
  let text = '';
  return {
    type: (typed) => (text = typed),
    rows: () => firstMatches(text),
    count: () => issues.reduce((count, issue) => count + Number(issue.title.includes(text)), 0),
    idsOf: (rows) => rows.map(({ id }) => id),
  };
}

const plainScreenOf = (issues) =>
  arrayScreenOf(issues, (text) =>
    issues
      .filter((issue) => issue.title.includes(text))
      .sort(byRank)
      .slice(0, SHOWN),
  );

/** The limit: an array that is sorted already, and a loop that stops at the last row. An edit would have to sort it again. */
function sortedScreenOf(issues) {
  const sorted = issues.toSorted(byRank);
  return arrayScreenOf(issues, (text) => {
    const rows = [];
    for (let i = 0; i < sorted.length && rows.length < SHOWN; i++) {
      if (sorted[i].title.includes(text)) rows.push(sorted[i]);
    }
    return rows;
  });
}

const keystrokeRow = (name, text, aside) => ({
  name,
  aside,
  only: ['perdure', 'plain', SORTED_ARRAY],
  setup(makeScreen, size) {
    const screen = makeScreen(issuesOf(size));
    return { ops: 1, run: () => (screen.type(text), screen.rows()), check: screen.idsOf };
  },
});

const countRow = (text) => ({
  name: `total count of "${text}"`,
  aside: true,
  only: ['perdure', 'plain'],
  setup(makeScreen, size) {
    const screen = makeScreen(issuesOf(size));
    return { ops: 1, run: () => (screen.type(text), screen.count()) };
  },
});

const editRow = (text, isCounted) => ({
  name: `edit while "${text}" is searched${isCounted ? ' and counted' : ''}`,
  only: ['perdure', NO_SEARCH],
  leastTime: 1500,
  setup(makeScreen, size) {
    const screen = makeScreen(issuesOf(size));
    const read = () => (isCounted && screen.count(), screen.rows().size);
    screen.type(text);
    read();
    return { ops: 1, input: editMaker(size), run: (issue) => (screen.edit(issue), read()) };
  },
});

const typed = [...TYPED_WORD].map((_, i) => TYPED_WORD.slice(0, i + 1));

export default {
  title: 'A search box',
  sizes: [100_000],
  leastTime: 500,
  shown: [SORTED_ARRAY, NO_SEARCH],
  libraries: adapt({
    perdure: (perdure) => (issues) => screenOf(perdure, issues, true),
    plain: () => plainScreenOf,
    [SORTED_ARRAY]: () => sortedScreenOf,
    async [NO_SEARCH]() {
      const perdure = await packages.perdure();
      return (issues) => screenOf(perdure, issues, false);
    },
  }),
  rows: [
    ...typed.map((text) => keystrokeRow(`first ${SHOWN} matches of "${text}"`, text)),
    keystrokeRow('a keystroke that matches nothing', `${TYPED_WORD}x`, true),
    ...[typed[0], TYPED_WORD].map(countRow),
    editRow(typed[1], false),
    editRow(TYPED_WORD, false),
    editRow(typed[1], true),
  ],
};
