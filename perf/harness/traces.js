import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { UsageError } from './options.js';

const EXTENSION = /\.json(\.gz)?$/;

function filesAt(path) {
  if (!existsSync(path)) throw new UsageError(`--traces: ${path} does not exist.`);
  if (!statSync(path).isDirectory()) return [path];
  const files = readdirSync(path).filter((file) => EXTENSION.test(file));
  if (files.length === 0) throw new UsageError(`--traces: ${path} holds no .json or .json.gz file.`);
  return files.sort().map((file) => join(path, file));
}

export async function readTraces(paths) {
  const traces = [];
  for (const file of paths.flatMap(filesAt)) {
    const { readTrace } = await import('../../docs/examples/replay/trace.js');
    try {
      traces.push({ ...(await readTrace(file)), name: basename(file).replace(EXTENSION, '') });
    } catch (error) {
      throw new UsageError(`--traces: ${error.message}`);
    }
  }
  return traces;
}
