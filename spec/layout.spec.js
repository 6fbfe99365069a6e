import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { assert } from 'chai';

const lib = new URL('../lib/', import.meta.url);
const LAYERS = `
  base equality trees/hash-trie trees/vector-tree trees/sorted-tree protocol
  collections/common collections/core collections/indexed collections/ordered collections/sorted
  collections/constrained collections/multi collections/caches
  data/sequence data/paths data/plain
  versions/compare versions/alignment versions/diff versions/json-patch versions/merge versions/undo
  state/history state/optimistic state/store state/views state/drafts
  saving/codec saving/journal saving/journal/node saving/journal/browser
  saving/shared saving/shared/stored saving/shared/ports
  index.ts adapters/testing adapters/redux .
`.match(/\S+/g);

describe('lib/', () => {
  const imports = new Map(
    readdirSync(lib, { recursive: true })
      .filter((file) => file.endsWith('.ts'))
      .map((file) => file.replaceAll('\\', '/'))
      .map((file) => {
        const targets = readFileSync(new URL(file, lib), 'utf8').match(/(?<= from ')[^']+(?=';$)/gm) ?? [];
        const own = targets.filter(
          (target) => !(target.startsWith('node:') && file.startsWith('saving/journal/node/')),
        );
        return [file, own.map((target) => posix.join(posix.dirname(file), target).replace(/\.js$/, '.ts'))];
      }),
  );

  it('imports only its own files, from the same folder or one above it in the list', () => {
    const layer = (file) => LAYERS.indexOf(file === 'index.ts' ? file : posix.dirname(file));
    for (const [file, targets] of imports) {
      for (const target of targets)
        assert.isTrue(imports.has(target) && layer(target) <= layer(file), `${file}: ${target}`);
    }
  });

  it('has no cycle of imports', () => {
    const left = new Map(imports);
    for (let size; size !== left.size;) {
      size = left.size;
      for (const [file, targets] of left) if (!targets.some((target) => left.has(target))) left.delete(file);
    }
    assert.deepEqual([...left.keys()], []);
  });
});
