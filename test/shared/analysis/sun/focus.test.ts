import { expect, test } from 'vitest';
import { focusModelOf, focusPrior } from '../../../../src/shared/analysis/sun/focus-model.ts';
import {
  firstFocusPlaces,
  MOST_FOCUS_PLACES,
  nextFocusPlace,
} from '../../../../src/shared/analysis/sun/focus-places.ts';
import { analyzeFocus } from '../../../../src/shared/analysis/sun/focus.ts';
import { fromMouth, placeByTape } from '../../../../src/shared/analysis/sun/tape.ts';
import { inWords } from '../../../../src/shared/base/notice.ts';
import { offsetReflector } from '../../../../src/shared/dish/offset/shape.ts';
import { estimate } from '../../../../src/shared/numerics/estimate.ts';
import { seededRandom } from '../../../../src/shared/numerics/random.ts';
import { defocusTable } from '../../../main/simulator/sky-station.ts';
import { said } from '../../../support/said.ts';

const LAMBDA_MM = 231.32;
const dish = { diameterM: 3, fOverD: 0.4, offset: null, blockageMm: 0 };
const named = { frequencyMhz: 1296, dish, defocus: defocusTable };
const ALL_MM = Array.from({ length: 601 }, (_, i) => i - 300);

/** A parabola that loses 0.78 dB at 100 mm, under a ripple with sharp troughs. */
const curveOf =
  ({ peakMm = -35, depthDb = 0.78, returned = 0.06, turn = 0 } = {}) =>
  (offsetMm) =>
    10 -
    depthDb * ((offsetMm - peakMm) / 100) ** 2 +
    10 * Math.log10(1 + returned ** 2 + 2 * returned * Math.cos((4 * Math.PI * offsetMm) / LAMBDA_MM + turn));

/** Readings five minutes apart. */
const read = (offsetsMm, curve, { sigmaDb = 0.01, driftDb = 0 } = {}) =>
  offsetsMm.map((apertureOffsetMm, i) => ({
    apertureOffsetMm,
    timeS: 300 * i,
    yDb: estimate(10 * Math.log10(1 + 10 ** ((curve(apertureOffsetMm) + driftDb * i) / 10)), sigmaDb),
  }));
const missedDb = (curve, { bestOffsetMm }) => Math.max(...ALL_MM.map(curve)) - curve(bestOffsetMm.value);

function wholeRun(station, curve) {
  const prior = focusPrior(station);
  const offsetsMm = firstFocusPlaces(prior);
  while (offsetsMm.length < MOST_FOCUS_PLACES) {
    const nextMm = nextFocusPlace(read(offsetsMm, curve), prior);
    if (nextMm === null) break;
    offsetsMm.push(nextMm);
  }
  return analyzeFocus(read(offsetsMm, curve), station);
}

const modeledAs = (curve) => {
  const points = ALL_MM.filter((mm) => mm % 5 === 0 && Math.abs(mm - 35) < 140).map((focusMm) => ({
    focusMm,
    gOverTDbK: curve(-focusMm),
  }));
  return { ...named, model: focusModelOf(points, 35, named) };
};

test('the first places straddle the focus, each on another eighth of the ripple', () => {
  const offsetsMm = firstFocusPlaces(focusPrior(modeledAs(curveOf())));
  const eighths = offsetsMm.map((mm) => (Math.round((16 * (mm - offsetsMm[0])) / LAMBDA_MM) + 80) % 8);
  expect(new Set(eighths).size).toBe(8);
  expect(Math.min(...offsetsMm)).toBeLessThan(-35 - 90);
  expect(Math.max(...offsetsMm)).toBeGreaterThan(-35 + 90);
});

test.each([
  ['a feed that has only a name', named],
  ['a model whose ripple has another phase and size', modeledAs(curveOf({ returned: 0.04 }))],
])('the best crest is found with %s', (_, station) => {
  const random = seededRandom(7);
  for (let trial = 0; trial < 4; trial++) {
    const curve = curveOf({ peakMm: -35 + 20 * random.normal(), turn: 2 * Math.PI * random.uniform() });
    const result = wholeRun(station, curve);
    expect(missedDb(curve, result)).toBeLessThan(0.05);
    expect(Math.abs(result.rippleDb.value - 1.04)).toBeLessThan(0.15);
  }
});

