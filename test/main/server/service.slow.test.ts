import { once } from 'node:events';
import { request } from 'node:http';
import Database from 'better-sqlite3';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { cliJson, tempPath } from '../../support/cli.ts';
import { startRig } from '../../support/rig.ts';
import { serve } from '../../support/service.ts';
import { until } from '../../support/wait.ts';

let service;
beforeAll(async () => {
  service = await serve(tempPath('logbook.db'), ['--demo']);
});
afterAll(() => service.stop());

// Not fetch, which would not send a Host header of our choosing.
const send = (method, path, headers = {}) =>
  new Promise((resolve, reject) => {
    request(service.origin, { method, path, headers }, (response) => resolve(response.resume()))
      .on('error', reject)
      .end();
  });
const statusOf = async (...args) => (await send(...args)).statusCode;

test.each([
  'GET /',
  'GET /assets/index.js',
  'GET /api/runs',
  'GET /api/bench/stream',
  'GET /api/bench/socket',
  'POST /api/bench/jog',
  'GET /nothing',
])('%s is refused without the right token', async (route) => {
  const [method, path] = route.split(' ');
  expect(await statusOf(method, path)).toBe(401);
  expect(await statusOf(method, `${path}?token=${service.token}0`)).toBe(401);
});

test('a foreign origin or host name is refused even with the token', async () => {
  const stop = (headers) => statusOf('POST', `/api/bench/stop?token=${service.token}`, headers);
  expect(await stop({ Origin: service.origin })).toBe(200);
  for (const Origin of ['https://example.org', 'http://127.0.0.1:1', 'null']) expect(await stop({ Origin })).toBe(403);
  for (const Host of ['example.org', '127.0.0.1.example.org']) expect(await stop({ Host })).toBe(403);
});

test("the page has a strict policy, and its cookie opens the page's own files alone", async () => {
  const { headers } = await send('GET', `/?token=${service.token}`);
  expect(headers['content-security-policy']).toMatch(/^default-src 'none'; script-src 'self'/);
  const Cookie = headers['set-cookie'][0].split(';')[0];
  expect(Cookie).not.toContain(service.token);
  expect(await statusOf('GET', '/api/runs', { Cookie })).toBe(401);
  expect(await statusOf('GET', '/assets/..%2F..%2Fmain%2Ffeedbench.js', { Cookie })).toBe(404);
});

test('the socket needs the token and our own origin, and takes only commands for the bench', async () => {
  const open = (token, origin) =>
    new WebSocket(`${service.origin.replace('http', 'ws')}/api/bench/socket?token=${token}`, { origin });
  await expect(once(open('wrong', service.origin), 'open')).rejects.toThrow(/401/);
  await expect(once(open(service.token, 'https://example.org'), 'open')).rejects.toThrow(/403/);
  const socket = open(service.token, service.origin);
  const heard = [];
  await once(
    socket.on('message', (data) => heard.push(JSON.parse(data))),
    'open',
  );
  const commands = [['/bench/halt'], ['/bench/jog', { toDeg: 400, padding: 'x'.repeat(200) }], ['/feeds', {}]];
  commands.forEach(([path, body], id) => socket.send(JSON.stringify({ id, path, body })));
  const replies = await Promise.all(commands.map((_, id) => until(() => heard.find((message) => message.id === id))));
  expect(replies.map(({ ok, reply }) => ok || reply.error)).toEqual([
    true,
    expect.stringContaining("outside the rotator's limits"),
    'There is no such route.',
  ]);
  expect(heard[0].state.connection.virtual).toBe('xe1xa-horn');
  socket.send('no JSON');
  await once(socket, 'close');
});

