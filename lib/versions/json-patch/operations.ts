// The operations of RFC 6902, and the pointers of RFC 6901.
import { expected } from '../../base/checks.js';
import { MAX_DEPTH } from '../../base/depth.js';
import { rangeError } from '../../base/errors.js';
import { isObject } from '../../base/objects.js';

/** One operation of a JSON Patch. */
export type JsonOperation =
  | { readonly op: 'add' | 'replace' | 'test'; readonly path: string; readonly value: unknown }
  | { readonly op: 'remove'; readonly path: string }
  | { readonly op: 'move' | 'copy'; readonly path: string; readonly from: string };

/** An operation that has been checked, with its pointers as lists of tokens. */
export interface Step {
  readonly op: JsonOperation['op'];
  readonly path: readonly string[];
  readonly from: readonly string[];
  readonly value: unknown;
}

const NAME = 'applyJsonPatch';

export function escapeToken(token: string): string {
  return token.replaceAll('~', '~0').replaceAll('/', '~1');
}

function parsePointer(pointer: unknown): string[] {
  const isPointer = typeof pointer === 'string' && (pointer === '' || pointer[0] === '/') && !/~(?![01])/.test(pointer);
  if (!isPointer) throw expected(NAME, 'a JSON pointer such as "/items/0"', pointer);
  const tokens = pointer.split('/').slice(1);
  if (tokens.length > MAX_DEPTH) throw rangeError('TOO_DEEP', NAME, `a pointer has over ${MAX_DEPTH} steps`);
  // In this order, `~01` stands for `~1`.
  return tokens.map((token) => token.replaceAll('~1', '/').replaceAll('~0', '~'));
}

export function parseOperations(operations: unknown): Step[] {
  if (!Array.isArray(operations)) throw expected(NAME, 'an array of operations', operations);
  return Array.from(operations, parseOperation);
}

function parseOperation(operation: unknown): Step {
  if (!isObject(operation)) throw expected(NAME, 'an operation', operation);
  const { op, value } = operation;
  switch (op) {
    case 'add':
    case 'replace':
    case 'test':
      if (value === undefined) throw expected(NAME, `a value in each "${op}"`, operation);
      return { op, path: parsePointer(operation.path), from: [], value };
    case 'remove':
      return { op, path: parsePointer(operation.path), from: [], value };
    case 'move':
    case 'copy': {
      const path = parsePointer(operation.path);
      const from = parsePointer(operation.from);
      const isIntoItself = op === 'move' && from.length < path.length && startsWith(path, from);
      if (isIntoItself) throw expected(NAME, 'a move to a place outside what it moves', operation);
      return { op, path, from, value };
    }
    default:
      throw expected(NAME, 'add, remove, replace, move, copy or test as the op', op);
  }
}

export function startsWith(tokens: readonly string[], prefix: readonly string[]): boolean {
  return prefix.every((token, i) => token === tokens[i]);
}
