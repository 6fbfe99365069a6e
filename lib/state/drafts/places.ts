/*
 * In the draft of a list, each element has a number that moves with it: its *place*. An element of the base has its
 * first index, and one that is put in gets a new number. They come in long runs, so they are kept as a persistent
 * binary tree of runs. Joining picks each root at random, by weight, which keeps the depth logarithmic.
 */

/** The places from `start` on, for `length` elements in a row. `size` and `runs` also count those on both sides. */
type Node = Readonly<{ left: Places; start: number; length: number; right: Places; size: number; runs: number }>;
export type Places = Node | undefined;

const sizeOf = (places: Places): number => places?.size ?? 0;

export function run(start: number, length: number, left?: Places, right?: Places): Places {
  const runs = (left?.runs ?? 0) + 1 + (right?.runs ?? 0);
  return length > 0
    ? { left, start, length, right, size: sizeOf(left) + length + sizeOf(right), runs }
    : join(left, right);
}

export function join(a: Places, b: Places): Places {
  if (!a || !b) return a ?? b;
  // So a loop that pushes makes one run.
  if (!a.right && !b.left && a.start + a.length === b.start) return run(a.start, a.length + b.length, a.left, b.right);
  if (Math.random() * (a.runs + b.runs) < a.runs) return run(a.start, a.length, a.left, join(a.right, b));
  return run(b.start, b.length, join(a, b.left), b.right);
}

/** The places of the elements from the index `from` up to `to`. Either may be out of range. */
export function slice(places: Places, from: number, to: number): Places {
  if (!places || from >= to || to <= 0 || from >= places.size) return undefined;
  if (from <= 0 && to >= places.size) return places;
  const { left, start, length, right } = places;
  const [begin, end] = [sizeOf(left), sizeOf(left) + length];
  const first = Math.max(from, begin);
  return run(
    start + first - begin,
    Math.min(to, end) - first,
    slice(left, from, to),
    slice(right, from - end, to - end),
  );
}

/** The place of the element at an index that is in range. */
export function placeAt(places: Places, index: number): number {
  const { left, start, length, right } = places!;
  const offset = index - sizeOf(left);
  if (offset < 0) return placeAt(left, index);
  return offset < length ? start + offset : placeAt(right, offset - length);
}

/** Those of the `wanted` places that are still there, as `[index, place]`. They must be in ascending order. */
export function locate(places: Places, wanted: number[], offset = 0, found: number[][] = []): number[][] {
  if (!places) return found;
  const { left, start, length, right } = places;
  const index = offset + sizeOf(left);
  // A binary search for the first that is not before this run.
  let next = 0;
  for (let step = 1 << (31 - Math.clz32(wanted.length)); step > 0; step >>= 1)
    if (wanted[next + step - 1] < start) next += step;
  for (; wanted[next] < start + length; next++) found.push([index + wanted[next] - start, wanted[next]]);
  return locate(right, wanted, index + length, locate(left, wanted, offset, found));
}
