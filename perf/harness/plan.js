export const OURS = 'perdure';
/** The mutable built-in: shown as the limit, never counted as a peer. */
export const LIMIT = 'native';

const SIZES = [10, 1000, 100_000];
const GROWTH_SIZE = 1_000_000;

/** A case is one row at one size, with the libraries that run it. */
export function casesOf(suite, traces) {
  const rows = typeof suite.rows === 'function' ? suite.rows(traces) : suite.rows;
  return rows.flatMap((row) => {
    const at = (size, libraries) => ({ id: `${row.name} @ ${size}`, row, size, libraries });
    const cases = (row.sizes ?? suite.sizes ?? SIZES).map((size) => at(size, row.only ?? Object.keys(suite.libraries)));
    return row.growth ? [...cases, at(GROWTH_SIZE, [OURS])] : cases;
  });
}

export function librariesOf(suite, cases) {
  return Object.keys(suite.libraries).filter((name) => cases.some(({ libraries }) => libraries.includes(name)));
}

/** The libraries whose ratios are only shown: they do another job, or are perdure itself, used in another way. */
export const shownIn = (row, suite) => row.shown ?? suite.shown ?? [];

/** Those of `libraries` that can be a row's best peer. */
export const peersIn = (row, suite, libraries) =>
  libraries.filter((library) => ![OURS, LIMIT, ...shownIn(row, suite)].includes(library));
