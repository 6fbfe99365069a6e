// A *shape* is the list of a plain object's property names. It is stored once, and records give its index.
import { ensure } from './ensure.js';

/** The shapes that a Writer has met. */
export class ShapeIndex {
  readonly shapes: string[][] = [];
  private readonly byText = new Map<string, number>();
  /** The latest shape with each first name. Comparing with that is much quicker than making the text. */
  private readonly latest = new Map<string, number>();

  /** The index of the shape with these names, which is added if it is new. */
  indexOf(names: string[]): number {
    const guess = this.latest.get(names[0]);
    if (guess !== undefined && sameNames(this.shapes[guess], names)) return guess;

    const index = this.byText.get(JSON.stringify(names)) ?? this.add(names);
    this.latest.set(names[0], index);
    return index;
  }

  add(names: string[]): number {
    this.byText.set(JSON.stringify(names), this.shapes.length);
    return this.shapes.push(names) - 1;
  }

  /** Forgets all but the first `count` shapes. */
  truncate(count: number): void {
    for (const names of this.shapes.splice(count)) this.byText.delete(JSON.stringify(names));
    this.latest.clear();
  }
}

function sameNames(a: string[], b: string[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** A shape as a Reader keeps it. */
export interface Shape {
  readonly names: readonly string[];
  /** An object to copy. It has each name as its own, so assigning one never reaches the setter of `__proto__`. */
  readonly template: object;
}

export function shapeFrom(names: unknown[]): Shape {
  ensureNames(names);
  return { names, template: Object.fromEntries(names.map((name) => [name, null])) };
}

export function ensureNames(names: unknown[]): asserts names is string[] {
  for (const name of names) ensure(typeof name === 'string', 'a property name is not a string');
}
