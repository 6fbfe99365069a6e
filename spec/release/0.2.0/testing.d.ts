// The public declarations of perdure/testing 0.2.0, written by freeze.js. Never edit them.
export declare function equalityTester<Tester>(
  this: { equals(a: unknown, b: unknown, testers?: Tester[], strict?: boolean): boolean },
  a: unknown,
  b: unknown,
  testers: Tester[],
): boolean | undefined;
export declare function chaiPlugin(chai: { config: object }, utils: object): void;
export declare const snapshotSerializer: {
  test: (value: unknown) => boolean;
  serialize<Config extends { indent: string }, Refs extends unknown[]>(
    value: unknown,
    config: Config,
    indentation: string,
    depth: number,
    refs: Refs,
    printer: (value: unknown, config: Config, indentation: string, depth: number, refs: Refs) => string,
  ): string;
};
export type {};
