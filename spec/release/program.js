// Writes a TypeScript program that uses every declaration of a release, one use on each line. It is never run.
//
// Comparing the old and new types whole would prove little: the compiler lets a method's parameters narrow, and ignores
// the type parameters of overloads. So each signature becomes a call, with the old parameter and result types:
//
//     <T, Self extends now.Vector<T>>(self: Self) => (index: number): T | undefined => self.get(index);
//
// `now` is today's package. A bare name is the frozen type, except that the classes, and the other types that only the
// package makes values of, are today's. Those may grow, and their members are checked one by one.
import { flatten, readMember, readReference, substitute } from './declarations.js';

const angled = (items) => (items.length > 0 ? `<${items.join(', ')}>` : '');
const namesOf = (items) => items.map(({ name }) => name);
const declared = ({ name, constraint }) => (constraint ? `${name} extends ${constraint}` : name);
const access = (owner, name) => (/^\w/.test(name) ? `${owner}.${name}` : `${owner}${name}`);
const assignment = (generics, from, to) => `${angled(generics)}(value: ${from}): ${to} => value;`;

/** A use of something generic, with the type parameters in `bindings` fixed and the first `count` written out. */
function instantiate(typeParameters, bindings, count) {
  const bind = (text) => substitute(text, bindings);
  return {
    bind,
    generics: typeParameters.filter(({ name }) => !(name in bindings)).map((parameter) => bind(declared(parameter))),
    typeArguments: bind(angled(namesOf(typeParameters.slice(0, count)))),
  };
}

/** A use with each sample, or else one for all types at once, and then one for each default that can be left out. */
function instantiations(label, typeParameters, { samples }) {
  const sampled = samples.TYPE_ARGUMENTS[label + angled(namesOf(typeParameters))] ?? [{}];
  const uses = sampled.map((bindings) => instantiate(typeParameters, bindings, typeParameters.length));
  for (const [count, { fallback }] of typeParameters.entries()) {
    if (fallback === undefined) continue;
    const defaults = Object.fromEntries(typeParameters.slice(count).map((omitted) => [omitted.name, omitted.fallback]));
    uses.push(...sampled.map((bindings) => instantiate(typeParameters, { ...bindings, ...defaults }, count)));
  }
  return uses;
}

/** The names of the properties of `type`, if it is an interface that users write. */
function propertiesOf(type, release) {
  const declaration = release.declarations.find(({ name }) => name === readReference(type)?.name);
  if (!declaration || isMadeByPackage(declaration, release)) return [];
  if (declaration.kind === 'type') return propertiesOf(declaration.type, release);
  return namesOf(flatten(declaration, release.declarations).members);
}

/** The ways to pass arguments: all of them, each shorter list that is allowed, and options as an object literal. */
function argumentLists(parameters, release) {
  const all = parameters.map(({ name, isRest }) => (isRest ? `...${name}` : name));
  const lists = [all];
  for (const [i, { name, type, isOptional, isRest }] of parameters.entries()) {
    if (isOptional || (isRest && type.endsWith('[]'))) lists.push(all.slice(0, i));
    // Only in a literal does the compiler refuse a property that the parameter no longer has.
    const properties = propertiesOf(type, release).map((key) => `${key}: present(${name}).${key}`);
    if (properties.length > 0) lists.push(all.with(i, `{ ${properties.join(', ')} }`));
  }
  return lists.map((list) => list.join(', '));
}

function parameterText({ name, type, isOptional, isRest }) {
  if (name === 'this') return `self: ${type}`;
  return `${isRest ? '...' : ''}${name}${isOptional ? '?' : ''}: ${type}`;
}

/** The result type and body of an arrow function that holds `call` to the type that it once had. */
function returning(type, call) {
  const [, subject, narrowed] = type.match(/^(\w+) is (.+)$/) ?? [];
  return subject ? `${narrowed} | undefined => ${call} ? ${subject} : undefined` : `${type} => ${call}`;
}

/** Calls of one signature, with the type arguments written and with them inferred. */
function calls(label, callee, { typeParameters, parameters, type }, release) {
  const head = parameters
    .filter((parameter) => parameter.type !== 'void')
    .map(parameterText)
    .join(', ');
  const passed = parameters.filter(({ name }) => name !== 'this');
  return instantiations(label, typeParameters, release).flatMap(({ bind, generics, typeArguments }) =>
    argumentLists(passed, release)
      .flatMap((list) => [`${callee}${typeArguments}(${list})`, `${callee}(${list})`])
      .map((call) => `${angled(generics)}(${bind(head)}): ${returning(bind(type), call)};`),
  );
}

