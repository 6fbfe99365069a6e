import { readdirSync, readFileSync } from 'node:fs';
import { constants } from 'node:os';
import { assert } from 'chai';
import * as perdure from 'perdure';
import { page, render } from '../docs/tools/api-reference.js';
import { publicDeclarations } from '../docs/tools/declarations.js';

const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');

describe('the reference', () => {
  const declared = publicDeclarations();

  it('is what the source says (if not, `npm run docs`)', () => {
    assert.strictEqual(readFileSync(page, 'utf8'), render());
  });

  it('describes every export', () => {
    assert.includeMembers(
      declared.filter(({ doc }) => doc).map(({ name }) => name),
      Object.keys(perdure),
    );
  });

  it('describes every option', () => {
    const options = declared.filter(({ kind, name }) => kind === 'interface' && /(Options|Rules)$/.test(name));
    const bare = options.flatMap(({ name, members }) =>
      members.filter(({ doc }) => !doc).map((member) => `${name}.${member.name}`),
    );
    assert.deepEqual(bare, []);
  });

  it('gives the cost of every method, in its class or one that it extends', () => {
    const methodName = ({ code }) => code.match(/^(?:static )?(\w+)[(<]/)?.[1];
    const costed = (owner, method) =>
      owner !== undefined &&
      (owner.members.some((member) => methodName(member) === method && /\bO\(/.test(member.doc)) ||
        costed(
          declared.find(({ name }) => name === owner.parent),
          method,
        ));
    const lacking = declared
      .filter(({ kind }) => kind === 'class')
      .flatMap((owner) => owner.members.map(methodName).map((method) => [owner, method]))
      .filter(([owner, method]) => method && method !== 'constructor' && !costed(owner, method));
    assert.deepEqual(
      lacking.map(([owner, method]) => `${owner.name}.${method}`),
      [],
    );
  });

  it('lists just the error codes that the source has', () => {
    const sources = readdirSync(new URL('../lib/', import.meta.url), { recursive: true }).filter((file) =>
      file.endsWith('.ts'),
    );
    const thrown = sources.flatMap((file) => read(`../lib/${file}`).match(/(?<=')[A-Z][A-Z_]{5,}(?=')/g) ?? []);
    assert.sameMembers(
      read('../docs/errors.md').match(/(?<=^\| `)[A-Z_]+/gm),
      [...new Set(thrown)].filter((code) => !(code in constants.errno)),
    );
  });
});
