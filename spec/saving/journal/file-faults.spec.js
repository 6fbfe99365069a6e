import assert from 'node:assert/strict';
import fs from 'node:fs';
import { afterMount, afterShell, failing, inChild, intercept, preceded, systemError, useDisk } from './disk.js';

describe('fileStorage on a faulty disk', () => {
  const disk = useDisk();

  describe('a rewrite', () => {
    it('is staged beside the appends, and seen only once it is committed', async () => {
      const storage = await disk.opened('old\n');
      await storage.stage('a');
      await storage.append('more');
      await storage.stage('b\nc');
      assert.deepEqual(await storage.peek(), ['old', 'more']);
      await storage.commit('d');
      await storage.append('e');
      assert.deepEqual([await storage.peek(), disk.hasTemporary()], [['a', 'b\nc', 'd', 'e'], false]);
    });

    it('is dropped by discard, replace and close', async () => {
      const storage = await disk.opened('old\n');
      for (const drop of [storage.discard, () => storage.replace('old'), storage.close]) {
        await storage.stage('a');
        assert.ok(disk.hasTemporary());
        await drop();
        assert.deepEqual([disk.text(), disk.hasTemporary()], ['old\n', false]);
      }
    });

    it('of a dead writer is removed once the lock is taken, and no sooner', async () => {
      fs.writeFileSync(`${disk.path}.rewrite`, 'secret');
      const storage = await disk.opened('old\n');
      assert.ok(!disk.hasTemporary());
      await storage.stage('a');
      await assert.rejects(disk.storage().read(), { code: 'STORAGE_BUSY' });
      assert.ok(disk.hasTemporary());
    });

    it('is not committed if its file was replaced or deleted', async () => {
      const storage = await disk.opened('old\n');
      const remove = () => fs.rmSync(`${disk.path}.rewrite`);
      await storage.stage('a');
      remove();
      fs.writeFileSync(`${disk.path}.rewrite`, 'c\nd\n');
      await assert.rejects(storage.commit('b'), { code: 'STORAGE_BUSY' });
      intercept({ rename: preceded(remove) });
      await assert.rejects(storage.replace('b'), { code: 'STORAGE_BUSY' });
      assert.deepEqual([await storage.recover(), disk.text()], [true, 'old\n']);
    });

    it('waits for a virus scanner, as does an append', async () => {
      const storage = await disk.opened('old\n');
      for (const code of ['EPERM', 'EACCES', 'EBUSY']) {
        intercept({ rename: failing(code, 3) });
        await storage.replace(code);
        assert.equal(disk.text(), `${code}\n`);
      }
      intercept({ 'open state': failing('EBUSY', 3) });
      await storage.append('a');
      intercept({ rename: failing('EIO', 1) });
      await assert.rejects(storage.replace('b'), { code: 'EIO' });
      assert.deepEqual([disk.text(), disk.hasTemporary(), await storage.recover()], ['EBUSY\na\n', false, true]);
    });

    it('is no other writer, if it took effect all the same', async () => {
      const storage = await disk.opened('old\n');
      intercept({ rename: (real, ...args) => real(...args).then(failing('EIO')) });
      await assert.rejects(storage.replace('landed'), { code: 'EIO' });
      intercept({});
      assert.equal(await storage.recover(), false);
      await storage.replace('next');
      assert.equal(disk.text(), 'next\n');
    });

    it('says to mount the folder if the file is a mount point, and appends go on @slow', function () {
      fs.writeFileSync(disk.path, 'old\n');
      const prefix = afterMount(this, `mount --bind '${disk.path}' '${disk.path}'`);
      const program = async ({ storage }) => {
        const { code, cause, message } = await storage.replace('new').catch((error) => error);
        await storage.append('a');
        return [message, code, cause.syscall, await storage.recover()];
      };
      const [message, ...rest] = inChild(disk.path, program, { prefix });
      assert.match(message, /mount the folder and not the file/);
      assert.deepEqual([...rest, disk.text(), disk.hasTemporary()], ['EBUSY', 'rename', true, 'old\na\n', false]);
    });

    it('succeeds where a folder cannot be synced', async () => {
      const storage = disk.storage();
      for (const code of ['EINVAL', 'ENOTSUP', 'ENOSYS', 'EBADF']) {
        intercept({ 'sync folder': failing(code) });
        await storage.replace(code);
        assert.deepEqual([disk.text(), await storage.recover()], [`${code}\n`, true]);
      }
    });

    it('fails if syncing the folder really does, and only a replacement can follow', async () => {
      const storage = await disk.opened('old\n');
      intercept({ 'sync folder': failing('EIO', 1) });
      await assert.rejects(storage.replace('a'), { code: 'EIO' });
      assert.equal(await storage.recover(), false);
      await storage.replace('b');
      assert.deepEqual([await storage.recover(), disk.text()], [true, 'b\n']);
    });
  });

  describe('an append that fails', () => {
    const overfill = async ({ fs, path, storage, outcome }) => {
      fs.writeFileSync(path, `${'a'.repeat(20_000)}\ntorn`);
      await storage.read();
      storage.dropLast();
      const failed = await outcome(storage.append('b'.repeat(100_000)));
      const { size } = fs.statSync(path);
      await storage.append('c');
      return [failed, size, await storage.recover(), (await storage.read()).slice(1)];
    };

    it('at the limit of a file is cut off at once', () => {
      const prefix = afterShell('ulimit -f 64');
      assert.deepEqual(inChild(disk.path, overfill, { prefix }), ['EFBIG', 20_001, true, ['c']]);
    });

    it('on a full disk is cut off at once', function () {
      const prefix = afterMount(this, `mount -t tmpfs -o size=32k tmpfs '${disk.folder}'`);
      assert.deepEqual(inChild(disk.path, overfill, { prefix }), ['ENOSPC', 20_001, true, ['c']]);
    });

    it('in its sync is cut off at once', async () => {
      const storage = await disk.opened('old\n');
      intercept({ 'sync state': failing('EIO', 1) });
      await assert.rejects(storage.append('a'), { code: 'EIO' });
      assert.equal(disk.text(), 'old\n');
    });

    async function failedUncut() {
      const storage = await disk.opened('old\n');
      intercept({
        'writeFile state': (write, bytes) => write(bytes.slice(0, 2)).then(() => Promise.reject(systemError('ENOSPC'))),
        'truncate state': failing('EIO'),
      });
      await assert.rejects(storage.append('abcd'), { code: 'ENOSPC' });
      await assert.rejects(storage.recover(), { code: 'EIO' });
      assert.equal(disk.text(), 'old\nab');
      intercept({});
      return storage;
    }

    for (const [method, text] of Object.entries({
      recover: 'old\n',
      read: 'old\n',
      append: 'old\nx\n',
      replace: 'x\n',
    })) {
      it(`and cannot be cut off then is removed by ${method}`, async () => {
        const storage = await failedUncut();
        await storage[method]('x');
        assert.equal(disk.text(), text);
        await storage.append('y');
        assert.equal(disk.text(), `${text}y\n`);
      });
    }

    it('is not mistaken for what another writer has added', async () => {
      const storage = await failedUncut();
      fs.writeFileSync(disk.path, 'old\nxy\n');
      await assert.rejects(storage.recover(), { code: 'STORAGE_BUSY' });
      assert.equal(disk.text(), 'old\nxy\n');
    });
  });

  describe('a torn last line', () => {
    for (const torn of ['torn and long', 'torn\r\n', '\0\0\0', 'é'.repeat(600_000)]) {
      it(`such as ${JSON.stringify(torn.slice(0, 6))} stays until the next append takes its place`, async () => {
        const storage = await disk.opened(`\ufeffé\n${torn}`);
        storage.dropLast();
        await storage.close();
        assert.ok(disk.text() === `\ufeffé\n${torn}`);
        await storage.read();
        storage.dropLast();
        await storage.append('a');
        await storage.append('b');
        assert.equal(disk.text(), '\ufeffé\na\nb\n');
      });
    }

    it('is forgotten at a rewrite', async () => {
      const storage = await disk.opened('a\ntorn');
      storage.dropLast();
      await storage.replace('longer');
      await storage.append('b');
      assert.equal(disk.text(), 'longer\nb\n');
    });
  });
});
