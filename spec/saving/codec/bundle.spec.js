import { fileURLToPath } from 'node:url';
import { assert } from 'chai';
import { build } from 'esbuild';

/** The files of dist/modules that are left in a bundle of `contents`. */
async function filesIn(contents) {
  const resolveDir = fileURLToPath(new URL('../../../dist/modules', import.meta.url));
  const options = { stdin: { contents, resolveDir }, bundle: true, format: 'esm', write: false, metafile: true };
  const [{ inputs }] = Object.values((await build(options)).metafile.outputs);
  return Object.keys(inputs);
}

const isClassFile = (file) => /modules\/(collections|state\/history)\//.test(file);

describe("the codec's table of kinds", () => {
  it('brings no class into a bundle of pack', async () => {
    const files = await filesIn("export { pack } from './index.js';");
    assert.isTrue(files.some((file) => file.endsWith('codec/kinds.js')));
    assert.deepEqual(files.filter(isClassFile), []);
  });

  it('brings the classes into a bundle of unpack', async () => {
    assert.isNotEmpty((await filesIn("export { unpack } from './index.js';")).filter(isClassFile));
  });
});
