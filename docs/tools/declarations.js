// Reads the public declarations, with their doc comments, from the type files in dist/.
import { readdirSync, readFileSync } from 'node:fs';

const types = new URL('../../dist/cjs/', import.meta.url);
const ENTRIES = ['index', 'browser', 'node', 'redux'];

/** The declarations at the outermost level of `text`, each with its doc comment and what is in its braces. */
function declarationsIn(text) {
  const matches = text.matchAll(/^(?:\/\*\*((?:(?!\*\/).)*)\*\/\n)?([^\s/}].*?)\n(?=[^\s}]|$(?!.))/gms);
  return Array.from(matches, ([, comment = '', source]) => {
    const code = source.replace(/^(export |declare |abstract |readonly )+/, '');
    const doc = comment.replace(/^\s*\* ?/gm, '').replace(/\s+/g, ' ');
    const [, kind, name] = code.match(
      /^(?:(class|interface|namespace|function|const|type|static|get) )?(\[[\w.]+\]|\w*)/,
    );
    return { doc: doc.trim(), code, kind, name, body: code.match(/\{\n(.*\n)\}$/s)?.[1].replace(/^ {4}/gm, '') ?? '' };
  });
}

/** The parts of `<A, B<C, D>>` at the start of `text`. */
function typeArguments(text) {
  if (!text.startsWith('<')) return [];
  const parts = [''];
  let depth = 0;
  for (const character of text.slice(1)) {
    if (depth === 0 && character === '>') break;
    if ('<[('.includes(character)) depth++;
    if ('>])'.includes(character)) depth--;
    if (depth === 0 && character === ',') parts.push('');
    else parts[parts.length - 1] += character;
  }
  return parts.map((part) => part.trim());
}

function withHeritage(found) {
  const [head] = found.code.split('\n');
  const afterName = head.slice(head.indexOf(found.name) + found.name.length);
  const [, parent, afterParent = ''] = afterName.match(/(?:^|>) extends (\w+)(.*) \{$/) ?? [];
  const parameters = typeArguments(afterName).map((parameter) => parameter.split(' ')[0]);
  return {
    ...found,
    parent,
    parameters,
    parentArguments: typeArguments(afterParent),
    members: declarationsIn(found.body),
  };
}

/** Everything that a user can import, in the order of the entries, and then the types that those extend. */
export function publicDeclarations() {
  const all = readdirSync(types, { recursive: true })
    .filter((file) => file.endsWith('.d.ts'))
    .flatMap((file) => {
      const path = file.replaceAll('\\', '/');
      return declarationsIn(readFileSync(new URL(file, types), 'utf8')).map((found) => ({ ...found, path }));
    })
    .filter(({ kind }) => kind)
    .map(withHeritage);
  const entries = ENTRIES.map((entry) => readFileSync(new URL(`${entry}.d.ts`, types), 'utf8')).join('');
  const exported = new Set(entries.match(/(?<=[{,] (?:type )?)\w+(?=,| \})/g));
  for (const { name } of all.filter(({ path }) => path === 'testing.d.ts')) exported.add(name);

  const names = new Set(exported);
  const found = [];
  // The loop also reaches the parents that it adds.
  for (const name of names) {
    for (const declaration of all.filter((other) => other.name === name)) {
      found.push({ ...declaration, isExported: exported.has(name) });
      if (declaration.parent) names.add(declaration.parent);
    }
  }
  return found;
}

/** The members of a class or an interface, with those that it inherits written in its own type parameters. */
export function allMembersOf(owner, declarations) {
  const parent = declarations.find(({ name }) => name === owner.parent);
  const own = owner.members.filter(({ code }) => !/^(private|protected|#)/.test(code));
  if (!parent) return own;
  const argumentFor = (word) => owner.parentArguments[parent.parameters.indexOf(word)] ?? word;
  const inherited = allMembersOf(parent, declarations)
    .filter(({ kind, name }) => kind !== 'static' && name !== 'constructor')
    .map((member) => ({ ...member, code: member.code.replace(/\w+/g, argumentFor) }));
  const docOf = (name) => inherited.find((member) => member.name === name && member.doc)?.doc ?? '';
  return [
    ...own.map((member) => ({ ...member, doc: member.doc || docOf(member.name) })),
    ...inherited.filter(({ name }) => !own.some((member) => member.name === name)),
  ];
}
