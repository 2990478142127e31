import { said } from '../../support/said.ts';
import { freeze, suspend, until, wait } from '../../support/virtual-time.ts';
import { describe, expect, test } from 'vitest';
import { Holdups } from '../../../src/main/acquisition/holdups.ts';
import { Clock, timer } from '../../../src/main/instruments/core/clock.ts';
import { referenceFigures } from '../../support/rig.ts';
import { defocusTable } from '../simulator/sky-station.ts';
import { demoSky } from '../simulator/trials.ts';
import { setUp, station, widestGapDeg } from './bench-setup.ts';

const TRUE_WIDTH_DEG = referenceFigures['xe1xa-horn.csv'].planes.h.width10dbDeg;
const SWEEP = { fromDeg: -72, toDeg: 72, stepDeg: 4 };
const SLOW = { speedDegPerS: 6, startDeg: 108 };
const sky = await demoSky();

/** Every event that tells of trouble. */
const troubles = (logbook, session) =>
  logbook.samples
    .read(session.id)
    .events.filter(({ kind }) => ['gap', 'rejected', 'warning'].includes(kind))
    .map(({ text }) => text);
const stoodStill = (seconds) => expect.stringMatching(new RegExp(`^Feedbench stood still for ${seconds}(\\.\\d)? s`));

/** The sweep has the true width and no hole, and gives its troubles. */
async function expectTrueSweep({ logbook, analyze }, session) {
  expect(await session.done).toEqual({ status: 'complete', message: null });
  const result = analyze(session);
  expect(Math.abs(result.figures.width10dbDeg - TRUE_WIDTH_DEG)).toBeLessThan(1);
  expect(widestGapDeg(result)).toBeLessThan(1.5 * SWEEP.stepDeg);
  return troubles(logbook, session);
}

describe.each([4, 30])('frozen for %d s', (seconds) => {
  test.for(['stepped', 'continuous'])('a %s sweep marks the gap and measures it again', async (mode, context) => {
    const bench = await setUp(context, SLOW);
    const session = await bench.start({ ...SWEEP, mode });
    await until(() => bench.rig.azimuth.shaftDeg > 115);
    await freeze(1000 * seconds);
    expect(await expectTrueSweep(bench, session)).toEqual([stoodStill(seconds)]);
  });

  test('a timed turn asks for both marks again, and takes no mark that was pressed meanwhile', async (context) => {
    const bench = await setUp(context, { speedDegPerS: 25, startDeg: 100 });
    const { rig, instruments } = bench;
    await instruments.rotator.close();
    instruments.rotator = null;
    const session = await bench.start({ ...SWEEP, mode: 'timed' });
    const markAt = async (azimuthDeg) => {
      await until(() => rig.azimuth.shaftDeg >= azimuthDeg);
      session.prompter.answer(session.prompter.current.id);
    };
    rig.azimuth.moveTo(260);
    await markAt(108);
    const second = await until(() => rig.azimuth.shaftDeg > 240 && session.prompter.current);
    await freeze(1000 * seconds);
    expect(() => session.prompter.answer(second.id)).toThrow(/withdrawn/);
    rig.azimuth.moveTo(100);
    await until(() => !rig.azimuth.driven);
    rig.azimuth.moveTo(260);
    await markAt(108);
    await markAt(252);
    expect(await expectTrueSweep(bench, session)).toEqual([stoodStill(seconds)]);
  });

  /** The virtual sky runs 20 times faster than life, and 300 times in a drift scan. */
  async function frozenRun(context, task, activity) {
    const { logbook, start, resultOf } = await station(context, { azimuthErrorDeg: 0, elevationErrorDeg: 0 });
    const session = await start(task);
    await until(() => activity.test(session.progress().activity));
    await wait(150);
    await freeze(1000 * seconds);
    const result = await resultOf(session);
    expect(troubles(logbook, session)).toEqual([stoodStill(seconds)]);
    return result;
  }

  test('a Sun reading gives the true G/T', async (context) => {
    const { gOverT, reading } = (await frozenRun(context, { kind: 'reading' }, /On the Sun/)).reading;
    expect(Math.abs(gOverT.gOverTDbK.value - sky.gOverTDbK(reading.elevationDeg))).toBeLessThan(0.1);
  });

  test.for([
    ['cross', /azimuth, -1\.3°/],
    ['drift', /crosses the beam in [1-9] min/],
  ])('a %s scan gives the true beam', async ([pattern, activity], context) => {
    const { scans } = await frozenRun(context, { kind: 'scan', pattern, dwellS: 1 }, activity);
    expect(scans).toHaveLength(pattern === 'cross' ? 2 : 1);
    for (const { beamwidthDeg } of scans)
      expect(Math.abs(beamwidthDeg.value / sky.beam.widthDeg - 1)).toBeLessThan(0.02);
  });

  test('a Sun map gives the true beam', async (context) => {
    const { map } = await frozenRun(context, { kind: 'map', points: 7, reachBeamwidths: 2, dwellS: 1 }, /row 4/);
    expect(Math.abs(map.beam.widthUpDeg.value / sky.beam.widthDeg - 1)).toBeLessThan(0.02);
    expect(Math.hypot(map.pointing.acrossDeg.value, map.pointing.upDeg.value) / sky.beam.widthDeg).toBeLessThan(0.02);
  });

  test('a star reading gives the true G/T', async (context) => {
    const task = { kind: 'reading', source: 'cas-a', cycles: 4 };
    const { gOverT, reading } = (await frozenRun(context, task, /Cycle 2 of 4: On Cas A/)).reading;
    expect(Math.abs(gOverT.gOverTDbK.value - sky.gOverTDbK(reading.elevationDeg))).toBeLessThan(0.3);
  });

  test('a focus run finds the phase center', async (context) => {
    const task = { kind: 'focus', offsetsMm: [-85, -45, 0, 45, 85], defocus: defocusTable };
    const { focus } = await frozenRun(context, task, /Reading 3 of 5: On the Sun/);
    expect(Math.abs(focus.phaseCenterMm.value - referenceFigures['xe1xa-horn.csv'].dish.bestFocusMm)).toBeLessThan(5);
  });

  test('an attenuator check finds the meter linear', async (context) => {
    const task = { kind: 'linearity', attenuationsDb: [0, 10, 20], segmentS: 40 };
    expect((await frozenRun(context, task, /at 10 dB/)).linearity.linear).toBe(true);
  });

  test('a noise log marks the gap', async (context) => {
    const { warnings } = await frozenRun(context, { kind: 'log', hours: 0.01 }, /Recording/);
    expect(said(warnings).join()).toMatch(/Gaps in the run: 1/);
  });
});

