// The longest task while a journal saves, rewrites and opens, on the real storages, and its peak heap, beside release 0.2.0.
// Name runtimes, sizes or `heap` to run only those. With --write it keeps the figures in results/pauses.md.
import { writeText } from './harness/files.js';
import { explainMisuse, UsageError } from './harness/options.js';
import { inPerf, inRoot } from './harness/paths.js';
import { buildLibrary, installPeers, measuredCommit } from './harness/prepare.js';
import { buildRelease } from './harness/release.js';
import { inNode, RUNTIMES } from './pauses/runtimes.js';
import { count, line } from './report/format.js';
import { machine } from './report/machine.js';
import { median } from './support/statistics.js';

const BUILDS = [inRoot('dist'), inPerf('.cache', 'release', 'dist')];
const RUNS = [
  ['node', 100_000],
  ['node', 1_000_000],
  ['chromium', 100_000],
  ['chromium', 1_000_000],
  ['firefox', 100_000],
];
const HEAP_SIZE = 100_000;

const isWriting = process.argv.includes('--write');
const words = process.argv.slice(2).filter((word) => word !== '--write');
const rounds = isWriting ? 3 : 1;
const isWanted = (...names) => words.every((word) => names.map(String).includes(word));

async function pauseLines(runtime, size) {
  const runs = BUILDS.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [i, dist] of BUILDS.entries()) runs[i].push(await RUNTIMES[runtime](dist, size));
  }
  const [[first]] = runs;
  return Object.keys(first.figures).map((name) => {
    const [longest, whole] = ['longest', 'whole'].map((field) =>
      runs.map((results) => median(results.map(({ figures }) => figures[name][field]))),
    );
    const times = (pair) => pair.map((ms) => `${count(ms)} ms`);
    return line(
      first.runtime,
      count(size),
      name,
      ...times(longest),
      (longest[0] / longest[1]).toFixed(2),
      ...times(whole),
    );
  });
}

function heapText() {
  const [ours, old] = BUILDS.map((dist) => inNode(dist, HEAP_SIZE, ['peakHeap']).figures);
  const megabytes = (bytes) => `${(bytes / 1e6).toFixed(1)} MB`;
  const held = ({ state, journal }) =>
    `${megabytes(journal)}, which is ${(journal / state).toFixed(2)} times the state`;
  return `In Node, a history of ${count(HEAP_SIZE)} records takes ${megabytes(ours.state)} of heap. Over its first save, thousands of edits and a rewrite, the journal
holds at most a further ${held(ours)}. That of 0.2.0 holds ${held(old)}.
The heap, with its array buffers, is weighed after a full collection: every 500 edits, and all through each rewrite.`;
}

await explainMisuse(async () => {
  if (isWriting && words.length > 0) throw new UsageError('--write needs all the runs.');
  const commit = isWriting && measuredCommit();
  installPeers();
  buildLibrary();
  if (!buildRelease()) throw new UsageError('Release 0.2.0 could not be built from the git history.');

  const lines = [
    line('Runtime', 'Records', 'Work', 'Longest task', 'In 0.2.0', 'Share', 'Whole time', 'In 0.2.0'),
    line('---', '--:', '---', '--:', '--:', '--:', '--:', '--:'),
  ];
  for (const run of RUNS) if (isWanted(...run)) lines.push(...(await pauseLines(...run)));
  const results = `${lines.join('\n')}\n\n${isWanted('heap') ? heapText() : ''}\n`;
  console.log(results);
  if (!isWriting) return;
  const method = `\`node perf/pauses.js --write\` writes this page. It ran at commit ${commit}, on ${machine()}.
The state is an UndoHistory of a HashMap of records with three fields, in a file or in IndexedDB. Each release has a process or a browser
of its own, and a figure is the median of ${rounds} runs. The *longest task* is the longest gap between the calls of a timer that is
always due. So it includes the collector's pauses, and cannot be under 1 ms in Node, or 4 ms in a browser.`;
  writeText(inPerf('results', 'pauses.md'), `# A journal's pauses and heap\n\n${method}\n\n${results}`);
});
