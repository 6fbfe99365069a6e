import { isPlainObject } from '../../base/objects.js';
import { isCollection, unseenContents } from '../../index.js';
import { compositeOf } from '../../protocol/composite.js';

const PLAIN_TYPES = ['undefined', 'string', 'number', 'boolean'];

/** The nodes of collections that have been checked. */
const seen = new WeakSet<object>();

/**
 * The options for Redux Toolkit's serializability check that let it take collections and histories. It looks inside
 * them, at only the nodes that it has not seen.
 */
export const serializableCheck: {
  readonly isSerializable: (value: unknown) => boolean;
  readonly getEntries: (value: unknown) => [string, unknown][];
} = {
  isSerializable(value) {
    const isPlain =
      value === null || PLAIN_TYPES.includes(typeof value) || Array.isArray(value) || isPlainObject(value);
    return isPlain || isCollection(value) || compositeOf(value) !== undefined;
  },
  getEntries: (value) => Object.entries(unseenContents(value, seen) ?? (value as object)),
};
