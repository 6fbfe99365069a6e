/*
 * Finds the outside changes that touched elements with no identity. Such an element has no name to look up, so its index
 * is followed through the versions of its list: through each outside change, and through the user's own steps between.
 */
import { addTo } from '../../base/maps.js';
import { ABSENT, isObject } from '../../base/objects.js';
import type { Path } from '../../data/paths/path-types.js';
import { innerKind, unwrap } from '../../protocol/containers.js';
import type { Kind } from '../../protocol/kind.js';
import { followSpans, isAssignment, spanHolding } from '../alignment/runs.js';
import { Catalogue } from '../compare/catalogue.js';
import { Origins } from '../merge/likeness.js';
import type { Edit, Edits } from './edits.js';
import { Place, type Touch } from './places.js';
import type { EditReader } from './reader.js';
import type { Repeats } from './repeats.js';

/** What an element becomes if it gives way, with its neighbours, to another number of elements. */
const SEVERAL = Symbol('several');

interface Track {
  /** The element as the step has it. */
  readonly element: unknown;
  /** Its index in the version that has been reached, or -1 while it is not there. */
  index: number;
  /** True while the user's own steps have something else at that index, which may be an unrelated element. */
  displaced: boolean;
  readonly touches: Touch[];
}

export class ElementTracker {
  private readonly reader: EditReader;

  /** `list` is the version that the list at `place` had before the changes in question. */
  constructor(
    private readonly place: Place,
    private readonly kind: Kind,
    private readonly list: unknown,
    private readonly path: Path,
    private readonly repeats: Repeats,
  ) {
    this.reader = place.reader;
  }

  /** A place for the element that each of `edits` starts from, or else puts in. */
  placesOf(edits: readonly Edit[], since: number): Place[] {
    const tracks = edits.map(({ before, after, start }): Track => ({
      element: start < 0 ? after : before,
      index: start,
      displaced: false,
      touches: [],
    }));
    let version = this.list;
    for (const touch of this.place.touchesSince(since)) {
      if (!Object.is(version, touch.before)) {
        const own = this.place.editsBetween(version, touch.before, this.path);
        if (!own) continue;
        for (const track of tracks) this.passOwnSteps(track, own, version, touch.before);
        this.findReturns(tracks, own);
      }
      const outside = this.place.editsBetween(touch.before, touch.after, this.path)!;
      for (const track of tracks) this.passOutsideChange(track, outside, touch);
      for (const { element, touches } of this.findReturns(tracks, outside)) {
        touches.push({ change: touch.change, before: ABSENT, after: element });
      }
      version = touch.after;
    }
    return tracks.map(({ touches }) => {
      const place = new Place(this.reader);
      for (const touch of touches.reverse()) place.add(touch);
      return place;
    });
  }

  private passOwnSteps(track: Track, edits: Edits, from: unknown, to: unknown): void {
    const { before, after } = this.advance(track, edits, from, to) ?? {};
    if (track.index < 0 || before === after) return;
    if (this.reader.comparer.alike(after, track.element)) track.displaced = false;
    else track.displaced ||= this.mayBeUnrelated(before, after);
  }

  private passOutsideChange(track: Track, edits: Edits, { change, before, after }: Touch): void {
    const values = this.advance(track, edits, before, after);
    if (!values) return;
    if (this.reader.comparer.alike(values.after, track.element)) track.displaced = false;
    if (!track.displaced) track.touches.push({ change, ...values });
  }

  /** Moves a track on to the next version. If that edits its element, it gives the values before and after. */
  private advance(track: Track, { spans }: Edits, from: unknown, to: unknown): Omit<Touch, 'change'> | undefined {
    const { index } = track;
    if (index < 0) return undefined;
    const span = spanHolding(spans, index);
    track.index = !span || isAssignment(span) ? followSpans(spans, index) : -1;
    if (!span) return undefined;
    const before = this.elementAt(from, index);
    if (isAssignment(span)) return { before, after: this.elementAt(to, span.at) };
    return { before, after: span.at === span.atEnd ? ABSENT : SEVERAL };
  }

  /** Picks up, and gives, the tracks of the things that had gone, and that the edits put anywhere in the list. */
  private findReturns(tracks: readonly Track[], { edits }: Edits): Track[] {
    const gone = tracks.filter(({ index, displaced }) => index < 0 || displaced);
    if (gone.length === 0) return [];
    const contents = new Catalogue(this.reader.comparer);
    const byContents = new Map<number, Track[]>();
    for (const track of gone) addTo(byContents, contents.numberOf(track.element), track);
    return edits.flatMap(({ before, after, at }) => {
      const found = at < 0 ? undefined : byContents.get(contents.numberOf(after));
      // While an element's own place is still there, the same value in another place is just a value.
      if (!found || (found[0].index >= 0 && before !== ABSENT) || !this.repeats.isOneThing(after)) return [];
      return [Object.assign(found[0], { index: at, displaced: false })];
    });
  }

  /** Whether `fresh` may be another element that came where `old` went, and not what became of it. */
  private mayBeUnrelated(old: unknown, fresh: unknown): boolean {
    // A number, a flag or a letter is only what its index holds, as in a grid or a point.
    if (!isObject(old)) return typeof old === 'string' && this.repeats.isOneThing(old);
    const kind = this.reader.comparer.commonKind(old, fresh);
    return !kind || (kind.shape !== 'list' && new Origins([old]).of(fresh) === undefined);
  }

  private elementAt(list: unknown, index: number): unknown {
    return innerKind(this.kind, list).get(unwrap(this.kind, list), index, undefined);
  }
}
