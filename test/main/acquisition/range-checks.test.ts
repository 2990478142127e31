import { until, wait } from '../../support/virtual-time.ts';
import { describe, expect, test } from 'vitest';
import { referenceFigures } from '../../support/rig.ts';
import { setUp } from './bench-setup.ts';

const { planes } = referenceFigures['xe1xa-horn.csv'];
/** The rig's feed is mounted 0.6° off. */
const AXIS_DEG = 0.6;

async function answer(session, text, first = () => {}) {
  const prompt = await until(() => session.prompter.current);
  expect(prompt.text).toMatch(text);
  await first();
  session.prompter.answer(prompt.id);
}

describe('range checks', () => {
  test.for([
    ['stepped', { backlashDeg: 3, speedDegPerS: 200 }, 3],
    // 0.4° of backlash, and twice the 4.5° turned in the detector's 150 ms.
    ['continuous', { lagMs: 150, speedDegPerS: 30, startDeg: 90 }, 9.4],
  ])('there and back (%s) measures and removes lag and backlash', async ([mode, rigOptions, shiftDeg], context) => {
    const { start, analyze } = await setUp(context, rigOptions);
    const session = await start({
      mode,
      fromDeg: -90,
      toDeg: 90,
      stepDeg: mode === 'stepped' ? 10 : 3,
      thereAndBack: true,
    });
    await session.done;
    const { checks, figures } = analyze(session);
    expect(Math.abs(checks.shiftDeg - shiftDeg)).toBeLessThan(1.2);
    expect(Math.abs(figures.centerAngleDeg - AXIS_DEG)).toBeLessThan(0.5);
  });

  test('a floor 14 dB down and a drifting source are measured and removed', async (context) => {
    const { rig, start, analyze } = await setUp(context, { speedDegPerS: 300 });
    const pattern = rig.range.powerDbm.bind(rig.range);
    let startedMs;
    rig.range.powerDbm = (azimuthDeg) => {
      const driftDb = startedMs ? (performance.now() - startedMs) / 10_000 : 0;
      return 10 * Math.log10(10 ** ((pattern(azimuthDeg) + driftDb) / 10) + 10 ** -3.6);
    };
    const session = await start({ fromDeg: -72, toDeg: 72, stepDeg: 6, checkFloor: true, checkDrift: true });
    await answer(session, /source off/, () => (rig.range.sourceOn = false));
    await answer(session, /source on/, () => ([rig.range.sourceOn, startedMs] = [true, performance.now()]));
    await session.done;
    const { checks, figures } = analyze(session);
    expect(checks.floorDbm).toBeCloseTo(-36, 1);
    expect(checks.driftDb).toBeGreaterThan(0.7);
    expect(Math.abs(figures.width10dbDeg - planes.h.width10dbDeg)).toBeLessThan(1.5);
    expect(Math.abs(figures.centerAngleDeg - AXIS_DEG)).toBeLessThan(0.6);
  });

  test('a turn timed between two marks gives the pattern', async (context) => {
    const { rig, instruments, start, analyze } = await setUp(context, { speedDegPerS: 25, startDeg: 85 });
    await instruments.rotator.close();
    instruments.rotator = null;
    const session = await start({ mode: 'timed', fromDeg: -90, toDeg: 90, stepDeg: 3 });
    rig.azimuth.moveTo(300);
    const passing = (azimuthDeg) => () => wait((1000 * (azimuthDeg - rig.azimuth.shaftDeg)) / 25);
    await answer(session, /passes -90°/, passing(90));
    await answer(session, /passes 90°/, passing(270));
    await session.done;
    expect(Math.abs(analyze(session).figures.width10dbDeg - planes.h.width10dbDeg)).toBeLessThan(3);
  });
});
