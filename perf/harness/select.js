import { readdirSync } from 'node:fs';
import { UsageError } from './options.js';
import { inPerf } from './paths.js';
import { casesOf, librariesOf } from './plan.js';
import { buildRelease } from './release.js';
import { readTraces } from './traces.js';

const NO_TRACES =
  'needs --traces PATH. Editing traces are in the public repository josephg/editing-traces (CC BY 4.0).';

export const loadSuite = async (name) => (await import(`../suites/${name}.js`)).default;

function suiteNames() {
  return readdirSync(inPerf('suites'))
    .filter((file) => file.endsWith('.js'))
    .map((file) => file.slice(0, -'.js'.length))
    .sort();
}

/** Any of the suites named, at any of the sizes named, in rows whose name has every other word. */
function parseFilters(filters, names) {
  const suites = [];
  const sizes = [];
  const words = [];
  for (const filter of filters.map((text) => text.toLowerCase())) {
    if (names.includes(filter)) suites.push(filter);
    else if (/^\d[\d,_]*$/.test(filter)) sizes.push(Number(filter.replace(/[,_]/g, '')));
    else words.push(filter.split(','));
  }
  const matches = ({ row, size }) =>
    (sizes.length === 0 || sizes.includes(size)) &&
    words.every((choices) => choices.some((word) => row.name.toLowerCase().includes(word)));
  return { suites: suites.length > 0 ? [...new Set(suites)] : names, matches };
}

function describe({ name, all }) {
  const distinct = (pick) => [...new Set(all.map(pick))];
  return `  ${name} (${distinct(({ size }) => size).join(', ')}): ${distinct(({ row }) => row.name).join('; ')}`;
}

export async function selectSuites(options) {
  const names = suiteNames();
  const { suites, matches } = parseFilters(options.filters, names);
  const traces = await readTraces(options.traces);
  const runnable = [];
  for (const name of suites) {
    const suite = await loadSuite(name);
    if (suite.needsTraces && traces.length === 0) {
      if (suites.length === 1) throw new UsageError(`The ${name} suite ${NO_TRACES}`);
      console.error(`Skipping the ${name} suite, which ${NO_TRACES}`);
      continue;
    }
    const all = casesOf(suite, traces).filter(({ row }) => !(row.memory && options.browser));
    const cases = all.filter(matches);
    if (suite.needsRelease && cases.length > 0 && (options.browser || !buildRelease())) {
      console.error(`Skipping the ${name} suite, which runs only in Node, and builds 0.2.0 from the git history.`);
      continue;
    }
    runnable.push({ name, suite, all, cases });
  }
  const selected = runnable.filter(({ cases }) => cases.length > 0);
  if (selected.length === 0) {
    const heading = `No row matches "${options.filters.join(' ')}". The suites are ${names.join(', ')}.`;
    throw new UsageError([heading, ...runnable.map(describe)].join('\n'));
  }
  const libraries = new Set(selected.flatMap(({ suite, cases }) => librariesOf(suite, cases)));
  const unknown = options.only?.find((library) => !libraries.has(library));
  if (unknown) throw new UsageError(`"${unknown}" runs none of these rows. These do: ${[...libraries].join(', ')}.`);
  return { selected, traces };
}
