export const formatCount = (number) => number.toLocaleString('en-US');
export const count = (number) => formatCount(Math.round(number));

/** One row of a Markdown table. */
export const line = (...cells) => `| ${cells.join(' | ')} |`;

const threeDigits = (value) => (value >= 99.95 ? count(value) : value.toPrecision(3));

/** `value` is in bytes for a memory row, else in nanoseconds. */
export function formatValue(value, memory) {
  if (value === undefined) return '';
  if (memory) return `${threeDigits(value)} B`;
  if (value < 1e3) return `${threeDigits(value)} ns`;
  return value < 1e6 ? `${threeDigits(value / 1e3)} µs` : `${threeDigits(value / 1e6)} ms`;
}

export function formatRatio(ratio) {
  if (ratio === undefined) return '';
  return `${ratio >= 0.1 && ratio < 1 ? ratio.toFixed(2) : threeDigits(ratio)}×`;
}

export const rowLabel = ({ name, aside }) => (aside ? `${name} (outside the mean)` : name);

/** Ratios to named peers, and growth from the size before. */
export function notesOf({ versus, growth }) {
  const notes = Object.entries(versus).map(([library, ratio]) => `${formatRatio(ratio)} ${library}`);
  if (growth) notes.push(`takes ${formatRatio(growth.factor)} as much as at ${formatCount(growth.from)}`);
  return notes.join(', ');
}

export function formatSummary({ sizes, mean, worst }) {
  const row = `${worst.name} at ${formatCount(worst.size)}`;
  const at = sizes.map(formatCount).join(' + ');
  return `At ${at}: geometric mean ${formatRatio(mean)}, worst ${formatRatio(worst.ratio)} (${row})`;
}
