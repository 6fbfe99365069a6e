import { LIMIT, OURS } from '../harness/plan.js';
import { summarise } from './compare.js';
import { formatCount, formatRatio, formatSummary, formatValue, line, notesOf, rowLabel } from './format.js';

function ratioCell(run, { name, size }) {
  const { ratio, noisy } = run.rows.find((row) => row.name === name && row.size === size) ?? {};
  const text = ratio < 1 ? `**${formatRatio(ratio)}**` : formatRatio(ratio);
  return noisy ? `${text} ?`.trim() : text;
}

/** Times are from the first mode; every mode gives a ratio, to its own best peer. */
function tableOf(runs) {
  const [{ rows, label }] = runs;
  const figure = (row, library) => formatValue(row.values[library], row.memory);
  const columns = [
    ['Row', '---', (row, index) => (rows[index - 1]?.name === row.name ? '' : rowLabel(row))],
    ['Size', '--:', (row) => formatCount(row.size)],
    [OURS, '--:', (row) => figure(row, OURS)],
    ['Best peer', '---', (row) => (row.best ? `${row.best} ${figure(row, row.best)}` : '')],
    ['Native', '--:', (row) => figure(row, LIMIT)],
    ...runs.map((run) => [run.label, '--:', (row) => ratioCell(run, row)]),
    ['Notes', '---', notesOf],
  ].filter(([, , cell]) => rows.some(cell));
  return [
    line(...columns.map(([heading]) => heading)),
    line(...columns.map(([, rule]) => rule)),
    ...rows.map((row, index) => line(...columns.map(([, , cell]) => cell(row, index)))),
    '',
    `Figures are per operation or entry, from ${label}. Ratios are to each run's best peer; lost rows are bold.`,
    '',
    ...runs.flatMap((run) => [
      `- **${run.label}**: \`${run.command}\` (commit ${run.commit}; ${run.runtime}; ${run.cpu})`,
      ...summarise(run.rows).map((summary) => `  - ${formatSummary(summary)}`),
    ]),
  ].join('\n');
}

/** Every row of every suite. */
export function fullTables(suites) {
  const sections = [...suites.values()].map((runs) => `## ${runs[0].title}\n\n${tableOf(runs)}`);
  const intro =
    '`npm run bench -- --write` writes this page. [The method](../../docs/performance.md) says how to read it. A `?` marks a ratio for whose two figures the machine ran at different speeds.';
  return `${['# All figures', intro, ...sections].join('\n\n')}\n`;
}

const anchorOf = (title) =>
  title
    .toLowerCase()
    .replace(/[^\w -]/g, '')
    .replaceAll(' ', '-');

/** A line for each suite that has peers: its mean and its worst row in each mode. */
function overview(suites) {
  const labels = [...new Set([...suites.values()].flat().map(({ label }) => label))];
  const cell = (run) => {
    const [summary] = run ? summarise(run.rows) : [];
    return summary ? `${formatRatio(summary.mean)} (${formatRatio(summary.worst.ratio)})` : '';
  };
  const rows = [...suites.values()]
    .filter((runs) => runs.some(cell))
    .map((runs) => {
      const link = `[${runs[0].title}](../perf/results/README.md#${anchorOf(runs[0].title)})`;
      return line(link, ...labels.map((label) => cell(runs.find((run) => run.label === label))));
    });
  const commits = [...new Set([...suites.values()].flat().map(({ commit }) => commit))];
  const table = [line('Suite', ...labels), line('---', ...labels.map(() => '--:')), ...rows];
  return [...table, '', `The suites were measured at commit ${commits.join(' or ')}.`].join('\n');
}

/** The rows that a peer wins in the first mode, with the ratio at each size that is lost. */
function lostRows(suites) {
  const lines = [...suites.values()].flatMap(([{ title, rows }]) => {
    const lost = rows.filter(({ ratio }) => ratio < 1);
    return [...new Set(lost.map(({ name }) => name))].map((name) => {
      const own = lost.filter((row) => row.name === name);
      const ratios = own.map(({ ratio, size }) => `${formatRatio(ratio)} at ${formatCount(size)}`);
      return line(title, name, ratios.join(', '), [...new Set(own.map(({ best }) => best))].join(', '));
    });
  });
  return [line('Suite', 'Row', 'Ratio in Node', 'Against'), line('---', '---', '---', '---'), ...lines].join('\n');
}

export function fillPage(page, suites) {
  const blocks = { overview, lost: lostRows };
  return page.replace(
    /<!-- bench:(\S+) -->.*?<!-- \/bench -->/gs,
    (_, name) => `<!-- bench:${name} -->\n\n${blocks[name](suites)}\n\n<!-- /bench -->`,
  );
}
