// Reads the part of TypeScript's declaration syntax that this package's .d.ts files use. Types stay text.
// The compiler has no stable API for this. What is not understood throws, so that nothing goes unchecked.

/** `text` with all that is inside brackets, and the `>` of an arrow, blanked out. Positions stay the same. */
function outline(text) {
  let depth = 0;
  return text.replace(/=>|./g, (token) => {
    if (token === '=>') return '  ';
    if (')]}>'.includes(token)) depth--;
    const shown = depth === 0 ? token : ' ';
    if ('([{<'.includes(token)) depth++;
    return shown;
  });
}

/** The parts of `text` between those separators that are in no bracket. */
function split(text, separator) {
  const parts = [];
  let start = 0;
  for (const { length } of outline(text).split(separator)) {
    parts.push(text.slice(start, start + length).trim());
    start += length + separator.length;
  }
  return parts.filter((part) => part !== '');
}

/** The list in the `brackets` that `text` starts with, which is empty if it does not, and the text after it. */
function takeList(text, [opening, closing], separator = ',') {
  if (!text.startsWith(opening)) return [[], text];
  const end = outline(text).indexOf(closing);
  return [split(text.slice(1, end), separator), text.slice(end + 1).trim()];
}

function match(text, pattern) {
  const found = text.match(pattern);
  if (!found) throw new Error(`Cannot read the declaration: ${text}`);
  return found.slice(1);
}

function readTypeParameter(text) {
  const [head, fallback] = split(text, '=');
  const [name, constraint] = match(head, /^(?:const |in |out )*(\w+)(?: extends (.+))?$/);
  return { name, constraint, fallback };
}

function readParameter(text, index) {
  const colon = outline(text).indexOf(':');
  const head = text.slice(0, colon);
  return {
    name: head.startsWith('{') ? `argument${index}` : head.replace(/\W/g, ''),
    isOptional: head.endsWith('?'),
    isRest: head.startsWith('...'),
    type: text.slice(colon + 1).trim(),
  };
}

/** A type such as `Name<A, B>`, in parts. Undefined for any other type. */
export function readReference(text) {
  const [name] = text.match(/^\w*/);
  const [typeArguments, rest] = takeList(text.slice(name.length), '<>');
  return rest === '' ? { name, typeArguments } : undefined;
}

/** A property, or with `parameters` a method, constructor or function, whose `type` is then what it returns. A call signature has no name. */
export function readMember(code) {
  const [modifiers, name, question, signature] = match(
    code,
    /^((?:(?:static|abstract|readonly|get) )*)(\w+|\[[\w.]+\]|)(\??)(.+)$/,
  );
  const [typeParameters, afterTypeParameters] = takeList(signature, '<>');
  const [parameters, annotation] = takeList(afterTypeParameters, '()');
  const isCallable = afterTypeParameters.startsWith('(') && !modifiers.includes('get');
  return {
    code,
    name,
    isStatic: modifiers.includes('static'),
    isOptional: question === '?',
    typeParameters: typeParameters.map(readTypeParameter),
    parameters: isCallable ? parameters.map(readParameter) : undefined,
    type: name === 'constructor' ? 'this' : match(annotation, /^ ?[:=] (.+)$/)[0],
  };
}

/** What follows the name and type parameters of a class or interface. */
function readBody(text) {
  const start = outline(text).indexOf('{');
  const heritage = text.slice(0, start).replace(/\b(extends|implements)\b/g, ',');
  const [members] = takeList(text.slice(start), '{}', ';');
  return {
    parents: split(heritage, ',').map(readReference),
    members: members.filter((member) => !/^(private|protected) /.test(member)).map(readMember),
  };
}

function readDeclaration(code) {
  const [kind, name, rest] = match(
    code,
    /^(?:export )?(?:declare )?(?:abstract )?(class|interface|type|function|const) (\w+)(.+?);?$/,
  );
  const common = { code, kind, name, isExported: code.startsWith('export ') };
  if (kind === 'function' || kind === 'const') return { ...readMember(name + rest), ...common };
  const [typeParameters, body] = takeList(rest, '<>');
  const details = kind === 'type' ? { type: body.replace(/^ ?= /, ''), parents: [], members: [] } : readBody(body);
  return { ...common, ...details, typeParameters: typeParameters.map(readTypeParameter) };
}

/** A statement's one declaration, or the functions of a namespace, under names such as `view.all`. */
function readStatement(code) {
  const [, owner, body] = code.match(/^export declare namespace (\w+) (.+)$/) ?? [];
  if (!owner) return [readDeclaration(code)];
  const [members] = takeList(body, '{}', ';');
  return members.map((member) => {
    const declaration = readDeclaration(`export ${member}`);
    return { ...declaration, name: `${owner}.${declaration.name}` };
  });
}

/** The statements of a file, each on one line and without comments. */
export function statementsOf(text) {
  return text
    .replace(/\/\*.*?\*\/|\/\/[^\n]*/gs, '')
    .split(/^(?=[a-z])/m)
    .map((statement) => statement.replace(/\s+/g, ' ').trim())
    .filter((statement) => statement !== '');
}

/** The declarations of a file that freeze.js wrote. `isValue` marks those that a program can import at run time. */
export function readFrozen(text) {
  const statements = statementsOf(text);
  const [typeOnly] = takeList(statements.pop().replace('export type ', ''), '{}');
  return statements.flatMap(readStatement).map((declaration) => ({
    ...declaration,
    isValue: declaration.isExported && ['class', 'function', 'const'].includes(declaration.kind),
    isExported: declaration.isExported || typeOnly.includes(declaration.name),
  }));
}

/** `text` with each type parameter that `bindings` names replaced by its type. */
export function substitute(text, bindings) {
  return text.replace(/\b[A-Z]\w*/g, (name) => bindings[name] ?? name);
}

/** The members that `reference` brings to a type which extends it, and the types that it makes that one a subtype of. */
function inherit(reference, declarations) {
  if (reference.name === 'Omit') {
    const [base, omitted] = reference.typeArguments;
    const { members } = inherit(readReference(base), declarations);
    return { members: members.filter(({ name }) => !omitted.includes(`'${name}'`)), ancestors: [] };
  }
  const parent = declarations.find(({ name }) => name === reference.name);
  if (!parent) return { members: [], ancestors: [reference] };

  const bindings = Object.fromEntries(parent.typeParameters.map(({ name }, i) => [name, reference.typeArguments[i]]));
  const { members, ancestors } = flatten(parent, declarations);
  const bound = ancestors.map(({ name, typeArguments }) => ({
    name,
    typeArguments: typeArguments.map((type) => substitute(type, bindings)),
  }));
  return {
    members: members.map(({ code }) => readMember(substitute(code, bindings))),
    ancestors: parent.isExported ? [reference, ...bound] : bound,
  };
}

/** All members of a class or interface, inherited ones too, and all its supertypes that a program can name. */
export function flatten(declaration, declarations) {
  const inherited = declaration.parents.map((parent) => inherit(parent, declarations));
  const isOverridden = (member) =>
    declaration.members.some(({ name, isStatic }) => name === member.name && isStatic === member.isStatic);
  return {
    members: [
      ...declaration.members,
      ...inherited.flatMap(({ members }) => members).filter((member) => !isOverridden(member)),
    ],
    ancestors: inherited.flatMap(({ ancestors }) => ancestors),
  };
}
