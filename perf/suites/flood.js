import { collidingStrings } from '../../spec/support/flood.js';
import { generate, randomIntegers } from '../support/data.js';
import { adapt, packages } from '../support/packages.js';

const BLOCKS = 14;
const BASELINE = 'ordinary strings';

const flat = (codes) => String.fromCharCode(...codes);
const build = (HashMap, keys) => keys.reduce((map, key, i) => map.set(key, i), HashMap.empty());

export default {
  title: 'Strings crafted to collide, against ordinary ones as long',
  sizes: [2 ** BLOCKS],
  shown: [BASELINE],
  mixedAs: { [BASELINE]: 'perdure' },
  libraries: adapt({
    perdure: ({ HashMap }) => ({
      HashMap,
      keys: collidingStrings(BLOCKS).map((key) => flat([...key].map((character) => character.charCodeAt(0)))),
    }),
    async [BASELINE]() {
      const below = randomIntegers(1);
      const keys = generate(2 ** BLOCKS, () => flat(generate(3 * BLOCKS, () => 0x4e00 + below(20_000))));
      return { HashMap: (await packages.perdure()).HashMap, keys };
    },
  }),
  rows: [
    { name: 'build', setup: ({ HashMap, keys }, ops) => ({ ops, run: () => build(HashMap, keys).size }) },
    {
      name: 'get',
      setup({ HashMap, keys }, ops) {
        const map = build(HashMap, keys);
        return { ops, run: () => keys.reduce((sum, key) => sum + map.get(key), 0) };
      },
    },
  ],
};
