import assert from 'node:assert/strict';
import fs from 'node:fs';
import { afterMount, failing, inChild, intercept, useDisk } from './disk.js';

const [USER, OTHER, GROUP] = [54_321, 54_322, 54_323];

describe('fileStorage and permissions', () => {
  const disk = useDisk();

  function permissions(path = disk.path) {
    const { uid, gid, mode } = fs.statSync(path);
    return [uid, gid, mode & 0o777];
  }

  /** It skips the test unless the process may give files away. */
  function create(test, [uid, gid, mode], folderMode = 0o777) {
    fs.writeFileSync(disk.path, 'old\n');
    try {
      fs.chownSync(disk.path, uid, gid);
    } catch {
      test.skip();
    }
    fs.chmodSync(disk.path, mode);
    fs.chmodSync(disk.folder, folderMode);
  }

  it('keeps the owner, group and mode that the file has at the commit, and hides the rewrite until then', async function () {
    create(this, [USER, GROUP, 0o640]);
    const storage = disk.storage();
    await storage.stage('a');
    assert.equal(permissions(`${disk.path}.rewrite`)[2], 0o600);
    fs.chmodSync(disk.path, 0o660);
    await storage.commit('b');
    assert.deepEqual(permissions(), [USER, GROUP, 0o660]);
  });

  it('keeps the group if it may not keep the owner', function () {
    create(this, [OTHER, GROUP, 0o660]);
    inChild(disk.path, ({ storage }) => storage.replace('new'), { user: { id: USER, groups: [GROUP] } });
    assert.deepEqual([disk.text(), permissions()], ['new\n', [USER, GROUP, 0o660]]);
  });

  it("does not give one group's rights to another", function () {
    create(this, [USER, GROUP, 0o664]);
    inChild(disk.path, ({ storage }) => storage.replace('new'), { user: { id: USER } });
    assert.deepEqual([disk.text(), permissions()], ['new\n', [USER, USER, 0o644]]);
  });

  it('saves where chmod is unsupported, but never to a file that is more open', async () => {
    const storage = await disk.opened('old\n');
    fs.chmodSync(disk.path, 0o640);
    intercept({ 'chmod state.rewrite': failing('ENOTSUP') });
    await storage.replace('a');
    assert.equal(permissions()[2], 0o600);
    intercept({ 'chmod state.rewrite': failing('EIO') });
    await assert.rejects(storage.replace('b'), { code: 'EIO' });
    intercept({
      'chmod state.rewrite': failing('ENOTSUP'),
      'open state.rewrite': (open, path, flags) => open(path, flags).finally(() => fs.chmodSync(path, 0o644)),
    });
    await assert.rejects(storage.replace('c'), { code: 'ENOTSUP' });
    assert.deepEqual([disk.text(), permissions()[2]], ['a\n', 0o600]);
  });

  function assertOnlyPeeks(expectedCode, options) {
    const program = async ({ storage }) => {
      const { code, message } = await storage.read().catch((error) => error);
      return [code, message, await storage.peek()];
    };
    const message = `fileStorage: the folder ${disk.folder} is not writable; Journal.read needs no write access`;
    assert.deepEqual(inChild(disk.path, program, options), [expectedCode, message, ['old']]);
  }

  it("names another user's folder as not writable, and peeks into it", function () {
    create(this, [OTHER, GROUP, 0o644], 0o755);
    assertOnlyPeeks('EACCES', { user: { id: USER } });
  });

  it('names a read-only mount as not writable, and peeks into it', function () {
    fs.writeFileSync(disk.path, 'old\n');
    assertOnlyPeeks('EROFS', { prefix: afterMount(this, `mount --bind -o ro '${disk.folder}' '${disk.folder}'`) });
  });
});
