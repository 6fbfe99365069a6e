// Three clients and a server in one process. Messages wait in one pool, and arrive in any order.
import { assert } from 'chai';
import { HashMap, merge3, Optimistic, UndoHistory } from 'perdure';
import { withSeeds } from '../../support/random.js';

/** Edits are data, so that they can be sent. Their result depends on their order, and some do not fit every state. */
function apply(state, { type, key, value, from, to }) {
  if (type === 'merge') return merge3(from, state, to).value;
  if (type === 'set') return state.set(key, value);
  if (!state.has(key)) throw new Error(`no ${key}`);
  return type === 'delete' ? state.delete(key) : state.set(key, (state.get(key) * 3 + value) % 1000);
}

function randomEdit(random, state) {
  const key = random.pick([...'abcd']);
  return { type: state.has(key) ? random.pick(['set', 'mix', 'mix', 'delete']) : 'set', key, value: random.int(1000) };
}

class Network {
  constructor(random, makeClient) {
    Object.assign(this, { random, state: HashMap.empty(), accepted: 0, pool: [] });
    this.clients = random.array(3, () => ({ value: makeClient(this.state), heard: 0, early: new Map() }));
  }

  /** Sends an edit that `client` has proposed as `id`. `hear(value, news)` gives a client's value after an accepted edit. */
  send(client, id, edit, hear) {
    this.pool.push(() => {
      const fits = edit.type === 'set' || edit.type === 'merge' || this.state.has(edit.key);
      if (!fits || this.random.chance(0.25)) return this.pool.push(() => (client.value = client.value.reject(id)));
      this.state = apply(this.state, edit);
      const [number, state] = [this.accepted++, this.state];
      for (const each of this.clients) {
        this.pool.push(() => this.deliver(each, number, (value) => hear(value, { isMine: each === client, state })));
      }
    });
  }

  /** A client takes the accepted edits in the server's order, as it would from a socket. */
  deliver(client, number, update) {
    client.early.set(number, update);
    for (; client.early.has(client.heard); client.heard++) client.value = client.early.get(client.heard)(client.value);
  }

  /** Lets the clients `act` while messages arrive, and then waits until all is quiet. */
  run(act) {
    const { random, pool } = this;
    for (let id = 0; id < 60 || pool.length > 0; id++) {
      if (id < 60) act(random.pick(this.clients), `edit ${id}`);
      for (let n = random.int(6); n > 0 && pool.length > 0; n--) pool.splice(random.int(pool.length), 1)[0]();
    }
  }
}

describe('Optimistic clients of one server', () => {
  it("all end at the server's state", () =>
    withSeeds(100, (random) => {
      const network = new Network(random, Optimistic.of);
      network.run((client, id) => {
        const edit = randomEdit(random, client.value.present);
        const change = (state) => apply(state, edit);
        client.value = client.value.propose(id, change);
        network.send(client, id, edit, (value, { isMine }) => (isMine ? value.confirm(id) : value.receive(change)));
      });
      assert.isAbove(network.accepted, 10);
      for (const { value } of network.clients) {
        assert.deepEqual([value.pending, value.present.toObject()], [[], network.state.toObject()]);
      }
    }));
});

describe('an UndoHistory inside an Optimistic', () => {
  const labelsOf = (history) => Array.from(history.entries(), ({ label }) => label);
  const topStep = (history) => labelsOf(history)[history.index];
  const step = (id, change) => (history) => history.push(change(history.present), { label: id });
  const undoOf = (id) => (history) => (topStep(history) === id ? history.undo() : history);
  const set = (key, value) => (state) => ({ ...state, [key]: value });

  const two = Optimistic.of(UndoHistory.of({ a: 0, b: 0 }))
    .propose('first', step('first', set('a', 1)))
    .confirm('first')
    .propose('second', step('second', set('a', 2)))
    .receive((history) => history.rebase(set('b', 7)(history.present)));

  it('loses the step of a rejected edit, and still undoes the earlier ones', () => {
    const history = two.reject('second').present;
    assert.deepEqual([labelsOf(history), history.present], [[undefined, 'first'], { a: 1, b: 7 }]);
    assert.deepEqual(history.undo().present, { a: 0, b: 7 });
  });

  it('undoes no other step for an undo whose step is rejected', () => {
    const undone = two.propose('undo', undoOf(topStep(two.present)));
    for (const { present } of [undone.reject('second'), undone.reject('second').confirm('undo')]) {
      assert.deepEqual([present.index, present.canRedo, present.present], [1, false, { a: 1, b: 7 }]);
    }
  });

  it("ends at the server's state in three clients, with steps for accepted edits only", () =>
    withSeeds(100, (random) => {
      const network = new Network(random, (state) => Optimistic.of(UndoHistory.of(state, { limit: 8 })));
      const accepted = new Set([undefined]);
      network.run((client, id) => {
        const history = client.value.present;
        const isUndo = history.canUndo && random.chance(0.3);
        const edit = isUndo
          ? { type: 'merge', from: history.present, to: history.undo().present }
          : randomEdit(random, history.present);
        const change = isUndo ? undoOf(topStep(history)) : step(id, (state) => apply(state, edit));
        client.value = client.value.propose(id, change);
        network.send(client, id, edit, (value, { isMine, state }) => {
          accepted.add(id);
          if (!isMine) return value.receive((old) => old.rebase(state));
          return isUndo ? value.confirm(id, (old) => change(old).rebase(state)) : value.confirm(id);
        });
      });
      for (const { value } of network.clients) {
        assert.deepEqual([value.pending, value.present.present.toObject()], [[], network.state.toObject()]);
        assert.includeMembers([...accepted], labelsOf(value.present));
      }
    }));
});
