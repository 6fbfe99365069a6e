// Errors as values in a state. One is stored as its nearest built-in class and its fields, without its stack.
import { tagOf } from '../../base/objects.js';
import { ensure } from './ensure.js';

const CLASS_NAMES = [
  'Error',
  'AggregateError',
  'EvalError',
  'RangeError',
  'ReferenceError',
  'SyntaxError',
  'TypeError',
  'URIError',
];

type Field = readonly [name: string, value: unknown];

export interface ErrorFields {
  /** Those that are not enumerable. */
  readonly hidden: readonly Field[];
  readonly listed: readonly Field[];
}

/** True for an error of any realm and any subclass. */
export function isError(object: object): object is Error {
  return object instanceof Error || ['Error', 'DOMException'].includes(tagOf(object));
}

export function errorClassOf(error: Error): string {
  for (let prototype = Object.getPrototypeOf(error); prototype; prototype = Object.getPrototypeOf(prototype)) {
    const name: unknown = prototype.constructor?.name;
    if (isClassName(name)) return name;
  }
  return 'Error';
}

/** A subclass or a DOMException may inherit its name, message or code, and the copy must then have them as its own. */
export function errorFields(error: Error): ErrorFields {
  const listed = Object.entries(error);
  const { prototype } = Reflect.get(globalThis, errorClassOf(error)) as ErrorConstructor;
  const hidden: Field[] = [];
  for (const name of ['name', 'message', 'cause', 'errors', 'code']) {
    const value: unknown = Reflect.get(error, name);
    const isNeeded = Object.hasOwn(error, name) || value !== Reflect.get(prototype, name);
    if (isNeeded && !listed.some(([other]) => other === name)) hidden.push([name, value]);
  }
  return { hidden, listed };
}

export function makeError(className: unknown, { hidden, listed }: ErrorFields): Error {
  ensure(isClassName(className), 'its class is unknown');
  // This runs the constructor of Error alone, since that of AggregateError would add a field.
  const error: Error = Reflect.construct(Error, [], Reflect.get(globalThis, className));
  const define = ([name, value]: Field, enumerable: boolean): unknown =>
    Object.defineProperty(error, name, { value, enumerable, writable: true, configurable: true });
  for (const field of hidden) define(field, false);
  for (const field of listed) define(field, true);
  // The engine's stack would lead here, which says nothing about the error.
  const title = [error.name, error.message].filter((part) => typeof part === 'string' && part !== '').join(': ');
  if (!listed.some(([name]) => name === 'stack')) define(['stack', title], false);
  return error;
}

function isClassName(name: unknown): name is string {
  return CLASS_NAMES.includes(name as string);
}
