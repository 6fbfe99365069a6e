import assert from 'node:assert/strict';
import fs from 'node:fs';
import { Journal, Vector } from 'perdure';
import { fileStorage } from 'perdure/node';
import { afterMount, failing, inChild, intercept, useDisk } from './disk.js';

describe('a Journal in a file', () => {
  const disk = useDisk();
  const open = () => Journal.open(fileStorage(disk.path));
  const stored = () => Journal.read(fileStorage(disk.path));

  async function saved(...states) {
    const journal = await open();
    for (const state of states) await journal.save(state);
    await journal.close();
  }

  it('goes on from a torn line and a failed save, on a disk with no room for a rewrite', function () {
    const prefix = afterMount(this, `mount -t tmpfs -o size=64k tmpfs '${disk.folder}'`);
    const program = async ({ fs, Journal, fileStorage, path, outcome }) => {
      const first = await Journal.open(fileStorage(path));
      await first.save({ large: ['a'.repeat(40_000)] });
      await first.close();
      fs.appendFileSync(path, '99 {"torn');
      const { state, save, compact, close } = await Journal.open(fileStorage(path));
      const outcomes = [];
      for (const note of ['b', 'c'.repeat(30_000), 'c'.repeat(31_000), 'd'])
        outcomes.push(await outcome(save({ ...state, note })));
      outcomes.push(await outcome(compact()), await outcome(save({ ...state, note: 'e' })));
      await close();
      return [outcomes, (await Journal.read(fileStorage(path))).note, fs.existsSync(`${path}.rewrite`)];
    };
    const outcomes = ['done', 'ENOSPC', 'ENOSPC', 'done', 'ENOSPC', 'done'];
    assert.deepEqual(inChild(disk.path, program, { prefix }), [outcomes, 'e', false]);
  });

  it('goes on saving while the file cannot be replaced, and compact says why @slow', async () => {
    await saved('first');
    intercept({ rename: failing('EBUSY') });
    const journal = await open();
    for (let n = 0; n < 8; n++) await journal.save(String(n).padEnd(4000));
    await assert.rejects(journal.compact(), { code: 'EBUSY', message: /mount the folder/ });
    await journal.save('last');
    await journal.close();
    assert.deepEqual([await stored(), disk.hasTemporary()], ['last', false]);
  });

  it('saves after a rewrite whose rename landed but which then failed', async () => {
    await saved([1], [2]);
    const journal = await open();
    intercept({ 'sync folder': failing('EIO', 1) });
    await assert.rejects(journal.compact(), { code: 'EIO' });
    await journal.save([3]);
    await journal.close();
    assert.deepEqual(await stored(), [3]);
  });

  it('stores a failed save when it is closed', async () => {
    await saved([1]);
    const journal = await open();
    intercept({ 'sync state': failing('EIO', 1) });
    await assert.rejects(journal.save([2]), { code: 'EIO' });
    assert.deepEqual(await stored(), [1]);
    await journal.close();
    assert.deepEqual(await stored(), [2]);
  });

  for (const isWrapped of [false, true]) {
    it(`leaves a restored backup of the same size alone${isWrapped ? ', also with a wrapped method' : ''}`, async () => {
      await saved('backup');
      const backup = disk.text();
      fs.rmSync(disk.path);
      const storage = fileStorage(disk.path);
      const journal = await Journal.open(isWrapped ? { ...storage, read: () => storage.read() } : storage);
      await journal.save('latest');
      assert.equal(disk.text().length, backup.length);
      fs.writeFileSync(disk.path, backup);
      for (const n of [1, 2, 3]) await assert.rejects(journal.save(n), { code: 'STORAGE_BUSY', message: /backup/ });
      await assert.rejects(journal.compact(), { code: 'STORAGE_BUSY' });
      await journal.close();
      assert.deepEqual([disk.text(), fs.readdirSync(disk.folder)], [backup, ['state']]);
    });
  }

  it('appends to a file that an editor has saved', async () => {
    await saved([1], [2]);
    const edited = `\ufeff${disk.text().replaceAll('\n', '\r\n')}\r\n\n`;
    fs.writeFileSync(disk.path, edited);
    await saved([3]);
    assert.deepEqual([disk.text().startsWith(edited), await stored()], [true, [3]]);
  });

  it('can be read between the stages of a rewrite, and has each save that resolved', async () => {
    let cells = Vector.generate(300, (i) => String(i).padEnd(4000));
    const journal = await open();
    await journal.save(cells);
    let isCompacted = false;
    let readsInRewrite = 0;
    const compacted = journal.compact().finally(() => (isCompacted = true));
    for (let n = 0; !isCompacted; n++) {
      cells = cells.set(0, n);
      await journal.save(cells);
      if (disk.hasTemporary()) readsInRewrite++;
      assert.equal((await stored()).first(), n);
    }
    await compacted;
    await journal.close();
    assert.ok(readsInRewrite > 0 && (await stored()).equals(cells));
  });
});
