// A child process that saves in a loop until it is killed. It prints the number of each save that has resolved,
// and how far a rewrite has got.
import { writeSync } from 'node:fs';
import { parentPort } from 'node:worker_threads';
import { Journal, Vector } from 'perdure';
import { fileStorage } from 'perdure/node';

const print = (line) => (parentPort ? parentPort.postMessage(line) : writeSync(1, `${line}\n`));

const storage = fileStorage(process.argv[2]);
// Wrapping `replace` would switch the staged rewrites off.
const { extras } = storage[Symbol.for('perdure.storage-extras')];
const { stage, commit } = extras;
extras.stage = (chunk) => stage(chunk).then(() => print('staged'));
extras.commit = (chunk) => (print('committing'), commit(chunk));

const journal = await Journal.open(storage);
// A cell starts with the number of the last save that wrote it. The cells are long, so that rewrites come often, and
// there are enough for a rewrite to take several stages.
let { n, cells } = journal.state ?? { n: 0, cells: Vector.generate(250, () => '0'.padEnd(4000)) };
for (;;) {
  n++;
  cells = cells.set(n % cells.size, String(n).padEnd(4000));
  await journal.save({ n, cells });
  print(n);
}
