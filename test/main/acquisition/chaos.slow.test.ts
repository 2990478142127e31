import { setTimeout as sleep } from 'node:timers/promises';
import Database from 'better-sqlite3';
import { expect, onTestFinished, test } from 'vitest';
import { seededRandom } from '../../../src/shared/numerics/random.ts';
import { cliJson, tempPath } from '../../support/cli.ts';
import { startRig } from '../../support/rig.ts';
import { serve } from '../../support/service.ts';
import { until } from '../../support/wait.ts';

// `npm run soak` runs a hundred. All rounds share one logbook, so each also opens what the last one left.
const ROUNDS = import.meta.env.MODE === 'soak' ? 100 : 4;
const FAULTS = ['kill', 'meter', 'kill', 'rotator'];
const db = tempPath('logbook.db');

test.each(Array.from({ length: ROUNDS }, (_, round) => [round, FAULTS[round % 4]]))(
  'round %d (%s): no sample that was shown is lost',
  async (round, fault) => {
    const random = seededRandom(round);
    const [rig, service] = [await startRig({ pty: true, speedDegPerS: 20 }), await serve(db)];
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
