import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { predictStation } from '../../../src/shared/answers/station.ts';
import { coupledSolver } from '../../../src/shared/antenna/coupled/solver.ts';
import { portSharesOf } from '../../../src/shared/antenna/ports.ts';
import { oneBodySolver } from '../../../src/shared/antenna/round/solver.ts';
import { hasCode } from '../../../src/shared/base/notice.ts';
import { FeedSolver } from '../../../src/shared/feed/kinds.ts';
import { ok1dfcSeptum } from '../../../src/shared/feed/septum/shape/ok1dfc.ts';
import { readProfile } from '../../../src/shared/formats/profile/read-profile.ts';
import { complex } from '../../../src/shared/numerics/complex.ts';
import { XE1XA_HORN } from '../../../src/shared/records/presets.ts';

/** A case of reference/dish: the question, and the figures by feed_in_dish.py at each place. */
function reference(name, polarization = 'linear') {
  const [head, , ...lines] = readFileSync(`reference/dish/${name}.csv`, 'utf8').trim().split('\n');
  const [frequencyMhz, diameterM, fOverD] = head.match(/[\d.]+/g).map(Number);
  const { walls } = readProfile(readFileSync(`reference/dish/${name}.txt`, 'utf8')).profile;
  const feed = { geometry: { kind: 'round', family: 'profile', walls }, frequencyMhz, polarization };
  return { question: { feed, dish: { diameterM, fOverD } }, rows: lines.map((line) => line.split(',').map(Number)) };
}

const amplitude = (levelDb) => 10 ** (levelDb / 20);
const codes = ({ warnings }, ...wanted) => warnings.filter((warning) => hasCode(warning, ...wanted));

describe('a round feed and its dish as one body', () => {
  test.each(['can-1m', 'w2imu-1m5', 'super-ve4ma-3m', 'cone-5m', 've4ma-1m4'])('match %s at every place', (name) => {
    const { question, rows } = reference(name);
    for (const [focusMm, gainDbi, antennaK, returnDb, widthDeg] of rows) {
      const { system } = predictStation({ ...question, focusMm });
      expect(system.method).toBe('one-body');
      expect(Math.abs(system.gainDbi - gainDbi)).toBeLessThan(0.03);
      expect(Math.abs(system.antennaK - antennaK)).toBeLessThan(0.5);
      expect(Math.abs(amplitude(system.returnDb) - amplitude(returnDb))).toBeLessThan(0.003);
      expect(system.width3dbDeg / widthDeg).toBeCloseTo(1, 1.8);
    }
  });

  test('agree with physical optics where that takes over, which it does for a larger dish', () => {
    const { question } = reference('super-ve4ma-3m');
    const feeds = new FeedSolver();
    const solution = feeds.solve(question.feed.geometry, 1296);
    const request = { solution, polarization: 'linear', dish: { diameterM: 13.8, fOverD: 0.35 }, spanMm: [-40, -40] };
    const [body, optics] = [oneBodySolver(), coupledSolver(feeds)].map((solver) => solver.solve(request).at(-40));
    const scene = { elevationDeg: 45, brightnessK: (rayDeg) => (rayDeg < 0 ? 290 : 6) };
    expect(Math.abs(body.gainDbi - optics.gainDbi)).toBeLessThan(0.03);
    expect(Math.abs(body.antennaK(scene) - optics.antennaK(scene))).toBeLessThan(0.3);
    expect(body.reflection.alongY.re).toBeCloseTo(optics.reflection.alongY.re, 2.7);
    const large = predictStation({ ...question, dish: { diameterM: 83, fOverD: 0.4 }, focusMm: 0 });
    expect(large.system.method).toBe('optics');
  });
});

describe('the best tape', () => {
  test("is at the reference's crest of G/T, 25 mm from the quick model's place", () => {
    const { question, rows } = reference('super-ve4ma-3m');
    const { system, dish } = predictStation(question);
    const gOverT = ([, gainDbi, antennaK]) => gainDbi - 10 * Math.log10(antennaK + system.receiverK);
    const best = rows.reduce((a, b) => (gOverT(b) > gOverT(a) ? b : a));
    expect(Math.abs(system.focusMm - best[0])).toBeLessThan(7.5);
    expect(system.gOverTDbK).toBeCloseTo(gOverT(best), 1);
    expect(dish.bestFocusMm - system.focusMm).toBeCloseTo(25, -0.7);
    expect(dish.tapes[0].lengthMm).toBeCloseTo(1200 + system.focusMm, 6);
  });

  test.each(['can-1m', 've4ma-1m4'])('of %s is the top of a curve that holds between the solved places', (name) => {
    const { question } = reference(name, 'circular');
    const { system, focusCurve } = predictStation(question);
    const solvedAt = (focusMm) => predictStation({ ...question, focusMm }).system.gOverTDbK;
    for (const point of focusCurve.points.filter((_, i) => i % 9 === 4)) {
      expect(Math.abs(point.gOverTDbK - solvedAt(point.focusMm))).toBeLessThan(0.06);
    }
    expect(system.gOverTDbK).toBeGreaterThan(Math.max(...focusCurve.points.map((point) => point.gOverTDbK)) - 0.03);
    for (const edgeMm of focusCurve.tolerance.focusMm) expect(system.gOverTDbK - solvedAt(edgeMm)).toBeCloseTo(0.1, 1);
  });

  test('is found beyond the first span, where a shallow dish has its focus deep', () => {
    const { question } = reference('super-ve4ma-3m');
    const { system, dish } = predictStation({ ...question, dish: { diameterM: 4.6, fOverD: 0.8 } });
    expect(dish.bestFocusMm - system.focusMm).toBeGreaterThan(0.6 * 231.3);
  });
});

