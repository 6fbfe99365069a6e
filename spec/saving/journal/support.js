import assert from 'node:assert/strict';
import { HashMap, Journal, pack } from 'perdure';

/** A storage over `chunks`, which notes its writes. */
export function memoryStorage(chunks = []) {
  const storage = {
    chunks,
    writes: [],
    closes: 0,
    read: async () => [...chunks],
    async append(chunk) {
      storage.writes.push(['append', chunk.length]);
      chunks.push(chunk);
    },
    async replace(chunk) {
      storage.writes.push(['replace', chunk.length]);
      chunks.splice(0, Infinity, chunk);
    },
    close: () => void storage.closes++,
  };
  return storage;
}

export const stateIn = async (chunks, options) => (await Journal.open(memoryStorage([...chunks]), options)).state;

export const recordsOf = (size) =>
  HashMap.from(Array.from({ length: size }, (_, id) => [id, { id, text: `Item ${id}` }]));

export function assertWithinBound(chunks, state, options) {
  const stored = chunks.reduce((sum, chunk) => sum + chunk.length, 0);
  const packed = JSON.stringify(pack(state, options)).length;
  assert.ok(stored <= 3 * packed + 64_000, `${stored} characters for a state of ${packed}`);
}
