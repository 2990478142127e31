import { said } from '../../support/said.ts';
import '../../support/virtual-time.ts';
import { describe, expect, test } from 'vitest';
import { analyzeReading } from '../../../src/shared/analysis/sun/reading.ts';
import { planFocusRun } from '../../../src/shared/answers/sun-plans.ts';
import { XE1XA_DISH, XE1XA_HORN } from '../../../src/shared/records/presets.ts';
import { station } from './bench-setup.ts';

/** The virtual station with no meter, and an operator who goes by the words of each question and reads tenths of a dB. */
async function byHand(context, { hasRotator = false, fault = null, truth = {}, slip = () => undefined } = {}) {
  const bench = await station(context, truth, fault);
  const { instruments } = bench;
  const { meter, rotator, sky: controls } = instruments;
  await meter.close();
  Object.assign(instruments, { meter: null, rotator: hasRotator ? rotator : null });
  context.onTestFinished(() => void Object.assign(instruments, { rotator }));
  let settings = {};
  controls.adjust = (next) => (settings = next);
  let pointing;
  const asked = [];
  async function run(task) {
    const session = await bench.record(() => bench.plan(task));
    const obey = async ({ id, text, needsLevel }) => {
      asked.push(text);
      const [, azimuth, elevation] = /azimuth (\S+)°, elevation (\S+)°/.exec(text.replaceAll('−', '-')) ?? [];
      if (azimuth) pointing = { azimuthDeg: Number(azimuth), elevationDeg: Number(elevation) };
      else if (/ground|grass|soil/.test(text)) pointing = { ...pointing, elevationDeg: -45 };
      await controls.clock.sleep(hasRotator ? 3000 : 1, new AbortController().signal);
      const view = { timeS: controls.clock.utcS(), ...(hasRotator ? await rotator.position() : pointing), ...settings };
      const levelDb = slip(asked.length) ?? Math.round(10 * instruments.truth().powerDbm(view, 2)) / 10;
      if (levelDb === 'back') session.prompter.goBack(id);
      else session.prompter.answer(id, needsLevel ? levelDb : undefined);
    };
    if (session.prompter.current) void obey(session.prompter.current);
    session.prompter.on('prompt', obey);
    return bench.resultOf(session);
  }
  return { ...bench, run, asked, sky: instruments.truth };
}

const expectHolds = (found, truth) => expect(Math.abs(found.value - truth)).toBeLessThan(found.halfWidth95);

describe('with a meter that is read by eye', () => {
  test.for([false, true])('a Sun reading takes three questions (with a rotator: %s)', async (hasRotator, context) => {
    const { run, asked, sky } = await byHand(context, { hasRotator });
    const { gOverT, reading } = (await run({ kind: 'reading' })).reading;
    expect(asked).toHaveLength(3);
    // With a rotator, each answer takes a minute of the sky's time, in which an untracked dish would lose 0.1 dB.
    expect(Math.abs(gOverT.gOverTDbK.value - sky().gOverTDbK(reading.elevationDeg))).toBeLessThan(0.25);
    expect(reading.yDb.halfWidth95).toBeGreaterThan(0.1);
  });

  test('a ground reading gives the system temperature', async (context) => {
    const { run, sky } = await byHand(context);
    const { reading, coldElevationDeg } = await run({ kind: 'reading', source: 'ground' });
    expect(Math.abs(reading.systemTempK.value / sky().backgroundK(coldElevationDeg) - 1)).toBeLessThan(0.15);
  });

  test('a cross scan gives the beam, and a level that was mistyped can be taken again', async (context) => {
    const slip = (question) => ({ 13: 5, 14: 'back' })[question];
    const { run, sky, asked } = await byHand(context, { slip, truth: { azimuthErrorDeg: 0, elevationErrorDeg: -0.4 } });
    const [across, up] = (await run({ kind: 'scan', pattern: 'cross' })).scans;
    expect(asked).toHaveLength(2 * 25 + 2);
    expect(Math.abs(across.beamwidthDeg.value / sky().beam.widthDeg - 1)).toBeLessThan(0.05);
    expect(up.offsetDeg.value).toBeCloseTo(0.4, 1);
  });

  test('a drift scan asks for a level every few minutes', async (context) => {
    const { run, sky, asked } = await byHand(context);
    const [scan] = (await run({ kind: 'scan', pattern: 'drift' })).scans;
    expect(asked.length).toBeLessThan(35);
    expect(Math.abs(scan.beamwidthDeg.value / sky().beam.widthDeg - 1)).toBeLessThan(0.05);
  });

  test('a map finds a feed that is off to the side', async (context) => {
    const { run } = await byHand(context, { fault: { kind: 'sideways', size: 1, directionDeg: 0 } });
    expectHolds((await run({ kind: 'map' })).map.feed.upMm, 231);
  });

  test('a focus run finds the best place', async (context) => {
    const { run, sky } = await byHand(context);
    const plan = await planFocusRun({ feed: XE1XA_HORN, dish: XE1XA_DISH, frequencyMhz: 1296, station: null });
    const { focus } = await run({ kind: 'focus', ...plan });
    expect(sky().gOverTDbK(45) - sky().gOverTDbK(45, focus.bestOffsetMm.value)).toBeLessThan(0.3);
  });

  test.for([1, 0.9])('the attenuator check of a meter with a slope of %d', async (detectorSlope, context) => {
    const { run } = await byHand(context, { truth: { detectorSlope } });
    expect((await run({ kind: 'linearity' })).linearity.linear).toBe(detectorSlope === 1);
  });

  test('a noise recording is refused, and so is a scan by hand of a very narrow beam', async (context) => {
    const { plan } = await byHand(context);
    await expect(plan({ kind: 'log' })).rejects.toThrow(/needs a meter/);
    await expect(plan({ kind: 'scan', pattern: 'cross' }, { beamwidthDeg: 0.5 })).rejects.toThrow(/use a drift scan/);
    await expect(plan({ kind: 'map' }, { beamwidthDeg: 2 })).rejects.toThrow(/steps of 1°.*too coarse/);
  });
});

test('typed levels are as sure as their last digit, and cold skies that differ give no Y', () => {
  const typed = (...levelsDb) => {
    const [coldBefore, onSource, coldAfter] = levelsDb.map((powerDbm, i) => [{ timeS: 30 * i, powerDbm }]);
    return analyzeReading({ source: 'sun', coldBefore, onSource, coldAfter });
  };
  expect(typed(-80.1, -65.2, -80.3).yDb.value).toBeCloseTo(15);
  expect(typed(-80, -65, -80).yDb.sigma).toBeGreaterThan(3 * typed(-80.1, -65.2, -80.1).yDb.sigma);
  expect(said(typed(-80.1, -65.2, 80.1))).toMatchObject({
    yDb: null,
    warnings: [expect.stringMatching(/typed right/)],
  });
});
