// Prints our values for the snapshots of Jest and Vitest.
import { collectionKindOf } from '../../protocol/collection-kind.js';
import { compositeOf } from '../../protocol/composite.js';
import type { Kind } from '../../protocol/kind.js';

/** The runner's way to print a value inside one of ours. */
export type Print = (value: unknown) => string;

/** The kind's name, and a line for each item. Where the order is no part of the contents, the lines are sorted. */
export function linesOf(value: unknown, print: Print): { name: string; lines: string[] } {
  const kind = collectionKindOf(value);
  if (!kind) {
    const { name, fields } = compositeOf(value)!;
    return { name, lines: Object.entries(fields).map(([field, held]) => `${field}: ${print(held)}`) };
  }
  const lines = itemLines(kind, value, print);
  return { name: kind.name, lines: kind.ordered ? lines : lines.sort() };
}

function itemLines(kind: Kind, collection: unknown, print: Print): string[] {
  if (kind.observe) return kind.observe(collection).map((item) => print(item));
  return Array.from(kind.entries(collection), ([key, value]) =>
    kind.shape === 'map' ? `${print(key)} => ${print(value)}` : print(value),
  );
}
