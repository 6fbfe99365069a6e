import { mapKeyOf } from '../../base/maps.js';
import { isObject, type Same } from '../../base/objects.js';
import { fingerprint, type Reach } from './fingerprint.js';
import type { CompareOptions } from './options.js';

/** What a catalogue needs of a comparer. */
export interface Judge {
  readonly alike: Same;
  /** The user's own rule for leaves, if there is one. */
  readonly equals: CompareOptions['equals'];
}

/** A quick fingerprint tells most objects apart. Those that crowd one shelf are sorted again by a deeper one. */
const REACHES: Reach[] = [
  { depth: 1, breadth: 32 },
  { depth: 6, breadth: Infinity },
];
const CROWD = 8;

interface Shelf {
  readonly objects: object[];
  /** Set once the shelf was crowded. Its objects are then on these shelves. */
  finer?: Map<number, Shelf>;
}

/** Numbers values from 0, so that those with the same contents get the same number. */
export class Catalogue {
  /** How many numbers have been given out. */
  size = 0;
  private readonly numbers = new Map<unknown, number>();
  private readonly shelves = new Map<number, Shelf>();

  /**
   * Objects that no fingerprint tells apart are compared in turn. With `hasty`, only a few are, so the time stays
   * linear, but two alike objects may get two numbers.
   */
  constructor(
    private readonly judge: Judge,
    private readonly hasty = false,
  ) {}

  numberOf(value: unknown): number {
    const key = mapKeyOf(value);
    let number = this.numbers.get(key);
    if (number === undefined) {
      const twin = isObject(value) ? this.findOrShelve(value) : undefined;
      number = twin ? this.numbers.get(twin)! : this.size++;
      this.numbers.set(key, number);
    }
    return number;
  }

  /** An earlier object that is alike. If there is none, `object` is shelved for those that come later. */
  private findOrShelve(object: object): object | undefined {
    let shelf = this.shelfFor(object, this.shelves, 0);
    if (shelf.objects.length >= CROWD) this.sortFiner(shelf);
    if (shelf.finer) shelf = this.shelfFor(object, shelf.finer, 1);
    const { objects } = shelf;
    const first = this.hasty ? Math.max(objects.length - CROWD, 0) : 0;
    for (let i = objects.length - 1; i >= first; i--) if (this.judge.alike(objects[i], object)) return objects[i];
    objects.push(object);
    return undefined;
  }

  private sortFiner(shelf: Shelf): void {
    const finer = new Map<number, Shelf>();
    for (const object of shelf.objects.splice(0)) this.shelfFor(object, finer, 1).objects.push(object);
    shelf.finer = finer;
  }

  private shelfFor(object: object, shelves: Map<number, Shelf>, level: number): Shelf {
    const code = fingerprint(object, REACHES[level], this.judge.equals);
    let shelf = shelves.get(code);
    if (!shelf) {
      shelf = { objects: [] };
      shelves.set(code, shelf);
    }
    return shelf;
  }
}
