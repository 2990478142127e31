// Import this first. It gives the whole test file a clock that jumps from one timer to the next, and a network in
// memory. The real drivers and simulators then repeat exactly, and never wait. Its tests must run one at a time.
import { Duplex } from 'node:stream';
import { vi } from 'vitest';

const START_MS = Date.UTC(2026, 5, 15, 12);

const world = {
  nowMs: 0,
  /** How far the date, and the system's uptime, have moved away from the monotonic clock. */
  dateLeadMs: START_MS,
  uptimeLeadMs: 0,
  timers: new Set(),
  /** The timers of a simulated device go on while the app is frozen. */
  inDevice: false,
  /** While the app is frozen: the bytes that wait for each of its sockets. */
  backlog: null,
  servers: new Map(),
  pumping: false,
};

function asDevice(work, inDevice = true) {
  world.inDevice = inDevice;
  try {
    return work();
  } finally {
    world.inDevice = false;
  }
}

const turn = () => new Promise((resolve) => setImmediate(resolve));

async function pump() {
  if (world.pumping) return;
  for (world.pumping = true; ;) {
    await turn().then(turn);
    let next;
    for (const one of world.timers) if ((one.ofDevice || !world.backlog) && !(next?.dueMs <= one.dueMs)) next = one;
    if (!next) break;
    world.nowMs = Math.max(world.nowMs, next.dueMs);
    if (next.repeats) next.refresh();
    else world.timers.delete(next);
    asDevice(next.act, next.ofDevice);
  }
  world.pumping = false;
}

const starter = (repeats) => (act, ms) => {
  const one = { act, repeats, ofDevice: world.inDevice, ref: () => one, unref: () => one };
  one.refresh = () => {
    one.dueMs = world.nowMs + Math.max(1, ms ?? 0);
    world.timers.add(one);
    void pump();
    return one;
  };
  return one.refresh();
};
const clear = (one) => world.timers.delete(one);
Object.assign(globalThis, { setTimeout: starter(false), setInterval: starter(true) });
Object.assign(globalThis, { clearTimeout: clear, clearInterval: clear });
performance.now = () => world.nowMs;
Date.now = () => Math.round(world.nowMs + world.dateLeadMs);

function socketPair() {
  const end = (deliver, peer) =>
    new Duplex({
      read() {},
      writev(chunks, done) {
        process.nextTick(deliver, Buffer.concat(chunks.map(({ chunk }) => chunk)));
        done();
      },
      destroy(error, done) {
        peer().destroy();
        done(error);
      },
    });
  const toApp = (bytes) =>
    world.backlog ? world.backlog.set(app, [...(world.backlog.get(app) ?? []), bytes]) : app.push(bytes);
  const app = end(
    (bytes) => device.push(bytes),
    () => device,
  );
  const device = end(toApp, () => app);
  return { app, device };
}

vi.mock('node:os', async (original) => ({
  ...(await original()),
  uptime: () => (world.nowMs + world.uptimeLeadMs) / 1000,
}));

vi.mock('../../src/main/simulator/loopback.ts', () => ({
  async listenOnLoopback(serve) {
    // The name differs between processes, which share the claims on rotators.
    const address = `device-${process.pid}:${world.servers.size + 1}`;
    const server = { serve, sockets: [], isAway: false };
    world.servers.set(address, server);
    return { address, close: () => unplug(address) };
  },
}));

vi.mock('../../src/main/instruments/links/tcp.ts', () => ({
  async openTcp(host, port) {
    const server = world.servers.get(`${host}:${port}`);
    if (server.isAway) throw new Error('Nothing listens there.');
    const { app, device } = socketPair();
    server.sockets.push(device);
    asDevice(() => server.serve(device));
    return { stream: app, baudRate: null, close: async () => void app.destroy() };
  },
}));

export const wait = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** The first truthy value of `probe`. */
export async function until(probe, limitMs = 600_000) {
  for (const endMs = world.nowMs + limitMs; world.nowMs < endMs; await wait(10)) {
    const value = probe();
    if (value) return value;
  }
  throw new Error(`Gave up waiting for ${probe}`);
}

export function unplug(address, awayMs = Infinity) {
  const server = world.servers.get(address);
  server.isAway = true;
  for (const socket of server.sockets) socket.destroy();
  return awayMs < Infinity ? wait(awayMs).then(() => (server.isAway = false)) : undefined;
}

/** As SIGSTOP does: the devices go on, and on waking their bytes are read before any timer fires. */
export async function freeze(ms) {
  const backlog = (world.backlog = new Map());
  await asDevice(() => wait(ms));
  world.backlog = null;
  for (const [socket, chunks] of backlog) socket.push(Buffer.concat(chunks));
}

export const setDateBy = (ms) => {
  world.dateLeadMs += ms;
};

/** As a laptop's sleep does on Linux, where the monotonic clock stands still meanwhile. */
export function suspend(ms) {
  setDateBy(ms);
  world.uptimeLeadMs += ms;
}
