// A tab that is closed or reloaded while the store has work to do.
import { assert } from 'chai';
import { allHold, becomes, withSharedTabs } from './support/shared-tabs.js';
import { ROUNDS } from './support/storage-tabs.js';

/** Each is run in the page, adds so much, and ends with the page reloading. */
const WAYS_TO_LEAVE = [
  ['just before a reload', 1, () => (add(), location.reload())],
  [
    'just before a reload, while a write is under way',
    2,
    () => {
      onceBegun.write(() => (add(), location.reload()));
      add();
    },
  ],
  [
    'in each of three pagehide listeners',
    3,
    () => {
      for (let i = 0; i < 3; i++) addEventListener('pagehide', () => add());
      location.reload();
    },
  ],
  [
    'in pagehide, while a read is under way',
    2,
    () => {
      addEventListener('pagehide', () => hearOfWrite());
      for (let i = 0; i < 2; i++) addEventListener('pagehide', () => add());
      location.reload();
    },
  ],
];

withSharedTabs('openStore in a tab that goes', ({ newTab, openTabs, browser }) => {
  for (const [when, count, leave] of WAYS_TO_LEAVE) {
    it(`keeps an update ${when}`, async () => {
      const [witness, tab] = await openTabs(2);
      for (let round = 1; round <= ROUNDS; round++) {
        await tab.reloadedBy(leave);
        await tab.open();
        await allHold([witness, tab], { n: round * count });
      }
    });
  }

  it('keeps two updates in pagehide when the tab is closed', async function () {
    // Firefox now and then loses what a closed tab writes in pagehide, even a bare `put`.
    if (browser === 'Firefox') this.skip();
    const [witness, tab] = await openTabs(2);
    await tab.run(() => [1, 2].forEach(() => addEventListener('pagehide', () => add())));
    await tab.page.close();
    await allHold([witness], { n: 2 });
  });

  it('has each update once if the page lives on after pagehide', async () => {
    const [other, tab] = await openTabs(2);
    const hideDuring = async (begun) => {
      await new Promise((done) => {
        onceBegun[begun](done);
        if (begun === 'read') hearOfWrite();
        add();
      });
      dispatchEvent(new Event('pagehide'));
      for (let i = 0; i < 3; i++) {
        add();
        for (let tick = 0; tick < 20; tick++) await undefined;
      }
      dispatchEvent(new Event('pageshow'));
      add();
      await store.flush();
    };
    let n = 0;
    // A deaf tab's write is overtaken by one chunk or by two, and those that follow on from it must be refused too.
    for (const overtaking of [0, 1, 2]) {
      for (const begun of ['write', 'read']) {
        await tab.run(() => deafen());
        await other.run((times) => repeat(times, () => (add(), store.flush())), overtaking);
        await tab.run(hideDuring, begun);
        await allHold([other, tab], { n: (n += 5 + overtaking) });
      }
    }
  });

  it('keeps what a tab flushed before it was closed in mid-write, and goes on', async () => {
    const [witness] = await openTabs(1);
    for (let round = 0; round < ROUNDS; round++) {
      const [tab] = await openTabs(1);
      const flushed = await tab.run(async () => {
        await repeat(5, () => add());
        startAdding();
        return store.get().get('n') - 1;
      });
      await tab.page.close();
      // The witness writes nothing, so it must hear of the last write from a tab that never saw its end.
      await becomes(async () => (await witness.state()).n - (await witness.stored()).n, 0);
      assert.isAtLeast((await witness.state()).n, flushed);
      await witness.add(1, 'witness');
    }
    assert.equal((await witness.stored()).witness, ROUNDS);
  });

  it('clears what a tab had staged when it was closed', async () => {
    const [witness, tab] = await openTabs(2);
    await tab.run(() => fill(300));
    const before = await tab.state();
    await tab.run(
      () =>
        new Promise((done) => {
          // It never hears that the chunk was stored.
          onceBegun.stage(({ transaction }) => done((transaction.oncomplete = null)));
          causeRewrites(1, 100_000);
        }),
    );
    const leftovers = () => witness.run(() => stagedKeys());
    await becomes(async () => (await leftovers()).length > 0, true);
    await tab.page.close();
    const left = await leftovers();
    assert.isNotEmpty(left);
    await witness.run(() => causeRewrites(1, 100_000));
    assert.notIncludeMembers(await witness.keys(), left.slice(0, 1));
    const newcomer = await newTab();
    await newcomer.open();
    await allHold([witness, newcomer], before);
  });
});
