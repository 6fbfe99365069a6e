// A map that lib/ knows only by the protocol. It has no iterator and no methods.

export const SHELF = {
  name: 'Shelf',
  shape: 'map',
  ordered: false,
  size: (shelf) => shelf.items.size,
  entries: (shelf) => shelf.items.entries(),
  get: (shelf, key, fallback) => (shelf.items.has(key) ? shelf.items.get(key) : fallback),
  set: (shelf, key, value) => new Shelf([...shelf.items, [key, value]]),
  delete: (shelf, key) => new Shelf([...shelf.items].filter(([other]) => other !== key)),
};

export class Shelf {
  constructor(entries) {
    this.items = new Map(entries);
  }

  get [Symbol.for('perdure.kind')]() {
    return SHELF;
  }
}
