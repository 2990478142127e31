import { said } from '../../support/said.ts';
import { setDateBy, unplug, until, wait } from '../../support/virtual-time.ts';
import { describe, expect, test } from 'vitest';
import { planContinuation } from '../../../src/main/acquisition/sweep/plan.ts';
import { differences } from '../../../src/shared/base/collections.ts';
import { setUp, widestGapDeg } from './bench-setup.ts';

const PATIENT = { reconnectS: 30 };

describe('a run', () => {
  test.for([
    ['meter', 'stepped'],
    ['meter', 'continuous'],
    ['rotator', 'stepped'],
    ['rotator', 'continuous'],
  ])('whose %s is unplugged (%s) waits, reconnects and leaves no angle out', async ([role, mode], context) => {
    const { rig, start, analyze } = await setUp(context, { speedDegPerS: 20 });
    const session = await start({ mode, fromDeg: 0, toDeg: 60, stepDeg: 5 }, {}, PATIENT);
    await until(() => rig.azimuth.shaftDeg > 200);
    const back = unplug(rig[`${role}Device`].address, 1500);
    expect(await until(() => session.progress().outage)).toContain(`${role} on`);
    await back;
    const orders = () => rig.commands.filter((command) => command !== 'C2');
    const ordersWhileAway = orders();
    expect(await session.done).toEqual({ status: 'complete', message: null });
    const result = analyze(session);
    expect(widestGapDeg(result)).toBeLessThan(8);
    expect(said(result.figures.warnings).join()).toMatch(/Gaps in the run: 1/);
    // The motor is stopped at once if its line is whole, and otherwise before it is given any move.
    expect(role === 'meter' ? ordersWhileAway.at(-1) : orders()[ordersWhileAway.length]).toBe('S');
  });

  test('whose device stays away fails in the end, and can be stopped meanwhile', async (context) => {
    const { rig, start } = await setUp(context, { speedDegPerS: 5 });
    const first = await start({}, {}, { reconnectS: 1 });
    await until(() => rig.azimuth.driven);
    rig.meterDevice.close();
    expect((await first.done).message).toMatch(/was disconnected.*did not come back in 1 s.*Nothing listens/);
    const second = await start({}, {}, PATIENT);
    await until(() => second.progress().outage);
    second.stop();
    expect([(await second.done).status, rig.azimuth.driven]).toEqual(['stopped', false]);
  });

  test.for(['stepped', 'continuous'])(
    'that was cut short on the way back (%s) goes on from there',
    async (mode, context) => {
      const { rig, logbook, record, start, analyze } = await setUp(context, { speedDegPerS: 60, startDeg: 130 });
      const first = await start({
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
      const carryOn = () => record((storage, instruments) => planContinuation(storage, instruments, first.id));
      const second = await carryOn();
      expect((await second.done).status).toBe('complete');
      const { power } = logbook.samples.read(first.id);
      expect(power.slice(0, before.power.length)).toEqual(before.power);
      expect(Math.min(...differences(power.map((sample) => sample.timeS)))).toBeGreaterThanOrEqual(0);
      expect(rig.commands).not.toContain('M230');
      expect(analyze(second).checks.shiftDeg).not.toBeNull();
      await expect(carryOn()).rejects.toThrow(/not a sweep that was cut short/);
    },
  );
});

test("a jump of the computer's clock does not bend a run", async (context) => {
  const { logbook, start, analyze } = await setUp(context, { speedDegPerS: 30 });
  const session = await start({ mode: 'continuous', fromDeg: 0, toDeg: 40, stepDeg: 5 });
  await wait(600);
  setDateBy(-3_600_000);
  await session.done;
  const stepsS = differences(logbook.samples.read(session.id).power.map((sample) => sample.timeS));
  expect([Math.min(...stepsS) >= 0, Math.max(...stepsS) < 2]).toEqual([true, true]);
  expect(said(analyze(session).figures.warnings).join()).toMatch(/clock jumped by -360\d s/);
});
