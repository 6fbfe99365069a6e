import assert from 'node:assert/strict';
import { execFile, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { Journal } from 'perdure';
import { fileStorage } from 'perdure/node';
import { withAsyncSeeds } from '../../support/random.js';
import { inChild, intercept, preceded, systemError, useDisk } from './disk.js';

const RACER = fileURLToPath(new URL('racer.js', import.meta.url));
const WRITTEN = { code: 'STORAGE_BUSY', message: /something else has written .* backup/ };
const TAKEN = { code: 'STORAGE_BUSY', message: /another container, has taken over/ };
const GONE = { code: 'STORAGE_BUSY', message: /deleted or emptied/ };

describe('fileStorage beside another writer', () => {
  const disk = useDisk();
  const METHODS = ['append', 'replace', 'stage', 'commit', 'recover', 'read'];

  const removeClaims = () => disk.claims().forEach((name) => fs.rmSync(join(disk.folder, name)));
  const copyInPlace = (text) => fs.writeFileSync(disk.path, text);

  function copyByRename(text) {
    fs.writeFileSync(`${disk.path}.copy`, text);
    fs.renameSync(`${disk.path}.copy`, disk.path);
  }

  function takeOver() {
    removeClaims();
    fs.writeFileSync(`${disk.path}.lock-1-1-other`, '');
  }

  for (const copy of [copyInPlace, copyByRename]) {
    it(`refuses everything after ${copy.name} of a backup, until it is closed`, async () => {
      for (const backup of ['one\n', 'one\nTWO\n', 'one\ntwo\nthree\n']) {
        for (const first of METHODS) {
          const storage = await disk.opened('one\ntwo\n');
          await storage.stage('staged');
          copy(backup);
          for (const method of [first, ...METHODS]) await assert.rejects(storage[method]('x'), WRITTEN);
          assert.equal(disk.text(), backup);
          copy('one\ntwo\n');
          await assert.rejects(storage.append('x'), WRITTEN);
          await storage.close();
          await storage.append('x');
          await storage.close();
        }
      }
    });
  }

  it('does not cut a backup in the place of a torn line', async () => {
    const storage = await disk.opened('one\ntor');
    storage.dropLast();
    copyInPlace('one\ntw\n');
    await assert.rejects(storage.append('x'), WRITTEN);
    assert.equal(disk.text(), 'one\ntw\n');
  });

  it('takes back a line that has landed after a foreign one', async () => {
    const storage = await disk.opened('one\n');
    intercept({ 'writeFile state': preceded(() => fs.appendFileSync(disk.path, 'theirs\n')) });
    await assert.rejects(storage.append('ours'), WRITTEN);
    assert.equal(disk.text(), 'one\ntheirs\n');
  });

  it('checks again after the sync of a rewrite, and before each attempt to rename', async () => {
    const restore = () => copyInPlace('backup\n');
    for (const hooks of [
      { 'sync state.rewrite': preceded(restore) },
      { rename: preceded(() => (restore(), Promise.reject(systemError('EPERM')))) },
    ]) {
      const storage = await disk.opened('one\n');
      intercept(hooks);
      await assert.rejects(storage.replace('x'), WRITTEN);
      assert.deepEqual([disk.text(), disk.hasTemporary()], ['backup\n', false]);
      await storage.close();
    }
  });

  it('does not mind a touch, or an exact copy', async () => {
    const storage = await disk.opened('one\n');
    fs.utimesSync(disk.path, 1, 1);
    await storage.append('two');
    copyByRename(disk.text());
    await storage.append('three');
    assert.equal(disk.text(), 'one\ntwo\nthree\n');
  });

  it('writes a deleted or emptied file anew, but does not append to it', async () => {
    const storage = await disk.opened('one\n');
    for (const spoil of [fs.rmSync, fs.truncateSync]) {
      spoil(disk.path);
      await assert.rejects(storage.append('x'), GONE);
      assert.equal(await storage.recover(), false);
      await assert.rejects(storage.append('x'), GONE);
      await storage.replace('new');
      assert.deepEqual([disk.text(), await storage.recover()], ['new\n', true]);
    }
  });

  it('claims the file again after a cleaner has removed the claim', async () => {
    const storage = await disk.opened('one\n');
    removeClaims();
    await storage.replace('two');
    intercept({ 'sync state': preceded(removeClaims) });
    await storage.append('three');
    assert.deepEqual([disk.text(), disk.claims().length], ['two\nthree\n', 1]);
  });

  it('refuses to write once another has the claim, even after that has gone', async () => {
    for (const method of ['append', 'replace', 'stage', 'commit', 'recover']) {
      const storage = await disk.opened('one\n');
      takeOver();
      await assert.rejects(storage[method]('x'), TAKEN);
      assert.deepEqual(disk.claims(), ['state.lock-1-1-other']);
      removeClaims();
      await assert.rejects(storage.replace('x'), TAKEN);
      assert.equal(disk.text(), 'one\n');
      await storage.close();
    }
  });

  it('does not resolve a write during which the claim was taken', async () => {
    for (const [method, call] of Object.entries({ append: 'writeFile state', replace: 'rename' })) {
      const storage = await disk.opened('one\n');
      intercept({ [call]: preceded(takeOver) });
      await assert.rejects(storage[method]('x'), TAKEN);
      removeClaims();
      await storage.close();
    }
  });

  it('does not resolve an append during which another came, rewrote the file and left', async () => {
    const storage = await disk.opened('one\n');
    intercept({ 'writeFile state': preceded(() => (removeClaims(), copyByRename('theirs\n'))) });
    await assert.rejects(storage.append('x'), WRITTEN);
    assert.equal(disk.text(), 'theirs\n');
  });

  it("neither shares, commits nor removes another's rewrite", async () => {
    const first = await disk.opened('one\n');
    await first.stage('first');
    removeClaims();
    const second = disk.storage();
    await second.stage('other');
    await assert.rejects(first.commit('x'), TAKEN);
    await first.close();
    await second.commit('y');
    assert.equal(disk.text(), 'other\ny\n');
  });

  it('gives way to a process in another container', async function () {
    const prefix = ['unshare', '--pid', '--fork', '--mount-proc'];
    if (spawnSync(prefix[0], [...prefix.slice(1), 'true']).status !== 0) this.skip();
    const storage = await disk.opened('one\n');
    inChild(disk.path, ({ storage }) => storage.append('theirs'), { prefix });
    await assert.rejects(storage.replace('ours'), WRITTEN);
    assert.equal(disk.text(), 'one\ntheirs\n');
  });

  it("loses no resolved save when two processes keep removing each other's claims @slow", async () => {
    await withAsyncSeeds(1, async () => {
      fs.rmSync(disk.path, { force: true });
      const racers = ['a', 'b'].map((name) => promisify(execFile)(process.execPath, [RACER, disk.path, name, 15]));
      await Promise.allSettled(racers);
      const lines = (await Promise.all(racers)).flatMap(({ stdout }) => stdout.match(/\w+/g));
      const journal = await Journal.open(fileStorage(disk.path));
      await journal.close();
      const stored = new Set(journal.state.entries);
      assert.deepEqual([...new Set(lines.filter((line) => !stored.has(line)))], ['refused']);
    });
  }).timeout(0);

  it('says so if the other writer is in this very thread', async () => {
    await disk.opened('');
    await assert.rejects(disk.storage().read(), { code: 'STORAGE_BUSY', message: /already open in this thread/ });
    const message = inChild(disk.path, ({ storage }) => storage.read().catch((error) => error.message));
    assert.match(message, /open in another journal/);
  });
});
