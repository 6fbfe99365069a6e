/** Says how often contents occur in a list. It reads the list only as far as its answers need. */
export class ElementCounts {
  /** How often each token occurs in the part that has been read. */
  private readonly counts = new Map<number, number>();
  private counted = 0;

  constructor(
    private readonly size: number,
    private readonly elementAt: (index: number) => unknown,
    private readonly tokenOf: (element: unknown) => number,
  ) {}

  hasRepeats(): boolean {
    return this.countUntil(() => this.counts.size < this.counted);
  }

  /** Whether the list has the contents of `element` at least this many times. */
  occurs(element: unknown, times: number): boolean {
    const token = this.tokenOf(element);
    return this.countUntil(() => (this.counts.get(token) ?? 0) >= times);
  }

  /** Counts on until `isMet`, and says whether it was. */
  private countUntil(isMet: () => boolean): boolean {
    while (!isMet()) {
      if (this.counted === this.size) return false;
      const token = this.tokenOf(this.elementAt(this.counted++));
      this.counts.set(token, (this.counts.get(token) ?? 0) + 1);
    }
    return true;
  }
}
