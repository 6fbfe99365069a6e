// Every supported runtime has timers, though the language does not.
declare function setTimeout(callback: () => void, milliseconds: number): { unref?(): void };
declare function clearTimeout(timer: unknown): void;

/** How long others wait for a holder's turn, unless it has shown that it needs longer. */
export const PATIENCE_MS = 100;

/** Calls `callback` later, and returns what calls that off. Only if `isAwaited` does it keep a Node process running. */
export function after(milliseconds: number, callback: () => void, isAwaited = true): () => void {
  const timer = setTimeout(callback, milliseconds);
  if (!isAwaited) timer.unref?.();
  return () => clearTimeout(timer);
}
