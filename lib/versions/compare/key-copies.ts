// A container that holds objects as keys by their identity does not know their copies. These functions pair them.
import { addTo } from '../../base/maps.js';
import { isObject } from '../../base/objects.js';
import type { Entry, KeyedKind } from '../../protocol/kind.js';
import type { Partners } from '../../protocol/pairing.js';
import type { Catalogue } from './catalogue.js';

/** Pairs the entries that have no partner yet, and whose keys and values are alike. */
export function pairByContents(
  kind: KeyedKind,
  catalogue: Catalogue,
  olds: readonly Entry[],
  news: readonly Entry[],
  partners: Partners,
): void {
  pairBy(olds, news, partners, ({ key, value }) =>
    kind.shape === 'set' ? catalogue.numberOf(key) : `${catalogue.numberOf(key)} ${catalogue.numberOf(value)}`,
  );
}

/** Pairs the entries that have no partner yet, and whose keys are alike. Those whose values are too go first. */
export function pairKeyCopies(
  kind: KeyedKind,
  catalogue: Catalogue,
  olds: readonly Entry[],
  news: readonly Entry[],
  partners: Partners,
): void {
  pairByContents(kind, catalogue, olds, news, partners);
  if (kind.shape === 'map') pairBy(olds, news, partners, ({ key }) => catalogue.numberOf(key));
}

/** Pairs, in order, the entries with an object as key and no partner yet, to which `labelOf` gives one label. */
export function pairBy(
  olds: readonly Entry[],
  news: readonly Entry[],
  partners: Partners,
  labelOf: (entry: Entry) => unknown,
): void {
  const isSingle = (i: number): boolean => partners[i] < 0 && isObject(news[i].key);
  if (!news.some((_, i) => isSingle(i))) return;
  const taken = new Set(partners);
  const waiting = new Map<unknown, number[]>();
  for (let offset = olds.length - 1; offset >= 0; offset--) {
    const label = taken.has(offset) || !isObject(olds[offset].key) ? undefined : labelOf(olds[offset]);
    if (label !== undefined) addTo(waiting, label, offset);
  }
  if (waiting.size === 0) return;
  for (let i = 0; i < news.length; i++) if (isSingle(i)) partners[i] = waiting.get(labelOf(news[i]))?.pop() ?? -1;
}
