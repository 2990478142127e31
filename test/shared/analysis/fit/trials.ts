import { fitPattern } from '../../../../src/shared/analysis/fit/fit-pattern.ts';
import { createFeedService } from '../../../../src/shared/feed/service/service.ts';
import { seededRandom } from '../../../../src/shared/numerics/random.ts';
import { mean, median } from '../../../../src/shared/numerics/statistics.ts';
import { REFERENCES } from '../../../support/horns.ts';
import { openEmsField, sweep, truthOf } from './range.ts';

export const OPTIONS = { frequencyMhz: 1296, rimDeg: 64, feedSizeMm: 274 };
const service = createFeedService();

/** Each openEMS feed in each plane, with its truth and our model of it. */
export const CASES = REFERENCES.flatMap(({ name, path, geometry }) => {
  const model = service.pattern(geometry, 1296, 'linear');
  return ['e', 'h', 'diagonal'].map((plane) => {
    const field = openEmsField(path, plane);
    return { name, plane, field, model, truth: truthOf(field) };
  });
});

const between = (random, low, high) => low + (high - low) * random.uniform();

export const DISTURBANCES = {
  none: () => ({}),
  ripple: (random) => ({
    ripple: { peakDb: between(random, 0.1, 0.4), periodDeg: between(random, 8, 30), phaseRad: between(random, 0, 7) },
  }),
  slowRipple: (random) => ({
    ripple: { peakDb: between(random, 0.1, 0.4), periodDeg: between(random, 30, 90), phaseRad: between(random, 0, 7) },
  }),
  echo: (random) => ({
    echo: {
      levelDb: between(random, -36, -28),
      fromDeg: between(random, 30, 90) * Math.sign(random.normal()),
      armMm: between(random, 300, 1500),
      phaseRad: between(random, 0, 7),
    },
  }),
};

const against = (figure, value) => figure && { error: Math.abs(figure.value - value), halfWidth95: figure.halfWidth95 };

/** One seeded sweep with noise, a pointing error and a shifted axis, and its fit. `more` adds to its set-up. */
function trial(seed, { field, plane, model }, more) {
  const random = seededRandom(7919 * seed);
  const setup = {
    reachDeg: 120,
    noiseDb: between(random, 0.03, 0.1),
    floorDb: -50,
    pointingDeg: between(random, -4, 4),
    aheadMm: between(random, -150, 150),
    sidewaysMm: between(random, -15, 15),
    ...more(random),
  };
  const options = { ...OPTIONS, sign: 'plus', apertureOffsetMm: setup.aheadMm, apertureOffsetSigmaMm: 0 };
  return { setup, ...fitPattern([{ plane, points: sweep(field, seed, setup) }], model, options) };
}

function summary(misses) {
  const given = misses.filter(Boolean).sort((a, b) => a.error - b.error);
  return {
    given: given.length,
    coverage: given.filter(({ error, halfWidth95 }) => error <= halfWidth95).length / given.length,
    meanMiss: mean(given.map(({ error, halfWidth95 }) => error / halfWidth95)),
    error95: given[Math.ceil(0.95 * given.length) - 1]?.error,
    worst: given.at(-1)?.error,
    usualHalfWidth: median(given.map(({ halfWidth95 }) => halfWidth95)),
  };
}

/** Each main-lobe figure's errors and coverage. */
export function runTrials(disturbance, firstSeed, count, cases = CASES) {
  const results = Array.from({ length: count }, (_, i) => {
    const feed = cases[i % cases.length];
    const { truth } = feed;
    const { setup, cuts, phase, verdict } = trial(firstSeed + i, feed, DISTURBANCES[disturbance]);
    const figures = {
      width3dbDeg: against(cuts[0].width3dbDeg.measured, truth.width3dbDeg),
      width10dbDeg: against(cuts[0].width10dbDeg.measured, truth.width10dbDeg),
      rimLevelDb: against(cuts[0].rimLevelDb.measured, truth.rimLevelDb),
      boresightDeg: against(cuts[0].boresightDeg, setup.pointingDeg),
      phaseCenterMm: against(phase?.combined.fromApertureMm, truth.phaseCenterMm),
    };
    return { figures, verdict };
  });
  const share = (test) => results.filter(test).length / count;
  const keys = Object.keys(results[0].figures);
  return {
    figures: Object.fromEntries(keys.map((key) => [key, summary(results.map(({ figures }) => figures[key]))])),
    agreed: share(({ verdict }) => verdict.outcome === 'agrees'),
    named: (kind) => share(({ verdict }) => verdict.causes.some((cause) => cause.kind === kind)),
  };
}

/** The same for side and back lobes, from full circles in steps of 1°, 2° and 5°, over a floor 30 to 60 dB down. */
export function runOuterTrials(disturbance, firstSeed, count) {
  const results = Array.from({ length: count }, (_, i) => {
    const feed = CASES[i % CASES.length];
    const { cuts } = trial(firstSeed + i, feed, (random) => ({
      reachDeg: 180,
      stepDeg: [1, 2, 5][Math.floor(3 * random.uniform())],
      floorDb: between(random, -60, -30),
      ...DISTURBANCES[disturbance](random),
    }));
    const [{ sidelobes, frontToBackDb }] = cuts;
    return {
      sidelobes: sidelobes.map(({ angleDeg, measured }) => against(measured, feed.truth.levelDbAt(angleDeg))),
      frontToBackDb: against(frontToBackDb.measured, feed.truth.frontToBackDb),
    };
  });
  return {
    sidelobes: summary(results.flatMap(({ sidelobes }) => sidelobes)),
    frontToBackDb: summary(results.map(({ frontToBackDb }) => frontToBackDb)),
  };
}

export const caseOf = (feed, plane) => CASES.find((one) => one.name === `${feed}.csv` && one.plane === plane);
