// A child process that opens a journal again and again, adds entries, and prints each whose save has resolved.
// Every other process looks dead to it, as one in another container does, so it removes their claims.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { setTimeout } from 'node:timers/promises';
import { Journal, Vector } from 'perdure';
import { fileStorage } from 'perdure/node';
import { systemError } from './disk.js';

fs.promises.readFile = () => Promise.reject(systemError('ENOENT'));
process.kill = () => {
  throw systemError('ESRCH');
};
syncBuiltinESMExports();

const [path, name, takeovers] = process.argv.slice(2);
/** Long enough for rewrites to come often. */
const PADDING = 5000;
/** It stops at this many saves in a row, since the other has then ended. */
const MOST_SAVES = 1000;

let count = 0;
for (let turn = 0; turn < Number(takeovers); turn++) {
  const journal = await Journal.open(fileStorage(path));
  let entries = journal.state?.entries ?? Vector.empty();
  try {
    for (let saves = 0; saves < MOST_SAVES; saves++) {
      const entry = `${name}${count++}`;
      entries = entries.push(entry);
      await journal.save({ entries, padding: entry.padEnd(PADDING) });
      fs.writeSync(1, `${entry}\n`);
    }
    turn = Infinity;
  } catch (error) {
    if (error.code !== 'STORAGE_BUSY') throw error;
    fs.writeSync(1, 'refused\n');
  }
  await journal.close();
  await setTimeout(100 + Math.random() * 50);
}
