/*
 * Decides how a value that the recipe put in is read back. Immer hands it back as it is, and so do we, unless a write
 * to it would be lost or would do harm. It then gets a draft.
 */
import { isObject } from '../../base/objects.js';
import { collectionKindOf } from '../../protocol/collection-kind.js';
import { kindOf } from '../../protocol/containers.js';
import { stateOf } from './draft.js';

/**
 * A value is searched at each read, since the recipe may have changed it. Once a recipe has had this many entries
 * searched, a large value gets a draft instead, which keeps a loop over it linear.
 */
const MOST_SEARCHED = 100_000;
const SMALL_VALUE = 64;

export class NewValues {
  private searched = 0;
  /** The containers that `current` and `original` have handed out. Their parts are added when they are first needed. */
  private readonly exposed = new Set<object>();
  private readonly unopened: unknown[] = [];

  expose(value: unknown): void {
    this.unopened.push(value);
  }

  needsDraft(value: object): boolean {
    if (Object.isFrozen(value)) return true;
    this.openExposed();
    const searchedBefore = this.searched;
    const reached = new Set([value]);
    for (const container of reached) {
      // On a collection itself, an update would silently do nothing.
      if (collectionKindOf(container) || this.exposed.has(container)) return true;
      for (const [, item] of kindOf(container)?.entries(container) ?? []) {
        this.searched++;
        if (this.searched > MOST_SEARCHED && this.searched - searchedBefore > SMALL_VALUE) return true;
        if (isObject(item) && !stateOf(item)) reached.add(item);
      }
    }
    return false;
  }

  private openExposed(): void {
    while (this.unopened.length > 0) {
      const value = this.unopened.pop();
      const kind = isObject(value) && !stateOf(value) && !this.exposed.has(value) && kindOf(value);
      if (!kind || collectionKindOf(value)) continue;
      this.exposed.add(value);
      for (const [, item] of kind.entries(value)) this.unopened.push(item);
    }
  }
}
