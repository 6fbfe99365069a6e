// Each runner fails if it finds no test.
import { join } from 'node:path';
import { ROOT, run, tool } from './support/commands.js';

const mocha = (...args) => run(join(ROOT, 'node_modules/.bin/mocha'), [...args, 'runners/chai.test.js']);

describe('perdure/testing', () => {
  it('works in Jest, which passes no different contents without it', () => tool('jest', ['--runInBand']));
  it('works in Vitest', () => tool('vitest', ['run', '--project', 'plugged']));
  it('works in chai', () => mocha('--require', './runners/chai-setup.js'));
});

describe('without perdure/testing', () => {
  it('Vitest passes no different contents', () => tool('vitest', ['run', '--project', 'bare']));
  it('chai and node:assert pass no different contents', () => mocha());
});
