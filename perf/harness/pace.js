/*
 * A shared machine can run at half speed for seconds at a time, whatever this process does. So a fixed loop, which uses
 * no library and allocates nothing, is timed between the samples of a row. Its time is the machine's *pace*.
 */
const CELLS = new Int32Array(1024);
const PASSES = 200;
const WARM_UP_CALLS = 100;
/** A pace that takes this many times as long as the usual quick one means that the machine was disturbed. */
const DISTURBED = 1.3;

function stir() {
  for (let i = 0; i < CELLS.length; i++) CELLS[i] = (CELLS[i] + i) | 0;
}

/** Milliseconds. */
export function currentPace() {
  const start = performance.now();
  for (let pass = 0; pass < PASSES; pass++) stir();
  return performance.now() - start;
}

export function warmUpPace() {
  for (let call = 0; call < WARM_UP_CALLS; call++) currentPace();
}

export const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor(share * values.length)];

/** The slowest pace that counts as quiet, given all the paces of a run so far. */
export const quietLimit = (paces) => DISTURBED * quantile(paces, 0.05);

/** Waits for at most `patience` milliseconds, until the pace has been within `limit` several times in a row. */
export function waitForQuiet(limit, patience) {
  const deadline = performance.now() + patience;
  for (let streak = 0; streak < 10 && performance.now() < deadline;) streak = currentPace() <= limit ? streak + 1 : 0;
}
