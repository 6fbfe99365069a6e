// Threads, ports and timers on a simulated clock, with every delay drawn from a seed.
import { EventEmitter } from 'node:events';
import { withAsyncSeeds } from '../../support/random.js';
import { nextTask } from '../journal/support.js';

const MOST_EVENTS = 300_000;

export class Thread {
  isDead = false;
  /** It runs no task before this time. */
  frozenUntil = 0;
  /** Called when it is killed. */
  onDeath = [];

  kill() {
    this.isDead = true;
    for (const listener of this.onDeath) listener();
  }
}

export class World {
  now = 0;
  /** The thread whose task is running. This one is the machine itself, which never stops. */
  current = new Thread();
  machine = this.current;
  afterEachTask = () => {};
  events = [];

  constructor(random) {
    this.random = random;
  }

  /** Gives `thread` a task. Those that are due run in the order of their times. */
  schedule(thread, delay, task) {
    const event = { thread, time: this.now + delay, task };
    this.events.splice(this.events.findLastIndex(({ time }) => time <= event.time) + 1, 0, event);
    return event;
  }

  /** A way to `thread` that delays each task, but keeps their order. */
  lineTo(thread) {
    let last = 0;
    return (task) => {
      last = Math.max(last, this.now + (this.random.chance(0.02) ? this.random.int(400) : this.random.skewed(8)));
      this.schedule(thread, last - this.now, task);
    };
  }

  sleep(milliseconds) {
    return new Promise((wake) => this.schedule(this.current, milliseconds, wake));
  }

  /** Runs `action` in a task of `thread`, and gives its result. */
  in(thread, action) {
    return new Promise((resolve, reject) =>
      this.schedule(thread, 0, () => (async () => action())().then(resolve, reject)),
    );
  }

  /** Runs tasks until there are none, or `promise` has settled. */
  async run(promise) {
    let isSettled = false;
    promise?.finally(() => (isSettled = true)).catch(() => {});
    for (let count = 0; count < MOST_EVENTS; count++) {
      await nextTask();
      this.afterEachTask();
      if (isSettled) return promise;
      const startOf = ({ thread, time }) => Math.max(time, thread.frozenUntil, this.now);
      this.events = this.events.filter(({ thread, task }) => task && !thread.isDead);
      if (this.events.length === 0) return promise && Promise.reject(new Error('it waits for ever'));
      const event = this.events.reduce((first, other) => (startOf(other) < startOf(first) ? other : first));
      const { task } = event;
      this.now = startOf(event);
      this.current = event.thread;
      event.task = undefined;
      task();
    }
    throw new Error('it never gets quiet');
  }

  /** Two ports, as Node has them. Each notes what it `sent`, and its `alter` may change a message. */
  channel(...threads) {
    const ports = threads.map(() => Object.assign(new EventEmitter(), { sent: [], alter: (message) => message }));
    ports.forEach((port, i) => {
      const other = ports[1 - i];
      const deliver = this.lineTo(threads[1 - i]);
      port.postMessage = (message) => {
        const copy = port.alter(structuredClone(message));
        port.sent.push(copy);
        deliver(() => other.emit('message', copy));
      };
      threads[i].onDeath.push(() => deliver(() => other.emit('close')));
    });
    return ports;
  }
}

/** Runs `test` in a World for each seed. The clock also moves within a task, so that work is cut into slices. */
export function inWorlds(count, test) {
  return withAsyncSeeds(count, async (random) => {
    const world = new World(random);
    const real = { setTimeout, clearTimeout, MessageChannel };
    const { now } = Date;
    const { random: realRandom } = Math;
    Object.assign(globalThis, {
      setTimeout: (task, delay = 0) => world.schedule(world.current, delay, task),
      clearTimeout: (event) => (event.task = undefined),
      MessageChannel: undefined,
    });
    Date.now = () => (world.now += random.chance(0.01) ? 4 : 0);
    Math.random = () => random.next();
    try {
      await test(world, random);
    } finally {
      Object.assign(globalThis, real);
      Date.now = now;
      Math.random = realRandom;
    }
  });
}
