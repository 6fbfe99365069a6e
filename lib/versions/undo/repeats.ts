// Tells an element with no identity that stands for one thing, as a tag does, from a mere value, as a letter of a text is.
import { isObject } from '../../base/objects.js';
import { innerKind, unwrap } from '../../protocol/containers.js';
import type { Kind } from '../../protocol/kind.js';
import { ElementCounts } from '../alignment/element-counts.js';
import { Catalogue, type Judge } from '../compare/catalogue.js';

/** The repeats in some versions of one list. An answer may read the lists whole, so ask last. */
export class Repeats {
  private readonly counts: ElementCounts[];

  constructor(judge: Judge, outer: Kind, versions: readonly unknown[]) {
    const contents = new Catalogue(judge);
    this.counts = versions.map((version) => {
      const [kind, list] = [innerKind(outer, version), unwrap(outer, version)];
      const elementAt = (index: number): unknown => kind.get(list, index, undefined);
      return new ElementCounts(kind.size(list), elementAt, (element) => contents.numberOf(element));
    });
  }

  /** Whether no version has `element` twice. It may then be one thing, which is reason enough to be careful. */
  isUnique(element: unknown): boolean {
    return this.counts.every((inList) => !inList.occurs(element, 2));
  }

  /** Whether `element` is surely the same thing wherever it turns up. The only z of a text is unique, and yet is not. */
  isOneThing(element: unknown): boolean {
    return isObject(element) ? this.isUnique(element) : this.counts.every((inList) => !inList.hasRepeats());
  }
}
