import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import { Journal, Vector } from 'perdure';
import { fileStorage } from 'perdure/node';
import { withAsyncSeeds } from '../../support/random.js';

const SAVER = fileURLToPath(new URL('saver.js', import.meta.url));

describe('fileStorage', () => {
  let folder, path;
  beforeEach(() => {
    folder = fs.mkdtempSync(join(tmpdir(), 'perdure-'));
    path = join(folder, 'state.journal');
  });
  afterEach(() => fs.rmSync(folder, { recursive: true }));

  async function saved(...states) {
    const journal = await Journal.open(fileStorage(path));
    for (const state of states) await journal.save(state);
    await journal.close();
    return journal.state;
  }

  function startSaver() {
    const child = spawn(process.execPath, [SAVER, path], { stdio: ['ignore', 'pipe', 'inherit'] });
    const saver = { child, output: '', ended: once(child, 'close') };
    child.stdout.on('data', (data) => (saver.output += data));
    saver.prints = async (pattern) => {
      while (!pattern.test(saver.output)) {
        await Promise.race([once(child.stdout, 'data'), saver.ended.then(() => assert.fail('the saver ended'))]);
      }
    };
    return saver;
  }

  it('loses no resolved save when its process is killed, also between the stages of a rewrite @slow', async () => {
    let least = 0;
    let killedInRewrite = 0;
    await withAsyncSeeds(30, async (random) => {
      const saver = startSaver();
      await saver.prints(random.pick([/\d/, /staged/, /staged\n\d/, /committing/]));
      if (random.chance(0.5)) await setTimeout(random.int(25));
      saver.child.kill('SIGKILL');
      await saver.ended;
      if (/staged\n\d/.test(saver.output) && fs.existsSync(`${path}.rewrite`)) killedInRewrite++;
      least = Math.max(least, ...(saver.output.match(/\d+/g) ?? []));
      const { n, cells } = (await saved()) ?? { n: 0, cells: Vector.empty() };
      assert.ok(n === least || n === least + 1, `save ${least} resolved, and ${n} is stored`);
      cells.forEach((cell, index) =>
        assert.equal(Number(cell), Math.max(n - ((n + cells.size - index) % cells.size), 0)),
      );
      assert.deepEqual(
        fs.readdirSync(folder).filter((name) => name !== 'state.journal'),
        [],
      );
      least = n;
    });
    assert.ok(killedInRewrite > 0);
  }).timeout(0);

  it('drops a last chunk that is cut at any byte or ends in zeros, and goes on @slow', async () => {
    await saved({ text: 'first' }, { text: 'second' });
    const start = fs.statSync(path).size;
    await saved({ text: 'é😀 third' });
    const whole = fs.readFileSync(path);
    for (let end = start; end < whole.length; end++) {
      for (const zeros of [0, whole.length - end]) {
        fs.writeFileSync(path, Buffer.concat([whole.subarray(0, end), Buffer.alloc(zeros)]));
        assert.equal((await saved({ end })).text, end === whole.length - 1 ? 'é😀 third' : 'second');
        assert.deepEqual(await saved(), { end });
      }
    }
  });

  it('refuses a file in which any one byte has changed, and leaves it as it is @slow', async () => {
    await saved({ text: 'é' }, [1], 'last');
    const whole = fs.readFileSync(path);
    for (let at = 0; at < whole.length; at++) {
      for (const byte of new Set([whole[at] ^ 1, whole[at] ^ 0x20, 0x39, 0x0a]).values()) {
        if (byte === whole[at] || byte === 0) continue;
        const changed = Buffer.from(whole).fill(byte, at, at + 1);
        fs.writeFileSync(path, changed);
        await assert.rejects(saved(), { code: 'INVALID_DATA' }, `${byte} at ${at}`);
        assert.deepEqual(fs.readFileSync(path), changed);
      }
    }
  });

  it('syncs the contents before a rename, and the folder after it', async () => {
    const { open, rename } = fs.promises;
    const calls = [];
    fs.promises.rename = (...args) => (calls.push('rename'), rename(...args));
    fs.promises.open = async (name, ...args) => {
      const file = await open(name, ...args);
      for (const method of ['writeFile', 'sync']) {
        const run = file[method].bind(file);
        file[method] = (...rest) =>
          run(...rest).then(() => calls.push(`${method} ${name === folder ? '.' : basename(name)}`));
      }
      return file;
    };
    syncBuiltinESMExports();
    try {
      await saved(1, 2);
    } finally {
      Object.assign(fs.promises, { open, rename });
      syncBuiltinESMExports();
    }
    const written = (name) => [`writeFile ${name}`, `sync ${name}`];
    assert.deepEqual(calls, [...written('state.journal.rewrite'), 'rename', 'sync .', ...written('state.journal')]);
  });

  it('rejects a write that the file has no room for, and recovers', async () => {
    const program = `
      import { Journal } from '${import.meta.resolve('perdure')}';
      import { fileStorage } from '${import.meta.resolve('perdure/node')}';
      process.on('SIGXFSZ', () => {});
      const { save, close } = await Journal.open(fileStorage(process.argv[1]));
      for (const state of ['a', 'b'.repeat(9000), 'c'.repeat(9000), 'd']) {
        console.log(await save(state).then(() => 'saved', (error) => error.code));
      }
      await close();`;
    const limited = [
      '-c',
      'ulimit -f 4 && exec "$@"',
      'sh',
      process.execPath,
      '--input-type=module',
      '-e',
      program,
      path,
    ];
    assert.equal(String(spawnSync('sh', limited).stdout), 'saved\nEFBIG\nEFBIG\nsaved\n');
    assert.deepEqual([await saved(), fs.readdirSync(folder)], ['d', ['state.journal']]);
  });

  it('refuses a second writer in another process, and is not held up once that has died', async () => {
    const saver = startSaver();
    try {
      await saver.prints(/\d/);
      await assert.rejects(saved(), { code: 'STORAGE_BUSY' });
    } finally {
      saver.child.kill('SIGKILL');
      await saver.ended;
    }
    assert.ok((await saved()).n > 0);
  });

  it('lets at most one of several writers in, also through a link', async () => {
    await saved(1);
    const link = join(folder, 'link');
    fs.symlinkSync(path, link);
    const results = await Promise.allSettled([path, link, path].map((name) => Journal.open(fileStorage(name))));
    const opened = results.filter(({ value }) => value);
    assert.ok(opened.length <= 1);
    for (const { reason } of results) assert.equal(reason?.code ?? 'STORAGE_BUSY', 'STORAGE_BUSY');
    await opened[0]?.value.close();
    const journal = await Journal.open(fileStorage(link));
    await assert.rejects(saved(), { code: 'STORAGE_BUSY' });
    await journal.close();
  });

  it('is not held up by an earlier process that had its id', async function () {
    if (process.platform !== 'linux') this.skip();
    fs.writeFileSync(`${path}.lock-${process.pid}-1-earlier`, '');
    await saved(1);
    assert.deepEqual(fs.readdirSync(folder), ['state.journal']);
  });

  it('is not held up by a worker that has ended', async function () {
    if (process.platform !== 'linux') this.skip();
    const worker = new Worker(SAVER, { argv: [path] });
    await once(worker, 'message');
    await assert.rejects(saved(), { code: 'STORAGE_BUSY' });
    await worker.terminate();
    await saved();
  });

  it('rejects a save after the file was emptied or deleted, and then writes it whole', async () => {
    for (const spoil of [fs.truncateSync, fs.rmSync]) {
      const journal = await Journal.open(fileStorage(path));
      await journal.save([1]);
      spoil(path);
      await assert.rejects(journal.save([2]), { code: 'STORAGE_BUSY' });
      await journal.save([3]);
      await journal.close();
      assert.deepEqual(await saved(), [3]);
    }
  });

  it('writes through a link to a file that is not there yet', async () => {
    fs.symlinkSync('target', path);
    await saved(1);
    assert.deepEqual([fs.lstatSync(path).isSymbolicLink(), fs.existsSync(join(folder, 'target'))], [true, true]);
  });

  it('keeps any chunk, and the permissions of the file', async () => {
    const storage = fileStorage(path);
    const chunks = ['a\nb', '', '\x1bn'];
    await storage.append('old');
    fs.chmodSync(path, 0o600);
    await storage.replace(chunks[0]);
    for (const chunk of chunks.slice(1)) await storage.append(chunk);
    assert.deepEqual([await storage.read(), fs.statSync(path).mode & 0o777], [chunks, 0o600]);
    await storage.close();
  });

  it('names a path that will not do', async () => {
    assert.throws(() => fileStorage(), { code: 'INVALID_ARGUMENT' });
    await assert.rejects(Journal.open(fileStorage(join(path, 'missing'))), { code: 'ENOENT' });
    fs.mkdirSync(path);
    await assert.rejects(saved(), { code: 'EISDIR' });
    assert.deepEqual(fs.readdirSync(folder), ['state.journal']);
  });
});
