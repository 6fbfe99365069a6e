// A store that a page shares with a browser's Worker.
import { assert } from 'chai';
import { allHold, allShow, becomes, inAll, withSharedTabs } from './support/shared-tabs.js';

// Each is run in a page, whose port is `worker`, or in that worker.
const startServing = () => void (self.stopServing = serve((self.store ??= new Store(INITIAL)), self.worker ?? self));
const startConnecting = () => void (self.connected = connect(self.worker ?? self).then((got) => (self.store = got)));
const untilConnected = () => connected.then(() => {});

withSharedTabs('serve and connect with a Worker', ({ newTab, openTabs }) => {
  async function join(server, guest) {
    await server.run(startServing);
    await guest.run(startConnecting);
    await guest.run(untilConnected);
  }

  async function pageAndWorker() {
    const page = await newTab();
    return { page, worker: await page.startWorker() };
  }

  for (const [serving, connecting] of [
    ['page', 'worker'],
    ['worker', 'page'],
  ]) {
    it(`counts each update once when the ${serving} serves, though the ${connecting} connected first`, async () => {
      const { [serving]: server, [connecting]: guest } = await pageAndWorker();
      await guest.run(startConnecting);
      await server.run(startServing);
      await guest.run(untilConnected);

      await server.run(() => startAdding());
      await guest.run(() => until(() => store.get().has('n')));
      await guest.add(300);
      await guest.run(() => repeat(10, () => (add(), store.flush())));
      const n = 310 + (await server.run(() => stopAdding()));
      await allShow([guest], { n });
      assert.deepEqual(await server.state(), { n });
    });
  }

  it('goes on when a guest is terminated in the midst of its updates', async () => {
    const [page] = await openTabs(1);
    const worker = await page.startWorker();
    await join(page, worker);
    await worker.add(5);
    await worker.run(() => startAdding());
    await page.run(() => until(() => store.get().get('n') > 5).then(() => worker.terminate()));
    await page.add(20, 'page');
    await page.run(() => until(async () => (await navigator.locks.query()).held.length === 1));
    await page.flush();
    const { n } = await page.state();
    await allHold([page], { n, page: 20 });
  });

  it('fails with DISCONNECTED when the server is terminated', async () => {
    const { page, worker } = await pageAndWorker();
    await join(worker, page);
    await page.add();
    assert.match(await page.run(() => (worker.terminate(), add(), outcomeOf(store.flush()))), /^DISCONNECTED/);
    assert.equal(await page.status(), 'failed DISCONNECTED');
    assert.deepEqual(await page.state(), { n: 2 });
  });

  it('fails with DISCONNECTED when the server is terminated as soon as it has answered', async () => {
    const { page, worker } = await pageAndWorker();
    await worker.run(startServing);
    await page.run(async () => {
      // The page is too busy to look for the worker's lock until that has gone.
      const { query } = LockManager.prototype;
      LockManager.prototype.query = async function () {
        worker.terminate();
        await until(async () => (await query.call(this)).held.length <= 1);
        return query.call(this);
      };
      window.store = await connect(worker);
    });
    await becomes(page.status, 'failed DISCONNECTED');
  });

  it("lets the app's own messages pass on the same port", async () => {
    const { page, worker } = await pageAndWorker();
    await worker.run(() => addEventListener('message', ({ data }) => data?.perdure ?? postMessage(data)));
    await join(page, worker);
    const own = [null, 7, 'hello', { type: 'bye' }, { type: 'state', at: 0 }];
    const echoes = await page.run(async (messages) => {
      const got = [];
      worker.addEventListener('message', ({ data }) => data?.perdure ?? got.push(data));
      for (const message of messages) {
        add();
        worker.postMessage(message);
      }
      await until(() => got.length >= messages.length);
      return got;
    }, own);
    assert.deepEqual(echoes, own);
    await worker.add();
    await allShow([worker], { n: 6 });
  });

  it('works over a MessageChannel, until it is no longer served', async () => {
    const { page, worker } = await pageAndWorker();
    await worker.run(() => {
      self.connected = new Promise((done) => addEventListener('message', ({ ports }) => done(connect(ports[0]))));
      connected.then((got) => (self.store = got));
    });
    await page.run(() => {
      const { port1, port2 } = new MessageChannel();
      window.stopServing = serve((window.store = new Store(INITIAL)), port1);
      worker.postMessage('port', [port2]);
    });
    await worker.run(untilConnected);
    await Promise.all([page.add(100), worker.add(100)]);
    await allShow([worker], { n: 200 });
    await page.run(() => stopServing());
    await becomes(worker.status, 'failed DISCONNECTED');
  });

  it('shares a stored state between a tab and a worker that both open it', async () => {
    const [page] = await openTabs(1);
    const worker = await page.startWorker();
    await worker.run(() => openShared());
    await Promise.all([page.add(200), worker.add(200)]);
    await allHold([page, worker], { n: 400 });
  });

  it('counts each update once among two tabs that each serve a worker', async () => {
    const tabs = await openTabs(2);
    const workers = await Promise.all(tabs.map((tab) => tab.startWorker()));
    await Promise.all(tabs.map((tab, i) => join(tab, workers[i])));
    const holders = [...tabs, ...workers];
    await inAll(holders, () => repeat(250, (i) => (add(), i % 50 === 0 && store.flush())));
    await allHold(holders, { n: 1000 });
  });
});
