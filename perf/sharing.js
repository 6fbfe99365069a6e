// Shared stores: the time for an edit to reach a worker or another tab, the cost of `update`, and the heap over many edits.
// Name parts or runtimes to run only those. With --write it keeps the figures in results/sharing.md.
import { writeText } from './harness/files.js';
import { explainMisuse, UsageError } from './harness/options.js';
import { inPerf } from './harness/paths.js';
import { buildLibrary, installPeers, measuredCommit } from './harness/prepare.js';
import { count, line } from './report/format.js';
import { machine } from './report/machine.js';
import { PARTS } from './sharing/parts.js';
import { Runtimes } from './sharing/runtimes.js';
import { SIZE } from './sharing/workload.js';

const RUNTIMES = ['node', 'chromium', 'firefox'];

const isWriting = process.argv.includes('--write');
const words = process.argv.slice(2).filter((word) => word !== '--write');
const rounds = isWriting ? 3 : 1;

/** Those of `names` that the words name, or all if they name none. */
function chosen(names) {
  const named = names.filter((name) => words.includes(name));
  return named.length > 0 ? named : names;
}

const runtimesOf = (part) => chosen(RUNTIMES).filter((runtime) => part.runtimes.includes(runtime));

async function tableOf(part, runtimes) {
  const labels = ['Runtime', ...part.labels];
  const lines = [line(...labels, ...part.figures), line(...labels.map(() => '---'), ...part.figures.map(() => '--:'))];
  for (const runtime of runtimesOf(part)) {
    const rows = await part.rows(runtimes, runtime, rounds);
    lines.push(...rows.map((cells) => line(runtimes.names[runtime], ...cells)));
  }
  return lines.join('\n');
}

await explainMisuse(async () => {
  const known = [...Object.keys(PARTS), ...RUNTIMES];
  const unknown = words.find((word) => !known.includes(word));
  if (unknown) throw new UsageError(`${unknown} is none of ${known.join(', ')} and --write.`);
  if (isWriting && words.length > 0) throw new UsageError('--write needs all the runs.');
  const parts = chosen(Object.keys(PARTS))
    .map((name) => PARTS[name])
    .filter((part) => runtimesOf(part).length > 0);
  if (parts.length === 0) throw new UsageError('None of those parts runs in those runtimes.');
  const commit = isWriting && measuredCommit();
  installPeers();
  buildLibrary();

  const sections = [];
  const runtimes = new Runtimes();
  try {
    for (const part of parts) {
      const table = await tableOf(part, runtimes);
      console.log(`\n${part.title}\n\n${table}\n`);
      sections.push(`## ${part.title}\n\n${part.method}\n\n${table}\n`);
    }
  } finally {
    runtimes.close();
  }
  if (!isWriting) return;
  const method = `\`node perf/sharing.js --write\` writes this page. It ran at commit ${commit}, on ${machine()}.
The state is an UndoHistory, limited to 100 steps, of a HashMap of ${count(SIZE)} records with three fields. An edit ticks or unticks one record.
Each library or variant has a process or a browser of its own, and a time is the median of ${rounds} runs. Every result is checked
against a model that uses no library.`;
  writeText(inPerf('results', 'sharing.md'), `# Shared stores\n\n${method}\n\n${sections.join('\n')}`);
});
