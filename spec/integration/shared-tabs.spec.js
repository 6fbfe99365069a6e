// Tabs that change one store at the same time.
import { assert } from 'chai';
import { allHold, allShow, becomes, inAll, withSharedTabs } from './support/shared-tabs.js';

withSharedTabs('openStore in several tabs', ({ newTab, openTabs }) => {
  for (const locks of [true, false]) {
    it(`counts each update once, flushed or not, ${locks ? 'with' : 'without'} Web Locks`, async () => {
      const tabs = await openTabs(3, { locks });
      const runs = await inAll(tabs, async (i) => {
        // No tab ends before it has seen the others begin, so they do contend.
        let count = 0;
        const counted = (state) => (count++, plusOne(state));
        await repeat(500, () => store.update(counted));
        put(i, true);
        await until(() => store.get().size === 4);
        await repeat(500, () => store.update(counted));
        return count;
      });
      const marks = { 0: true, 1: true, 2: true };
      await allHold(tabs, { ...marks, n: 3000 });
      assert.isAbove(runs[0] + runs[1] + runs[2], 3000);

      await inAll(tabs, () => repeat(20, () => (add(), store.flush())));
      await allHold(tabs, { ...marks, n: 3060 });
    });

    it(`loses nothing while all of them rewrite a large log, ${locks ? 'with' : 'without'} Web Locks`, async () => {
      const tabs = await openTabs(3, { locks });
      await tabs[0].run(() => fill(300));
      const before = await tabs[0].state();
      await inAll(tabs, () => startAdding());
      await inAll(tabs, () => causeRewrites(2, 100_000));
      const counts = await inAll(tabs, () => stopAdding());
      await allHold(tabs, { ...before, n: counts[0] + counts[1] + counts[2] });
    });
  }

  it("keeps each tab's order in a list", async () => {
    const tabs = [await newTab(), await newTab(), await newTab()];
    await inAll(tabs, () => openShared({ initial: Vector.empty() }));
    await inAll(tabs, (tab) => repeat(200, (i) => store.update((list) => list.push([tab, i]))));
    const lists = await inAll(tabs, () => until(() => store.get().size >= 600).then(() => [...store.get()]));
    for (const [tab, list] of lists.entries()) {
      assert.deepEqual(list, lists[0]);
      const own = list.filter(([writer]) => writer === tab).map(([, i]) => i);
      assert.deepEqual(own, [...Array(200).keys()]);
    }
  });

  it('sends only the change in an UndoHistory, and the rest stays the same object', async () => {
    const [writer, reader] = [await newTab(), await newTab()];
    await inAll([writer, reader], () => {
      const cards = HashMap.from(Array.from({ length: 500 }, (_, id) => [id, { title: `card ${id}` }]));
      return openShared({ initial: UndoHistory.of(cards) });
    });
    await reader.run(() => void (window.before = store.get().present));
    await writer.run(() => {
      store.update((history) => history.push(history.present.set(7, { title: 'edited' })));
      return store.flush();
    });
    const changedAfter = async (canUndo) => {
      await until(() => store.get().canUndo === canUndo);
      return [...store.get().present].filter(([id, card]) => card !== before.get(id));
    };
    assert.deepEqual(await reader.run(changedAfter, true), [[7, { title: 'edited' }]]);
    assert.isBelow((await writer.chunks()).at(-1).length, 1000);
    await writer.run(() => void store.update((history) => history.undo()));
    assert.deepEqual(await reader.run(changedAfter, false), []);
  });

  it('merges a `set` that was overtaken, and lets it win its clashes', async () => {
    const [early, late] = await openTabs(2);
    await late.run(() => deafen());
    await early.run(() => (put('early', 1), put('both', 'early'), store.flush()));
    assert.deepEqual(await late.state(), {});
    await late.run(() => (store.set(store.get().set('late', 1).set('both', 'late')), store.flush()));
    await allHold([early, late], { early: 1, late: 1, both: 'late' });
  });

  it('loses no async transaction', async () => {
    const tabs = await openTabs(3);
    await inAll(tabs, () => repeat(15, () => store.transact((state) => nextTask().then(() => plusOne(state)))));
    await allHold(tabs, { n: 45 });
  });

  it('lets a tab write while two others write without pause', async () => {
    const [modest, ...greedy] = await openTabs(3);
    await inAll(greedy, () => startAdding());
    await modest.run(async () => {
      await until(() => store.get().has('n'));
      await repeat(10, () => (add('modest'), store.flush()));
    });
    const counts = await inAll(greedy, () => stopAdding());
    await allHold([modest, ...greedy], { modest: 10, n: counts[0] + counts[1] });
  });

  it('wipes the old text once the state is the initial one again', async () => {
    const tabs = await openTabs(2);
    const hasSecret = async () => (await tabs[0].chunks()).join().includes('swordfish');
    await tabs[0].run(() => (put('password', 'swordfish'), store.flush()));
    await allShow(tabs, { password: 'swordfish' });
    assert.isTrue(await hasSecret());
    await tabs[1].run(() => (store.update(() => INITIAL), store.flush()));
    assert.isFalse(await hasSecret());
    await tabs[0].add();
    await allHold(tabs, { n: 1 });
    assert.isFalse(await hasSecret());
  });

  it('keeps one mark for each tab and rewrite, until a tab is alone', async () => {
    const [first, second] = await openTabs(2);
    const markCount = async () => (await first.run(() => keysIn('marks'))).length;
    await inAll([first, second], () => repeat(20, () => (add(), store.flush())));
    assert.equal(await markCount(), 2);
    await first.run(() => causeRewrites(3));
    assert.isAtMost(await markCount(), 6);
    await second.page.close();
    await first.run(() => until(async () => (await navigator.locks.query()).held.length === 1));
    await first.run(() => causeRewrites(1));
    await becomes(markCount, 1);
    await first.run(() => store.close());
    assert.equal(await markCount(), 0);
  });

  it('is not misled by junk on its channel', async () => {
    const tabs = await openTabs(2);
    await tabs[0].run(() => {
      const channel = new BroadcastChannel('perdure-journal:test');
      for (const junk of [null, undefined, 7, 'wrote', [], {}, new Map(), { tab: 'x' }]) channel.postMessage(junk);
      for (const note of ['claim', 'writing', 'wrote', 'release', 'staging', 'unknown', {}]) {
        for (const value of [NaN, Infinity, -1, 1e300, '1', undefined]) {
          channel.postMessage({ note, tab: Math.random(), since: value, patience: value });
          channel.postMessage({ note, tab: value, since: 0, patience: value });
        }
      }
    });
    await Promise.all(tabs.map((tab) => tab.add(50)));
    await allHold(tabs, { n: 100 });
  });
});
