// Reads an editing trace: JSON, gzipped or not, of the form
//     { startContent, endContent, txns: [{ patches: [[position, deleteCount, insertedText], …] }] }
// Positions count code points.
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';

export class TraceError extends Error {}

function attempt(problem, action) {
  try {
    return action();
  } catch (cause) {
    throw new TraceError(`${problem} (${cause.message})`, { cause });
  }
}

function encodingOf([first, second]) {
  // JSON starts with an ASCII character, so a zero byte shows UTF-16 even where there is no byte-order mark.
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : 'utf-8';
}

function parse(path) {
  let bytes = attempt('it cannot be read', () => readFileSync(path));
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) bytes = attempt('its gzip data is damaged', () => gunzipSync(bytes));
  const text = attempt('it is not UTF-8 or UTF-16 text', () =>
    new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes),
  );
  if (!text.trim()) throw new TraceError('it is empty');
  return attempt('it is not JSON', () => JSON.parse(text));
}

/** Gives `{ start, end, edits }`: the first code points, the last text, and `[position, deleteCount, code points]`. */
export function readTrace(path) {
  const { startContent = '', endContent, txns } = parse(path) ?? {};
  if (!Array.isArray(txns)) throw new TraceError('it has no "txns" array');
  if (typeof endContent !== 'string') throw new TraceError('it has no "endContent" text');
  if (typeof startContent !== 'string') throw new TraceError('its "startContent" is not text');

  const start = [...startContent];
  const edits = [];
  let length = start.length;
  txns.forEach((txn, t) => {
    if (!Array.isArray(txn?.patches)) throw new TraceError(`txns[${t}] has no "patches" array`);
    txn.patches.forEach((patch, p) => {
      const [position, deleteCount, text] = Array.isArray(patch) ? patch : [];
      const where = `txns[${t}].patches[${p}]`;
      if (![position, deleteCount].every((n) => Number.isInteger(n) && n >= 0) || typeof text !== 'string') {
        throw new TraceError(`${where} is not [position, deleteCount, insertedText]`);
      }
      if (position + deleteCount > length) {
        throw new TraceError(`${where} reaches position ${position + deleteCount} in a text of ${length} characters`);
      }
      const inserted = [...text];
      edits.push([position, deleteCount, inserted]);
      length += inserted.length - deleteCount;
    });
  });
  return { start, end: endContent, edits };
}
