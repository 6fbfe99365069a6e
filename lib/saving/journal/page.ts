/** A browser's page, which can go away without waiting for a write. */
export interface Page {
  /** True from `pagehide` until the page is shown again. */
  readonly isLeaving: boolean;
  /** It is called at `pagehide`, while the storage is open. */
  onLeave: (() => void) | undefined;
  /**
   * Starts at once to store a chunk that follows on from the write that is under way. It is stored with that write or
   * not at all, and no outcome is reported. If the page lives on, the next write takes its place.
   */
  appendLast(chunk: string): void;
}
