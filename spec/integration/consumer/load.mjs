// Prints what `import` and `require` give for each entry of the installed package.
import { createRequire } from 'node:module';
import * as perdure from 'perdure';
import * as testing from 'perdure/testing';

const require = createRequire(import.meta.url);
const report = (main, extra) => ({
  names: Object.keys(main).sort(),
  testing: Object.keys(extra).sort(),
  sample: String(main.HashMap.empty().set('a', main.Vector.of(1).push(2))),
});

console.log(JSON.stringify([report(perdure, testing), report(require('perdure'), require('perdure/testing'))]));
