const CLEAR_LINE = '\r\x1b[K';

/** A terminal gets one line that follows the rows; a log gets a line for each process. */
export function showProgress(label) {
  const { stderr } = process;
  const start = performance.now();
  if (!stderr.isTTY) stderr.write(`${label} ... `);
  return {
    update(text) {
      if (stderr.isTTY) stderr.write(CLEAR_LINE + `${label} ${text}`.slice(0, (stderr.columns || 80) - 1));
    },
    finish() {
      stderr.write(stderr.isTTY ? CLEAR_LINE : `${((performance.now() - start) / 1000).toFixed(1)} s\n`);
    },
  };
}
