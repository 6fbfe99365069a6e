import { readJson, writeJson } from '../harness/files.js';
import { inPerf } from '../harness/paths.js';

/** Remembers the measured figures. Under --only, adds the other libraries' last figures for the same rows. */
export function withCachedPeers(suite, measured, { mode, only }) {
  const path = inPerf('.cache', mode, `${suite}.json`);
  const ids = new Set(measured.map(({ id }) => id));
  const isReplaced = ({ id, library }) => ids.has(id) && (only?.includes(library) ?? true);
  const kept = (readJson(path) ?? []).filter((figure) => !isReplaced(figure));
  writeJson(path, [...kept, ...measured]);
  const cached = kept.filter(({ id }) => ids.has(id)).map((figure) => ({ ...figure, cached: true }));
  if (only && cached.length === 0) console.error('No other figures are cached for these rows: run without --only.');
  return [...measured, ...cached];
}
