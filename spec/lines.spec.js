// A text editor's lines, found by `measure` while an editing trace is replayed.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { assert } from 'chai';
import { measure, Vector } from 'perdure';
import { readTrace } from '../docs/examples/replay/trace.js';
import { checkAgainst } from './support/prefix-sums.js';
import { Random, withSeeds } from './support/random.js';

/** Typing that mostly goes on where it was, in the form that `readTrace` gives. */
function randomTrace(random) {
  const text = [];
  let caret = 0;
  const edits = random.array(4000, () => {
    if (random.chance(0.05)) caret = random.int(text.length + 1);
    const removed = Math.min(random.chance(0.2) ? random.skewed(30) : 0, text.length - caret);
    const inserted = random.array(random.skewed(12), () => random.pick('abc \n'));
    text.splice(caret, removed, ...inserted);
    caret += inserted.length;
    return [caret - inserted.length, removed, inserted];
  });
  return { start: [], edits, end: text.join('') };
}

/** Replays a trace on a Vector of lines, each an array of code points. The measure alone says where an edit goes. */
function checkTrace({ start, edits, end }) {
  const linesOf = (points) =>
    points
      .join('')
      .split('\n')
      .map((line) => [...line]);
  const lengths = measure((line) => line.length + 1);
  const random = new Random(1);
  const check = (lines) =>
    checkAgainst(
      lines.toArray().map((line) => line.length + 1),
      lengths,
      lines,
      random,
    );
  const kept = [];
  let lines = Vector.from(linesOf(start));
  edits.forEach(([position, removed, inserted], turn) => {
    const [first, last] = [position, position + removed].map((offset) => lengths.indexAt(lines, offset));
    const head = lines.get(first).slice(0, position - lengths.offsetOf(lines, first));
    const tail = lines.get(last).slice(position + removed - lengths.offsetOf(lines, last));
    lines = lines.splice(first, last - first + 1, ...linesOf([...head, ...inserted, ...tail]));
    if (turn % 50 !== 0) return;
    kept.push(lines);
    check(lines);
    check(random.pick(kept));
  });
  assert.strictEqual(lines.map((line) => line.join('')).join('\n'), end);
}

describe('a measure', () => {
  it('finds the lines of random typing', () => withSeeds(3, (random) => checkTrace(randomTrace(random))));

  // TRACES names a folder of recorded editing traces, as the benchmark's --traces does.
  const folder = process.env.TRACES;
  for (const file of folder ? readdirSync(folder).filter((name) => name.includes('.json')) : []) {
    it(`finds the lines of ${file} @slow`, () => checkTrace(readTrace(join(folder, file))));
  }
});
