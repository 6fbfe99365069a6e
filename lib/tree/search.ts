import { type Rope, wholeTree } from './ends.js';
import { childAt, HOLE, startOf } from './node.js';

/**
 * Binary search in elements that are in order. `probe` is negative for an element before `target` and positive for
 * one after it. Gives the index of a match, or else `~index` of where one would go. It descends the tree once.
 */
export function search<E, T>(rope: Rope, target: T, probe: (element: E, target: T) => number): number {
  const { size, root, shift, focus, at } = rope.front ? wholeTree(rope) : rope.tree;
  let node = root;
  let start = 0;
  for (let level = shift; level > 0; level -= BITS) {
    let slot = 1;
    for (let high = node.length - 1; slot < high;) {
      const middle = (slot + high + 1) >> 1;
      let leaf = childAt(node, middle);
      for (let below = level - BITS; below > 0; below -= BITS) leaf = childAt(leaf, 1);
      if (probe((leaf === HOLE ? focus! : leaf)[0] as E, target) > 0) high = middle - 1;
      else slot = middle;
    }
    start += startOf(node, level, slot);
    node = childAt(node, slot);
  }
  if (focus && start >= at) {
    if (start === at) node = focus;
    else start += focus.length - 1;
  }

  let low = 0;
  for (let high = node.length; low < high;) {
    const middle = (low + high) >> 1;
    const order = probe(node[middle] as E, target);
    if (order === 0) return start + middle;
    if (order > 0) high = middle;
    else low = middle + 1;
  }
  if (start + low === size && size < rope.size) {
    for (let link = rope.back; link; link = link.next) {
      const order = probe(link.value as E, target);
      if (order <= 0) return order ? ~(size + link.count) : size + link.count - 1;
    }
  }
  return ~(start + low);
}
