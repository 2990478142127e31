import { setTimeout as sleep } from 'node:timers/promises';
import Database from 'better-sqlite3';
import { expect, onTestFinished, test } from 'vitest';
import { analyzeRun } from '../../../src/shared/analysis/pattern-runs/analyze-run.ts';
import { seededRandom } from '../../../src/shared/numerics/random.ts';
import { cliJson, tempPath } from '../../support/cli.ts';
import { referenceFigures, startRig } from '../../support/rig.ts';
import { serve } from '../../support/service.ts';
import { ALL_TRIALS } from '../../support/trials.ts';
import { until } from '../../support/wait.ts';
import { widestGapDeg } from './bench-setup.ts';

// `npm run soak` runs a hundred, and forty freezes. All rounds share one logbook, so each also opens what the last one left.
const FAULTS = ['kill', 'meter', 'kill', 'rotator'];
const ROUNDS = ALL_TRIALS ? 100 : 2;
const db = tempPath('logbook.db');

test.each(Array.from({ length: ROUNDS }, (_, round) => [round, FAULTS[round % 4]]))(
  'round %d (%s): no sample that was shown is lost',
  async (round, fault) => {
    const random = seededRandom(round);
    const rig = await startRig({ pty: true, speedDegPerS: 20 });
    const service = await serve(db);
    onTestFinished(() => service.stop('SIGKILL').then(rig.close));
    await service.api('POST', '/bench/connect', rig.specs);
    const plan = {
      mode: random.uniform() < 0.5 ? 'stepped' : 'continuous',
      fromDeg: 0,
      toDeg: 50,
      stepDeg: 10,
      settleS: 0,
      averageS: 0,
    };
    const { runId } = (await service.api('POST', '/bench/sweep', { frequencyMhz: 1296, plan })).body;

    let shown;
    const look = async () => (shown = (await service.api('GET', `/runs/${runId}`)).body);
    await until(async () => (await look()).samples.power.length > 0);
    // The screen keeps looking right up to the blow, which falls at a moment unrelated to any request.
    const watching = until(() =>
      look().then(
        ({ run }) => run.status !== 'running',
        () => true,
      ),
    );
    await sleep(1800 * random.uniform());
    await (fault === 'kill' ? service.stop('SIGKILL') : rig.replug(fault, 500 * random.uniform()));
    await watching;

    const { run, samples } = await cliJson('runs', 'export', runId, '--db', db);
    expect(fault === 'kill' ? ['interrupted', 'complete'] : ['complete']).toContain(run.status);
    for (const stream of ['power', 'angle', 'events'])
      expect(samples[stream].slice(0, shown.samples[stream].length)).toEqual(shown.samples[stream]);
    const file = new Database(db, { readonly: true });
    expect(file.pragma('integrity_check', { simple: true })).toBe('ok');
    file.close();
  },
);

const TRUE_WIDTH_DEG = referenceFigures['xe1xa-horn.csv'].planes.h.width10dbDeg;
const freezes = Array.from({ length: ALL_TRIALS ? 40 : 1 }, (_, round) => [
  round,
  round % 2 ? 'stepped' : 'continuous',
  ALL_TRIALS ? [4, 1, 4, 10, 30][round % 5] : 2,
]);

test.each(freezes)(
  'freeze %d (%s, %d s): the gap is marked, no instrument is blamed, and the beam is true',
  { timeout: 120_000 },
  async (round, mode, seconds) => {
    const rig = await startRig({ pty: true, speedDegPerS: 25, startDeg: 108 });
    const service = await serve(db);
    onTestFinished(() => service.stop('SIGKILL').then(rig.close));
    await service.api('POST', '/bench/connect', rig.specs);
    const plan = { mode, fromDeg: -72, toDeg: 72, stepDeg: 6, settleS: 0.1, averageS: 0 };
    const { runId } = (await service.api('POST', '/bench/sweep', { frequencyMhz: 1296, plan })).body;
    const atDeg = 112 + 120 * seededRandom(round).uniform();
    await until(() => rig.azimuth.shaftDeg > atDeg);
    process.kill(service.pid, 'SIGSTOP');
    await sleep(1000 * seconds);
    process.kill(service.pid, 'SIGCONT');
    await until(async () => (await sleep(200), (await service.api('GET', '/bench')).body.run === null));

    const data = (await service.api('GET', `/runs/${runId}`)).body;
    const troubles = data.samples.events.filter(({ kind }) => ['gap', 'rejected', 'warning'].includes(kind));
    const causes = new Set(troubles.map(({ text }) => text.replace(/ for .*/, '')));
    expect([data.run.status, ...causes]).toEqual(['complete', 'Feedbench stood still']);
    const result = analyzeRun(data);
    expect(Math.abs(result.figures.width10dbDeg - TRUE_WIDTH_DEG)).toBeLessThan(2);
    expect(widestGapDeg(result)).toBeLessThan(1.5 * plan.stepDeg);
  },
);
