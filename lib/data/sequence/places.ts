import { rangeError } from '../../base/errors.js';
import { show } from '../../base/print.js';
import { HashMap } from '../../collections/core/hash-map.js';

/** Returns a map from each of `ids` to its index. An id that repeats is an error. */
export function placesOf(operation: string, ids: readonly unknown[]): HashMap<unknown, number> {
  const places = HashMap.from(ids.map((id, place) => [id, place]));
  if (places.size < ids.length) {
    // The map holds the last place of a repeated id, so its earlier places do not match.
    const repeated = ids.find((id, place) => places.get(id) !== place);
    throw rangeError('DUPLICATE_KEY', operation, `${show(repeated)} is repeated`);
  }
  return places;
}
