import assert from 'node:assert/strict';
import { constants } from 'node:buffer';
import fs from 'node:fs';
import { join } from 'node:path';
import { intercept, storageAt, useDisk } from './disk.js';

const PIECE = 2 ** 20;

describe('fileStorage, reading', () => {
  const disk = useDisk();

  it('goes in pieces, wherever they cut a character, an escape or a line', async () => {
    const lengths = [];
    intercept({ 'read state': (read, ...args) => (lengths.push(args[2]), read(...args)) });
    for (let before = 0; before < 10; before++) {
      const start = 'a'.repeat(PIECE - before);
      fs.writeFileSync(disk.path, `${start}😀\x1bn\n\né`);
      const [first, ...rest] = await disk.storage().peek();
      assert.deepEqual([first === `${start}😀\n`, rest], [true, ['', 'é']]);
    }
    assert.equal(Math.max(...lengths), PIECE);
  });

  it('keeps a BOM, carriage returns and blank lines, and appends after them', async () => {
    for (const [text, chunks] of [
      ['\ufeffa\r\n\ufeffb\r\n', ['\ufeffa\r', '\ufeffb\r']],
      ['a\r\n\r\n\n', ['a\r', '\r', '']],
      ['a\r', ['a\r']],
      ['a', ['a']],
    ]) {
      const storage = await disk.opened(text);
      await storage.append('new');
      assert.deepEqual(await storage.read(), [...chunks, 'new']);
      await storage.close();
    }
  });

  it('takes a line of more bytes than the longest string has characters @slow', async () => {
    const pieces = Math.ceil(constants.MAX_STRING_LENGTH / PIECE) + 1;
    const piece = Buffer.alloc(PIECE, 'é');
    for (let i = 0; i < pieces; i++) fs.appendFileSync(disk.path, piece);
    const chunks = await disk.storage().read();
    assert.deepEqual([chunks.length, chunks[0].length], [1, (pieces * PIECE) / 2]);
  });

  it('refuses a line of more characters than that @slow', async () => {
    fs.writeFileSync(disk.path, '');
    fs.truncateSync(disk.path, constants.MAX_STRING_LENGTH + 1);
    await assert.rejects(disk.storage().read(), { name: 'RangeError', code: 'TOO_LARGE' });
  });

  it('peeks without making or removing anything', async () => {
    fs.writeFileSync(`${disk.path}.rewrite`, '');
    assert.deepEqual([await disk.storage().peek(), fs.readdirSync(disk.folder)], [[], ['state.rewrite']]);
    await assert.rejects(storageAt(join(disk.path, 'missing')).peek(), { code: 'ENOENT' });
  });

  it('does not peek at half of a torn line and half of the one that takes its place', async () => {
    const writer = await disk.opened(`a\n${'b'.repeat(PIECE + 9)}`);
    writer.dropLast();
    const line = 'c'.repeat(PIECE + 9);
    let appended;
    intercept({
      async 'read state'(read, ...args) {
        if (args[3] === PIECE) await (appended ??= writer.append(line));
        return read(...args);
      },
    });
    const chunks = await disk.storage().peek();
    assert.ok(chunks.length === 2 && chunks[1] === line);
  });
});
