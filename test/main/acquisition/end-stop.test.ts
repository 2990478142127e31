import { said } from '../../support/said.ts';
import { setDateBy, until, wait } from '../../support/virtual-time.ts';
import { stoppedDevices, stoppedStation } from './stopped-station.ts';
import { describe, expect, test } from 'vitest';
import { Bench } from '../../../src/main/acquisition/bench.ts';
import { planSunRun } from '../../../src/main/acquisition/sun/plan.ts';
import { planSweep } from '../../../src/main/acquisition/sweep/plan.ts';
import { steered } from '../../../src/main/instruments/rotators/steering.ts';
import { analyzeRun } from '../../../src/shared/analysis/pattern-runs/analyze-run.ts';
import { sunRequestSchema } from '../../../src/shared/records/sun.ts';
import { sweepRequestSchema } from '../../../src/shared/records/sweep.ts';
import { sourcePointing } from '../../../src/shared/sky/position/position.ts';

const DRIVERS = ['gs232', 'rotctld', 'spid', 'easycomm', 'dcu1', 'pstrotator', 'oe5jfl'];
const SOUTH_STOP = { habit: 'bearings', stopDeg: -180 };

const sweep = (station, plan) => {
  const request = sweepRequestSchema.parse({
    frequencyMhz: 1296,
    plan: { fromDeg: -45, toDeg: 45, stepDeg: 30, settleS: 0, averageS: 0, ...plan },
  });
  return station.record((storage, instruments) => planSweep(storage, instruments, request));
};

