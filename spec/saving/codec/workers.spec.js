import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { assert } from 'chai';
import { applyPatch, HashMap, merge3, pack, unpack, Vector } from 'perdure';
import { Random } from '../../support/random.js';
import { randomState } from './random-state.js';
import { assertSame, OPTIONS, Point } from './support.js';

describe('two worker threads @slow', () => {
  it('edit a state that was sent once, and their patches merge', async () => {
    const at = (x) => new Point(x, 0);
    const base = {
      cells: HashMap.from(Vector.generate(500, (x) => [at(x), 0n])),
      rest: randomState(new Random(1), 20, 10),
    };
    const workerData = pack(base, OPTIONS);
    const edit = async (entries) => {
      const worker = new Worker(new URL('worker.js', import.meta.url), { workerData });
      try {
        worker.postMessage(pack(entries, OPTIONS));
        const { patch, next } = unpack((await once(worker, 'message'))[0], OPTIONS);
        assertSame(next.rest, base.rest);
        assert.lengthOf(patch, entries.size);
        return applyPatch(base, patch);
      } finally {
        await worker.terminate();
      }
    };
    const ours = new Map().set(at(1), 1n).set(at(2), undefined);
    const theirs = new Map().set(at(1), 2n).set(at(900), Vector.of(NaN));
    const { value, conflicts } = merge3(base, ...(await Promise.all([edit(ours), edit(theirs)])));
    assert.isTrue(value.cells.equals(base.cells.setAll(theirs).setAll(ours)));
    assert.deepEqual(
      conflicts.map(({ path }) => path),
      [['cells', at(1)]],
    );
  });
});
