// Runs in the board's page, before its own code. Times are on a clock that all tabs share.

export function watchPaints() {
  const now = () => performance.timeOrigin + performance.now();

  /** A message that is posted from an animation frame arrives once that frame has been painted. */
  function afterPaint(action) {
    requestAnimationFrame(() => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = action;
      port2.postMessage(null);
    });
  }

  /** Resolves to the time at which the first frame was painted for which `isShown` holds. */
  const painted = (isShown) =>
    new Promise((resolve) => {
      const observer = new MutationObserver(() => {
        if (!isShown()) return;
        observer.disconnect();
        afterPaint(() => resolve(now()));
      });
      observer.observe(document, { subtree: true, childList: true, characterData: true });
    });

  const textOf = (selector) => document.querySelector(selector)?.textContent;
  // The server bundles the board for each request, before it answers. That is no part of a launch.
  const sinceResponse = async (isShown) =>
    (await painted(isShown)) - performance.timeOrigin - performance.getEntriesByType('navigation')[0].responseStart;

  globalThis.watch = {
    progress: sinceResponse(() => textOf('#step')),
    rows: sinceResponse(() => textOf('.list li')),
    /** Resolves to the time of the next event of this type, and the time from there to its frame. */
    event: (type) =>
      new Promise((resolve) => {
        const note = ({ timeStamp }) => {
          const at = performance.timeOrigin + timeStamp;
          afterPaint(() => resolve({ at, took: now() - at }));
        };
        addEventListener(type, note, { capture: true, once: true });
      }),
    change(selector) {
      const old = textOf(selector);
      return painted(() => textOf(selector) !== old);
    },
    count: () => painted(() => textOf('.size') !== '…'),
  };
}
