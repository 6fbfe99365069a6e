import { createRequire } from 'node:module';
import * as perdure from 'perdure';

/** The ES module build and the CommonJS build. */
export const copies = [perdure, createRequire(import.meta.url)('perdure')];