describe.each(['min=-180&max=180', 'min=180&max=540'])('with a stop at south, given as %s', (options) => {
  test.for([
    ...DRIVERS.map((driver) => [driver, 'bearings']),
    ['spid', 'counts'],
    ['rotctld', 'counts'],
    ['grbl', 'counts'],
  ])(
    'a %s that works by %s refuses a sweep about south, and makes one about north',
    async ([driver, habit], context) => {
      // A stepper counts from where it stands.
      const startDeg = driver === 'grbl' ? 0 : 10;
      const station = await stoppedStation(context, { ...SOUTH_STOP, driver, habit, options, startDeg });
      await expect(sweep(station, { boresightDeg: 180 })).rejects.toThrow(/outside the rotator's limits/);
      expect(station.azimuth.account().turnedDeg).toBe(0);
      const session = await sweep(station, { boresightDeg: 0 });
      expect(await session.done).toEqual({ status: 'complete', message: null });
      expect(station.azimuth.account()).toMatchObject({
        crossed: false,
        turnedDeg: expect.closeTo(startDeg + 45 + 90, 1),
      });
      const { points } = analyzeRun(station.logbook.runs.data(session.id));
      expect(points.map(({ angleDeg }) => angleDeg)).toEqual([-45, -15, 15, 45]);
    },
  );
});

test.for([-180, 180])('a whole turn is swept from a stop that it rests on, at %d°', async (startDeg, context) => {
  const station = await stoppedStation(context, {
    ...SOUTH_STOP,
    driver: 'dcu1',
    options: 'min=-180&max=180',
    startDeg,
  });
  const session = await sweep(station, { boresightDeg: 0, fromDeg: -180, toDeg: 180, stepDeg: 90 });
  expect(await session.done).toEqual({ status: 'complete', message: null });
  const { points } = analyzeRun(station.logbook.runs.data(session.id));
  expect(points.map(({ angleDeg }) => Math.round(angleDeg) + 0)).toEqual([-180, -90, 0, 90, 180]);
  // Both ends show the same bearing, so only a few degrees of motion can tell them apart.
  expect(station.azimuth.account().turnedDeg).toBeLessThan((startDeg < 0 ? 360 : 720) + 15);
});

describe('with a stop at south that was not given', () => {
  const ASKS = /turns the wrong way.*so it was stopped\. Where is its end stop\?/;

  test.for([...DRIVERS.map((driver) => [driver, 'stepped']), ['gs232', 'continuous'], ['pstrotator', 'continuous']])(
    'a %s in a %s sweep is stopped within 15°',
    async ([driver, mode], context) => {
      const slow = { speedDegPerS: 6, refreshMs: 1000 };
      const station = await stoppedStation(context, { ...SOUTH_STOP, ...slow, driver, startDeg: 165 });
      const session = await sweep(station, { mode, boresightDeg: 180, fromDeg: -15 });
      expect((await session.done).message).toMatch(ASKS);
      expect(station.azimuth.driven).toBe(false);
      expect(station.azimuth.account().turnedDeg).toBeLessThan(15);
    },
  );

  test('a dish that tracks the Sun into it is stopped within 15°', async (context) => {
    const site = { latitudeDeg: 48, longitudeDeg: 0 };
    // The Sun is due south there at 12:00:30.
    setDateBy(Date.UTC(2026, 5, 15, 11, 59, 30) - Date.now());
    const station = await stoppedStation(context, { ...SOUTH_STOP, driver: 'dcu1', startDeg: 179, speedDegPerS: 6 });
    const task = { kind: 'linearity', segmentS: 120 };
    const request = sunRequestSchema.parse({ task, site, beamwidthDeg: 3, frequencyMhz: 1296 });
    const session = await station.record((storage, instruments) => planSunRun(storage, instruments, request));
    session.prompter.answer((await until(() => session.prompter.current)).id);
    expect((await session.done).message).toMatch(ASKS);
    expect(station.azimuth.account().turnedDeg).toBeLessThan(15);
  });

  test('a move that nobody follows is stopped too, and the next to ask is told', async (context) => {
    const mechanics = { ...SOUTH_STOP, startDeg: 179, speedDegPerS: 6 };
    const { instruments, azimuth } = await stoppedStation(context, { ...mechanics, driver: 'gs232' });
    await instruments.rotator.moveTo(181);
    await wait(10_000);
    expect(azimuth.account().turnedDeg).toBeLessThan(15);
    await expect(instruments.rotator.position()).rejects.toThrow(ASKS);
  });

  test('a sweep about north is refused, and the message says how to give the stop', async (context) => {
    const station = await stoppedStation(context, { ...SOUTH_STOP, driver: 'gs232', startDeg: 10 });
    await expect(sweep(station, { boresightDeg: 0 })).rejects.toThrow(/If its end stop is elsewhere, say where/);
  });
});

describe.each([90, 270])('with a stop at %d°', (stopDeg) => {
  test.for(DRIVERS)('a %s sweeps from one side of it round to the other', async (driver, context) => {
    const options = `min=${stopDeg}&max=${stopDeg + 360}`;
    const station = await stoppedStation(context, { driver, habit: 'bearings', stopDeg, options, startDeg: 365 });
    const session = await sweep(station, {
      boresightDeg: (stopDeg + 180) % 360,
      fromDeg: -170,
      toDeg: 170,
      stepDeg: 85,
    });
    expect(await session.done).toEqual({ status: 'complete', message: null });
    expect(station.azimuth.account()).toMatchObject({ crossed: false, turnedDeg: expect.closeTo(695 - stopDeg, 1) });
  });
});

test('a SPID that has coasted past a limit comes back, and does not wind on', async (context) => {
  const mount = { driver: 'spid', habit: 'counts', stopDeg: -180, options: 'min=-180&max=180', startDeg: 183 };
  const station = await stoppedStation(context, mount);
  await (
    await sweep(station, { boresightDeg: 0 })
  ).done;
  expect(station.azimuth.shaftDeg).toBe(45);
});

describe('with no stop given', () => {
  const slow = { driver: 'gs232', habit: 'bearings', speedDegPerS: 6 };

  test('a rotator that is parked at north is stopped for a stop at east', async (context) => {
    const { instruments, azimuth } = await stoppedStation(context, { ...slow, stopDeg: -270, startDeg: 0 });
    await instruments.rotator.moveTo(120);
    await wait(20_000);
    expect(azimuth.account().turnedDeg).toBeLessThan(15);
  });

  test('one that was seen to reach 360°, and shows 0° there, may turn back', async (context) => {
    const { instruments, azimuth } = await stoppedStation(context, { ...slow, stopDeg: 0, startDeg: 340 });
    for (const azimuthDeg of [360, 100]) {
      await instruments.rotator.moveTo(azimuthDeg);
      await wait(60_000);
    }
    expect(azimuth.shaftDeg).toBe(100);
  });

  test('a short move that sets off late is still watched', async (context) => {
    const { instruments, azimuth } = await stoppedStation(context, { ...slow, ...SOUTH_STOP, startDeg: 179 });
    const moveTo = azimuth.moveTo.bind(azimuth);
    azimuth.moveTo = (azimuthDeg) => wait(4500).then(() => moveTo(azimuthDeg));
    await instruments.rotator.moveTo(181);
    await wait(20_000);
    expect(azimuth.account().turnedDeg).toSatisfy((turnedDeg) => turnedDeg > 0 && turnedDeg < 15);
  });

  test('a position that could not be read does not end the watch', async () => {
    const readings = [179, new Error('lost'), 177, 174, 171, 168];
    let isStopped = false;
    const rotator = steered({
      limits: { minDeg: 0, maxDeg: 360 },
      toleranceDeg: 3,
      resolutionDeg: 1,
      stallS: 8,
      checkTarget() {},
      async moveTo() {},
      async stop() {
        isStopped = true;
      },
      async position() {
        const azimuthDeg = readings.shift();
        if (azimuthDeg instanceof Error) throw azimuthDeg;
        return { azimuthDeg, elevationDeg: null };
      },
    });
    await rotator.moveTo(190);
    await wait(5000);
    expect(isStopped).toBe(true);
  });
});

describe('a jog', () => {
  async function connected({ onTestFinished }, settings) {
    const devices = await stoppedDevices({ driver: 'gs232', ...SOUTH_STOP, ...settings });
    const bench = new Bench({});
    await bench.connect(devices.specs);
    onTestFinished(() => bench.disconnect().then(devices.unplug));
    const rotator = () => bench.state().connection.rotator;
    await until(() => rotator().position);
    const jog = (move) => bench.jog(move).then(() => wait(15_000));
    return { ...devices, bench, rotator, jog };
  }

  test('that goes the long way round is stopped, and the reason stays on the screen', async (context) => {
    const { azimuth, rotator, jog } = await connected(context, { startDeg: 175 });
    await jog({ byDeg: 10 });
    expect(azimuth.account().turnedDeg).toBeLessThan(15);
    expect(rotator().problem).toMatch(/Where is its end stop/);
    await jog({ byDeg: -1 });
    expect(rotator().problem).toBeNull();
  });

  test('leads a controller that takes the shorter way round its stop, until Stop', async (context) => {
    const settings = { habit: 'shortest', options: 'min=-180&max=180', startDeg: 170 };
    const { azimuth, bench, jog } = await connected(context, settings);
    await expect(bench.jog({ byDeg: 20 })).rejects.toThrow(/outside the rotator's limits/);
    await jog({ toDeg: 190 });
    expect(azimuth.account()).toMatchObject({ crossed: false, turnedDeg: 340 });
    await bench.jog({ pointAt: { azimuthDeg: 170, elevationDeg: 30 } });
    await until(() => azimuth.account().turnedDeg > 340 + 74);
    await bench.stop();
    await wait(15_000);
    expect(azimuth.account().turnedDeg).toBeLessThan(340 + 80);
  });

  test("that lies within K3NG's dead band says so", async (context) => {
    const { bench, rotator } = await connected(context, { dialect: 'K3NG', startDeg: 100 });
    // It ignores every move while it boots.
    await wait(6000);
    await bench.jog({ byDeg: 1 });
    await wait(4000);
    expect(rotator().problem).toMatch(/may ignore a step of 1° \(its dead band\)/);
    await bench.jog({ byDeg: 10 });
    await wait(4000);
    expect(rotator()).toMatchObject({ position: { azimuthDeg: 110 }, problem: null });
  });

  test('upward does not swing a dish that is parked outside its limits', async (context) => {
    const { azimuth, jog } = await connected(context, { startDeg: 0, options: 'min=90&max=170' });
    await expect(jog({ upDeg: 1 })).rejects.toThrow(/stands at azimuth 0°, outside its limits/);
    expect(azimuth.account().turnedDeg).toBe(0);
  });

  test("leaves the controller's own keys alone once it has arrived", async (context) => {
    const { azimuth, rotator, jog } = await connected(context, { startDeg: 100 });
    await jog({ byDeg: 10 });
    azimuth.moveTo(20);
    await wait(5000);
    expect([azimuth.shaftDeg, rotator().problem]).toEqual([20, null]);
  });

  test.for(['', 'offset=0.5'])('makes only whole steps, alike both ways, with "%s"', async (options, context) => {
    const { azimuth, elevation, bench, rotator, jog } = await connected(context, { startDeg: 100, options });
    expect(rotator().resolutionDeg).toBe(1);
    for (const move of [{ byDeg: 0.2 }, { byDeg: 0.5 }, { byDeg: -0.5 }, { upDeg: 0.5 }])
      await expect(bench.jog(move)).rejects.toThrow(/cannot step by less than 1°/);
    await jog({ byDeg: -1 });
    expect(azimuth.shaftDeg).toBe(99);
    await jog({ byDeg: 1 });
    await jog({ upDeg: -1 });
    expect([azimuth.shaftDeg, elevation.shaftDeg]).toEqual([100, 39]);
  });
});

describe('near the zenith', () => {
  const site = { latitudeDeg: -22.4, longitudeDeg: 0 };
  async function planAt(context, timeS, task) {
    setDateBy(1000 * timeS - Date.now());
    const station = await stoppedStation(context, { driver: 'rotctld', habit: 'counts', stopDeg: -180, startDeg: 90 });
    const request = sunRequestSchema.parse({ task, site, beamwidthDeg: 1, frequencyMhz: 1296 });
    return planSunRun(station.storage, station.instruments, request);
  }
  /** On the day when the Sun passes overhead there, the time at which it has risen to this elevation. */
  function risenToS(elevationDeg) {
    let timeS = Date.UTC(2026, 11, 5, 10) / 1000;
    while (sourcePointing('sun', site, timeS).elevationDeg < elevationDeg) timeS += 10;
    return timeS;
  }

  test('a map that the rising Sun would carry there is refused, and an earlier one is not', async (context) => {
    await expect(planAt(context, risenToS(84.7), { kind: 'map' })).rejects.toThrow(/will be, in .* too high/);
    await expect(planAt(context, risenToS(75), { kind: 'map' })).resolves.toHaveProperty('run');
  });

  test('so is tracking through it', async (context) => {
    const task = { kind: 'reading', segmentS: 300 };
    await expect(planAt(context, risenToS(88.5), task)).rejects.toThrow(/too near the zenith/);
  });
});

describe('PstRotator', () => {
  const levelDbm = (azimuthDeg) => -30 - 3 * ((azimuthDeg - 100) / 15) ** 2;
  async function swept(context, settings, plan = {}) {
    const mechanics = { habit: 'bearings', stopDeg: 0, startDeg: 55, speedDegPerS: 6 };
    const station = await stoppedStation(context, { driver: 'pstrotator', ...mechanics, levelDbm, ...settings });
    const session = await sweep(station, { mode: 'continuous', boresightDeg: 100, stepDeg: 2, ...plan });
    await session.done;
    const { figures, measured } = analyzeRun(station.logbook.runs.data(session.id));
    const told = /shifts the pattern against the sweep by about ([\d.]+)°/.exec(said(figures.warnings).join());
    return { state: station.state, axisDeg: measured.figures.axisDeg.value, toldDeg: told && Number(told[1]) };
  }

  test('with a position a second old, the shift of a continuous sweep is told', async (context) => {
    const { axisDeg, toldDeg } = await swept(context, { refreshMs: 1000 });
    expect(toldDeg).toBeCloseTo(3, 1);
    expect(Math.abs(axisDeg + toldDeg)).toBeLessThan(0.5);
  });

  test.for([
    ['a fresh position', {}, {}],
    ['a sweep there and back', { refreshMs: 1000 }, { thereAndBack: true }],
    ['a slow controller of whole degrees', { driver: 'gs232', speedDegPerS: 3 }, {}],
  ])('%s gives the true axis and no such warning', async ([, settings, plan], context) => {
    const { axisDeg, toldDeg } = await swept(context, settings, plan);
    expect([Math.abs(axisDeg) < 0.3, toldDeg]).toEqual([true, null]);
  });

  test('it is never sent two datagrams within 100 ms', async (context) => {
    const { heardMs } = (await swept(context, {})).state;
    expect(Math.min(...heardMs.slice(1).map((atMs, i) => atMs - heardMs[i]))).toBeGreaterThan(99.9);
  });
});
