/*
 * Gives each element of a list a number, its token. Elements that are versions of one another have the same token.
 *
 * A *record* is an element with an identity that no other element of its list has. Its token stands for that identity,
 * and is negative. Any other element is *anonymous*, and its token stands for its contents.
 *
 * Only the elements in the hunks are read, so two versions of a Vector cost only their differences. An identity that
 * also occurs where no side changed anything goes unnoticed.
 */
import type { Hunk } from '../../base/hunks.js';
import { Catalogue, type Judge } from '../compare/catalogue.js';

const NO_IDENTITY = -1;
const UNSEEN = -1;

export function isRecordToken(token: number): boolean {
  return token < 0;
}

/** An index for each token. Tokens are numbered without gaps, so this is an array, which is far quicker than a Map. */
export class TokenIndices {
  private readonly indices: Int32Array;

  /** The tokens lie from `-records` up to `others`. */
  constructor(
    private readonly records: number,
    others: number,
  ) {
    this.indices = new Int32Array(records + others).fill(-1);
  }

  /** The index that was set, or -1. */
  get(token: number): number {
    return this.indices[token + this.records];
  }

  set(token: number, index: number): void {
    this.indices[token + this.records] = index;
  }
}

export class Tokens {
  /** For each side, its hunks with tokens in the place of the elements. */
  readonly hunks: Hunk<number>[][];
  hasRecords = false;
  hasAnonymous = false;
  private readonly identities: Catalogue;
  private readonly contents: Catalogue;
  /** The identities that two elements of one list have. */
  private readonly ambiguous = new Set<number>();
  /** The identities of records that are taken as anonymous, because they are part of a clash over a place. */
  private readonly contested: Set<number>;

  constructor(
    sides: readonly (readonly Hunk[])[],
    private readonly identify: (element: unknown) => unknown,
    judge: Judge,
    hasty: boolean,
    contested: readonly unknown[],
  ) {
    this.identities = new Catalogue(judge);
    this.contents = new Catalogue(judge, hasty);
    const identityOf = (element: unknown): number => this.identityOf(element);
    this.hunks = sides.map((hunks) =>
      hunks.map(({ start, at, before, after }) => ({
        start,
        at,
        before: before.map(identityOf),
        after: after.map(identityOf),
      })),
    );
    this.findAmbiguous();
    this.contested = new Set(contested.map(identityOf));
    // Plain loops keep the stack small, since comparing contents recurses from here.
    for (let side = 0; side < sides.length; side++) {
      for (let i = 0; i < sides[side].length; i++) {
        this.turnIntoTokens(this.hunks[side][i].before, sides[side][i].before);
        this.turnIntoTokens(this.hunks[side][i].after, sides[side][i].after);
      }
    }
  }

  /** An empty table with room for the tokens in the hunks. */
  newIndices(): TokenIndices {
    return new TokenIndices(this.identities.size, this.contents.size);
  }

  /** The token that an element has if it is taken as anonymous. */
  ofContents(element: unknown): number {
    return this.contents.numberOf(element);
  }

  /** For an anonymous element that does have an identity of its own, the token that it would have as a record. */
  ofContested(element: unknown): number | undefined {
    const identity = this.contested.size > 0 ? this.identityOf(element) : NO_IDENTITY;
    return this.contested.has(identity) ? -1 - identity : undefined;
  }

  /** The token of any element, also of one outside the hunks. */
  of(element: unknown): number {
    return this.tokenFor(this.identityOf(element), element);
  }

  isRecord(element: unknown): boolean {
    return this.isUnique(this.identityOf(element));
  }

  private identityOf(element: unknown): number {
    const identity = this.identify(element);
    return identity === undefined ? NO_IDENTITY : this.identities.numberOf(identity);
  }

  private isUnique(identity: number): boolean {
    return identity !== NO_IDENTITY && !this.ambiguous.has(identity) && !this.contested.has(identity);
  }

  private tokenFor(identity: number, element: unknown): number {
    return this.isUnique(identity) ? -1 - identity : this.contents.numberOf(element);
  }

  private turnIntoTokens(identities: number[], elements: readonly unknown[]): void {
    for (let i = 0; i < identities.length; i++) {
      identities[i] = this.tokenFor(identities[i], elements[i]);
      if (isRecordToken(identities[i])) this.hasRecords = true;
      else this.hasAnonymous = true;
    }
  }

  private findAmbiguous(): void {
    if (this.identities.size === 0) return;
    const baseIndices = new Int32Array(this.identities.size).fill(UNSEEN);
    for (const { start, before } of this.hunks.flat()) {
      before.forEach((identity, i) => {
        if (identity === NO_IDENTITY) return;
        if (baseIndices[identity] !== UNSEEN && baseIndices[identity] !== start + i) this.ambiguous.add(identity);
        baseIndices[identity] = start + i;
      });
    }
    for (const hunks of this.hunks) {
      // A side has what the base has, less what its hunks take out, plus what they put in.
      const counts = baseIndices.map((index) => (index === UNSEEN ? 0 : 1));
      for (const { before } of hunks) for (const identity of before) if (identity !== NO_IDENTITY) counts[identity]--;
      for (const { after } of hunks) {
        for (const identity of after)
          if (identity !== NO_IDENTITY && ++counts[identity] > 1) this.ambiguous.add(identity);
      }
    }
  }
}
