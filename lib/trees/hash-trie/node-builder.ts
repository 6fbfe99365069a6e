import { identical } from '../../base/objects.js';
import { blank } from './edit.js';
import { ENTRY_SLOTS, FIRST_ENTRY, isEmpty, isSingleEntry, type Node } from './node.js';

/**
 * Collects the contents of a node, from the lowest bit up, and then makes it at its exact size. A walk has one node of
 * each level under way at a time, so it keeps a builder for each level, and allocates nothing but the nodes.
 */
export class NodeBuilder {
  /** Key, value, key, value. Past `entrySlots` and `childCount`, the two arrays hold what earlier nodes left. */
  private readonly entries: unknown[] = [null];
  private readonly children: unknown[] = [null];
  private entrySlots = 0;
  private childCount = 0;
  private entryBits = 0;
  private childBits = 0;
  private next: NodeBuilder | undefined = undefined;

  /** The builder for the next level down. */
  below(): NodeBuilder {
    return (this.next ??= new NodeBuilder());
  }

  addEntry(bit: number, key: unknown, value: unknown): void {
    const { entries, entrySlots } = this;
    entries[entrySlots] = key;
    entries[entrySlots + 1] = value;
    this.entrySlots = entrySlots + ENTRY_SLOTS;
    this.entryBits |= bit;
  }

  addChild(bit: number, child: Node): void {
    this.children[this.childCount++] = child;
    this.childBits |= bit;
  }

  /** Adds a subtree in its canonical form: as nothing, as an entry, or as a child. */
  addSubtree(bit: number, node: Node): void {
    if (isSingleEntry(node)) this.addEntry(bit, node[FIRST_ENTRY], node[FIRST_ENTRY + 1]);
    else if (!isEmpty(node)) this.addChild(bit, node);
  }

  /** Gives the node, or `original` if that has the same contents, and starts on another. */
  finish(original: Node): Node {
    const node = this.matches(original) ? original : this.build();
    this.entrySlots = this.childCount = this.entryBits = this.childBits = 0;
    return node;
  }

  private matches(node: Node): boolean {
    const { entries, children, entrySlots, childCount } = this;
    if (node[0] !== this.entryBits || node[1] !== this.childBits) return false;
    if (node.length !== FIRST_ENTRY + entrySlots + childCount) return false;
    for (let i = 0; i < childCount; i++) if (node[node.length - 1 - i] !== children[i]) return false;
    for (let i = 0; i < entrySlots; i++) if (!identical(node[FIRST_ENTRY + i], entries[i])) return false;
    return true;
  }

  private build(): Node {
    const { entries, children, entrySlots, childCount } = this;
    const node = blank(FIRST_ENTRY + entrySlots + childCount, this.entryBits, this.childBits);
    for (let i = 0; i < entrySlots; i++) node[FIRST_ENTRY + i] = entries[i];
    for (let i = 0; i < childCount; i++) node[node.length - 1 - i] = children[i];
    return node;
  }
}
