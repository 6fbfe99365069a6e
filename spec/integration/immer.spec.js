// Runs the same random recipe under Immer and under `edit` or `produce`, and compares all that can be seen.
import assert from 'node:assert/strict';
import * as immer from 'immer';
import * as perdure from 'perdure';
import { Random, withSeeds } from '../support/random.js';

immer.enableMapSet();
immer.setAutoFreeze(false);

const KEYS = ['a', 'b', 'c'];
const isContainer = (value) => typeof value === 'object' && value !== null;

function randomValue(random, depth) {
  if (depth === 0 || random.chance(0.2)) return random.pick([0, 1, 'x', null, undefined, NaN]);
  const items = random.array(random.int(4), () => randomValue(random, depth - 1));
  const entries = items.map((item, i) => [KEYS[i], item]);
  return random.pick([
    items,
    items,
    Object.fromEntries(entries),
    Object.fromEntries(entries),
    new Map(entries),
    new Set(items),
  ]);
}

function childrenOf(container) {
  return container instanceof Map || container instanceof Set ? [...container.values()] : Object.values(container);
}

function randomPart(random, root) {
  const containers = childrenOf(root).filter(isContainer);
  return containers.length > 0 && random.chance(0.7) ? randomPart(random, random.pick(containers)) : root;
}

const holds = (container, part) =>
  container === part || (isContainer(container) && childrenOf(container).some((child) => holds(child, part)));

/** The value as data in which order counts, and each part of the base is marked by its number. */
function described(value, numbers) {
  if (!isContainer(value)) return value;
  const entries = value instanceof Map || value instanceof Set ? [...value.entries()] : Object.entries(value);
  const contents = entries.map(([key, item]) => [isContainer(key) || key, described(item, numbers)]);
  return [Array.isArray(value) ? value.length : value instanceof Set, numbers?.get(value), contents];
}

function numbered(value, numbers = new Map()) {
  if (isContainer(value)) for (const child of childrenOf(value)) numbered(child, numbers.set(value, numbers.size));
  return isContainer(value) ? numbers.set(value, numbers.size) : numbers;
}

function editsOf(target, value, random) {
  const key = random.pick(KEYS);
  if (target instanceof Map)
    return [() => target.set(key, value).size, () => target.delete(key), () => target.has(key)];
  if (target instanceof Set) {
    return [
      () => target.add(value).size,
      () => target.delete([...target][0]),
      () => target.clear(),
      () => target.has(value),
    ];
  }
  if (!Array.isArray(target)) return [() => (target[key] = value), () => delete target[key], () => key in target];
  const index = random.int(target.length + 1);
  return [
    () => target.push(value),
    () => target.pop(),
    () => target.shift(),
    () => target.unshift(value),
    () => target.splice(index, 1, value),
    () => target.reverse(),
    () => target.sort((a, b) => Number(isContainer(a)) - Number(isContainer(b))),
    () => (target[index] = value),
    () => (target.length = index),
    () => target.indexOf(value),
    () => target.filter(isContainer).length,
  ];
}

/** Gives the result and a log of what the recipe saw. */
function runRecipe({ produce, current }, base, seed) {
  const random = new Random(seed);
  const log = [];
  const result = produce(base, (draft) => {
    if (random.chance(0.1)) return { part: randomPart(random, draft), fresh: randomValue(random, 1) };
    for (let step = random.int(7); step > 0; step--) {
      const target = randomPart(random, draft);
      const part = randomPart(random, draft);
      const reuses = random.chance(0.4) && !holds(part, target);
      const value = reuses ? random.pick([part, [part], { part }]) : randomValue(random, 2);
      log.push(described(random.pick(editsOf(target, value, random))()));
      if (random.chance(0.2)) log.push(described(current(draft)));
    }
    log.push(described(draft));
    return undefined;
  });
  return { result, log };
}

describe('a recipe on plain data', () => {
  for (const name of ['edit', 'produce'])
    it(`does in ${name} what it does in Immer`, () =>
      withSeeds(3000, (random) => {
        const base = { a: randomValue(random, 3), b: randomValue(random, 3) };
        const numbers = numbered(base);
        const before = described(base, numbers);
        const seed = random.int(2 ** 30);
        const [ours, theirs] = [{ ...perdure, produce: perdure[name] }, immer].map((library) =>
          runRecipe(library, base, seed),
        );
        assert.deepEqual(ours.log, theirs.log);
        assert.deepEqual(described(ours.result, numbers), described(theirs.result, numbers));
        assert.deepEqual(described(base, numbers), before);
      }));
});
