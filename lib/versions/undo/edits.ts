// What one change did to a container, in one form for lists, maps, sets and objects.
import type { Span } from '../alignment/runs.js';

/** The name of an element of a list that has no identity. Such an element is known only by its index. */
export const ANONYMOUS: unique symbol = Symbol('anonymous');

/** What became of one key, record or element. */
export interface Edit {
  /** The same for the versions of one key or record, in every container that one reader reads. */
  readonly name: unknown;
  /** Its step in a path: a key, or an index in the first list. */
  key: unknown;
  /** Its value in each container, or ABSENT. In a set, that is the item. */
  before: unknown;
  after: unknown;
  /** In an ordered container, its index in each. It is -1 where it is absent, and for a key that stays in place. */
  start: number;
  at: number;
  /** True for a key or record that is in both containers, at different places. */
  moved: boolean;
  /** In a list, the span that takes it out, and the span that puts it in. */
  source?: Span;
  target?: Span;
}

export interface Edits {
  readonly edits: readonly Edit[];
  /** In a list, where elements came, went, moved or were assigned. A record that was edited in place has no span. */
  readonly spans: readonly Span[];
}
