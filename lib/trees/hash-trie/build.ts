/*
 * Builds a trie from many entries at once. It sorts the entries into groups by their hash bits, level by level, and
 * makes each node once, where adding them in turn would copy a node for every key.
 *
 * An entry is known by the index of its key in `items`. A group is a linked list of such indices, so sorting
 * allocates nothing for each group.
 *
 * `items` is not read by the accessors of node.ts. The engine may mark it as having holes, and an accessor that has met
 * such an array passes the mark on to every node that it reads. That made inserts in Chromium eight times as slow.
 */
import { hashKey } from '../../equality/equality.js';
import { bitCount, lowestBit, positionOf, withoutLowestBit } from './bitmap.js';
import { blank } from './edit.js';
import { ENTRY_SLOTS, FIRST_ENTRY, type Node, setEntry, type Trie, VALUE } from './node.js';
import { type IfPresent, put } from './path.js';

/** In `links`, an entry's hash is at its own index, and the next entry of its list is at this offset from there. */
const NEXT = 1;
/** Ends a list. */
const END = -1;
/** Replaces the hash of an entry that is left for `put`. No hash is negative. */
const DEFERRED = -1;

/** The entries of one node, sorted by the bit that each picks there. */
interface Groups {
  /** The first entry of each group, by the position of its bit. Only those of `used` bits mean anything. */
  readonly heads: number[];
  /** The bits that at least one entry picks. */
  used: number;
  /** The bits that several entries pick. Each of these groups becomes a child. */
  crowded: number;
}

interface Filling {
  readonly trie: Trie;
  readonly items: unknown[];
  readonly links: number[];
  /** One node of each level is under way at a time, so the nodes of a level take turns with one `Groups`. */
  readonly groupsByLevel: Groups[];
}

/** Fills an empty trie from `items`, which is key, value, key, value. The result is that of `put` for each in turn. */
export function fill(trie: Trie, items: unknown[], ifPresent: IfPresent): void {
  if (items.length === 0) return;
  const links = linkAll(trie, items);
  trie.root = buildNode({ trie, items, links, groupsByLevel: [] }, 0, 0);
  for (let entry = 0; entry < items.length; entry += ENTRY_SLOTS) {
    if (links[entry] === DEFERRED) put(trie, undefined, items[entry], items[entry + VALUE], ifPresent);
  }
}

/** Hashes every key, and links all the entries into one list. */
function linkAll(trie: Trie, items: unknown[]): number[] {
  const links = new Array<number>(items.length);
  for (let entry = 0; entry < items.length; entry += ENTRY_SLOTS) {
    links[entry] = hashKey(items[entry], trie.equivalence, 0);
    links[entry + NEXT] = entry + ENTRY_SLOTS;
  }
  links[items.length - ENTRY_SLOTS + NEXT] = END;
  return links;
}

/** The node at `level` for the list of entries that starts with `first`. */
function buildNode(filling: Filling, first: number, level: number): Node {
  const { trie, items, links, groupsByLevel } = filling;
  groupsByLevel[level] ??= { heads: new Array<number>(WIDTH), used: 0, crowded: 0 };
  const groups = groupsByLevel[level];
  sortIntoGroups(groups, links, first, level * BITS);

  const { heads, used, crowded } = groups;
  const alone = used & ~crowded;
  const entryCount = bitCount(alone);
  const node = blank(FIRST_ENTRY + ENTRY_SLOTS * entryCount + bitCount(crowded), alone, crowded);
  trie.size += entryCount;
  for (let bits = alone, slot = FIRST_ENTRY; bits !== 0; bits = withoutLowestBit(bits), slot += ENTRY_SLOTS) {
    const entry = heads[positionOf(lowestBit(bits))];
    setEntry(node, slot, items[entry], items[entry + VALUE]);
  }
  for (let bits = crowded, slot = node.length - 1; bits !== 0; bits = withoutLowestBit(bits), slot--) {
    node[slot] = buildNode(filling, heads[positionOf(lowestBit(bits))], level + 1);
  }
  return node;
}

/** Moves each entry of the list that starts with `first` to the head of the group that its hash picks at `shift`. */
function sortIntoGroups(groups: Groups, links: number[], first: number, shift: number): void {
  const { heads } = groups;
  let used = 0;
  let crowded = 0;
  let entry = first;
  while (entry !== END) {
    const next = links[entry + NEXT];
    const position = (links[entry] >> shift) & MASK;
    const bit = 1 << position;
    if ((used & bit) === 0) {
      used |= bit;
      links[entry + NEXT] = END;
      heads[position] = entry;
    } else if (links[heads[position]] === links[entry]) {
      heads[position] = deferLater(links, heads[position], entry);
    } else {
      crowded |= bit;
      links[entry + NEXT] = heads[position];
      heads[position] = entry;
    }
    entry = next;
  }
  groups.used = used;
  groups.crowded = crowded;
}

/**
 * Two entries with one hash may have equal keys, and no level would part them. The earlier one becomes the head of
 * their group, and is returned. The later one is left for `put`, which compares keys and has further hashes.
 */
function deferLater(links: number[], head: number, entry: number): number {
  const earlier = Math.min(head, entry);
  links[earlier + NEXT] = links[head + NEXT];
  links[Math.max(head, entry)] = DEFERRED;
  return earlier;
}
