import type { CodedError } from '../../base/errors.js';
import { ABSENT } from '../../base/objects.js';
import { show } from '../../base/print.js';
import { Comparer } from '../compare/comparer.js';
import { checkCallbacks, type CompareOptions, lastOptions, type OrIndex } from '../compare/options.js';
import type { Path } from '../../data/paths/path-types.js';
import { showPath } from '../../data/paths/paths.js';
import { editable, innerKind, insert, kindOf, rewrap, unwrap, write } from '../../protocol/containers.js';
import type { Kind } from '../../protocol/kind.js';
import { GAP_BUFFER, GapBuffer } from './gap-buffer.js';
import { KeyFinder } from './key-finder.js';
import { checkPatch, type Operation, type Patch } from './operations.js';

/** A patch does not fit the value that it was applied to. */
export class PatchError extends RangeError {
  override readonly name = 'PatchError';
  readonly code = 'PATCH_MISMATCH';
  /** The path of the operation that does not fit. */
  readonly path: readonly unknown[];

  constructor(
    { op, path }: Operation | { readonly op: string; readonly path: Path },
    problem: string,
    operation = 'applyPatch',
  ) {
    super(`${operation}: cannot ${op} at ${showPath(path)}: ${problem}`);
    this.path = path;
  }
}

/** `root` after the `m` operations of `patch`. If one does not fit, it throws PatchError. O(m log n). */
export function applyPatch<T>(root: T, patch: Patch, options?: OrIndex<CompareOptions>): T {
  checkPatch('applyPatch', patch);
  const comparer = new Comparer(
    'applyPatch',
    checkCallbacks('applyPatch', lastOptions(options), ['equals']),
    'contents',
  );
  if (patch.length === 0) return root;
  // The root is put in a box, one level above the paths, so that replacing it is no special case.
  const [result] = applyWithin([root], patch, BOX_DEPTH, comparer) as T[];
  return result;
}

const BOX_DEPTH = -1;

/** From this many operations on, an array that gains or loses elements is edited in a gap buffer. */
const MANY = 16;

function mismatch(step: Operation, found: unknown): PatchError {
  return new PatchError(step, `found ${found === ABSENT ? 'nothing' : show(found)}`);
}

/** Applies operations whose paths all lead through `node`. It is copied once, and its rule is checked once. */
function applyWithin(node: unknown, patch: Patch, depth: number, comparer: Comparer): unknown {
  const outer = kindOf(node);
  if (!outer) throw mismatch(patch[0], node);
  const level = new Level(outer, node, patch, depth, comparer);
  let step = patch[0];
  try {
    for (let i = 0; i < patch.length;) {
      step = patch[i];
      const end = level.endOfDescent(patch, i);
      if (end === i) {
        level.apply(step);
        i++;
      } else {
        const key = level.existingKey(step);
        level.write(key, applyWithin(level.read(key), patch.slice(i, end), depth + 1, comparer));
        i = end;
      }
    }
    return level.finish();
  } catch (error) {
    if (error instanceof PatchError || (error as CodedError | undefined)?.code === 'TOO_DEEP') throw error;
    // A collection refused the edit: a key that is fixed, a value that is taken, an index out of range.
    throw Object.assign(new PatchError(step, String(error)), { cause: error });
  }
}

/** One container while a patch edits it. Its keys stand at `depth` in the paths. */
class Level {
  private readonly kind: Kind;
  private container: unknown;
  private finder: KeyFinder | undefined;

  constructor(
    private readonly outer: Kind,
    private readonly node: unknown,
    patch: Patch,
    private readonly depth: number,
    private readonly comparer: Comparer,
  ) {
    this.kind = innerKind(outer, node);
    this.container = editable(this.kind, unwrap(outer, node));
    if (
      Array.isArray(this.container) &&
      patch.length >= MANY &&
      patch.some((step) => step.op !== 'replace' && this.endsHere(step))
    ) {
      this.kind = GAP_BUFFER;
      this.container = new GapBuffer(this.container);
    }
  }

  /** The end of the run of operations, from `from` on, that all go down into one entry. */
  endOfDescent(patch: Patch, from: number): number {
    const key = this.keyOf(patch[from]);
    let end = from;
    while (end < patch.length && !this.endsHere(patch[end]) && Object.is(this.keyOf(patch[end]), key)) end++;
    return end;
  }

  /** The key of an entry that `step` expects to be there. */
  existingKey(step: Operation): unknown {
    const key = this.keyOf(step);
    if (this.kind.shape === 'list' || typeof key !== 'object') return key;
    this.finder ??= new KeyFinder(this.kind, this.comparer);
    return this.finder.find(this.container, key, step, this.endsHere(step));
  }

  read(key: unknown): unknown {
    return this.kind.get(this.container, key, ABSENT);
  }

  write(key: unknown, value: unknown): void {
    this.container = write(this.kind, this.container, key, value);
  }

  /** Applies an operation whose path ends here. */
  apply(step: Operation): void {
    if (step.op === 'add') return this.add(step);
    const key = this.existingKey(step);
    const old = this.read(key);
    if (old === ABSENT || ('previous' in step && !this.comparer.alike(old, step.previous))) throw mismatch(step, old);
    this.checkIndex(step, key);
    this.write(key, step.op === 'remove' ? ABSENT : step.value);
  }

  finish(): unknown {
    const inside = this.container instanceof GapBuffer ? this.container.toArray() : this.container;
    return rewrap(this.outer, this.node, inside);
  }

  private add(step: Operation): void {
    const key = this.keyOf(step);
    const old = this.read(key);
    if (old !== ABSENT && this.kind.shape !== 'list') throw mismatch(step, old);
    this.container = insert(this.kind, this.container, key, step.value, step.index);
  }

  private checkIndex(step: Operation, key: unknown): void {
    const { kind } = this;
    if (step.index === undefined || kind.shape === 'list' || !kind.positions) return;
    const index = kind.positions.indexOf(this.container, key);
    if (index !== step.index) throw new PatchError(step, `found it at index ${index}, not ${show(step.index)}`);
  }

  private keyOf({ path }: Operation): unknown {
    return this.depth === BOX_DEPTH ? 0 : path[this.depth];
  }

  private endsHere({ path }: Operation): boolean {
    return path.length === this.depth + 1;
  }
}
