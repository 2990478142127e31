import { once } from 'node:events';
import { request } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import Database from 'better-sqlite3';
import { exportRun } from '../src/main/logbook/export-run.ts';
import { openLogbook } from '../src/main/logbook/logbook.ts';
import { differences } from '../src/shared/base/collections.ts';
import { median } from '../src/shared/numerics/statistics.ts';
import { XE1XA_HORN } from '../src/shared/records/presets.ts';
import { setupSchema } from '../src/shared/records/run.ts';
import { tempPath } from '../test/support/cli.ts';
import { startRig } from '../test/support/rig.ts';
import { serve } from '../test/support/service.ts';
import { until } from '../test/support/wait.ts';

const SAMPLES = 1e6;
const SPEED_DEG_PER_S = 6;
/** Stop is pressed this far into a job's time. */
const SHARES = [0.25, 0.55, 0.85];
const SPARE_MS = 100;
/** Half of a sweep's usual step. */
const WIDEST_HOLE_DEG = 1;

/** A run with phase is never condensed, so it is the costliest to open. Gives its export, as the body of an import. */
function storeLongRun(path) {
  const logbook = openLogbook(path);
  const setup = setupSchema.parse({ frequencyMhz: 1296, sweep: {} });
  const head = { kind: 'sweep', status: 'complete', simulated: true, message: null, flux: null, title: '', notes: '' };
  const run = { ...head, uuid: crypto.randomUUID(), startedAt: new Date().toISOString(), setup };
  const power = Array.from({ length: SAMPLES }, (_, i) => {
    return { timeS: i / 50, step: 0, powerDbm: -(i % 997) / 100, phaseDeg: i % 360, raw: null, exposureS: 0 };
  });
  logbook.runs.add([{ run, samples: { power, angle: [], events: [] } }]);
  const body = Buffer.from(JSON.stringify({ fileName: 'run.json', text: exportRun(logbook, 1, 'json').text }));
  logbook.close();
  // A run enters a logbook only once.
  const uuidAt = body.indexOf(run.uuid);
  return () => (body.write(crypto.randomUUID(), uuidAt), body);
}

function jobsOf({ origin, token }, path, importBody) {
  // Replies are thrown away unread, since this process also plays the instruments.
  const send = async (method, route, body) => {
    const [response] = await once(
      request(`${origin}/api${route}?token=${token}&format=json`, { method }).end(body),
      'response',
    );
    await once(response.resume(), 'end');
    if (response.statusCode !== 200) throw new Error(`${method} ${route} was refused.`);
  };
  const drawing = JSON.stringify({ geometry: XE1XA_HORN.geometry, format: 'pdf' });
  return {
    idle: () => sleep(1000),
    'opening a run': () => send('GET', '/runs/1'),
    'exporting it': () => send('GET', '/runs/1/export'),
    'backing up': () => send('GET', '/backup'),
    'importing it': () => send('POST', '/runs', importBody()),
    'drawing 20 PDFs': () => Promise.all(Array.from({ length: 20 }, () => send('POST', '/drawings', drawing))),
    async 'saving a note in a locked logbook'() {
      const other = new Database(path).exec('BEGIN IMMEDIATE');
      await Promise.all([send('PATCH', '/runs/1', '{"notes":"a note"}'), sleep(3000).then(() => other.close())]);
    },
  };
}

/** Sweeps during a job, and stops `stopMs` into it, or after its end. */
async function trial({ api }, rig, job, stopMs) {
  const boresightDeg = Math.round(rig.azimuth.shaftDeg);
  const plan = { mode: 'continuous', boresightDeg, fromDeg: 0, toDeg: boresightDeg > 180 ? -170 : 170, settleS: 0 };
  const { runId } = (await api('POST', '/bench/sweep', { frequencyMhz: 1296, plan })).body;
  await until(() => Math.abs(rig.azimuth.shaftDeg - boresightDeg) > 2);
  const startMs = performance.now();
  const working = job().then(() => performance.now() - startMs);
  await Promise.race([working, sleep(stopMs ?? 20_000, undefined, { ref: false })]);
  const heard = new Promise((resolve) => {
    const listen = (bytes) =>
      bytes.includes('S') && resolve(performance.now(), rig.streams.rotator.off('data', listen));
    rig.streams.rotator.on('data', listen);
  });
  const pressedMs = performance.now();
  await api('POST', '/bench/stop');
  const jobMs = await working;
  await until(async () => (await api('GET', '/bench')).body.run === null);
  const { power, events } = (await api('GET', `/runs/${runId}`)).body.samples;
  const timesS = power.filter(({ step }) => step !== null).map(({ timeS }) => timeS);
  const holeDeg = events.some(({ kind }) => kind === 'gap')
    ? Infinity
    : SPEED_DEG_PER_S * Math.max(...differences(timesS));
  return { jobMs, holeDeg, stopMs: (await heard) - pressedMs };
}

export default async function stopBench() {
  const path = tempPath('logbook.db');
  const importBody = storeLongRun(path);
  const rig = await startRig({ speedDegPerS: SPEED_DEG_PER_S });
  const service = await serve(path);
  try {
    await service.api('POST', '/bench/connect', rig.specs);
    const rows = [];
    let idleMs;
    for (const [name, job] of Object.entries(jobsOf(service, path, importBody))) {
      const whole = await trial(service, rig, job);
      const trials = [];
      for (const share of SHARES) trials.push(await trial(service, rig, job, share * whole.jobMs));
      const stopsMs = trials.map(({ stopMs }) => stopMs);
      idleMs ??= median(stopsMs);
      const worstMs = Math.max(...stopsMs);
      const holeDeg = Math.max(...[whole, ...trials].map((one) => one.holeDeg));
      rows.push({
        name: `Stop, ${name} (${(whole.jobMs / 1000).toFixed(1)} s)`,
        measured: `${worstMs.toFixed(0)} ms at worst; readings at most ${holeDeg.toFixed(2)}° apart`,
        target: `within ${SPARE_MS} ms of the idle ${idleMs.toFixed(0)} ms, and ${WIDEST_HOLE_DEG}°`,
        met: worstMs <= idleMs + SPARE_MS && holeDeg <= WIDEST_HOLE_DEG,
      });
    }
    return rows;
  } finally {
    await service.stop();
    rig.close();
  }
}