test('the phase center is that of the curve beneath the ripple, and carries the error of the focal length', () => {
  const { phaseCenterMm, bestOffsetMm, focalSigmaMm, tapes } = wholeRun(modeledAs(curveOf()), curveOf({ turn: 0.5 }));
  expect(Math.abs(phaseCenterMm.value - 35)).toBeLessThan(3);
  expect(bestOffsetMm.value).toBeGreaterThan(-20);
  expect(tapes).toEqual([{ name: 'the center of the dish', lengthMm: expect.closeTo(1200 - bestOffsetMm.value) }]);
  expect(focalSigmaMm).toBeGreaterThan(3);
  expect(phaseCenterMm.sigma).toBeGreaterThan(focalSigmaMm);
});

test('the loss as found is told from a reading whose place is not known, less drift', () => {
  const curve = curveOf();
  const [asFound, ...points] = read([60, ...firstFocusPlaces(focusPrior(named)), -5, 0], curve, { driftDb: 0.02 });
  const { presentLossDb, driftDbPerHour } = analyzeFocus(points, modeledAs(curve), asFound);
  expect(Math.abs(presentLossDb.value - (Math.max(...ALL_MM.map(curve)) - curve(60)))).toBeLessThan(0.05);
  expect(presentLossDb.halfWidth95).toBeLessThan(0.15);
  expect(driftDbPerHour).toBeCloseTo(0.24, 1);
});

test.each([0, 1.5, 3, 4.5])('places a quarter wavelength apart say what they cannot tell, at a phase of %d', (turn) => {
  // Less spills over with the feed nearer to the dish.
  const curve = (offsetMm) => curveOf({ turn })(offsetMm) + 0.0025 * offsetMm;
  const result = analyzeFocus(read([-35, -150, 80, 20, -90, 80, -150, -35], curve), named);
  expect(said(result.warnings)).toEqual([expect.stringContaining('cannot tell where the crests')]);
  expect(missedDb(curve, result)).toBeLessThan(result.shortfallDb);
  expect(Math.abs(result.phaseCenterMm.value - 35)).toBeLessThan(result.phaseCenterMm.halfWidth95);
});

test.each([
  ['too few positions', read([0, 50, 0, 50], curveOf()), /three positions/],
  ['a short, noisy run', read([-35, -55, -15, -45, -25, -35], curveOf(), { sigmaDb: 0.1 }), /uncertainty/],
  [
    'a peak beyond the travel',
    read([60, 90, 120, 150, 180, 210, 60], curveOf({ returned: 0 })),
    /still rising with the mouth 1140 mm from the center/,
  ],
  ['a hollow', read([0, -120, 100, 45, -45, -85, 70, 15], curveOf({ depthDb: -2, returned: 0 })), /cannot decide/],
])('%s cannot decide', (_, points, why) => {
  const result = analyzeFocus(points, named);
  expect(result).toMatchObject({ bestOffsetMm: null, phaseCenterMm: null });
  expect(said(result.warnings).at(-1)).toMatch(why);
});

test('a curve of gains instead of losses is refused', () => {
  expect(() => analyzeFocus([], { ...named, defocus: [{ offsetMm: 40, lossDb: -0.13 }] })).toThrow(/positive dB/);
});

test('places are told by tape, and a phase center by its side', () => {
  expect(inWords(placeByTape(-19, dish, 1296), { units: 'inch' })).toMatch(/^47\.99 in from the center/);
  expect(said(placeByTape(0, offsetReflector({ widthMm: 1000, heightMm: 1090, depthMm: 104 }), 10_368))).toMatch(
    /mm from the bottom of the rim and .* mm from the top of the rim$/,
  );
  expect(said(fromMouth(estimate(-12.6, 2)))).toBe('12.6 ± 4.0 mm inside the mouth');
});

test('a curve that is too ragged for a dozen places gets no bound on a better one', () => {
  const smooth = curveOf();
  const ragged = (offsetMm) => smooth(offsetMm) + 1.2 * Math.sin(offsetMm / 7.7);
  const bounds = [smooth, ragged].map((curve) => wholeRun(modeledAs(curve), curve));
  expect(bounds.map(({ shortfallDb }) => shortfallDb === null)).toEqual([false, true]);
  expect(said(bounds[1].warnings).join()).toMatch(/changes irregularly/);
});
