import { isIndex } from '../../base/checks.js';
import { lengthOf } from '../../trees/vector-tree/chain.js';
import type { Rope } from '../../trees/vector-tree/ends.js';
import type { Tree } from '../../trees/vector-tree/node.js';
import { assignInPlace } from '../../trees/vector-tree/path.js';
import { BatchDraft } from '../common/batch.js';

/** What the draft needs of a Vector. */
interface Version<T> extends Rope {
  get(index: number): T | undefined;
  set(index: number, item: T): Version<T>;
  push(...items: T[]): Version<T>;
}

/** A Vector inside `batch`. The methods here seal nothing, so that a run of `set` can work in place. */
export class VectorBatch<T> extends BatchDraft<Version<T>> {
  /** The tree that an ordinary `set` made of `sealed.tree`. While the version has it, later ones write into it. */
  private ownTree: Tree | undefined = undefined;

  get(index: number): T | undefined {
    return this.open('get').get(index);
  }

  set(index: number, item: T): this {
    const version = this.open('set');
    const { tree } = version;
    const indexInTree = isIndex(index, version.size) ? index - lengthOf(version.front) : -1;
    const isInTree = isIndex(indexInTree, tree.size);
    if (isInTree && tree === this.ownTree && tree !== this.sealed.tree) {
      assignInPlace(tree, this.sealed.tree, indexInTree, item);
    } else {
      this.sealed = version;
      this.version = version.set(index, item);
      this.ownTree = isInTree && !tree.focus ? this.version.tree : undefined;
    }
    return this;
  }

  push(...items: T[]): this {
    this.version = this.open('push').push(...items);
    return this;
  }
}
