import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { predictStation } from '../../../src/shared/answers/station.ts';
import { coupledAntenna, coupledSolver } from '../../../src/shared/antenna/coupled/solver.ts';
import { oneBodySolver } from '../../../src/shared/antenna/round/solver.ts';
import { hasCode } from '../../../src/shared/base/notice.ts';
import { feedFromField } from '../../../src/shared/dish/feed-pattern.ts';
import { offsetReflector } from '../../../src/shared/dish/offset/shape.ts';
import { dishKindOf } from '../../../src/shared/dish/system/kinds.ts';
import { FeedSolver } from '../../../src/shared/feed/kinds.ts';
import { minus, squaredSize } from '../../../src/shared/numerics/complex.ts';
import { expectWithin, RING, XE1XA } from '../../support/horns.ts';
import { roundPreset } from '../../support/round.ts';

const feeds = new FeedSolver();
const SMALL = { diameterM: 1.2, fOverD: 0.4 };
const SMALL_OFFSET = offsetReflector({ widthMm: 1200, heightMm: 1340, depthMm: 134 });
const GROUND = { elevationDeg: 45, brightnessK: (rayDeg) => (rayDeg < 0 ? 290 : 0) };

const apart = (a, b) => Math.sqrt(squaredSize(minus(a, b)));

function solved(geometry, mhz, dish, { focusMm = 0, polarization = 'linear', solver = coupledSolver } = {}) {
  const solution = feeds.solve(geometry, mhz);
  return solver(feeds)
    .solve({ solution, polarization, dish, spanMm: [focusMm, focusMm] })
    .at(focusMm);
}

describe('the square horn against openEMS', () => {
  const text = readFileSync(resolve(import.meta.dirname, '../../../reference/horn-in-dish.csv'), 'utf8');
  const [keys, ...rows] = text
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  const [alone, ...runs] = rows.map((row) => Object.fromEntries(keys.map((key, i) => [key, Number(row[i])])));
  const reflectionOf = (run) => ({ re: run.reflection_re, im: run.reflection_im });

  test.each(runs)('$center mm off the axis, with the focus at $focus mm', (run) => {
    const heightMm = run.diameter * Math.hypot(1, run.center / (2 * run.focal));
    const offset = run.center ? { heightMm, inverted: false } : undefined;
    const dish = { diameterM: run.diameter / 1000, fOverD: run.focal / run.diameter, offset };
    const place = solved(XE1XA, run.mhz, dish, { focusMm: run.focus });
    expectWithin(place.gainDbi, run.gain_dbi, 0.15, 'gain');
    expectWithin(place.antennaK(GROUND), 290 * run.ground_share, 2.5, 'noise');
    const widthDeg = offset ? run.width_h_deg : (run.width_h_deg + run.width_e_deg) / 2;
    expectWithin(place.beam().width3dbDeg, widthDeg, 0.4, 'width');
    const returned = minus(place.reflection.alongY, feeds.solve(XE1XA, run.mhz).reflection.alongY);
    expect(apart(returned, minus(reflectionOf(run), reflectionOf(alone)))).toBeLessThan(0.03);
  });
});

test.each([
  ['super-ve4ma', 2, -40],
  ['w2imu', 1.6, 20],
])('a round %s agrees with feed and dish solved as one body', (id, diameterM, focusMm) => {
  const given = [roundPreset(id, 1296, 0.45), 1296, { diameterM, fOverD: 0.45 }];
  const place = solved(...given, { focusMm });
  const exact = solved(...given, { focusMm, solver: oneBodySolver });
  expectWithin(place.gainDbi, exact.gainDbi, 0.08);
  expectWithin(place.antennaK(GROUND), exact.antennaK(GROUND), 0.8);
  expect(apart(place.reflection.alongY, exact.reflection.alongY)).toBeLessThan(0.005);
});

describe('a large offset dish', () => {
  const tape = { widthMm: 1000, heightMm: 1089.85, depthMm: 95.58 };
  const feed = roundPreset('w2imu', 10368, 0.69);

  test.each(['linear', 'circular'])('has the gain of the feed solved alone, fed %s', (polarization) => {
    const dish = offsetReflector(tape);
    const pattern = feedFromField(feeds.solve(feed, 10368).field, polarization);
    const { gainDbi, bestFocusMm } = dishKindOf(dish).efficiencies(pattern, dish);
    expectWithin(solved(feed, 10368, dish, { polarization, focusMm: bestFocusMm }).gainDbi, gainDbi, 0.06);
  });

  test('spills onto the ground when it is inverted, and alike when it looks straight up', () => {
    const places = [false, true].map((inverted) => solved(feed, 10368, offsetReflector(tape, inverted)));
    const noisesK = (elevationDeg) => places.map((place) => place.antennaK({ ...GROUND, elevationDeg }));
    expect(noisesK(30)[1]).toBeGreaterThan(2 * noisesK(30)[0]);
    expectWithin(noisesK(90)[1], noisesK(90)[0], 0.01);
  });
});

