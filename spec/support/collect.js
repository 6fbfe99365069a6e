import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/** The targets of those WeakRefs that a full garbage collection leaves. */
export async function survivors(references) {
  setFlagsFromString('--expose-gc');
  // A WeakRef holds its target until the end of the task in which it was made or read.
  await new Promise(setImmediate);
  runInNewContext('gc')();
  return references.map((reference) => reference.deref()).filter(Boolean);
}
