import { rmSync } from 'node:fs';

import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Session } from '../../../src/main/acquisition/session.ts';
import { planContinuation } from '../../../src/main/acquisition/sweep/plan.ts';
import { differences } from '../../../src/shared/base/collections.ts';
import { cliJson, startCli, tempPath } from '../../support/cli.ts';
import { startRig } from '../../support/rig.ts';
import { until } from '../../support/wait.ts';
import { setUp } from './bench-setup.ts';

const PATIENT = { reconnectS: 30 };
const widestGapDeg = ({ points }) =>
  Math.max(...differences(points.map((point) => point.angleDeg).sort((a, b) => a - b)));

describe.concurrent('a run', () => {
  test.for([
    ['meter', 'stepped'],
    ['meter', 'continuous'],
    ['rotator', 'stepped'],
    ['rotator', 'continuous'],
  ])('whose %s is unplugged (%s) waits, reconnects and leaves no angle out', async ([role, mode], context) => {
    const { rig, start, analyze } = await setUp(context, { pty: true, speedDegPerS: 20 });
    const session = start({ mode, fromDeg: 0, toDeg: 60, stepDeg: 5 }, {}, PATIENT);
    await until(() => rig.azimuth.shaftDeg > 200);
    const back = rig.replug(role, 1500);
    expect(await until(() => session.progress().outage)).toContain(`${role} on`);
    await back;
    const orders = () => rig.commands.filter((command) => command !== 'C2');
    const ordersWhileAway = orders();
    expect(await session.done).toEqual({ status: 'complete', message: null });
    const result = analyze(session);
    expect(widestGapDeg(result)).toBeLessThan(8);
    expect(result.figures.warnings.join()).toMatch(/Gaps in the run: 1/);
    // The motor is stopped at once if its line is whole, and otherwise before it is given any move.
    expect(role === 'meter' ? ordersWhileAway.at(-1) : orders()[ordersWhileAway.length]).toBe('S');
  });

  test('whose port vanishes with no error from the system ends as disconnected', async (context) => {
    const { rig, start } = await setUp(context, { pty: true, speedDegPerS: 5 });
    const session = start({}, {}, { reconnectS: 0 });
    rmSync(rig.meterDevice.address);
    expect((await session.done).message).toMatch(/was disconnected/);
  });

  test('whose device stays away fails in the end, and can be stopped meanwhile', async (context) => {
    const { rig, start } = await setUp(context, { speedDegPerS: 5 });
    const first = start({}, {}, { reconnectS: 1 });
    await until(() => rig.azimuth.driven);
    rig.meterDevice.close();
    expect((await first.done).message).toMatch(/was disconnected.*did not come back in 1 s.*connection was refused/);
    const second = start({}, {}, PATIENT);
    await until(() => second.progress().outage);
    second.stop();
    expect([(await second.done).status, rig.azimuth.driven]).toEqual(['stopped', false]);
  });

  test.for(['stepped', 'continuous'])(
    'that was cut short on the way back (%s) goes on from there',
    async (mode, context) => {
      const { rig, logbook, instruments, start, analyze } = await setUp(context, { speedDegPerS: 60, startDeg: 130 });
      const first = start({
        mode,
        fromDeg: -50,
        toDeg: 50,
        stepDeg: 10,
        thereAndBack: true,
        settleS: 0.05,
        averageS: 0,
      });
      await until(() => first.progress().fraction > 0.7);
      first.stop();
      await first.done;
      const before = logbook.samples.read(first.id);
      rig.commands.length = 0;
      const second = new Session(logbook, instruments, planContinuation(logbook, instruments, first.id));
      expect((await second.done).status).toBe('complete');
      const { power } = logbook.samples.read(first.id);
      expect(power.slice(0, before.power.length)).toEqual(before.power);
      expect(Math.min(...differences(power.map((sample) => sample.timeS)))).toBeGreaterThanOrEqual(0);
      expect(rig.commands).not.toContain('M230');
      expect(analyze(second).checks.shiftDeg).not.toBeNull();
      expect(() => planContinuation(logbook, instruments, first.id)).toThrow(/not a sweep that was cut short/);
    },
  );
});

test("a jump of the computer's clock does not bend a run", async (context) => {
  const { logbook, start, analyze } = await setUp(context, { speedDegPerS: 30 });
  const session = start({ mode: 'continuous', fromDeg: 0, toDeg: 40, stepDeg: 5 });
  await sleep(600);
  vi.setSystemTime(Date.now() - 3_600_000);
  await session.done.finally(vi.useRealTimers);
  const stepsS = differences(logbook.samples.read(session.id).power.map((sample) => sample.timeS));
  expect([Math.min(...stepsS) >= 0, Math.max(...stepsS) < 2]).toEqual([true, true]);
  expect(analyze(session).figures.warnings.join()).toMatch(/clock jumped by -360\d s/);
});

test('a logbook that cannot grow stops the run and the motor, and keeps what was shown', async () => {
  const [rig, db] = [await startRig({ speedDegPerS: 2 }), tempPath('logbook.db')];
  onTestFinished(rig.close);
  await cliJson('runs', 'list', '--db', db);
  // A limit on file size fails a write as a full disk does, and needs no privileges.
  const launcher = ['sh', '-c', 'ulimit -f 600 && exec "$@"', 'sh'];
  const flags = ['--db', db, '--freq', 1296, '--meter', rig.specs.meter, '--rotator', rig.specs.rotator];
  const { code, stderr } = await startCli(['sweep', ...flags], { launcher }).done;
  expect([code, rig.azimuth.driven]).toEqual([1, false]);
  expect(stderr).toMatch(/logbook cannot be written: the disk is full/);
  const [run] = await cliJson('runs', 'list', '--db', db);
  expect(run.sampleCount).toBe(Number(/samples kept: (\d+)/.exec(stderr)[1]));
  expect(run.sampleCount).toBeGreaterThan(0);
});
