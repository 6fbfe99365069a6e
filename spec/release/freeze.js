// Freezes the public declarations of a built package: `node spec/release/freeze.js [folder of the package]`.
// For each entry it writes one file that stands alone, with the exports and the types that they mention.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { statementsOf } from './declarations.js';

const HERE = dirname(fileURLToPath(import.meta.url));

const declaredName = (statement) =>
  statement.match(/^(?:\w+ )*?(?:class|interface|type|function|const|namespace) (\w+)/)?.[1];

/** The names in the `import { … } from` or `export { … } from` statements of a file, each with its source. */
function namesFromElsewhere(file, statements) {
  return statements.flatMap((statement) => {
    const [, verb, typeOnly, list, source] =
      statement.match(/^(import|export) (type )?\{(.*)\} from '(.*)\.js';$/) ?? [];
    if (!verb) return [];
    return [...list.matchAll(/(type )?(\w+)/g)].map(([, type, name]) => ({
      name,
      file: resolve(dirname(file), `${source}.d.ts`),
      isExported: verb === 'export',
      isTypeOnly: Boolean(typeOnly ?? type),
    }));
  });
}

function readModule(file) {
  const statements = statementsOf(readFileSync(file, 'utf8'));
  return { own: statements.filter(declaredName), foreign: namesFromElsewhere(file, statements) };
}

function exportsOf(file) {
  const { own, foreign } = readModule(file);
  const declared = own.filter((statement) => statement.startsWith('export '));
  return [
    ...declared.map((statement) => ({ name: declaredName(statement), file })),
    ...foreign.filter(({ isExported }) => isExported),
  ];
}

/** The file that declares what `file` calls `name`, and the code there. A type parameter or a global has no code. */
function declarationOf(name, file) {
  const { own, foreign } = readModule(file);
  const source = foreign.find((other) => other.name === name);
  if (source) return declarationOf(name, source.file);
  const statements = own.filter((statement) => declaredName(statement) === name);
  return { file, code: statements.map((statement) => statement.replace(/^export | #private;/g, '')).join('\n') };
}

/** The declarations of `exported` and of the types that they mention, by name. Of two with one name, the later is numbered. */
function collect(exported) {
  const reached = [];
  function frozenName(name, from) {
    const { file, code } = declarationOf(name, from);
    if (code === '') return name;
    const namesakes = reached.filter((other) => other.name === name);
    const known = namesakes.find((other) => other.file === file);
    if (known) return known.frozen;
    reached.push({ name, file, code, frozen: namesakes.length === 0 ? name : `${name}${namesakes.length + 1}` });
    return reached.at(-1).frozen;
  }

  for (const { name, file } of exported) frozenName(name, file);
  const found = new Map();
  // The loop also comes to the declarations that it adds.
  for (const { file, code, frozen } of reached) {
    found.set(
      frozen,
      code.replace(/(?<![\w'.])[A-Z]\w+/g, (name) => frozenName(name, file)),
    );
  }
  return found;
}

function freeze(entry, title) {
  const exported = exportsOf(entry);
  const found = collect(exported);

  const typeOnlyClasses = exported
    .filter(({ name, isTypeOnly }) => isTypeOnly && found.get(name).startsWith('declare '))
    .map(({ name }) => name);
  const isExportedInPlace = (name) => exported.some((other) => other.name === name) && !typeOnlyClasses.includes(name);
  return [
    `// The public declarations of ${title}, written by freeze.js. Never edit them.`,
    ...[...found].map(([name, code]) => (isExportedInPlace(name) ? code.replace(/^/gm, 'export ') : code)),
    `export type { ${typeOnlyClasses.join(', ')} };\n`,
  ].join('\n');
}

const root = process.argv[2] ?? join(HERE, '../..');
const { name, version, exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
mkdirSync(join(HERE, version), { recursive: true });
for (const [subpath, conditions] of Object.entries(exports)) {
  const types = conditions.import?.types;
  if (!types) continue;
  const text = freeze(resolve(root, types), `${name}${subpath.slice(1)} ${version}`);
  // The flag refuses to write over a release that is already frozen.
  writeFileSync(join(HERE, version, basename(types)), text, { flag: 'wx' });
}