function read(expression, { type, isOptional }) {
  return `(): ${isOptional ? `(${type}) | undefined` : type.replace('unique symbol', 'symbol')} => ${expression};`;
}

function useFunction(declaration, release) {
  const { name, parameters } = declaration;
  if (parameters[0]?.name !== 'this') return calls(name, `now.${name}`, declaration, release);
  const receiver = { name: 'this', type: `${parameters[0].type} & Pick<typeof now, '${name}'>` };
  return calls(name, `self.${name}`, { ...declaration, parameters: parameters.with(0, receiver) }, release);
}

function useMember(owner, member, release) {
  const label = access(owner.name, member.name);
  const instance = `now.${owner.name}${angled(namesOf(owner.typeParameters))}`;
  if (member.name === 'constructor') {
    const signature = { ...member, typeParameters: owner.typeParameters, type: instance };
    return calls(label, `new now.${owner.name}`, signature, release);
  }
  if (member.isStatic) {
    return member.parameters ? calls(label, `now.${label}`, member, release) : [read(`now.${label}`, member)];
  }

  // A type parameter stands for `this`, so that a method which returned its receiver's type must still do so.
  const scope = `${angled([...owner.typeParameters.map(declared), `Self extends ${instance}`])}(self: Self) => `;
  const own = readMember(member.code.replace(/\bthis\b(?!:)/g, 'Self'));
  const expression = access('self', own.name);
  const callee = own.isOptional ? `${expression}!` : expression;
  const uses = own.parameters ? calls(label, callee, own, release) : [read(expression, own)];
  return uses.map((use) => scope + use);
}

/** A `Vector<Dog>` is a `Vector<Animal>`, and one new member can end that. */
function useCovariance({ name, typeParameters }, { samples }) {
  const wide = typeParameters.map(() => '{ animal: true }');
  return typeParameters.flatMap((parameter, i) => {
    if (samples.NOT_COVARIANT[name]?.includes(parameter.name)) return [];
    const narrow = wide.with(i, '{ animal: true; dog: true }');
    return [assignment([], `now.${name}${angled(narrow)}`, `now.${name}${angled(wide)}`)];
  });
}

/** A type that users write must mean the same in both directions. For any other, this tests its type arguments. */
function useTypeName(declaration, release) {
  const { name, typeParameters } = declaration;
  return instantiations(name, typeParameters, release).flatMap(({ bind, generics, typeArguments }) => {
    const today = `now.${name}${typeArguments}`;
    const frozen = name + bind(angled(namesOf(typeParameters)));
    return [assignment(generics, today, frozen), assignment(generics, frozen, today)];
  });
}

function useObjectType(declaration, release) {
  const { members, ancestors } = flatten(declaration, release.declarations);
  const generics = declaration.typeParameters.map(declared);
  const instance = `now.${declaration.name}${angled(namesOf(declaration.typeParameters))}`;
  return [
    ...useTypeName(declaration, release),
    ...useCovariance(declaration, release),
    ...ancestors.map(({ name, typeArguments }) => assignment(generics, instance, name + angled(typeArguments))),
    ...members.flatMap((member) => useMember(declaration, member, release)),
  ];
}

function use(declaration, release) {
  switch (declaration.kind) {
    case 'const':
      return [read(`now.${declaration.name}`, declaration)];
    case 'function':
      return useFunction(declaration, release);
    case 'type':
      return useTypeName(declaration, release);
    default:
      return useObjectType(declaration, release);
  }
}

function isMadeByPackage({ kind, name }, { samples }) {
  return kind === 'class' || samples.MADE_BY_PACKAGE.includes(name);
}

/** The lines of the program for one entry of a release. */
export function programFor({ specifier, declarations }, samples) {
  const release = { declarations, samples };
  const exported = declarations.filter(({ isExported }) => isExported);
  const types = declarations.filter(({ kind }) => kind === 'type' || kind === 'interface');
  const imported = exported.filter((declaration) => isMadeByPackage(declaration, release));
  const constants = exported.filter(({ kind }) => kind === 'const');
  return [
    `import * as now from '${specifier}';`,
    ...[...imported, ...constants].map(({ name }) => `import type { ${name} } from '${specifier}';`),
    ...types.filter((declaration) => !isMadeByPackage(declaration, release)).map(({ code }) => code),
    'declare function present<T>(options: T | undefined): Required<T>;',
    ...new Set(exported.flatMap((declaration) => use(declaration, release))),
  ];
}
