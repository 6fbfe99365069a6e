// Work over a whole collection, for each main kind. Figures are for each entry.
import { adapt } from '../support/packages.js';
import { immutable, list, native, perdure, seedtactics } from '../whole/libraries.js';
import { listRows, mapRows, plainRows, setRows } from '../whole/rows.js';

export default {
  title: 'Whole collections',
  sizes: [1000, 100_000],
  libraries: adapt({ perdure, immutable, list, seedtactics, native }),
  rows: [...listRows, ...['HashMap', 'OrderedMap', 'SortedMap'].flatMap(mapRows), ...setRows, ...plainRows],
};
