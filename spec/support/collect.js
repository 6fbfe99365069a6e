import { setTimeout } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

const MOST_TRIES = 100;

/** The targets of those WeakRefs that full garbage collections leave. */
export async function survivors(references) {
  setFlagsFromString('--expose-gc');
  // While the engine compiles a closure in the background, it holds all that the closure does. A leak outlasts that.
  for (let tries = 1; ; tries++) {
    // A WeakRef holds its target until the end of the task in which it was made or read.
    await setTimeout(20);
    runInNewContext('gc')();
    if (tries === MOST_TRIES || !references.some((reference) => reference.deref())) break;
  }
  return references.map((reference) => reference.deref()).filter(Boolean);
}
