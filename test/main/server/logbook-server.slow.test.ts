import { readdirSync } from 'node:fs';
import { dirname } from 'node:path';
import Database from 'better-sqlite3';
import { expect, onTestFinished, test } from 'vitest';
import { serveNanoVna } from '../../../src/main/simulator/nanovna.ts';
import { listenOnLoopback } from '../../../src/main/simulator/loopback.ts';
import { tempPath } from '../../support/cli.ts';
import { longExport, longTable } from '../../support/long-files.ts';
import { logbookServerOf, isRunning } from '../../support/processes.ts';
import { startRig } from '../../support/rig.ts';
import { serve } from '../../support/service.ts';
import { ALL_TRIALS } from '../../support/trials.ts';
import { until } from '../../support/wait.ts';

/** Within the limits, but too much for the heap that the service is given here. */
const tooMuch = Buffer.from(JSON.stringify({ fileName: 'wide.csv', text: longTable(199_000, { levelCount: 3 }) }));

async function started(db = tempPath('logbook.db')) {
  const service = await serve(db, [], { NODE_OPTIONS: '--max-old-space-size=72' });
  onTestFinished(() => service.stop());
  await service.api('GET', '/runs');
  return { ...service, db };
}

const DEATHS = {
  killed: (service) => process.kill(logbookServerOf(service.pid), 'SIGKILL'),
  async 'out of memory'({ origin, token }) {
    const response = await fetch(`${origin}/api/runs?token=${token}`, { method: 'POST', body: tooMuch });
    expect([response.status, (await response.json()).error]).toEqual([503, expect.stringContaining('lack of memory')]);
  },
};

const sweep = (plan) => ({ path: '/bench/sweep', request: { plan: { fromDeg: 0, settleS: 0, ...plan } } });
const sun = (task) => ({ connect: { virtual: 'sky' }, path: '/sun/runs', request: { task, feedId: 1, dishId: 1 } });
const segmentS = 600;
const defocus = [-200, -100, -50, 0, 50, 100, 200].map((offsetMm) => ({ offsetMm, lossDb: (offsetMm / 100) ** 2 }));
const RUNS = {
  'a continuous sweep': sweep({ mode: 'continuous' }),
  'a stepped sweep': sweep({ mode: 'stepped', averageS: 1 }),
  'a timed turn': { ...sweep({ mode: 'timed' }), byHand: ['rotator'] },
  'a sweep that is turned by hand': { ...sweep({ mode: 'stepped', stepDeg: 1, averageS: 0.5 }), byHand: ['rotator'] },
  'a sweep with typed levels': { ...sweep({ mode: 'stepped', stepDeg: 0.1 }), byHand: ['rotator', 'meter'] },
  'an axial ratio': { path: '/bench/axial-ratio', request: { averageS: 20 } },
  'a Sun reading': sun({ kind: 'reading', segmentS }),
  'a drift scan': sun({ kind: 'scan', pattern: 'drift', reachBeamwidths: 10 }),
  'a cross scan': sun({ kind: 'scan', pattern: 'cross', dwellS: 100 }),
  'a Sun map': sun({ kind: 'map', dwellS: 20 }),
  'a focus run': sun({ kind: 'focus', offsetsMm: [-60, -20, 20, 60], defocus, segmentS }),
  'an attenuator check': sun({ kind: 'linearity', segmentS }),
  'a noise log': sun({ kind: 'log', hours: 8 }),
};