describe('the wave that comes back', () => {
  const at = (polarization) =>
    predictStation({ ...reference('w2imu-1m5', polarization).question, focusMm: -45, station: { powerW: 500 } }).system;
  // The reference has 24.95 dBi, 15.76 K and −8.90 dB there.
  const share = 10 ** -0.89;

  test('costs a linear feed its mismatch', () => {
    const { systemK, receiverK, isolationDb, gOverTDbK } = at('linear');
    expect(systemK).toBeCloseTo(15.76 + receiverK / (1 - share), 0);
    expect(gOverTDbK).toBeCloseTo(24.95 - 10 * Math.log10(systemK), 1);
    expect(isolationDb).toBeNull();
  });

  test("lands in a circular feed's other port, and brings that port's noise", () => {
    const { systemK, receiverK, isolationDb, leakW } = at('circular');
    expect(isolationDb).toBeCloseTo(8.9, 1);
    expect(leakW).toBeCloseTo(500 * share, 0);
    expect(systemK).toBeCloseTo(15.76 + (receiverK + 290 * share) / (1 - share), 0);
  });

  test('stays in its own port where the two waves come back opposed', () => {
    const matched = { alongY: complex(0), alongX: complex(0) };
    const shares = portSharesOf(matched, 'circular', null)({ alongY: complex(0, 0.2), alongX: complex(0, -0.2) });
    expect(shares.coupled).toBe(0);
    expect(shares.reflected).toBeCloseTo(0.04, 9);
  });

  test("swings a real septum's isolation over the range that Silver's formula gives", () => {
    const feed = {
      ...XE1XA_HORN,
      geometry: { ...XE1XA_HORN.geometry, guideLengthMm: 600 },
      septum: ok1dfcSeptum({ shape: 'square', sizeMm: 150 }, 1296),
    };
    const { focusCurve, septum } = predictStation({ feed, dish: { diameterM: 3, fOverD: 0.4 } });
    const leastDb = Math.min(...focusCurve.points.map(({ isolationDb }) => isolationDb));
    expect(Math.abs(leastDb - septum.onDish.leastIsolationDb)).toBeLessThan(1.5);
  });
});

describe('what cannot be solved as one', () => {
  const { question } = reference('cone-5m');

  test('a place inside the dish, or far from it, is refused', () => {
    expect(() => predictStation({ ...question, focusMm: -1999 })).toThrow(/inside the dish's surface/);
    expect(() => predictStation({ ...question, focusMm: 2000 })).toThrow(/counted from the feed's mouth/);
    expect(() => predictStation({ ...question, focusMm: NaN })).toThrow(/must be from/);
  });

  test('a dish past the size of every solver gets the quick model, and says so', () => {
    const answer = predictStation({ ...question, dish: { diameterM: 400, fOverD: 0.4 } });
    expect(answer.system.method).toBe('quick');
    expect(codes(answer, 'dish-apart')).toHaveLength(1);
  });

  test('the quick model loses only gain off its focus, and keeps its doubt of a small dish', () => {
    const small = { ...reference('can-1m').question, quick: true };
    const best = predictStation(small);
    const moved = predictStation({ ...small, focusMm: best.dish.bestFocusMm + 40 });
    expect(best.system.gOverTDbK - moved.system.gOverTDbK).toBeCloseTo(best.dish.defocusLossDbByMm[40], 9);
    expect(codes(best, 'dish-small')).toHaveLength(1);
    expect(codes(predictStation({ ...small, quick: false }), 'dish-small', 'dish-apart')).toEqual([]);
  });

  test('stated losses and a wider shadow cost what they cost the quick model', () => {
    const dish = { ...question.dish, blockageMm: 700, surfaceRmsMm: 5, otherLossDb: 0.3, otherNoiseK: 4 };
    const lossy = { ...dish, mesh: { pitchMm: 25, wireMm: 1 } };
    const costs = [true, false].map((quick) => {
      const [ideal, real] = [question.dish, lossy].map(
        (one) => predictStation({ ...question, dish: one, quick, focusMm: 0 }).system,
      );
      return [ideal.gainDbi - real.gainDbi, real.antennaK - ideal.antennaK];
    });
    expect(costs[0][0]).toBeGreaterThan(1);
    expect(costs[1][0]).toBeCloseTo(costs[0][0], 6);
    expect(costs[1][1]).toBeCloseTo(costs[0][1], 6);
  });
});
