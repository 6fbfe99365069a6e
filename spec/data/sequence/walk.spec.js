import { assert } from 'chai';
import { walk } from 'perdure';
import { newObjects, sameItems, throwsCode } from '../../support/assertions.js';
import { withSeeds } from '../../support/random.js';
import { boom, BOOM, naturals, stuck, watched } from './sources.js';
import { range } from '../../support/range.js';

const childrenOf = (node) => node.children;

function model(node, above = []) {
  const path = [...above, node.id];
  const children = node.children ?? [];
  return [[node.id, above.length, path, children.length === 0], ...children.flatMap((child) => model(child, path))];
}

describe('walk', () => {
  it('matches a recursive walk, on each pass', () => {
    withSeeds(100, (random) => {
      const nodes = random.array(1 + random.skewed(80), (id) => ({ id, children: random.pick([[], null, undefined]) }));
      for (const node of nodes.slice(1)) (nodes[random.int(node.id)].children ??= []).push(node);
      const visits = walk(nodes[0], childrenOf);
      for (const pass of [visits.toArray(), [...visits]]) {
        const found = pass.map(({ node, depth, path, isLeaf }) => [
          node.id,
          depth,
          [...path].map(({ id }) => id),
          isLeaf,
        ]);
        assert.deepEqual(found, model(nodes[0]));
      }
    });
  });

  it('goes 100,000 deep, with one call a node and paths that share their beginnings @slow', () => {
    let calls = 0;
    const visits = walk(0, (n) => (calls++, n < 100000 ? [n + 1] : [])).toArray();
    const [parent, leaf] = visits.slice(-2);
    sameItems([calls, leaf.depth, leaf.isLeaf, parent.isLeaf], [100001, 100000, true, false]);
    sameItems(leaf.path, range(100001));
    assert.isBelow(newObjects(parent.path, leaf.path), 20);
  });

  it('looks one child ahead in an endless tree, and closes every level', () => {
    for (const end of [
      (visits) => visits.take(5).count(),
      (visits) => assert.throws(() => visits.some(({ depth }) => depth === 4 && boom()), BOOM),
    ]) {
      const children = watched({ [Symbol.iterator]: naturals });
      const visits = walk(0, () => children);
      assert.strictEqual(children.opens, 0);
      end(visits);
      sameItems([children.opens, children.pulls, children.closes], [5, 5, 5]);
    }
  });

  it('closes just what is open, also when childrenOf throws or one level will not close', () => {
    const [top, none] = [watched([1, 2]), watched([])];
    assert.isTrue(walk(0, (n) => (n ? none : top)).some(({ isLeaf }) => isLeaf));
    sameItems([top.closes, none.closes], [1, 0]);
    assert.throws(() => walk(0, (n) => (n ? boom() : top)).count(), BOOM);
    assert.throws(
      () =>
        walk(0, (n) => (n ? stuck() : top))
          .take(3)
          .count(),
      'stuck',
    );
    sameItems([top.closes, top.live], [3, 0]);
  });

  it('refuses a cycle, but not a shared node or a repeated primitive', () => {
    const shared = { children: [{}] };
    const root = { children: [shared, shared] };
    assert.strictEqual(walk(root, childrenOf).count(), 5);
    assert.strictEqual(
      walk(undefined, () => [undefined])
        .take(4)
        .count(),
      4,
    );
    shared.children.push(root);
    throwsCode(() => walk(root, childrenOf).count(), 'CIRCULAR', /^walk: /);
  });

  it('refuses spent children and bad arguments', () => {
    const visits = walk({ children: [{}].values() }, childrenOf);
    assert.strictEqual(visits.count(), 2);
    throwsCode(() => visits.count(), 'SPENT_ITERATOR', /^walk: /);
    throwsCode(() => walk({}), 'INVALID_ARGUMENT', /^walk: /);
    throwsCode(() => walk({ children: 5 }, childrenOf).first(), 'INVALID_ARGUMENT', /^walk: .*5/);
  });
});
