// Ways for IndexedDB to go wrong. Each is run in a page.

export const clearStore = () => behindOurBack((store) => void store.clear());

/** Closes the connection of the next transaction without an event, as Safari does. */
export function closeSilently() {
  onNextCall(IDBDatabase.prototype, 'transaction', function (real) {
    this.close();
    return real();
  });
}

/** Has the next transaction end in Safari's error, whether or not it is `stored`. With `staysDown`, so does the next opening. */
export function loseServer({ stored, staysDown }) {
  const error = new DOMException('Connection to Indexed Database server lost', 'UnknownError');
  const fail = () => {
    throw error;
  };
  onNextCall(IDBDatabase.prototype, 'transaction', function (real) {
    const transaction = Object.defineProperty(real(), 'error', { value: error });
    transaction.addEventListener('complete', (event) => {
      event.stopImmediatePropagation();
      transaction.dispatchEvent(new Event('abort'));
    });
    if (!stored) {
      transaction.commit = () => {};
      queueMicrotask(() => transaction.abort());
    }
    if (staysDown) IDBFactory.prototype.open = fail;
    return transaction;
  });
  const { open } = IDBFactory.prototype;
  window.restoreServer = () => void (IDBFactory.prototype.open = open);
}
