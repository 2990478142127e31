import { said } from '../../support/said.ts';
import { unplug, until, wait } from '../../support/virtual-time.ts';
import { describe, expect, test } from 'vitest';
import { relatedTo } from '../../../src/main/logbook/sun-questions.ts';
import { skyOver } from '../../../src/main/simulator/sky/station.ts';
import { explainSunRun } from '../../../src/shared/answers/sun-run.ts';
import { demoSky, virtualStation } from '../simulator/trials.ts';
import { station } from './bench-setup.ts';

const sky = await demoSky();

describe('through the real drivers, on the virtual sky', () => {
  test('a cross scan finds the beam, its sidelobes and the pointing error, and the correction restores G/T', async (context) => {
    const { run, logbook } = await station(context, { azimuthErrorDeg: 0, elevationErrorDeg: -0.4 });
    const other = await virtualStation('3 m, 2304 MHz', { standingWave: true });
    const truth = skyOver(other, null);
    const { feed, dish, frequencyMhz } = other.setup;
    logbook.station.set(other.setup.station);
    const antenna = { feedId: logbook.feeds.add(feed).id, dishId: logbook.dishes.add(dish).id, frequencyMhz };
    const [across, up] = (await run({ kind: 'scan', pattern: 'cross', dwellS: 1 }, antenna)).scans;
    expect([across.offsetDeg.value, up.offsetDeg.value]).toEqual([expect.closeTo(0, 1), expect.closeTo(0.4, 1)]);
    expect(Math.abs(up.beamwidthDeg.value / truth.beam.widthDeg - 1)).toBeLessThan(0.02);
    const ring = Array.from({ length: 30 }, (_, i) => truth.beam.gain(0, (1.3 + i / 40) * truth.beam.widthDeg, 0));
    expect(up.sidelobes).toHaveLength(2);
    for (const { levelDb } of up.sidelobes)
      expect(Math.abs(levelDb - 10 * Math.log10(Math.max(...ring) / truth.beam.gain(0, 0, 0)))).toBeLessThan(1);
    const virtualPointing = { upDeg: up.offsetDeg.value };
    logbook.station.set({ ...logbook.station.get(), virtualPointing, pointing: { acrossDeg: 5 } });
    const { gOverT, reading } = (await run({ kind: 'reading' }, antenna)).reading;
    expect(Math.abs(gOverT.gOverTDbK.value - truth.gOverTDbK(reading.elevationDeg))).toBeLessThan(0.1);
  });

  test('a reading takes its beamwidth from a map, which sees what the model does not', async (context) => {
    const fault = { kind: 'focus', size: 1 };
    const { run, logbook } = await station(context, {}, fault);
    const beamwidth = async () => {
      const data = logbook.runs.data(1);
      return (await explainSunRun({ run: data, others: relatedTo(logbook, data.run) })).reading.beamwidth;
    };
    await run({ kind: 'reading', segmentS: 5 });
    const modeled = await beamwidth();
    const { beam } = (await run({ kind: 'map', points: 7, dwellS: 1 })).map;
    const mapped = await beamwidth();
    expect([modeled.from, mapped.from]).toEqual(['model', 'map']);
    expect(mapped.widthDeg).toBeCloseTo((beam.widthAcrossDeg.value + beam.widthUpDeg.value) / 2, 2);
    expect(mapped.widthDeg).toBeGreaterThan(modeled.widthDeg);
  });

  test('the Moon gives the same G/T, within its interval', async (context) => {
    const { gOverT, reading } = (await (await station(context)).run({ kind: 'reading', source: 'moon', segmentS: 40 }))
      .reading;
    expect(Math.abs(gOverT.gOverTDbK.value - sky.gOverTDbK(reading.elevationDeg))).toBeLessThan(
      gOverT.gOverTDbK.halfWidth95,
    );
  });

  test('Cas A gives it too, from cycles of off, on and off', async (context) => {
    const { gOverT, reading } = (await (await station(context)).run({ kind: 'reading', source: 'cas-a', cycles: 4 }))
      .reading;
    expect(Math.abs(gOverT.gOverTDbK.value - sky.gOverTDbK(reading.elevationDeg))).toBeLessThan(0.3);
  });

  test('a ground reading dips to low sky, which shows a leak; runs with another fault are not used', async (context) => {
    const { run, logbook, prompts } = await station(context, {}, { kind: 'mesh', size: 20 });
    await run({ kind: 'reading', segmentS: 10 });
    const head = logbook.runs.get(1);
    const verdict = async (of = head) =>
      (await explainSunRun({ run: { ...logbook.runs.data(1), run: of }, others: relatedTo(logbook, of) })).reading
        .verdict;
    expect(await verdict()).toMatchObject({ causes: [], next: { task: 'ground' } });
    await run({ kind: 'reading', source: 'ground', segmentS: 10 });
    await run({ kind: 'reading', source: 'ground', target: 'absorber', segmentS: 10 });
    expect(said(prompts)).toEqual([expect.stringMatching(/cover the feed/), expect.stringMatching(/absorber away/)]);
    expect(await verdict()).toMatchObject({ outcome: 'low', causes: [{ kind: 'mesh', runId: 3 }] });
    const sound = { ...head.setup.station, name: 'Virtual station' };
    expect((await verdict({ ...head, setup: { ...head.setup, station: sound } })).causes).toEqual([]);
  });

  test("the virtual sky takes the station's noise figure, and says so where it has no pattern for a feed", async (context) => {
    const { run, logbook } = await station(context);
    logbook.station.set({ ...logbook.station.get(), noiseFigureDb: 1 });
    const feedId = logbook.feeds.add({
      name: 'My can',
      frequencyMhz: 1296,
      polarization: 'circular',
      geometry: { kind: 'named' },
    }).id;
    const { reading, warnings } = await run({ kind: 'reading', segmentS: 5 }, { feedId });
    expect(said(warnings).join()).toMatch(/no reference pattern for "My can"/);
    expect(logbook.runs.get(1).setup.feed.name).toMatch(/^Reference feed/);
    // 1 dB in place of 0.3 dB adds 56 K to about 57 K.
    expect(sky.gOverTDbK(reading.reading.elevationDeg) - reading.gOverT.gOverTDbK.value).toBeCloseTo(3, 0);
  });

  test('a map outlives a pause and a lost meter, and finds a feed that is off to the side', async (context) => {
    const { instruments, start, resultOf } = await station(
      context,
      {},
      { kind: 'sideways', size: 0.5, directionDeg: 90 },
    );
    const session = await start({ kind: 'map', points: 9, dwellS: 1 });
    await until(() => /row 4/.test(session.progress().activity));
    session.pause();
    await wait(3000);
    session.resume();
    await until(() => /row 5/.test(session.progress().activity));
    await unplug(instruments.specs.meter.replace('line:', ''), 2000);
    const { map, warnings } = await resultOf(session);
    expect(said(warnings).join()).toMatch(/Gaps in the run: 1/);
    expect(Math.hypot(map.feed.rightMm.value - 115.7, map.feed.upMm.value)).toBeLessThan(0.15 * 231.3);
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
    expect((await resultOf(session)).reading.reading.yDb.value).toBeGreaterThan(17.3);
  });

  test('a gain that changes in mid-reading gives no Y', async (context) => {
    const { instruments, start, resultOf } = await station(context);
    const session = await start({ kind: 'reading' });
    await until(() => session.progress().activity === 'On the Sun');
    instruments.sky.adjust({ attenuationDb: 3 });
    const { reading, warnings } = await resultOf(session);
    expect([reading.reading.yDb, reading.gOverT.gOverTDbK]).toEqual([null, null]);
    expect(said(warnings).join()).toMatch(/gain changed/);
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
    expect([reading.reading.yDb, said(warnings).join()]).toEqual([
      null,
      expect.stringContaining('no stronger than cold sky'),
    ]);
  });

  test("night, and a path beyond the rotator's limits, are refused before anything moves", async (context) => {
    const { instruments, plan } = await station(context);
    instruments.rotator.elevationLimits = { minDeg: 0, maxDeg: 20 };
    await expect(plan({ kind: 'scan', pattern: 'cross' })).rejects.toThrow(/outside the rotator's limits of 0° to 20°/);
    await expect(plan({ kind: 'map' })).rejects.toThrow(/Sun map needs elevation/);
    await expect(plan({ kind: 'reading', source: 'tau-a' }, { frequencyMhz: 5760 })).rejects.toThrow(/known only from/);
    await expect(plan({ kind: 'reading' }, { frequencyMhz: 144 })).rejects.toThrow(/5 to 400 wavelengths/);
    instruments.stage = undefined;
    instruments.sky.clock.set(1, Date.UTC(2026, 11, 18, 6) / 1000);
    await expect(plan({ kind: 'reading' })).rejects.toThrow(/Sun is below the horizon/);
  });
});
