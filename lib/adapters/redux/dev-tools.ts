import { checkOptions } from '../../base/checks.js';
import { isObject } from '../../base/objects.js';
import { isCollection, pack, unpack, type UnpackOptions } from '../../index.js';
import { compositeOf } from '../../protocol/composite.js';

/** What the Redux DevTools take as their `serialize` option. */
interface Serializer {
  readonly replacer: (key: string, value: unknown) => unknown;
  readonly reviver: (key: string, value: unknown) => unknown;
}

/**
 * Returns the `serialize` option with which the Redux DevTools export and import collections and histories. `options`
 * names your comparators, equivalences and classes, as for `pack`. O(n) for each state that the DevTools serialise.
 */
export function devToolsSerializer(options: UnpackOptions = {}): Serializer {
  checkOptions('devToolsSerializer', options);
  return {
    replacer: (_, value) =>
      isCollection(value) || compositeOf(value) ? { $perdure: JSON.stringify(pack(value, options)) } : value,
    reviver: (_, value) =>
      isObject(value) && typeof value.$perdure === 'string' ? unpack(JSON.parse(value.$perdure), options) : value,
  };
}
