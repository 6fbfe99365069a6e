/*
 * What the two ends of a port say. Only one release is on both ends, so this is no stored format.
 *
 *     guest                       server
 *                                 ready       to a guest that may have spoken too early
 *     hello                 ->
 *                           <-    state       at most one at a time, unless it answers an offer
 *     seen                  ->
 *     offer                 ->
 *                           <-    state       with the answer
 *     bye                   <->   bye
 */
import { type CodedError, typeError } from '../../../base/errors.js';
import { isObject } from '../../../base/objects.js';

/** Plain data about an error. */
export interface Fault {
  readonly name: string;
  readonly message: string;
  readonly code: unknown;
}

/** A state has an offer in it for good, or has it `shown` for now, or is the one to make it on in a `turn`. */
export type Answer = 'accepted' | 'shown' | 'turn';

interface Chunk {
  /** How many chunks come before this one. */
  readonly at: number;
  readonly chunk: string;
}

export interface StateMessage extends Chunk {
  readonly type: 'state';
  /** True if the chunk starts a log. */
  readonly isFirst: boolean;
  readonly isTentative: boolean;
  readonly answer: Answer | undefined;
  /** What is wrong at the server for now. */
  readonly fault: Fault | undefined;
  /** The records to which the sender will not refer again. */
  readonly unused: readonly number[];
}

export interface SeenMessage {
  readonly type: 'seen';
  /** The number of the state's chunk, plus one. */
  readonly at: number;
  readonly unused: readonly number[];
}

/** With `at` below 0, it only asks for a turn. */
export interface OfferMessage extends Chunk {
  readonly type: 'offer';
}

export type Message =
  | StateMessage
  | SeenMessage
  | OfferMessage
  | { readonly type: 'ready' | 'hello' }
  | { readonly type: 'bye'; readonly fault: Fault | undefined };

const isChunk = ({ at, chunk }: Record<string, unknown>): boolean => Number.isInteger(at) && typeof chunk === 'string';
const areRecords = (ids: unknown): boolean => Array.isArray(ids) && ids.every(Number.isInteger);
const isFault = (fault: unknown): boolean =>
  fault === undefined || (isObject(fault) && typeof fault.name === 'string' && typeof fault.message === 'string');

export function isGreeting({ type }: Message | Record<string, unknown>): boolean {
  return type === 'ready' || type === 'hello';
}

export function isValid(message: Record<string, unknown>): boolean {
  switch (message.type) {
    case 'state':
      return (
        isChunk(message) &&
        areRecords(message.unused) &&
        isFault(message.fault) &&
        typeof message.isFirst === 'boolean' &&
        typeof message.isTentative === 'boolean' &&
        [undefined, 'accepted', 'shown', 'turn'].includes(message.answer as string)
      );
    case 'seen':
      return Number.isInteger(message.at) && areRecords(message.unused);
    case 'offer':
      return isChunk(message);
    case 'bye':
      return isFault(message.fault);
    default:
      return isGreeting(message);
  }
}

export function damaged(operation: string, cause?: unknown): CodedError {
  const error = typeError('INVALID_DATA', operation, 'a message is damaged, or one is missing');
  return cause === undefined ? error : Object.assign(error, { cause });
}

export function disconnected(operation: string, problem: string): CodedError {
  return typeError('DISCONNECTED', operation, problem);
}

export function faultOf({ name, message, code }: Error & { code?: unknown }): Fault {
  return { name: String(name), message, code: typeof code === 'string' ? code : undefined };
}

export function errorOf({ name, message, code }: Fault): Error {
  const error = name === 'RangeError' ? new RangeError(message) : new TypeError(message);
  return Object.assign(error, error.name === name ? {} : { name }, code === undefined ? {} : { code });
}
