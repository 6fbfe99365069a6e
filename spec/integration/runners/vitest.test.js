import { createRequire } from 'node:module';
import { describe, expect, inject, it } from 'vitest';
import { copies } from '../support/copies.js';

const { expectSuite } = createRequire(import.meta.url)('./expect-suite.cjs');

expectSuite({ describe, it, expect, copies, plugged: inject('plugged') });
