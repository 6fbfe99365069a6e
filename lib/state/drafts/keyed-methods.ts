// What each method does on the draft of a map or a set.
import { callback, entry } from '../../base/checks.js';
import { ABSENT } from '../../base/objects.js';
import { objectFrom } from '../../collections/common/object-from.js';
import { setItems } from '../../collections/common/set-like.js';
import type { Pair } from '../../protocol/kind.js';
import {
  type Callback,
  CollectionDraft,
  COMMON,
  each,
  forAll,
  type Method,
  type Methods,
  readFirst,
  valueOf,
} from './collection-draft.js';
import { stateOf } from './draft.js';
import { KeyedDraft } from './keyed-draft.js';
import { snapshotOf } from './resolve.js';

type KeyedMethod = Method<KeyedDraft>;

/** The arguments, of which the first is a key. */
function keyFirst(draft: KeyedDraft, args: unknown[]): unknown[] {
  return args.map((arg, i) => (i === 0 ? draft.keyFor(arg) : arg));
}

/** The arguments, of which the first is an iterable of keys. */
function keysFirst(draft: KeyedDraft, name: string, [keys]: unknown[]): unknown[] {
  const items = readFirst(name, setItems(name, keys as Iterable<unknown>));
  return [Array.isArray(items) ? items.map((key) => draft.keyFor(key)) : items];
}

/** An item as iteration gives it, with its face. */
function withFace(draft: KeyedDraft, item: unknown): unknown {
  if (draft.kind.shape === 'set') return draft.faceAt(item, item);
  if (item === undefined) return undefined;
  const [key, value] = item as Pair;
  return [key, draft.faceAt(key, value)];
}

const readByKey: KeyedMethod = (draft, name, args) => draft.read(name, keyFirst(draft, args));
const writeByKey: KeyedMethod = (draft, name, args) => draft.write(name, keyFirst(draft, args));
const writeAsGiven: KeyedMethod = (draft, name, args) => draft.write(name, args);

const KEYED: Methods<KeyedDraft> = {
  ...COMMON,
  ...forAll(['has', 'indexOf', 'expiresAt'], readByKey),
  ...forAll<KeyedDraft>(['at', 'first', 'last', 'floor', 'ceiling', 'lower', 'higher'], (draft, name, args) =>
    withFace(draft, readByKey(draft, name, args)),
  ),
  ...forAll(['delete', 'moveTo', 'touch'], writeByKey),
  ...forAll(['slice', 'range', 'advanceTo'], writeAsGiven),
  ...forAll<KeyedDraft>(['deleteAll', 'pick'], (draft, name, args) => draft.write(name, keysFirst(draft, name, args))),
  reversed: (draft, name) => ({
    [Symbol.iterator]() {
      const items = draft.read(name, []) as Iterable<Pair>;
      if (draft.kind.shape === 'map') return draft.pairs(items);
      return each(draft.pairs(each(items, (item) => [item, item])), valueOf);
    },
  }),
  filter(draft, name, [test]) {
    const passes = callback(name, test as Callback);
    const isSet = draft.kind.shape === 'set';
    const onFace: Callback = (value, key) => {
      const face = draft.faceAt(key, value);
      return passes(face, isSet ? face : key, draft.face);
    };
    return draft.write(name, [onFace]);
  },
  sort(draft, name, [compare]) {
    if (compare === undefined) return draft.write(name, []);
    const order = callback(name, compare as Callback);
    return draft.write(name, [(a: unknown, b: unknown) => order(withFace(draft, a), withFace(draft, b))]);
  },
};

/** A BiMap finds its entries by their values too, so it is given a stand-in for a face, which may still change. */
function valueFor(draft: KeyedDraft, value: unknown): unknown {
  const state = stateOf(value);
  const hasValue = draft.kind.wrapper?.hasValue;
  if (!state || !hasValue) return value;
  return hasValue(draft.version, state.base) ? state.base : snapshotOf(value);
}

/** `set`, or a method with its arguments. */
const setEntry: KeyedMethod = (draft, name, [given, value, ...rest]) => {
  const key = draft.keyFor(given);
  const wanted = draft.toStore(key, value);
  const stored = valueFor(draft, wanted);
  draft.write(name, [key, stored, ...rest]);
  if (stored !== wanted) draft.adopt(key, stateOf(wanted)!);
  return draft.face;
};

function setEach(draft: KeyedDraft, name: string, [entries, resolve]: unknown[]): unknown {
  const settle = resolve === undefined ? undefined : callback(name, resolve as Callback);
  for (const pair of readFirst(name, entries)) {
    const [key, theirs] = entry(name, pair as Pair);
    const ours = settle ? draft.valueAt(draft.keyFor(key), ABSENT) : ABSENT;
    setEntry(draft, 'set', [key, ours === ABSENT ? theirs : settle!(ours, theirs, key)]);
  }
  return draft.face;
}

