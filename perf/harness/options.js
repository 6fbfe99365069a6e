import { parseArgs } from 'node:util';

export const USAGE = `Usage: npm run bench -- [filters] [options]

Filters are suite names, sizes, and words that a row's name must contain: hashmap get 1000

  --only LIBRARY   run just this library (repeatable), against figures cached from earlier runs
  --rounds N       run the libraries in turn N times and keep each row's best median (default 1)
  --reruns N       then measure the figures that look like noise again, up to N times
  --time MS        time spent on each row, warm-up included (default 120)
  --traces PATH    an editing trace, or a directory of them (repeatable)
  --mixed          first use many collection kinds and key types, as an application does
  --browser        run in headless Chromium, found on PATH or named by CHROMIUM
  --firefox        run in headless Firefox, found on PATH or named by FIREFOX
  --write          store the run in perf/results/ and redraw the chart and tables in docs/`;

/** A mistake that its message explains, so that no stack trace is shown. */
export class UsageError extends Error {}

export async function explainMisuse(main) {
  try {
    await main();
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    console.error(error.message);
    process.exitCode = 2;
  }
}

const OPTIONS = {
  only: { type: 'string', multiple: true },
  rounds: { type: 'string', default: '1' },
  reruns: { type: 'string' },
  time: { type: 'string', default: '120' },
  traces: { type: 'string', multiple: true, default: [] },
  mixed: { type: 'boolean', default: false },
  browser: { type: 'boolean', default: false },
  firefox: { type: 'boolean', default: false },
  write: { type: 'boolean', default: false },
  help: { type: 'boolean', short: 'h', default: false },
};

function parse(args) {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw new UsageError(`${error.message}\n\n${USAGE}`);
  }
}

function positiveInteger(name, text) {
  if (!/^[1-9]\d*$/.test(text)) throw new UsageError(`--${name} takes a positive integer, not "${text}".`);
  return Number(text);
}

export function parseOptions(args) {
  const { values, positionals } = parse(args);
  if (values.write && values.only) throw new UsageError('--write needs fresh figures for every peer: drop --only.');
  if (values.browser && values.firefox) throw new UsageError('--browser means Chromium: drop it, or --firefox.');
  const browser = (values.browser && 'Chromium') || (values.firefox && 'Firefox');
  const isTraceFile = (word) => /\.json(\.gz)?$/.test(word);
  const traces = [...values.traces, ...positionals.filter(isTraceFile)];
  // The command is published with the results, where a local path would mean nothing.
  const published = args.map((arg) => (traces.includes(arg) ? 'PATH' : arg.replace(/^--traces=.*/, '--traces PATH')));
  return {
    ...values,
    rounds: positiveInteger('rounds', values.rounds),
    reruns: values.reruns === undefined ? 0 : positiveInteger('reruns', values.reruns),
    time: positiveInteger('time', values.time),
    filters: positionals.filter((word) => !isTraceFile(word)),
    traces,
    browser,
    mode: `${browser ? browser.toLowerCase() : 'node'}${values.mixed ? '-mixed' : ''}`,
    command: ['npm run bench --', ...published].join(' '),
  };
}
