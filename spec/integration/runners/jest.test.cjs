const { describe, expect, it, jest: runner } = require('@jest/globals');
const { expectSuite } = require('./expect-suite.cjs');

const copies = [require('perdure')];
runner.isolateModules(() => copies.push(require('perdure')));

expectSuite({ describe, it, expect, copies, plugged: globalThis.PLUGGED });
