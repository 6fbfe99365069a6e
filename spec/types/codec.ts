import {
  by,
  type ClassCodec,
  type CodecOptions,
  FixedMap,
  fromPlain,
  HashMap,
  HashSet,
  ListMultimap,
  Multiset,
  OrderedMap,
  pack,
  type Packed,
  SortedMap,
  toPlain,
  UndoHistory,
  unpack,
  Vector,
} from 'perdure';
import { typeOf } from './exact.js';

class Point {
  private constructor(readonly x: number) {}
  static at(x: number): Point {
    return new Point(x);
  }
}

const point: ClassCodec<Point, number> = { type: Point, pack: ({ x }) => x, unpack: Point.at };
const options: CodecOptions = {
  classes: { point, inline: { type: Point, pack: ({ x }: Point) => [x], unpack: ([x]: [number]) => Point.at(x) } },
  comparators: { byX: (a: Point, b: Point) => a.x - b.x },
  equivalences: { sameX: by((p: Point) => p.x) },
};
typeOf(pack(Vector.of(1), options)).is<Packed>(true);
typeOf(unpack(pack(1), { ...options, trusted: true })).is<unknown>(true);
typeOf(unpack<Vector<number>>(JSON.parse(''))).is<Vector<number>>(true);
// @ts-expect-error A class needs its two functions.
pack(1, { classes: { Point } });

typeOf(toPlain(Vector.of(HashSet.of(1)))).is<number[][]>(true);
typeOf(toPlain(Multiset.of('a'))).is<string[]>(true);
typeOf(toPlain(HashMap.empty<string, Vector<Date>>())).is<{ [name: string]: Date[] }>(true);
typeOf(toPlain(SortedMap.empty<'a' | 'b', number>())).is<{ a?: number; b?: number }>(true);
typeOf(toPlain(ListMultimap.empty<string, number>())).is<{ [name: string]: number[] }>(true);
typeOf(toPlain(new Map<string, Set<number>>())).is<{ [name: string]: number[] }>(true);
declare const readonlyMap: ReadonlyMap<string, Vector<number>>;
typeOf(toPlain(readonlyMap)).is<{ [name: string]: number[] }>(true);
typeOf(toPlain(FixedMap.fromObject({ n: 1, tags: Vector.of('a') }))).is<{ n: number; tags: string[] }>(true);
typeOf(toPlain({ rows: [Vector.of(1)], done: true })).is<{ rows: number[][]; done: boolean }>(true);
typeOf(toPlain(UndoHistory.of(1))).is<UndoHistory<number>>(true);

typeOf(fromPlain([[1]])).is<Vector<Vector<number>>>(true);
typeOf(fromPlain({ a: [1], b: 'x' })).is<OrderedMap<string, Vector<number> | string>>(true);
typeOf(fromPlain([new Date(), HashSet.of([1])])).is<Vector<Date | HashSet<number[]>>>(true);

type Json = null | boolean | number | string | Json[] | { [name: string]: Json };
type Tree = number | Vector<Tree> | HashMap<string, Tree>;
declare const json: Json;
declare const tree: Tree;
export const plain: Json[] = [toPlain(json), toPlain(tree), toPlain(fromPlain(json))];