test('a freeze while a position is due is not taken for a stall or for silence', async (context) => {
  const bench = await setUp(context, SLOW);
  const session = await bench.start({ ...SWEEP, mode: 'continuous' });
  await until(() => bench.rig.azimuth.shaftDeg > 115);
  await new Promise((thawed) => bench.rig.streams.rotator.prependOnceListener('data', () => thawed(freeze(10_000))));
  expect(await expectTrueSweep(bench, session)).toEqual([stoodStill(10)]);
});

test('a meter that a freeze has cut off is connected again, even where outages are not waited for', async (context) => {
  const bench = await setUp(context, SLOW);
  const session = await bench.start({ ...SWEEP, mode: 'continuous' }, {}, { reconnectS: 0 });
  await until(() => bench.rig.azimuth.shaftDeg > 115);
  await freeze(4000);
  bench.rig.streams.meter.destroy();
  expect(await expectTrueSweep(bench, session)).toEqual([stoodStill(4)]);
});

test('short hiccups bend nothing, and are no outage', async (context) => {
  const bench = await setUp(context, SLOW);
  const session = await bench.start({ ...SWEEP, mode: 'continuous' });
  await until(() => bench.rig.azimuth.shaftDeg > 115);
  for (let count = 0; count < 5; count++) await freeze(400).then(() => wait(700));
  expect(await expectTrueSweep(bench, session)).toEqual([]);
});

test.for([
  ['meter', /^The readings were held up for 4(\.\d)? s/],
  ['rotator', /^The rotator's position came 4(\.\d)? s late/],
])("a backlog on the %s's link is marked and measured again", async ([role, text], context) => {
  const bench = await setUp(context, SLOW);
  const session = await bench.start({ ...SWEEP, mode: 'continuous' });
  await until(() => bench.rig.azimuth.shaftDeg > 120);
  bench.rig.streams[role].cork();
  await wait(4050);
  bench.rig.streams[role].uncork();
  expect(await expectTrueSweep(bench, session)).toEqual([expect.stringMatching(text)]);
});

test("after a sleep that the monotonic clock missed, the run's time is UTC again", async (context) => {
  const bench = await setUp(context, SLOW);
  const session = await bench.start({ ...SWEEP, mode: 'continuous' });
  await until(() => bench.rig.azimuth.shaftDeg > 115);
  suspend(600_000);
  expect(await expectTrueSweep(bench, session)).toEqual([stoodStill(600)]);
  expect(session.clock.utcS()).toBeCloseTo(Date.now() / 1000, 1);
});

test.each([
  ['sends 40 readings at once every 2 s', 2000, 40, 0],
  ['sends one every 8 s', 8000, 1, 0],
  ['captures for 8 s in every 10, and is dated back', 10_000, 500, 16],
])('a meter that %s has no backlog', async (_, everyMs, count, apartMs) => {
  const holdups = new Holdups(new Clock(), (cause) => expect.unreachable(cause));
  for (let burst = 0; burst < 10; burst++, await wait(everyMs))
    for (let i = 0; i < count; i++)
      expect(holdups.isTimely({ arrivedMs: performance.now() - (count - i) * apartMs })).toBe(true);
});

test('a time-out counts only the time in which the process ran', async () => {
  const startMs = performance.now();
  const ended = new Promise((resolve) => timer(3000, resolve));
  await wait(1000);
  await freeze(10_000);
  await ended;
  expect(performance.now() - startMs).toBeCloseTo(13_000, -2.5);
});
