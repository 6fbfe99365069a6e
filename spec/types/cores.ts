import { by, caseInsensitive, HashMap, HashSet, structural, Vector } from 'perdure';
import { typeOf } from './exact.js';

const map = HashMap.from([['a', 1]], { equivalence: caseInsensitive });
typeOf(map).is<HashMap<string, number>>(true);
typeOf(map.get('a')).is<number | undefined>(true);
typeOf(map.get('a', null)).is<number | null>(true);
typeOf(map.mapValues(String)).is<HashMap<string, string>>(true);
typeOf(map.toObject()).is<Record<string, number>>(true);
typeOf([...map]).is<[string, number][]>(true);
typeOf(HashMap.fromObject({ a: 1, b: 2 })).is<HashMap<string, number>>(true);
typeOf(HashMap.empty<string, number | null>().filter((v) => v !== null)).is<HashMap<string, number>>(true);
export const readonlyMap: ReadonlyMap<string, number> = map;
export const widened: HashMap<string, number | string> = map;
export const startsEmpty: HashMap<string, number> = HashMap.empty({ equivalence: caseInsensitive });
map.batch((draft) => draft.set('b', 2).delete('a'));
// @ts-expect-error: wrong value
map.set('a', 'b');
// @ts-expect-error: wrong key in a draft
map.batch((draft) => draft.set(1, 2));
// @ts-expect-error: size is read-only
map.size = 1;
// @ts-expect-error: nodes are not public
export const root = map.root;

const set = HashSet.from([{ id: 1 }], { equivalence: by((item) => item.id) });
typeOf(set).is<HashSet<{ id: number }>>(true);
typeOf(HashSet.from([[1, 2]], { equivalence: structural })).is<HashSet<number[]>>(true);
typeOf(HashSet.of(1, 2).union(['a'])).is<HashSet<number | string>>(true);
export const setLike: ReadonlySetLike<number> = HashSet.of(1);
// @ts-expect-error: the equivalence is for other keys
HashSet.from([1], { equivalence: by((text: string) => text.length) });

const vector = Vector.of(1, 2);
typeOf(vector.get(0)).is<number | undefined>(true);
typeOf(vector.flatMap((n) => [`${n}`])).is<Vector<string>>(true);
typeOf(vector.flatMap((n) => `${n}`.trim())).is<Vector<string>>(true);
typeOf(vector.concat(['a'])).is<Vector<number | string>>(true);
typeOf(vector.reduce((total, n) => total + n, '')).is<string>(true);
typeOf(vector.values().map(String).toArray()).is<string[]>(true);
export const widenedVector: Vector<number | string> = vector;
// @ts-expect-error: wrong element
vector.push('a');
// @ts-expect-error: another kind
export const notASet: HashSet<number> = vector;