test('the event stream gives the state', async () => {
  const { body } = await fetch(`${service.origin}/api/bench/stream?token=${service.token}`);
  for await (const chunk of body) return expect(Buffer.from(chunk).toString()).toMatch(/^data: \{"connecting":false/);
});

test('bad requests name their cause', async () => {
  const error = async (...args) => (await service.api(...args)).body.error;
  expect(await error('POST', '/bench/jog', { toDeg: 400 })).toMatch(/outside the rotator's limits/);
  expect(await error('POST', '/bench/sweep', { frequencyMhz: 1296, plan: { stepDeg: 0 } })).toMatch(/The step must be/);
  expect(await error('POST', '/bench/sweep', { frequencyMhz: 2304, plan: {} })).toMatch(/1296 MHz only/);
  expect(await error('POST', '/dishes', { name: 'Wok', diameterM: -1, fOverD: 0.4 })).toMatch(/dish diameter/);
  expect(await error('GET', '/runs/99')).toMatch(/no run 99/);
});

async function sweeping() {
  const rig = await startRig({ speedDegPerS: 5 });
  const db = tempPath('logbook.db');
  const own = await serve(db);
  onTestFinished(() => own.stop().then(rig.close));
  await own.api('POST', '/bench/connect', rig.specs);
  const start = () => own.api('POST', '/bench/sweep', { frequencyMhz: 1296, plan: { mode: 'continuous', fromDeg: 0 } });
  await start();
  await until(() => rig.azimuth.shaftDeg > 184);
  return { ...own, rig, db, start };
}

test('after kill -9 the run reopens as interrupted, with every sample that had been shown', async () => {
  const { api, stop, db } = await sweeping();
  expect((await cliJson('runs', 'list', '--db', db))[0].status).toBe('running');
  const shown = (await api('GET', '/runs/1')).body.samples;
  const shownCount = (await api('GET', '/bench')).body.run.counts.power;
  await stop('SIGKILL');
  const { run, samples } = await cliJson('runs', 'export', 1, '--db', db);
  expect(run.status).toBe('interrupted');
  expect(shown.power.length).toBeGreaterThan(10);
  expect(samples.power.length).toBeGreaterThanOrEqual(shownCount);
  for (const stream of ['power', 'angle'])
    expect(samples[stream].slice(0, shown[stream].length)).toEqual(shown[stream]);
});

test('a run keeps the bench to itself, and quitting stops its motor', async () => {
  const { api, stop, start, rig, db } = await sweeping();
  const refusals = [
    await start(),
    await api('POST', '/bench/jog', { byDeg: 1 }),
    await api('PATCH', '/runs/1', { deleted: true }),
  ];
  for (const { body } of refusals) expect(body.error).toMatch(/Run 1 is being recorded/);
  expect((await stop()).code).toBe(0);
  expect([rig.azimuth.driven, (await cliJson('runs', 'list', '--db', db))[0].status]).toEqual([false, 'stopped']);
});

test('during a run, a large import is taken, a second process may not jog, and Stop does not wait for a lock', async () => {
  const [{ api, rig, db }, second] = await Promise.all([sweeping(), serve(tempPath('logbook.db'))]);
  onTestFinished(() => second.stop());
  const rows = Array.from({ length: 20_000 }, (_, i) => `${(180 * i) / 20_000 - 90},${-30 * (i / 20_000 - 0.5) ** 2}`);
  const files = [{ name: 'cut.csv', text: ['angle,dB', ...rows].join('\n') }];
  expect((await api('POST', '/runs', { files })).status).toBe(200);

  await second.api('POST', '/bench/connect', { meter: 'manual', rotator: rig.specs.rotator });
  expect((await second.api('POST', '/bench/jog', { toDeg: 10 })).body.error).toMatch(/Another Feedbench is recording/);
  expect(rig.commands).not.toContain('M010');

  const other = new Database(db).exec('BEGIN IMMEDIATE');
  const saving = api('PATCH', '/runs/2', { notes: 'kept' });
  expect([(await api('POST', '/bench/stop')).status, rig.azimuth.driven]).toEqual([200, false]);
  other.close();
  expect((await saving).body.notes).toBe('kept');
  await until(async () => (await api('GET', '/runs/1')).body.run.status === 'stopped');
});
