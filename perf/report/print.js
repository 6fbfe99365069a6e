import { LIMIT, OURS } from '../harness/plan.js';
import { summarise } from './compare.js';
import { formatCount, formatRatio, formatSummary, formatValue, notesOf, rowLabel } from './format.js';

const HEADER = ['row', 'size', OURS, 'best peer', '', 'ratio', '', LIMIT, ''];
const RIGHT_ALIGNED = new Set([1, 2, 4, 5, 7]);

function cellsOf(row) {
  const figureOf = (library) =>
    formatValue(row.values[library], row.memory) + (row.cached?.includes(library) ? '*' : '');
  return [
    rowLabel(row),
    formatCount(row.size),
    figureOf(OURS),
    row.best ?? '',
    figureOf(row.best),
    formatRatio(row.ratio),
    `${row.ratio < 1 ? 'lost' : ''}${row.noisy ? '?' : ''}`,
    figureOf(LIMIT),
    notesOf(row),
  ];
}

export function printSuite(title, rows) {
  if (rows.length === 0) return;
  const table = [HEADER, ...rows.map(cellsOf)];
  const widths = HEADER.map((_, column) => Math.max(...table.map((cells) => cells[column].length)));
  const pad = (cell, at) => (RIGHT_ALIGNED.has(at) ? cell.padStart(widths[at]) : cell.padEnd(widths[at]));
  console.log(`\n${title}`);
  for (const cells of table) console.log(cells.map(pad).join('  ').trimEnd());
  if (rows.some(({ cached }) => cached)) console.log('* cached from an earlier run');
  if (rows.some(({ noisy }) => noisy)) console.log('? the machine ran at different speeds for the two: try --reruns');
  for (const summary of summarise(rows)) console.log(formatSummary(summary));
  console.log();
}
