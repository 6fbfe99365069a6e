// Teaches test runners to compare collections by their contents, and not by the shape of their trees.
// It imports no class, so it serves any loaded copy of the package.
import { compare, isOurs } from './adapters/testing/compare.js';
import type { DeepEqual } from './adapters/testing/pairing.js';
import { linesOf } from './adapters/testing/snapshot.js';
import { containsSubset } from './adapters/testing/subset.js';

/** For `expect.addEqualityTesters` in Jest and Vitest. O(n), or O(n²) for unordered keys that are not identical. */
export function equalityTester<Tester>(
  this: { equals(a: unknown, b: unknown, testers?: Tester[], strict?: boolean): boolean },
  a: unknown,
  b: unknown,
  testers: Tester[],
): boolean | undefined {
  let strict: boolean | undefined;
  return compare(a, b, (ours, theirs) => {
    // A tester is not told whether `toStrictEqual` called it. Only that matcher tells an instance from a literal.
    strict ??= !this.equals(new (class {})(), {}, testers);
    return this.equals(ours, theirs, testers, strict);
  });
}

/** What the plugin uses of one of chai's assertions. */
interface Assertion {
  readonly _obj: unknown;
  assert(passes: boolean, failure: string, negatedFailure: string, expected: unknown, actual: unknown): void;
}

interface Chai {
  readonly config: object;
  readonly Assertion?: { readonly prototype: object; addMethod(name: string, method: unknown): void };
}

/** For `chai.use`. It mends the deep assertions and `containSubset`. Costs as `equalityTester`. */
export function chaiPlugin(chai: { config: object }, utils: object): void {
  const { eql } = utils as { eql(a: unknown, b: unknown, options: object): boolean };
  const deepEqual: DeepEqual = (a, b) => eql(a, b, { comparator });
  const comparator = (a: unknown, b: unknown): boolean | null => compare(a, b, deepEqual) ?? null;
  Object.assign(chai.config, { deepEqual });

  const { Assertion } = chai as Chai;
  if (!Assertion || !('containSubset' in Assertion.prototype)) return;
  Assertion.addMethod('containSubset', function (this: Assertion, expected: unknown): void {
    const passes = containsSubset(this._obj, expected, deepEqual);
    const [failure, negated] = ['to', 'to not'].map((verb) => `expected #{act} ${verb} contain subset #{exp}`);
    this.assert(passes, failure, negated, expected, this._obj);
  });
}

/** For `expect.addSnapshotSerializer` in Jest and Vitest. It shows the kind, and the items in a fixed order. O(n log n). */
export const snapshotSerializer = {
  test: (value: unknown): boolean => isOurs(value),
  serialize<Config extends { indent: string }, Refs extends unknown[]>(
    value: unknown,
    config: Config,
    indentation: string,
    depth: number,
    refs: Refs,
    printer: (value: unknown, config: Config, indentation: string, depth: number, refs: Refs) => string,
  ): string {
    const inner = indentation + config.indent;
    const { name, lines } = linesOf(value, (item) => printer(item, config, inner, depth + 1, refs));
    if (lines.length === 0) return `${name} []`;
    return `${name} [\n${lines.map((line) => `${inner}${line},\n`).join('')}${indentation}]`;
  },
};
