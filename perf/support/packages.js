// Node shows a CommonJS package's exports in full only under `default`; a bundler may pick its ES module instead.
const commonJs = (module) => module.default ?? module;

export const packages = {
  perdure: () => import('../../dist/esm/index.js'),
  // harness/release.js builds it. The path is no literal, so that a bundler does not look for it.
  '0.2.0': () => import(new URL('../.cache/release/dist/esm/index.js', import.meta.url).href),
  immutable: () => import('immutable').then(commonJs),
  effect: async () => ({
    HashMap: await import('effect/HashMap'),
    HashSet: await import('effect/HashSet'),
    Equal: await import('effect/Equal'),
    Hash: await import('effect/Hash'),
  }),
  hamt_plus: () => import('hamt_plus').then(commonJs),
  mori: () => import('mori').then(commonJs),
  seedtactics: () => import('@seedtactics/immutable-collections'),
  list: () => import('list').then(commonJs),
  async 'sorted-btree'() {
    const module = await import('sorted-btree');
    const { simpleComparator } = module.default.simpleComparator ? module.default : module;
    return { BTree: commonJs(commonJs(module)), simpleComparator };
  },
  immer: () => import('immer'),
  jsondiffpatch: () => import('jsondiffpatch'),
  mutative: () => import('mutative'),
  reselect: () => import('reselect'),
  tanstack: () => import('@tanstack/db'),
  tinybase: () => import('tinybase'),
  codemirror: () => import('@codemirror/state'),
  devalue: () => import('devalue'),
  superjson: () => import('superjson'),
};

/** Turns `{ name: (exports) => adapter }` into a suite's `libraries`. A name that is no package gets no argument. */
export function adapt(adapters) {
  return Object.fromEntries(
    Object.entries(adapters).map(([name, make]) => [name, async () => make(await packages[name]?.())]),
  );
}
