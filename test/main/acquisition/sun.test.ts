import { until } from '../../support/virtual-time.ts';
import { describe, expect, test } from 'vitest';
import { VirtualSky } from '../../../src/main/simulator/sky.ts';
import { station } from './bench-setup.ts';

const sky = new VirtualSky();

describe('through the real drivers, on the virtual sky', () => {
  test('a cross scan finds the beam, its sidelobes and the pointing error, and the correction restores G/T', async (context) => {
    const { run } = await station(context, { azimuthErrorDeg: 0, elevationErrorDeg: -0.4 });
    const { scans } = await run({ kind: 'scan', pattern: 'cross', dwellS: 1 });
    const [across, up] = scans;
    expect([across.offsetDeg.value, up.offsetDeg.value]).toEqual([expect.closeTo(0, 1), expect.closeTo(0.4, 1)]);
    expect(Math.abs(up.beamwidthDeg.value / sky.beam.widthDeg - 1)).toBeLessThan(0.02);
    for (const { levelDb } of up.sidelobes) expect(Math.abs(levelDb + 20)).toBeLessThan(1);
    const { gOverT, reading } = (await run({ kind: 'reading' }, { correction: { upDeg: up.offsetDeg.value } })).reading;
    expect(Math.abs(gOverT.gOverTDbK.value - sky.gOverTDbK(reading.elevationDeg))).toBeLessThan(0.1);
  });

  test('the Moon gives the same G/T, within its interval', async (context) => {
    const { gOverT, reading } = (await (await station(context)).run({ kind: 'reading', source: 'moon', segmentS: 40 }))
      .reading;
    expect(Math.abs(gOverT.gOverTDbK.value - sky.gOverTDbK(reading.elevationDeg))).toBeLessThan(
      gOverT.gOverTDbK.halfWidth95,
    );
  });

  test.for([
    [null, true],
    [-53, false],
  ])('the attenuator check, with compression at %s dBm, says linear: %s', async ([compressionDbm, linear], context) => {
    const { run } = await station(context, { compressionDbm });
    expect((await run({ kind: 'linearity', attenuationsDb: [0, 10, 20], segmentS: 5 })).linearity.linear).toBe(linear);
  });

  test('a pause starts the reading again', async (context) => {
    const { start, resultOf } = await station(context);
    const session = await start({ kind: 'reading' });
    await until(() => session.progress().activity === 'On the Sun');
    session.pause();
    session.resume();
    expect((await resultOf(session)).reading.reading.yDb.value).toBeGreaterThan(17.5);
  });

  test('a gain that changes in mid-reading gives no Y', async (context) => {
    const { instruments, start, resultOf } = await station(context);
    const session = await start({ kind: 'reading' });
    await until(() => session.progress().activity === 'On the Sun');
    instruments.sky.adjust({ attenuationDb: 3 });
    const { reading, warnings } = await resultOf(session);
    expect([reading.reading.yDb, reading.gOverT.gOverTDbK]).toEqual([null, null]);
    expect(warnings.join()).toMatch(/gain changed/);
  });

  test('by hand, the operator is told where to point; a dish that never moves gives no Y', async (context) => {
    const { instruments, prompts, start, resultOf } = await station(context);
    await instruments.rotator.close();
    instruments.rotator = null;
    const session = await start({ kind: 'reading' });
    const { reading, warnings } = await resultOf(session);
    expect(prompts).toEqual(
      [/cold sky: azimuth \d/, /Peak the dish on the Sun/, /cold sky/].map((text) => expect.stringMatching(text)),
    );
    expect([reading.reading.yDb, warnings.join()]).toEqual([null, expect.stringContaining('Y ≤ 1')]);
  });

  test("night, and a path beyond the rotator's limits, are refused before anything moves", async (context) => {
    const { instruments, plan } = await station(context);
    instruments.rotator.elevationLimits = { minDeg: 0, maxDeg: 20 };
    await expect(plan({ kind: 'scan', pattern: 'cross' })).rejects.toThrow(/outside the rotator's limits of 0° to 20°/);
    instruments.stage = undefined;
    instruments.sky.clock.set(1, Date.UTC(2026, 11, 18, 6) / 1000);
    await expect(plan({ kind: 'reading' })).rejects.toThrow(/Sun is below the horizon/);
  });
});