test.for(Object.keys(RUNS).slice(0, ALL_TRIALS ? Infinity : 1))(
  '%s loses no sample, and stops, though the logbook server is killed and then runs out of memory',
  { timeout: 180_000 },
  async (name) => {
    const { connect, path, request, byHand = [] } = RUNS[name];
    const service = await started();
    const { api } = service;
    const rig = connect
      ? null
      : await startRig({ speedDegPerS: 1, backlashDeg: 0, startDeg: path.includes('axial') ? 1 : 180 });
    onTestFinished(() => rig?.close());
    await api(
      'POST',
      '/bench/connect',
      connect ?? { ...rig.specs, ...Object.fromEntries(byHand.map((role) => [role, 'manual'])) },
    );
    expect((await api('POST', path, { frequencyMhz: 1296, ...request })).body).toEqual({ runId: 1 });
    const storedCount = async () => {
      const { run } = (await api('GET', '/bench')).body;
      // The second mark would end a timed turn.
      if (run.prompt && !run.prompt.text.startsWith('Mark again'))
        await api('POST', '/bench/answer', { promptId: run.prompt.id, ...(run.prompt.needsLevel && { levelDb: -20 }) });
      return run.counts.power;
    };
    await until(storedCount);
    const shown = (await api('GET', '/runs/1')).body.samples.power;

    let count = 0;
    for (const die of Object.values(DEATHS)) {
      await api('GET', '/runs');
      const logbookServer = logbookServerOf(service.pid);
      await die(service);
      await until(() => !isRunning(logbookServer));
      const countAtDeath = await storedCount();
      await until(async () => (count = await storedCount()) > countAtDeath);
    }
    expect((await api('POST', '/bench/stop')).status).toBe(200);
    expect(rig?.azimuth.driven ?? false).toBe(false);

    await until(async () => (await api('GET', '/bench')).body.run === null);
    const { run, samples } = (await api('GET', '/runs/1')).body;
    expect(run.status).toBe('stopped');
    expect(run.sampleCount).toBeGreaterThanOrEqual(count);
    expect(samples.power.slice(0, shown.length)).toEqual(shown);
    expect(samples.events.filter(({ kind }) => kind === 'gap')).toEqual([]);
    expect((await api('GET', '/runs')).body).toHaveLength(1);
  },
);

test.for(ALL_TRIALS ? Object.keys(DEATHS) : ['killed'])(
  'a sweep of the ports is whole though the logbook server is %s',
  async (death) => {
    const service = await started();
    const { api } = service;
    const level = { re: 0.1, im: 0 };
    const analyzer = await listenOnLoopback((socket) => serveNanoVna(socket, () => ({ s11: level, s21: level })));
    onTestFinished(analyzer.close);
    await api('POST', '/bench/connect', { meter: `nanovna:${analyzer.address}`, rotator: 'manual' });
    const logbookServer = logbookServerOf(service.pid);
    const begin = async () =>
      (await api('POST', '/bench/port-sweep', { frequencyMhz: 1296, pointCount: 2001 })).body.runId;
    const ended = () => until(async () => (await api('GET', '/bench')).body.run === null);

    // One pass is short, so they follow each other until the logbook server has died during one.
    let runId = await begin();
    const dying = DEATHS[death](service);
    for (await ended(); isRunning(logbookServer); await ended()) runId = await begin();
    await dying;
    const { run, samples } = (await api('GET', `/runs/${runId}`)).body;
    expect([run.status, samples.bands[0].frequenciesMhz.length]).toEqual(['complete', 2001]);
  },
);

test('an import is never seen half done, and one that is killed is swept away', async () => {
  const { api, db, pid } = await started();
  const file = new Database(db);
  onTestFinished(() => file.close());
  const rowCount = (table) => file.prepare(`SELECT count(*) FROM ${table}`).pluck().get();
  const importing = api('POST', '/runs', { fileName: 'run.json', text: [...longExport(200_000)].join('') });
  await until(() => rowCount('power_samples') > 0);
  const [listed, opened] = await Promise.all([api('GET', '/runs'), api('GET', '/runs/1')]);
  process.kill(logbookServerOf(pid), 'SIGKILL');
  expect([listed.body, opened.status, (await importing).status]).toEqual([[], 400, 503]);

  await until(async () => (await api('GET', '/runs')).status === 200 && rowCount('runs') === 0);
  expect(['power_samples', 'power_folds'].map(rowCount)).toEqual([0, 0]);
  expect((await api('POST', '/runs', { fileName: 'cut.csv', text: longTable(37) })).body.runId).toBe(1);
  expect(readdirSync(dirname(db)).sort()).toEqual(['logbook.db', 'logbook.db-shm', 'logbook.db-wal']);
});

test('a logbook server that is waiting for a lock does not outlive a service that is killed', async () => {
  const { api, db, pid, stop } = await started();
  const logbookServer = logbookServerOf(pid);
  const other = new Database(db).exec('BEGIN IMMEDIATE');
  onTestFinished(() => other.close());
  // Each holds the logbook server's thread for 4 s, so together they outlast the wait below.
  for (let i = 0; i < 8; i++) api('DELETE', '/feeds/1').catch(() => {});
  await api('GET', '/bench');
  await stop('SIGKILL');
  await expect.poll(() => isRunning(logbookServer), { timeout: 3000 }).toBe(false);
});
