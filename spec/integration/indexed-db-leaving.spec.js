// Saves that the page does not wait for.
import { assert } from 'chai';
import { hasLeftovers, inEachBrowser, ROUNDS } from './support/storage-tabs.js';

/** Each is run in the page, and ends with `n` saved and the page reloading. */
const WAYS_TO_LEAVE = {
  'just before a reload': (n) => {
    app.set('n', n);
    location.reload();
  },
  'in pagehide': (n) => {
    addEventListener('pagehide', () => app.set('n', n));
    location.reload();
  },
  'in pagehide, while one from visibilitychange is under way': (n) => {
    // Browsers differ in which of the two events comes first.
    const values = [-1, n];
    for (const type of ['visibilitychange', 'pagehide']) addEventListener(type, () => app.set('n', values.shift()));
    location.reload();
  },
  'in the last of three pagehide listeners that save': (n) => {
    for (const value of [-2, -1, n]) addEventListener('pagehide', () => app.set('n', value));
    location.reload();
  },
};

inEachBrowser('indexedDbStorage on a page that goes', (newTab, browser) => {
  for (const [when, leave] of Object.entries(WAYS_TO_LEAVE)) {
    it(`keeps a save ${when}`, async () => {
      const tab = await newTab();
      await tab.opened();
      const kept = [];
      for (let n = 0; n < ROUNDS; n++) {
        await tab.reloadedBy(leave, n);
        kept.push((await tab.opened()).n);
      }
      assert.deepEqual(kept, [...Array(ROUNDS).keys()]);
    });
  }

  it('keeps two saves in pagehide when the tab is closed', async function () {
    // Firefox now and then loses what a closed tab writes in pagehide, even a bare `put`.
    if (browser === 'Firefox') this.skip();
    const kept = [];
    let tab = await newTab();
    await tab.opened();
    for (let n = 0; n < ROUNDS; n++) {
      const next = await newTab();
      await tab.run(
        (last) => [-1, last].forEach((value) => addEventListener('pagehide', () => app.set('n', value))),
        n,
      );
      await tab.page.close();
      tab = next;
      kept.push((await tab.opened()).n);
    }
    assert.deepEqual(kept, [...Array(ROUNDS).keys()]);
  });

  for (const how of ['reloaded', 'closed']) {
    it(`loses no resolved save when the tab is ${how} in the midst of a staged rewrite`, async () => {
      const witness = await newTab();
      let tab = await newTab();
      await tab.opened();
      await tab.app('fill', 3000);
      let interrupted = 0;
      for (let round = 0; round < ROUNDS; round++) {
        const stages = 1 + (round % 3);
        if (how === 'reloaded') await tab.reloadedBy(saveDuringRewrite, { stages, reloads: true });
        else {
          await tab.run(saveDuringRewrite, { stages });
          await tab.page.close();
          tab = await newTab();
        }
        if (hasLeftovers(await witness.keys())) interrupted++;
        const [n, size] = await tab.run(() => app.open().then(() => [app.state.get('n'), app.state.size]));
        assert.isAtLeast(n, await witness.run(() => Number(localStorage.resolved)));
        assert.equal(size, 3001);
        assert.isFalse(hasLeftovers(await witness.keys()));
      }
      assert.isAbove(interrupted, 0);
    });
  }

  it('holds a page up only briefly, however often it saves, and also if the clock has been stopped', async () => {
    const tab = await newTab();
    await tab.opened();
    const ticks = await tab.run(async () => {
      // Each look at this clock moves it on.
      let [now, step] = [0, 1];
      performance.now = () => (now += step);
      dispatchEvent(new Event('pagehide'));
      for (let n = 0; n < 20; n++) await app.set('n', n);
      const passed = now;
      step = 0;
      dispatchEvent(new Event('pagehide'));
      await app.set('n', -1);
      return passed;
    });
    assert.isBelow(ticks, 600);
  });

  describe('appendLast', () => {
    let tab;
    beforeEach(async () => {
      tab = await newTab();
      await tab.storage('replace', 'a');
    });

    const followedBy = ([method, chunk, ...last]) => {
      const writing = storage[method](chunk);
      for (const next of last) storage.page.appendLast(next);
      return outcomeOf(writing);
    };

    for (const [method, stored] of Object.entries({ append: ['a', 'b'], commit: ['b'], stage: ['a'] })) {
      it(`follows on from ${method}, and gives way to the next write if the page lives on`, async () => {
        assert.equal(await tab.run(followedBy, [method, 'b', 'early', 'late']), 'ok');
        assert.deepEqual(await tab.peek(), [...stored, 'late']);
        const keys = await tab.keys();
        assert.equal(await tab.storage('append', 'c'), 'ok');
        assert.deepEqual(await tab.peek(), [...stored, 'c']);
        assert.isAbove((await tab.keys()).at(-1), keys.at(-1));
      });
    }

    it('leaves no gap if the write under way is aborted', async () => {
      await tab.run(() =>
        onNextCall(IDBTransaction.prototype, 'commit', function () {
          this.abort();
        }),
      );
      assert.equal(await tab.run(followedBy, ['append', 'b', 'late']), 'ok');
      assert.deepEqual(await tab.chunks(), ['a', 'b', 'late']);
    });

    it('is taken back with that write if the store was cleared', async () => {
      await tab.run(() => behindOurBack((store) => void store.clear()));
      assert.match(await tab.run(followedBy, ['append', 'b', 'late']), /^STORAGE_BUSY/);
      assert.deepEqual(await tab.chunks(), []);
    });
  });

  it('goes on when the page is shown again, and stops listening once it is closed', async () => {
    const tab = await newTab();
    const seen = await tab.run(async () => {
      const events = [];
      const fire = (type) => {
        dispatchEvent(new PageTransitionEvent(type, { persisted: true }));
        events.push(storage.page.isLeaving);
      };
      storage.page.onLeave = () => events.push('onLeave');
      await storage.read();
      fire('pagehide');
      fire('pageshow');
      await storage.close();
      fire('pagehide');

      await app.open();
      await app.set('a', 1);
      const saves = [app.set('b', 2)];
      for (let n = 0; n < 20; n++) await undefined;
      saves.push(app.set('c', 3));
      fire('pagehide');
      fire('pageshow');
      await Promise.all(saves);
      await app.set('d', 4);
      return events.slice(0, 4);
    });
    assert.deepEqual(seen, ['onLeave', true, false, false]);
    assert.deepEqual(await tab.reopened(), { a: 1, b: 2, c: 3, d: 4 });
  });
});

/** Saves and rewrites without end, and notes each save that resolves. It resolves once some chunks have been staged. */
async function saveDuringRewrite({ stages, reloads }) {
  const saveNext = async () => {
    const n = (app.state.get('n') ?? 0) + 1;
    await app.set('n', n);
    localStorage.resolved = n;
  };
  const repeat = (step) => step().then(() => repeat(step));
  await saveNext();
  await new Promise((done) => {
    const { add } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.add = function (chunk, key) {
      if (!Number.isInteger(key) && --stages === 0) done();
      return add.call(this, chunk, key);
    };
    repeat(saveNext);
    repeat(app.compact);
  });
  if (reloads) location.reload();
}
