/*
 * A shared machine can run at half speed for seconds at a time, whatever this process does. So a fixed loop, which uses
 * no library and allocates nothing, is timed between the samples of a row. Its time is the machine's *pace*.
 */
const CELLS = new Int32Array(1024);
const PASSES = 200;
const WARM_UP_CALLS = 100;
/** Figures whose paces differ by more than this factor cannot be compared. */
export const PACE_TOLERANCE = 1.25;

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

/** Waits for at most `patience` milliseconds, until the pace has been within `limit` several times in a row. */
export function waitForQuiet(limit, patience) {
  const deadline = performance.now() + patience;
  for (let streak = 0; streak < 10 && performance.now() < deadline;) streak = currentPace() <= limit ? streak + 1 : 0;
}
