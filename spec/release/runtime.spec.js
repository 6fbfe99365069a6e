import { createRequire } from 'node:module';
import { assert } from 'chai';
import * as perdure from 'perdure';
import { flatten } from './declarations.js';
import { RELEASES } from './releases.js';

const require = createRequire(import.meta.url);
const manifest = require('perdure/package.json');

/** The builds that the package's `exports` lead to. */
const LOADERS = {
  import: (specifier) => import(specifier),
  require: (specifier) => require(specifier),
  'a bundler': (specifier) => import(`../../${manifest.exports[specifier.replace('perdure', '.')].import.module}`),
};

/** The key of a member. For a symbol that the runtime lacks, such as `Symbol.observable`, it is the usual stand-in. */
function keyOf(name) {
  const [, symbol] = name.match(/^\[Symbol\.(\w+)\]$/) ?? [];
  return symbol ? (Symbol[symbol] ?? `@@${symbol}`) : name;
}

function checkMember(owner, { name, parameters, type }, label) {
  assert.isTrue(keyOf(name) in owner, `${label} has no ${name}`);
  const value = owner[keyOf(name)];
  if (parameters) assert.isFunction(value, `${label}.${name}`);
  else if (/^'\w+'$/.test(type)) assert.strictEqual(`'${value}'`, type, `${label}.${name}`);
  else if (['number', 'boolean'].includes(type)) assert.typeOf(value, type, `${label}.${name}`);
}

function checkClass(declaration, declarations, exports, instance) {
  const { name, isValue } = declaration;
  const { members, ancestors } = flatten(declaration, declarations);
  for (const member of members) checkMember(member.isStatic ? exports[name] : instance, member, name);
  if (isValue) assert.instanceOf(instance, exports[name]);
  for (const ancestor of ancestors) {
    if (ancestor.name in globalThis) assert.instanceOf(instance, globalThis[ancestor.name]);
  }
}

async function checkEntry(declarations, exports, samples) {
  for (const declaration of declarations.filter(({ isExported }) => isExported)) {
    const { kind, name, code, isValue } = declaration;
    const [outer, inner] = name.split('.');
    if (isValue && inner) checkMember(exports[outer], { ...declaration, name: inner }, outer);
    else if (isValue) checkMember(exports, declaration, 'the entry');
    if (kind === 'class' && !code.includes('abstract class')) {
      assert.property(samples.INSTANCES, name, 'samples.js');
      checkClass(declaration, declarations, exports, await samples.INSTANCES[name](exports));
    }
  }
}

const listed = (result) => (typeof result === 'object' && Symbol.iterator in result ? [...result] : result);

/** A draft reads as its collection does, and an update leaves in it what the collection's update returns. */
function checkDraftMethod(collection, name, args) {
  const expected = collection[keyOf(name)](...args);
  const isUpdate = expected instanceof collection.constructor;
  const result = collection.batch((draft) => {
    assert.isFunction(draft[keyOf(name)], name);
    const actual = draft[keyOf(name)](...args);
    if (isUpdate) assert.strictEqual(actual, draft, name);
    else assert.deepEqual(listed(actual), listed(expected), name);
    assert.strictEqual(draft.size, (isUpdate ? expected : collection).size, name);
  });
  assert.sameDeepMembers([...result], [...(isUpdate ? expected : collection)], name);
  assert.isTrue(result.equals(isUpdate ? expected : collection), name);
}

for (const { version, entries, samples } of RELEASES) {
  describe(`the values of ${version}`, () => {
    for (const { specifier, declarations } of entries) {
      for (const [way, load] of Object.entries(LOADERS)) {
        it(`are all in ${specifier}, with their members, for ${way}`, async () => {
          await checkEntry(declarations, await load(specifier), samples);
        });
      }
    }

    // A draft has every method of its class, also the few that its type leaves out, such as `toJSON` and `batch`.
    const { declarations } = entries.find(({ name }) => name === 'index');
    for (const declaration of declarations.filter(({ members }) => members?.some(({ name }) => name === 'batch'))) {
      it(`include a draft with every method of ${declaration.name}`, () => {
        const { members } = flatten(declaration, declarations);
        const collection = samples.INSTANCES[declaration.name](perdure);
        for (const { name, parameters } of members.filter((member) => member.parameters && !member.isStatic)) {
          const args = parameters.length === 0 ? [] : samples.DRAFT_ARGUMENTS[declaration.name][name];
          assert.isArray(args, `the arguments of ${name} in samples.js`);
          checkDraftMethod(collection, name, args);
        }
      });
    }
  });
}
