import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../../src/shared/numerics/random.ts';
import { mean } from '../../../src/shared/numerics/statistics.ts';
import { typedFlux } from '../../../src/shared/sky/flux/typed.ts';
import { readingGOverT } from '../../../src/shared/sky/g-over-t.ts';
import { expectNoWiderThanNeeded } from '../../support/coverage.ts';
import { ALL_TRIALS } from '../../support/trials.ts';
import { takeReading, takeScan, trueYDb } from './sky-station.ts';
import { TextbookSky } from './textbook-sky.ts';

const TRIALS = ALL_TRIALS ? 500 : 100;

/** `trial` gives an estimate and its truth. A withheld figure counts as a miss. */
function coverage(name, truth, trial) {
  const results = Array.from({ length: TRIALS }, (_, i) =>
    trial(new TextbookSky({ ...truth, seed: i + 1 }), seededRandom(-1 - i)),
  );
  const held = results.filter(([found, actual]) => found && Math.abs(found.value - actual) <= found.halfWidth95);
  if (ALL_TRIALS) {
    const errors = results.flatMap(([found, actual]) => (found ? [found.value - actual] : []));
    const rms = Math.hypot(...errors) / Math.sqrt(errors.length);
    const worst = Math.max(...errors.map(Math.abs));
    console.log(
      `${name}: ${(100 * held.length) / TRIALS}% held, ${errors.length} given, rms ${rms.toPrecision(2)}, worst ${worst.toPrecision(2)}`,
    );
  }
  const misses = results.flatMap(([found, actual]) =>
    found ? Math.abs(found.value - actual) / found.halfWidth95 : [],
  );
  return { coverage: held.length / TRIALS, meanMiss: mean(misses) };
}

function expectCoverage(name, truth, trial) {
  const figure = coverage(name, truth, trial);
  // A share of 100 trials scatters by 2 points, so it is bounded more loosely.
  expect(figure.coverage).toBeGreaterThanOrEqual(ALL_TRIALS ? 0.92 : 0.89);
  expectNoWiderThanNeeded(name, figure, TRIALS);
}

function yTrial(sky) {
  const reading = takeReading(sky);
  return [reading.yDb, trueYDb(sky, reading)];
}

test('Y errs on the safe side for a receiver whose gain never wanders', () => {
  expect(coverage('Y, white noise alone', { gainWanderDb: 0 }, yTrial).coverage).toBeGreaterThanOrEqual(0.95);
});

describe('over seeded trials, the 95% interval holds the truth 92 to 98% of the time', () => {
  test.each([
    ['the default wander, and drift', { gainDriftDbPerHour: 2 }],
    ['wander above the white noise', { gainWanderDb: 0.03, gainWanderS: 5 }],
  ])('Y, with %s', (name, truth) => {
    expectCoverage(`Y, ${name}`, truth, yTrial);
  });

  test('G/T, from a flux that is off by its stated 5%', () => {
    expectCoverage('G/T', {}, (sky, random) => {
      const reading = takeReading(sky, { count: 8 });
      const fluxSfu = sky.truth.fluxSfu * Math.exp(0.05 * random.normal());
      const flux = typedFlux({
        fluxSfu,
        sigmaSfu: 0.05 * fluxSfu,
        at: 'working',
        frequencyMhz: 1296,
        timeS: reading.timeS,
      });
      const { gOverTDbK } = readingGOverT(reading, flux, { frequencyMhz: 1296, beamwidthDeg: 3 });
      return [gOverTDbK, sky.gOverTDbK(reading.elevationDeg)];
    });
  });

  test("beamwidth, with the Sun's diameter off by its stated 5%", () => {
    expectCoverage('beamwidth', {}, ({ truth }, random) => {
      const sky = new TextbookSky({ ...truth, sunDiameterDeg: truth.sunDiameterDeg * (1 + 0.05 * random.normal()) });
      return [takeScan(sky, 'azimuth').beamwidthDeg, sky.beam.widthDeg];
    });
  });
});
