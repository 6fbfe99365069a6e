/*
 * A step that moves a card to another column removes it from one container and adds it to another. If only one of those
 * edits is made, the card is doubled or lost. So where one half is held back, this finds the other and holds it back too.
 */
import { enter, leave } from '../../base/depth.js';
import { addTo } from '../../base/maps.js';
import { ABSENT, isObject } from '../../base/objects.js';
import type { Path } from '../../data/paths/path-types.js';
import { innerKind, kindOf } from '../../protocol/containers.js';
import type { Kind } from '../../protocol/kind.js';
import { Catalogue } from '../compare/catalogue.js';
import { likeness } from '../merge/likeness.js';
import { ANONYMOUS, type Edit } from './edits.js';
import { heldBack, type Outcome, withOutcomes } from './outcomes.js';
import type { EditReader } from './reader.js';
import { Repeats } from './repeats.js';

/** An addition or a removal, in a container that went from `from` to `to`. */
interface Half {
  readonly edit: Edit;
  readonly kind: Kind;
  readonly repeats: Repeats;
}

export class Transfers {
  /** The halves that were held back, by the name or else the contents of what they add or remove. */
  private readonly held = new Map<unknown, Half[]>();
  private readonly contents: Catalogue;

  /** The other halves that it holds back are added to `clashes`. */
  constructor(
    private readonly reader: EditReader,
    private readonly clashes: Path[],
  ) {
    this.contents = new Catalogue(reader.comparer);
  }

  /** Notes that `edits`, to the container that goes from `from` to `to`, will not be made. */
  hold(edits: readonly Edit[], kind: Kind, from: unknown, to: unknown): void {
    const halves = edits.filter(isHalf);
    if (halves.length === 0) return;
    const repeats = new Repeats(this.reader.comparer, kind, [from, to]);
    for (const edit of halves) addTo(this.held, this.keyOf(edit), { edit, kind: innerKind(kind, from), repeats });
  }

  /** `to`, without the other halves of those that are held back. */
  without(from: unknown, to: unknown, path: Path): unknown {
    const { reader } = this;
    const kind = this.held.size > 0 && !Object.is(from, to) && reader.comparer.commonKind(from, to);
    if (!kind) return to;
    const repeats = new Repeats(reader.comparer, kind, [from, to]);
    const outcomeOf = (edit: Edit): Outcome => {
      const { key, before, after } = edit;
      if (!isHalf(edit)) return { edit, value: this.without(before, after, [...path, key]), held: false };
      const half = { edit, kind: innerKind(kind, from), repeats };
      if (!this.held.get(this.keyOf(edit))?.some((other) => this.areOneMove(half, other)))
        return { edit, value: after, held: false };
      this.clashes.push([...path, key]);
      return heldBack(edit);
    };
    enter('UndoHistory');
    try {
      const trimmed = withOutcomes(kind, from, to, reader.read(kind, from, to, path).edits.map(outcomeOf));
      return trimmed === ABSENT ? from : trimmed;
    } finally {
      leave();
    }
  }

  private keyOf(edit: Edit): unknown {
    return edit.name === ANONYMOUS ? this.contents.numberOf(valueOf(edit)) : edit.name;
  }

  private areOneMove(a: Half, b: Half): boolean {
    if ((a.edit.before === ABSENT) === (b.edit.before === ABSENT) || a.edit.name !== b.edit.name) return false;
    const [value, other] = [valueOf(a.edit), valueOf(b.edit)];
    if (a.edit.name === ANONYMOUS) return a.repeats.isOneThing(value) && b.repeats.isOneThing(value);
    // Two maps can have one key, and two lists one id, for things that have nothing to do with each other.
    if (!isObject(value)) return a.kind.shape === 'set' && b.kind.shape === 'set';
    const { comparer } = this.reader;
    if (comparer.alike(value, other)) return true;
    return kindOf(value) !== undefined && 2 * likeness(comparer, value, other) > likeness(comparer, value, value);
  }
}

function isHalf({ before, after }: Edit): boolean {
  return before === ABSENT || after === ABSENT;
}

function valueOf({ before, after }: Edit): unknown {
  return before === ABSENT ? after : before;
}