const MAP_METHODS: Methods<KeyedDraft> = {
  ...KEYED,
  get: (draft, _, [key, fallback]) => draft.valueAt(draft.keyFor(key), fallback),
  ...forAll<KeyedDraft>(['toObject', 'asObject'], (draft, name) => objectFrom(name, draft.pairs())),
  ...forAll<KeyedDraft>(['getKey', 'hasValue'], (draft, name, [value, fallback]) =>
    draft.read(name, [valueFor(draft, value), fallback]),
  ),
  deleteValue: (draft, name, [value]) => draft.write(name, [valueFor(draft, value)]),
  ...forAll(['set', 'forceSet'], setEntry),
  ...forAll(['setAll', 'merge'], setEach),
  ...forAll<KeyedDraft>(['update', 'updateExisting'], (draft, name, [key, change]) => {
    const update = callback(name, change as Callback);
    const old = draft.valueAt(draft.keyFor(key), ABSENT);
    if (old === ABSENT && name === 'updateExisting') return draft.face;
    return setEntry(draft, 'set', [key, update(old === ABSENT ? undefined : old)]);
  }),
  insertAt(draft, name, [position, given, value]) {
    const key = draft.keyFor(given);
    // For a key that is present it throws, and the face must stay.
    return draft.write(name, [position, key, draft.read('has', [key]) ? value : draft.toStore(key, value)]);
  },
  replaceKey(draft, name, [old, given]) {
    const face = draft.valueAt(draft.keyFor(old));
    const key = draft.keyFor(given);
    draft.write(name, [draft.keyFor(old), key]);
    return setEntry(draft, 'set', [key, face]);
  },
  mapValues(draft, name, [change]) {
    const make = callback(name, change as Callback);
    const onFace: Callback = (value, key) => draft.toStore(key, make(draft.faceAt(key, value), key, draft.face));
    return draft.write(name, [onFace]);
  },
};

/**
 * Makes a write that puts a member in. A face that is not edited yet goes in as its base, by which it can then be found,
 * and stands for that from then on. Any other member comes without the edits that an earlier face of it had.
 */
const putMember: KeyedMethod = (draft, name, args) => {
  const given = args.at(-1);
  const state = stateOf(given);
  const isForeign = state !== undefined && !(state instanceof CollectionDraft) && !draft.isOwnMember(state);
  const isAdopted = isForeign && !state.isChanged;
  const member = isAdopted ? state.base : isForeign ? given : draft.keyFor(given);
  const isNew = !draft.read('has', [member]);
  if (isNew) draft.toStore(member, member);
  draft.write(name, [...keyFirst(draft, args.slice(0, -1)), member]);
  if (isAdopted && (isNew || name === 'replace')) draft.adopt(member, state);
  return draft.face;
};

const SET_METHODS: Methods<KeyedDraft> = {
  ...KEYED,
  ...forAll<KeyedDraft>(['isSubsetOf', 'isSupersetOf', 'isDisjointFrom'], (draft, name, args) =>
    draft.read(name, keysFirst(draft, name, args)),
  ),
  ...forAll<KeyedDraft>(
    ['addAll', 'union', 'intersection', 'difference', 'symmetricDifference'],
    (draft, name, args) => {
      const others = keysFirst(draft, name, args);
      draft.forgetGone();
      return draft.write(name, others);
    },
  ),
  ...forAll(['add', 'insertAt', 'replace'], putMember),
  map(draft, name, [change]) {
    const make = callback(name, change as Callback);
    const onFace: Callback = (member) => {
      const face = draft.faceAt(member, member);
      return draft.keyFor(make(face, face, draft.face));
    };
    return draft.write(name, [onFace]);
  },
};

const readAsGiven: KeyedMethod = (draft, name, args) => draft.read(name, args);
const SCANS = [
  'forEach',
  'some',
  'every',
  'find',
  'reduce',
  'keys',
  'values',
  'entries',
  'toArray',
  'toJSON',
  'toObject',
];

/** A Multiset's values are counts, and a LazyMap's are computed. Neither can be replaced, so they get no faces. */
const KEYS_ONLY_METHODS: Methods<KeyedDraft> = {
  ...COMMON,
  ...forAll([...SCANS, 'mostCommon', 'duplicates', 'uniques'], readAsGiven),
  [Symbol.iterator]: (draft) => draft.read(Symbol.iterator, []),
  ...forAll(['has', 'get', 'count', 'isComputed'], readByKey),
  ...forAll(['add', 'remove', 'delete', 'setCount', 'invalidate'], writeByKey),
  isSubsetOf: (draft, name, args) => draft.read(name, keysFirst(draft, name, args)),
  ...forAll<KeyedDraft>(['sum', 'union', 'intersection', 'difference'], (draft, name, args) =>
    draft.write(name, keysFirst(draft, name, args)),
  ),
};

export class MapOrSetDraft extends KeyedDraft {
  protected methods(): Methods<KeyedDraft> {
    if (this.kind.counted || this.kind.computed) return KEYS_ONLY_METHODS;
    return this.kind.shape === 'set' ? SET_METHODS : MAP_METHODS;
  }
}
