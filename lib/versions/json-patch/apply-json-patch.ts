import type { CodedError } from '../../base/errors.js';
import { ABSENT } from '../../base/objects.js';
import { show } from '../../base/print.js';
import { checkCallbacks, lastOptions, type OrIndex } from '../compare/options.js';
import { PatchError } from '../diff/patch.js';
import type { Path } from '../../data/paths/path-types.js';
import { toPlain } from '../../data/plain/plain.js';
import { type Frame, type Memory, openFrame } from './frames.js';
import { type JsonOperation, parseOperations, startsWith, type Step } from './operations.js';
import { sameJson } from './same-json.js';

const NAME = 'applyJsonPatch';

export interface JsonPatchOptions {
  /** Converts each value that the patch brings in, as from an array to a Vector. `path` is where it goes. */
  revive?(this: void, value: unknown, path: Path): unknown;
}

/**
 * `root` after the `m` operations of a JSON Patch (RFC 6902). Pointers lead through collections as through `toPlain`
 * of them. If an operation does not fit, it throws PatchError. O(m log n), plus O(n) for each set that is edited.
 */
export function applyJsonPatch<T>(
  root: T,
  operations: readonly JsonOperation[],
  options?: OrIndex<JsonPatchOptions>,
): T {
  const steps = parseOperations(operations);
  const document = new Document(root, checkCallbacks(NAME, lastOptions(options), ['revive']));
  for (const step of steps) document.apply(step);
  return document.finish() as T;
}

/** An open container, and the token and the key that lead to it from the one above. */
interface Opened {
  readonly frame: Frame;
  readonly token: string;
  readonly key: unknown;
}

/** A place in an open container. */
interface Place {
  readonly frame: Frame;
  readonly key: unknown;
}

/** The root while it is patched. The containers on the way to the latest place are open. */
class Document {
  private readonly memory: Memory = { orders: new Map(), sampleKeys: new Map() };
  /** The first is a box around the root, so that replacing the root is no special case. */
  private readonly open: Opened[];
  private step: Step | undefined;

  constructor(
    root: unknown,
    private readonly options: JsonPatchOptions,
  ) {
    this.open = [{ frame: openFrame([root], this.memory)!, token: '', key: undefined }];
  }

  apply(step: Step): void {
    // A container's rule is checked when it closes, and a fault there belongs to the operation before.
    this.closeOutside(step.op === 'move' || step.op === 'copy' ? step.from : step.path);
    this.step = step;
    const { op, path, from } = step;
    if (op === 'add') this.add(path, (place) => this.revived(step.value, place));
    else if (op === 'replace') this.replace(path, step.value);
    else if (op === 'remove') this.remove(path);
    else if (op === 'test') this.test(path, step.value);
    else this.transfer(from, path, op === 'move');
  }

  finish(): unknown {
    this.closeOutside([]);
    return this.open[0].frame.get(0);
  }

  private add(path: readonly string[], valueFor: (place: Place) => unknown): void {
    const place = this.placeOf(path);
    if (place.key === ABSENT) throw this.mismatch(`${show(path.at(-1))} is no place there`);
    const value = valueFor(place);
    this.edit(() => (path.length === 0 ? place.frame.write(place.key, value) : place.frame.add(place.key, value)));
  }

  private replace(path: readonly string[], incoming: unknown): void {
    const place = this.placeOf(path);
    this.valueAt(place);
    const value = this.revived(incoming, place);
    this.edit(() => place.frame.write(place.key, value));
  }

  private remove(path: readonly string[]): void {
    if (path.length === 0) throw this.mismatch('the root cannot be removed');
    const place = this.placeOf(path);
    this.valueAt(place);
    this.edit(() => place.frame.write(place.key, ABSENT));
  }

  private test(path: readonly string[], expected: unknown): void {
    const place = this.placeOf(path);
    const found = this.valueAt(place);
    const plain = toPlain(found);
    if (sameJson(plain, toPlain(expected))) return;
    if (this.options.revive && sameJson(plain, toPlain(this.revived(expected, place)))) return;
    throw this.mismatch(`found ${show(found)}`);
  }

  private transfer(from: readonly string[], to: readonly string[], isMove: boolean): void {
    const value = this.valueAt(this.placeOf(from));
    if (isMove && from.length === to.length && startsWith(to, from)) return;
    if (isMove) this.remove(from);
    this.add(to, () => value);
  }

  private revived(value: unknown, { key }: Place): unknown {
    const { revive } = this.options;
    if (!revive) return value;
    // The first two keys are those of the box, and of the root in it.
    return revive(value, [...this.open.map((opened) => opened.key), key].slice(2));
  }

  private valueAt({ frame, key }: Place): unknown {
    const value = frame.get(key);
    if (value === ABSENT) throw this.mismatch('found nothing');
    return value;
  }

  /** Opens the containers down to the last token of `path`, and closes all others. */
  private placeOf(path: readonly string[]): Place {
    const { open } = this;
    this.closeOutside(path);
    for (;;) {
      const { frame } = open[open.length - 1];
      const token = open.length === 1 ? '0' : path[open.length - 2];
      const place = { frame, key: this.edit(() => frame.keyFor(token)) };
      if (open.length > path.length) return place;
      const node = this.valueAt(place);
      const inner = openFrame(node, this.memory);
      if (!inner) throw this.mismatch(`found ${show(node)} on the way`);
      open.push({ frame: inner, token, key: place.key });
    }
  }

  /** Closes the containers that do not hold the place at `path`. */
  private closeOutside(path: readonly string[]): void {
    const { open } = this;
    let kept = Math.min(path.length + 1, open.length, 2);
    while (kept < open.length && kept <= path.length && open[kept].token === path[kept - 2]) kept++;
    while (open.length > kept) {
      const { frame, key } = open.pop()!;
      this.edit(() => open[open.length - 1].frame.write(key, frame.close()));
    }
  }

  /** Reports a collection's refusal, as of a fixed key or of a value that is taken, as a patch that does not fit. */
  private edit<R>(action: () => R): R {
    try {
      return action();
    } catch (cause) {
      if ((cause as CodedError | undefined)?.code === 'TOO_DEEP') throw cause;
      throw Object.assign(this.mismatch(String(cause)), { cause });
    }
  }

  private mismatch(problem: string): PatchError {
    return new PatchError(this.step!, problem, NAME);
  }
}
