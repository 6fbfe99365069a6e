import { LIMIT, OURS } from '../harness/plan.js';
import { summarise } from './compare.js';
import { formatCount, formatRatio, formatSummary, formatValue, notesOf, rowLabel } from './format.js';

const line = (cells) => `| ${cells.join(' | ')} |`;

function ratioCell(run, { name, size }) {
  const ratio = run.rows.find((row) => row.name === name && row.size === size)?.ratio;
  return ratio < 1 ? `**${formatRatio(ratio)}**` : formatRatio(ratio);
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
    line(columns.map(([heading]) => heading)),
    line(columns.map(([, rule]) => rule)),
    ...rows.map((row, index) => line(columns.map(([, , cell]) => cell(row, index)))),
    '',
    `Figures are per operation or entry, from ${label}. Ratios are to each run's best peer; lost rows are bold.`,
    '',
    ...runs.flatMap((run) => [
      `- **${run.label}**: \`${run.command}\` (${run.runtime}; ${run.cpu})`,
      ...summarise(run.rows).map((summary) => `  - ${formatSummary(summary)}`),
    ]),
  ].join('\n');
}

export function fillTables(page, suites) {
  return page.replace(/<!-- bench:(\S+) -->.*?<!-- \/bench -->/gs, (block, name) =>
    suites.has(name) ? `<!-- bench:${name} -->\n\n${tableOf(suites.get(name))}\n\n<!-- /bench -->` : block,
  );
}
