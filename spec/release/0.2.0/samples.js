// What the guard needs to know about 0.2.0 beyond its declarations, and beyond what it knows about 0.1.0.
import * as earlier from '../0.1.0/samples.js';

export const MADE_BY_PACKAGE = [
  ...earlier.MADE_BY_PACKAGE.filter((name) => name !== 'Conflict'),
  'MapView',
  'Selection',
];

export const NOT_COVARIANT = { ...earlier.NOT_COVARIANT, Journal: ['T'], MapView: ['S', 'K', 'V', 'Kind'] };

const RECORD = '{ readonly name: string; readonly tags: readonly string[] }';
const PATHS = earlier.TYPE_ARGUMENTS['getIn<T, P>'];
const STATES = [
  ...earlier.TYPE_ARGUMENTS['Plain<T>'],
  ...[RECORD, `ReadonlyMap<string, ${RECORD}>`, `Vector<${RECORD}>`, `HashSet<${RECORD}>`].map((T) => ({ T })),
  { T: `UndoHistory<${RECORD}>` },
];
/** The states of a curried recipe. Its other overloads would take a function for the recipe. */
const CURRIED = [RECORD, `{ readonly rows: HashMap<string, ${RECORD}> }`].map((T) => ({ T }));
const MAPS = [RECORD, `HashMap<string, ${RECORD}>`, `{ a: OrderedMap<number, ${RECORD}> }`].map((T) => ({ T }));

export const TYPE_ARGUMENTS = {
  ...earlier.TYPE_ARGUMENTS,
  'hasIn<T, P>': PATHS,
  'mergeIn<T, P>': [{ T: `{ a: ${RECORD} }`, P: "readonly ['a']" }],
  'mergeDeep<T>': MAPS,
  'DeepPartial<T>': MAPS,
  'PartialOf<T>': MAPS,
  'Draft<T>': STATES,
  'castDraft<T>': STATES,
  'produce<T>': STATES.filter(({ T }) => T !== '() => void'),
  'produce<T, Args>': CURRIED,
  // Its result is generic in a computed type, so inference.ts calls it.
  'produce<D, Args>': [],
};

export const INSTANCES = {
  ...earlier.INSTANCES,
  Journal: (p) => p.Journal.open({ read: async () => [], append: async () => {}, replace: async () => {} }),
};

const ADDED = { updateExisting: [1, (number) => number * 2], insertAll: [1, [4, 5]], sortBy: [(number) => -number] };

export const DRAFT_ARGUMENTS = Object.fromEntries(
  Object.entries(earlier.DRAFT_ARGUMENTS).map(([name, methods]) => [name, { ...methods, ...ADDED }]),
);
