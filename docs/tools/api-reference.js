// Makes docs/api.md from the declarations in dist/, so that it says what the source's doc comments say.
// A test fails when the page is out of date; `npm run docs` writes it again.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { allMembersOf, publicDeclarations } from './declarations.js';

export const page = new URL('../api.md', import.meta.url);

/** The parts of the page, with the folders of lib/ that each describes. */
const PARTS = {
  Collections: ['collections'],
  'Drafts and paths': ['state/drafts', 'protocol', 'data/paths'],
  Views: ['state/views'],
  'Undo and the store': ['state/history', 'state/optimistic', 'state/store'],
  'Diff and merge': ['versions'],
  Saving: ['saving', 'data/plain'],
  Sequences: ['data/sequence'],
  'Equality, order and errors': ['base', 'equality'],
  Redux: ['adapters/redux'],
  Testing: ['testing.d.ts'],
};

/** A type that takes more text than this computes other types, and its description says more than its definition. */
const LONGEST_SHOWN_TYPE = 420;

const INTRO = `\`npm run docs\` writes this page from the source's doc comments. Each class lists all of its methods, also those that it
inherits. In a cost, \`n\` is the size of the collection and \`m\` that of the argument. Hashing or comparing one key counts as
one step. An update returns a new version, or the same object if it changes nothing.

In the signatures, \`Iter<T>\` is an iterator, \`Visitor<K, V, C, R>\` is a callback \`(value: V, key: K, collection: C) => R\`,
\`SetOperand<T>\` is an iterable or a \`SetLike\`, and \`NoInference<T>\` is \`T\`. The draft types of \`batch\` have the methods of their collection, whose updates return the draft.`;

const oneLine = (code) =>
  code
    .replace(/\/\*\*.*?\*\//gs, '')
    .replace(/\breadonly (?=\w+\??:)/g, '')
    .replace(/\s+/g, ' ')
    .replace(/;$/, '');
const link = (title) => `[${title}](#${title.toLowerCase().replaceAll(' ', '-').replaceAll(',', '')})`;

function signatureOf({ code, kind, name }, owner) {
  const line = oneLine(code);
  if (kind === 'type' && line.length > LONGEST_SHOWN_TYPE) return line.slice(0, line.indexOf(' = '));
  if (kind === 'static') return line.replace('static ', `${owner}.`);
  if (kind === 'function' && owner) return line.replace('function ', `${owner}.`);
  if (kind === 'get') return line.replace(/^get (.*?)\(\)/, '$1');
  return name === 'constructor' ? line.replace('constructor', `new ${owner}`) : line.replace(/^(function|const) /, '');
}

/** A row for each name, with all of its overloads. A doc comment's last sentence is the cost, if it has one. */
function rowsOf(members, owner) {
  const shown = members.filter(({ name, doc }) => name !== '[Symbol.toStringTag]' && !doc.startsWith('@deprecated'));
  const keyOf = ({ kind, name }) => (kind === 'static' ? `static ${name}` : name);
  return Array.from(new Set(shown.map(keyOf)), (key) => {
    const overloads = shown.filter((member) => keyOf(member) === key);
    const sentences = (overloads.find(({ doc }) => doc)?.doc ?? '').split(/(?<=\.) (?=[A-Z])/);
    const cost = sentences.length > 1 && /\bO\(/.test(sentences.at(-1)) ? sentences.pop().replace(/\.$/, '') : '';
    return [overloads.map((member) => `\`${signatureOf(member, owner)}\``).join('<br>'), sentences.join(' '), cost];
  });
}

function table(rows) {
  if (rows.length === 0) return '';
  const width = rows.some(([, , cost]) => cost) ? 3 : 2;
  const line = (cells) =>
    `| ${cells
      .slice(0, width)
      .map((cell) => cell.replaceAll('|', '\\|'))
      .join(' | ')} |`;
  return [['Signature', 'Meaning', 'Cost'], ['---', '---', '---'], ...rows].map(line).join('\n');
}

function sectionOf(owner, declarations) {
  const parameters = owner.parameters.length > 0 ? `\`${owner.name}<${owner.parameters.join(', ')}>\`. ` : '';
  return [
    `### ${owner.name}`,
    `${parameters}${owner.doc}`.trim(),
    table(rowsOf(allMembersOf(owner, declarations), owner.name)),
  ];
}

function partOf(title, declarations) {
  const own = declarations.filter(
    ({ path, isExported }) => isExported && PARTS[title].some((folder) => path.startsWith(folder)),
  );
  const ofKind = (...kinds) => own.filter(({ kind }) => kinds.includes(kind));
  const owners = [...ofKind('class'), ...ofKind('interface').filter(({ name }) => !name.endsWith('Draft'))];
  return [
    `## ${title}`,
    owners.map(({ name }) => link(name)).join(' · '),
    table(rowsOf(ofKind('function', 'const', 'type'))),
    ...ofKind('namespace').map(({ name, members }) => table(rowsOf(members, name))),
    ...owners.flatMap((owner) => sectionOf(owner, declarations)),
  ];
}

export function render() {
  const declarations = publicDeclarations();
  const titles = Object.keys(PARTS);
  const blocks = [
    '# API reference',
    INTRO,
    titles.map(link).join(' · '),
    ...titles.flatMap((title) => partOf(title, declarations)),
  ];
  return `${blocks.filter(Boolean).join('\n\n')}\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(page, render());
