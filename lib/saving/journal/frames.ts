/*
 * The frame around each JSON text, by which a torn write is told from damage. docs/format.md describes it.
 *
 *     length  space  JSON text  tab  checksum
 *
 * A crash leaves the start of a frame, which then lacks both its length and its checksum. One changed character can
 * take away only one of the two. Each checksum goes on from the one before, so a missing or foreign frame shows too.
 */
import type { Steps } from '../../base/steps.js';
import { checksumOf } from './checksum.js';

const HEADER = /^\d+ /;
const TRAILER = /\t[\da-f]{8}$/;
const TRAILER_LENGTH = 9;
/** How the text of a frame starts, if its write goes on in another. */
const MORE = '{"more":true,';

const BYTE_ORDER_MARK = /^\ufeff/;
const BLANK = /^[ \t\r]*$/;
/** The least that a disk writes, or fails to write. */
const ZEROED_SECTOR = /* @__PURE__ */ '\0'.repeat(512);
const MOST_BYTES_PER_UNIT = 3;
const CHARACTERS_PER_STEP = 2 ** 18;

/** `previous` is the checksum of the frame before it, or 0. */
export function framed(json: string, previous: number): { frame: string; checksum: number } {
  const checksum = checksumOf(json, previous);
  return { frame: `${json.length} ${json}${trailerOf(checksum)}`, checksum };
}

export function trailerOf(checksum: number): string {
  return `\t${checksum.toString(16).padStart(TRAILER_LENGTH - 1, '0')}`;
}

export function endsWrite(text: string): boolean {
  return !text.startsWith(MORE);
}

export interface Unframed {
  /** The JSON text of each frame, up to the first chunk that is torn or damaged. */
  readonly texts: string[];
  checksum: number;
  /** The last chunk may be `torn`, and is then dropped, or `blank`, or have `zeros` after a whole frame. */
  ending: 'whole' | 'torn' | 'blank' | 'zeros';
  /** What is wrong, if the texts end at damage. */
  damage?: string;
}

/** `previous` is the checksum of the frame before the chunks, or 0. */
export function* unframed(chunks: readonly string[], previous: number): Steps<Unframed> {
  const found: Unframed = { texts: [], checksum: previous, ending: 'whole' };
  // The first write is atomic, so no crash tears it.
  let isInFirstWrite = true;
  for (const [index, stored] of chunks.entries()) {
    // Editors and checkouts add a mark at the start, and blank lines. The checksums show that those stand for nothing.
    const chunk = index === 0 ? stored.replace(BYTE_ORDER_MARK, '') : stored;
    const isLast = index === chunks.length - 1;
    if (BLANK.test(chunk)) {
      if (isLast) found.ending = 'blank';
      continue;
    }
    const { texts, checksum, rest } = yield* wholeFramesIn(chunk, found.checksum);
    const isWriteOver = texts.some(endsWrite);

    if (isLast && !isWriteOver && !isInFirstWrite && isTorn(rest)) return { ...found, ending: 'torn' };
    if (isLast && isWriteOver && rest.startsWith('\0')) found.ending = 'zeros';
    else if (rest !== '' && rest !== '\r') {
      const isForeign = found.texts.length === 0 && !HEADER.test(chunk);
      const damage = `chunk ${index + 1} of ${chunks.length} is damaged`;
      return { ...found, damage: isForeign ? 'the data does not start as a journal does' : damage };
    }
    for (const text of texts) found.texts.push(text);
    found.checksum = checksum;
    if (isWriteOver) isInFirstWrite = false;
    yield;
  }
  return found.texts.at(-1)?.startsWith(MORE) ? { ...found, damage: 'the end of the data is missing' } : found;
}

/** The frames of one write that a chunk starts with, and the text after them. */
function* wholeFramesIn(chunk: string, previous: number): Steps<{ texts: string[]; checksum: number; rest: string }> {
  const found = { texts: [] as string[], checksum: previous, rest: chunk };
  for (;;) {
    const [header] = HEADER.exec(found.rest) ?? [];
    if (header === undefined) return found;
    const end = header.length + Number.parseInt(header, 10);
    const json = found.rest.slice(header.length, end);
    let { checksum } = found;
    for (let from = 0; from < json.length; from += CHARACTERS_PER_STEP) {
      checksum = checksumOf(json.slice(from, from + CHARACTERS_PER_STEP), checksum);
      yield;
    }
    if (!found.rest.startsWith(trailerOf(checksum), end)) return found;
    found.texts.push(json);
    found.checksum = checksum;
    found.rest = found.rest.slice(end + TRAILER_LENGTH);
    if (endsWrite(json)) return found;
  }
}

/** Whether a crash can have left this text in the place of a frame. A power cut leaves zeros where a write never arrived. */
function isTorn(text: string): boolean {
  let end = text.length;
  while (end > 0 && text[end - 1] === '\0') end--;
  const written = text.slice(0, end);
  if (/^\d*$/.test(written) || written.startsWith('\0')) return true;

  const [header] = HEADER.exec(written) ?? [''];
  const frameLength = header.length + Number.parseInt(header, 10) + TRAILER_LENGTH;
  const hole = written.indexOf(ZEROED_SECTOR);
  if (hole < 0) return !TRAILER.test(written) && written.length < frameLength;
  if (hole < header.length + MORE.length || written.startsWith(MORE, header.length)) return true;

  // Zeros that reach beyond this frame have wiped out a write that was over, and that is damage.
  const zeros = written.length - written.replaceAll('\0', '').length;
  const intact = written.replaceAll('\ufffd', '').length - zeros;
  return intact + zeros / MOST_BYTES_PER_UNIT <= frameLength;
}
