// What the specs of `fileStorage` share: a folder for each test, failing calls, and child processes with fewer rights.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { fileStorage } from 'perdure/node';

const REAL = { open: fs.promises.open, rename: fs.promises.rename };

/** A file storage with its extras as methods. */
export function storageAt(path) {
  const storage = fileStorage(path);
  return { ...storage, ...storage[Symbol.for('perdure.storage-extras')].extras };
}

/** Gives each test of the suite an empty folder, and cleans up after it. */
export function useDisk() {
  const storages = [];
  const disk = {
    storage: () => storages[storages.push(storageAt(disk.path)) - 1],
    /** A storage that has read a file with these contents. */
    async opened(contents) {
      fs.writeFileSync(disk.path, contents);
      const storage = disk.storage();
      await storage.read();
      return storage;
    },
    text: () => fs.readFileSync(disk.path, 'utf8'),
    claims: () => fs.readdirSync(disk.folder).filter((name) => name.includes('.lock-')),
    hasTemporary: () => fs.existsSync(`${disk.path}.rewrite`),
  };
  beforeEach(() => {
    disk.folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'perdure-')));
    disk.path = join(disk.folder, 'state');
  });
  afterEach(async () => {
    intercept({});
    for (const storage of storages.splice(0)) await storage.close();
    fs.rmSync(disk.folder, { recursive: true });
  });
  return disk;
}

/**
 * Puts `hooks` in the place of calls, until the next `intercept`. A key is 'rename', or a method and the name of its
 * file, as in 'open state', 'sync state.rewrite' or 'sync folder'. A hook gets the real function and the arguments.
 */
export function intercept(hooks) {
  const hooked = (key, real) => (hooks[key] ? async (...args) => hooks[key](real, ...args) : real);
  fs.promises.rename = hooked('rename', REAL.rename);
  fs.promises.open = async (path, ...args) => {
    const name = basename(path).startsWith('perdure-') ? 'folder' : basename(path);
    const file = await hooked(`open ${name}`, REAL.open)(path, ...args);
    for (const method of ['read', 'writeFile', 'sync', 'truncate', 'chmod', 'chown'])
      file[method] = hooked(`${method} ${name}`, file[method].bind(file));
    return file;
  };
  if (Object.keys(hooks).length === 0) Object.assign(fs.promises, REAL);
  syncBuiltinESMExports();
}

export const systemError = (code) => Object.assign(new Error(code), { code });

/** A hook that fails the first so many calls. */
export function failing(code, times = Infinity) {
  let calls = 0;
  return (real, ...args) => (calls++ < times ? Promise.reject(systemError(code)) : real(...args));
}

/** A hook that runs `action` ahead of the first call. */
export function preceded(action) {
  let calls = 0;
  return async (real, ...args) => {
    if (calls++ === 0) await action();
    return real(...args);
  };
}

/** The start of a command line that runs a shell command and then the rest. */
export const afterShell = (command) => ['sh', '-c', `${command} && exec "$@"`, 'sh'];

/** As `afterShell`, with mounts that no other process sees. It skips the test where that is not permitted. */
export function afterMount(test, command) {
  const prefix = ['unshare', '--mount', ...afterShell(command)];
  if (spawnSync(prefix[0], [...prefix.slice(1), 'true']).status !== 0) test.skip();
  return prefix;
}

/** What `program` returns in a child process. It is copied as text, so it can use only what it is given. */
export function inChild(path, program, { prefix = [], user } = {}) {
  const source = `
    import fs from 'node:fs';
    import { Journal } from '${import.meta.resolve('perdure')}';
    import { fileStorage } from '${import.meta.resolve('perdure/node')}';
    import { storageAt } from '${import.meta.url}';
    const { path, user } = ${JSON.stringify({ path, user })};
    process.on('SIGXFSZ', () => {});
    if (user) process.setgroups(user.groups ?? []), process.setgid(user.id), process.setuid(user.id);
    const storage = storageAt(path);
    const outcome = (promise) => promise.then(() => 'done', (error) => error.code);
    console.log(JSON.stringify((await (${program})({ fs, Journal, fileStorage, path, storage, outcome })) ?? null));
    await storage.close();`;
  const [command, ...args] = [...prefix, process.execPath, '--input-type=module', '-e', source];
  const { status, stdout, stderr } = spawnSync(command, args, { encoding: 'utf8' });
  assert.equal(status, 0, stderr);
  return JSON.parse(stdout);
}