test("an unequal horn's two waves change places when it is turned by a quarter", () => {
  const upright = { ...XE1XA, apertureEMm: 230, ring: RING };
  const turned = { ...XE1XA, apertureHMm: 230, ring: RING };
  const [a, b] = [upright, turned].map((horn) => solved(horn, 1296, SMALL, { polarization: 'circular' }));
  expect(apart(a.reflection.alongX, a.reflection.alongY)).toBeGreaterThan(0.02);
  expect(apart(a.reflection.alongX, b.reflection.alongY)).toBeLessThan(0.002);
  expect(apart(solved(turned, 1296, SMALL).reflection.alongY, a.reflection.alongX)).toBeLessThan(0.002);
  expectWithin(a.gainDbi, b.gainDbi, 0.01);
});

test('an antenna still answers for its own feed after the solver has gone on to another', () => {
  const request = { solution: feeds.solve(XE1XA, 1296), polarization: 'linear', dish: SMALL, spanMm: [0, 0] };
  const antenna = coupledSolver(feeds).solve(request);
  feeds.solve({ ...XE1XA, apertureHMm: 260 }, 1296);
  expectWithin(antenna.at(0).gainDbi, solved(XE1XA, 1296, SMALL).gainDbi, 1e-3);
});

describe('a feed with no mirror planes', () => {
  /** The whole of a quarter, turned about its axis. */
  function unfolded(quarter, angleRad) {
    const turn = (values, by) =>
      values.map((value, i) => {
        if (i % 3 === 2) return value;
        return value * Math.cos(by) + (i % 3 ? values[i - 1] : -values[i + 1]) * Math.sin(by);
      });
    const mirrors = [1, -1].flatMap((x) => [1, -1].map((y) => ({ place: [x, y, 1], current: [x * y, 1, y] })));
    const spread = (values, key) =>
      turn(
        Float32Array.from(mirrors.flatMap((signs) => Array.from(values, (value, i) => value * signs[key][i % 3]))),
        angleRad,
      );
    const folded = (field) =>
      quarter.driven.map((_, i) =>
        mirrors.reduce(
          (sum, { current }, part) => sum + (current[i % 3] * field[part * quarter.driven.length + i]) / 4,
          0,
        ),
      );
    return {
      reflection: quarter.reflection,
      symmetry: 'none',
      places: spread(quarter.places, 'place'),
      driven: spread(quarter.driven, 'current'),
      induced: (field) => spread(quarter.induced(folded(turn(field, -angleRad))), 'current'),
    };
  }

  function lit(dish, change) {
    const solution = feeds.solve(XE1XA, 1296);
    const feed = { alongY: change(feeds.scatterers(solution).alongY), alongX: null };
    return coupledAntenna(feed, { solution, polarization: 'linear', dish })([0, 0]).at(0);
  }

  test.each([
    ['prime-focus', SMALL, 0.5],
    ['offset', SMALL_OFFSET, 0],
  ])('has the figures of its quarter on a %s dish', (_, dish, angleRad) => {
    const place = lit(dish, (own) => unfolded(own, angleRad));
    const quarter = lit(dish, (own) => ({ ...own, others: undefined }));
    expectWithin(place.gainDbi, quarter.gainDbi + 20 * Math.log10(Math.cos(angleRad)), 0.02);
    expectWithin(place.antennaK(GROUND), quarter.antennaK(GROUND), 0.1);
    expect(apart(place.reflection.alongY, quarter.reflection.alongY)).toBeLessThan(0.002);
  });

  test('returns what Silver gives for a short dipole, even beside the axis', () => {
    const dipole = {
      places: Float32Array.of(0.4, 0.3, 0),
      symmetry: 'none',
      driven: Float32Array.of(0, 1, 0, 0, 0, 0),
      reflection: { re: 0, im: 0 },
      induced: () => new Float32Array(6),
    };
    const given = { solution: { field: { frequencyMhz: 2997.92458 } }, polarization: 'linear' };
    const dish = { diameterM: 8, fOverD: 0.25 };
    const { reflection } = coupledAntenna({ alongY: dipole, alongX: null }, { ...given, dish })([0, 0]).at(0);
    // G·λ/(4π·f), with a gain of 1.5 and a focal length of 20 wavelengths.
    expectWithin(Math.sqrt(squaredSize(reflection.alongY)) / (1.5 / (80 * Math.PI)), 1, 0.15);
  });
});

test('a dish past the limit, or one inside the reach of its feed, is refused', () => {
  expect(() => solved(XE1XA, 1296, { diameterM: 120, fOverD: 0.4 })).toThrow('over 500 wavelengths');
  const long = { ...XE1XA, guideLengthMm: 2000 };
  expect(() => solved(long, 1296, { diameterM: 1.2, fOverD: 0.2 })).toThrow('too large, for so near a dish');
});

test('a station with a horn is solved whole, with a warning only on a tiny dish', () => {
  const doubts = [1, 1.2].map((diameterM) => {
    const { system, warnings } = predictStation({
      feed: { geometry: XE1XA, frequencyMhz: 1296 },
      dish: { diameterM, fOverD: 0.4 },
      focusMm: 0,
    });
    expect(system.method).toBe('optics');
    return warnings.some((warning) => hasCode(warning, 'dish-tiny'));
  });
  expect(doubts).toEqual([true, false]);
});
