import { existsSync, readFileSync } from 'node:fs';
import { readJson, writeJson, writeText } from '../harness/files.js';
import { inPerf, inRoot } from '../harness/paths.js';
import { peerVersions } from '../harness/prepare.js';
import { drawChart } from './chart.js';
import { machine } from './machine.js';
import { fillPage, fullTables } from './tables.js';

const MODES = {
  node: 'Node',
  'node-mixed': 'Node mixed',
  chromium: 'Chromium',
  'chromium-mixed': 'Chromium mixed',
  firefox: 'Firefox',
  'firefox-mixed': 'Firefox mixed',
};

const resultsPath = (mode) => inPerf('results', `${mode}.json`);

/** Maps each suite's name to its stored runs, one for each mode that has it. */
function storedRuns() {
  const suites = new Map();
  for (const [mode, label] of Object.entries(MODES)) {
    for (const [name, run] of Object.entries(readJson(resultsPath(mode)) ?? {})) {
      suites.set(name, [...(suites.get(name) ?? []), { label, ...run }]);
    }
  }
  return suites;
}

/** The machine, command and commit are stored with each suite, since suites can come from different runs. */
export function writeResults({ name, suite }, rows, { runtime, commit }, { mode, command }) {
  const run = { title: suite.title, command, commit, runtime, cpu: machine(), versions: peerVersions(), rows };
  writeJson(resultsPath(mode), { ...readJson(resultsPath(mode)), [name]: run });
  const suites = storedRuns();
  writeText(inRoot('docs', 'performance.svg'), drawChart([...suites.values()]));
  writeText(inPerf('results', 'README.md'), fullTables(suites));
  const page = inRoot('docs', 'performance.md');
  if (existsSync(page)) writeText(page, fillPage(readFileSync(page, 'utf8'), suites));
}
