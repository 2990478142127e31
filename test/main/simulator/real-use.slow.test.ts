import { expect, test } from 'vitest';
import { analyzeMap } from '../../../src/shared/analysis/map/analyze.ts';
import { tapesAt } from '../../../src/shared/antenna/mounted.ts';
import { planFocusRun } from '../../../src/shared/answers/sun-plans.ts';
import { explainSunRun } from '../../../src/shared/answers/sun-run.ts';
import { seededRandom } from '../../../src/shared/numerics/random.ts';
import { offsetPointing } from '../../../src/shared/sky/position/directions.ts';
import { dishSchema } from '../../../src/shared/records/equipment.ts';
import { said } from '../../support/said.ts';
import { builderAt } from './given-station.ts';

// What real builders do, and the random trial's do not: they mend things, and their mounts have limits.

const explain = (builder, run) => explainSunRun({ run, others: builder.runs });
const verdictOn = async (builder, run) => (await explain(builder, run)).reading.verdict;
const kindsOf = ({ causes }) => causes.map(({ kind }) => kind);
/** It loses 1.2 dB, which a fault that has been mended could be taken for. */
const ROUGH = { kind: 'surface', size: 0.042 };

test('a feed that has been centered is not moved a second time', async () => {
  const builder = await builderAt({ faults: [ROUGH, { kind: 'sideways', size: 2 }] });
  const before = builder.sun();
  builder.map();
  builder.mount(builder.station, [ROUGH]);
  const after = builder.sun();
  expect(kindsOf(await verdictOn(builder, after))).not.toContain('sideways');
  // The old map is nearer in time to the new reading than this one, which was taken for it.
  builder.timeS += 3600;
  builder.map();
  const { cleared } = await verdictOn(builder, after);
  expect(cleared).toContainEqual(expect.objectContaining({ kind: 'sideways', runId: 4 }));
  expect((await verdictOn(builder, before)).causes).toMatchObject([{ kind: 'sideways', runId: 2 }]);
});

test.each([0.5, 24])('a feed that was set as its focus run advised is in focus %d hours later', async (hours) => {
  const builder = await builderAt({ faults: [ROUGH, { kind: 'focus', size: 0.45 }] });
  const before = builder.sun();
  const { focus } = await explain(builder, await builder.focus());
  expect(kindsOf(await verdictOn(builder, before))).toContain('focus');
  builder.mount({ ...builder.station, offsetMm: focus.bestOffsetMm.value }, [ROUGH]);
  builder.timeS += 3600 * hours;
  const { cleared } = await verdictOn(builder, builder.sun());
  expect(cleared.map(({ kind }) => kind)).toContain('focus');
});

test('a reading that agrees with the prediction offers a further run as a choice', async () => {
  const builder = await builderAt();
  builder.drawn.fluxRatio = 1.1;
  const verdict = await verdictOn(builder, builder.sun());
  expect(verdict).toMatchObject({
    outcome: 'agrees',
    next: { text: expect.stringMatching(/^Nothing points to a fault/) },
  });
});

test('the surface is not blamed before the meter has been checked', async () => {
  const builder = await builderAt({ faults: [{ kind: 'surface', size: 0.06 }] });
  const reading = builder.sun();
  for (const task of ['ground', 'map', 'focus']) await builder[task]();
  expect(await verdictOn(builder, reading)).toMatchObject({ causes: [{ kind: 'gain' }], next: { task: 'linearity' } });
});

test('advice from a run that is older than the reading says so', async () => {
  const builder = await builderAt({ faults: [{ kind: 'lna', size: 0.8 }] });
  builder.ground('absorber');
  const [cause] = (await verdictOn(builder, builder.sun())).causes;
  expect(said(cause.advice)).toMatch(/^That run is older than this reading/);
});

test('a map that the rotator is too coarse for is not asked for, and holds up no other step', async () => {
  const builder = await builderAt({ faults: [ROUGH] });
  Object.assign(builder.station.setup, { angleResolutionDeg: 2 });
  const reading = builder.sun();
  const tasks = [];
  for (let next; (next = (await verdictOn(builder, reading)).next) && tasks.length < 8;) {
    tasks.push(next.task);
    await builder[next.task](next.target);
  }
  expect([tasks.includes('map'), tasks.includes('focus')]).toEqual([false, true]);
});

test('a ground reading with a mount that stops at the horizon blames no LNA', async () => {
  const builder = await builderAt({ faults: [ROUGH] });
  builder.drawn.lowestDeg = 0;
  const reading = builder.sun();
  const { systemTempK } = (await explain(builder, builder.ground())).reading;
  expect(Math.abs(systemTempK.value - builder.groundTruthK)).toBeLessThan(systemTempK.halfWidth95);
  expect(kindsOf(await verdictOn(builder, reading)).filter((kind) => kind !== 'gain')).toEqual([]);
});

test('a map of 9 by 9 points, turned and read by hand, finds a shifted feed and no trees', async () => {
  const builder = await builderAt({ faults: [{ kind: 'sideways', size: 1, directionDeg: 90 }] });
  const { sky, timeS, sunNow, station } = builder;
  const { normal } = seededRandom(1);
  const samples = Array.from({ length: 81 }, (_, i) => {
    const cell = { row: Math.floor(i / 9), column: i % 9 };
    const pointing = (missDeg) =>
      offsetPointing(sunNow, {
        acrossDeg: 1.83 * (cell.column - 4) + missDeg * normal(),
        upDeg: 1.83 * (cell.row - 4) + missDeg * normal(),
      });
    const levelDbm = sky.measuredDbm(sky.temperatureK({ timeS, ...pointing(0.29) }), { timeS }, 2);
    return { ...cell, timeS, ...pointing(0), powerDbm: Number(levelDbm.toFixed(1)) };
  });
  const { site } = builder.sun().run.setup.sun;
  const given = { site, frequencyMhz: 1296, dish: station.setup.dish, beamwidthDeg: 3.2, samples };
  const { feed, warnings } = analyzeMap({ ...given, noiseDb: 0.1, resolutionDeg: 1 });
  expect(said(warnings).join()).not.toMatch(/trees/);
  expect(feed.isClear).toBe(true);
  expect(Math.abs(feed.rightMm.value - 231)).toBeLessThan(feed.rightMm.halfWidth95);
});

test.each([
  [{ diameterM: 5, fOverD: 0.4 }, [1950, 2000, 2050, 2100]],
  [{ diameterM: 1.2, fOverD: 0.6, offset: { heightMm: 1320 } }, [700, 715, 730, 745]],
  [{ diameterM: 1.2, fOverD: 0.6, offset: { heightMm: 1320, inverted: true } }, [1280, 1295, 1310, 1325]],
])('a focus run takes its own places by tape, on %j', async (shape, tapesMm) => {
  const dish = dishSchema.parse({ name: 'Dish', ...shape });
  const antenna = { feed: null, dish, station: null, frequencyMhz: 5760 };
  const { offsetsMm } = await planFocusRun(antenna, { tapesMm });
  for (const [i, offsetMm] of offsetsMm.entries())
    expect(tapesAt(dish, -offsetMm)[0].lengthMm).toBeCloseTo(tapesMm[i], 6);
  for (const slipMm of [20, -tapesMm[0], 10 * tapesMm[0]])
    await expect(planFocusRun(antenna, { tapesMm: [slipMm] })).rejects.toThrow(/far from the focus/);
});
