import { expect, test } from 'vitest';
import { limitsOf } from '../../../src/shared/answers/best-feed.ts';
import { installationOf } from '../../../src/shared/answers/equipment.ts';
import { feedTrials } from '../../../src/shared/answers/feed-trials.ts';
import { rankInDish } from '../../../src/shared/antenna/ranking.ts';
import { presetFamilies } from '../../../src/shared/feed/optimizer/presets.ts';
import { placesOf } from '../../../src/shared/feed/optimizer/tolerance.ts';
import { twinOf } from '../../../src/shared/feed/optimizer/twins.ts';
import { BARE } from '../../support/horns.ts';
import { roundPreset } from '../../support/round.ts';

const solver = feedTrials();

function stationOf(frequencyMhz, dish, polarization) {
  const ask = (geometry, ratio = 1) => ({ feed: { geometry, frequencyMhz: ratio * frequencyMhz, polarization }, dish });
  const limits = limitsOf({ frequencyMhz, dish, polarization });
  return {
    limits,
    families: presetFamilies(installationOf({ frequencyMhz, polarization }, { dish }), limits, 0, true),
    quick: (geometry) => solver.stationFigures({ ...ask(geometry), quick: true }),
    trials: {
      figures: async (geometry) => solver.stationFigures(ask(geometry)),
      rate: async (geometry, ratio, shortcut) => solver.rateInDish(ask(geometry, ratio), shortcut),
    },
  };
}

test('on a 3 m dish, the wave that comes back puts a W2IMU behind a Super-VE4MA', async () => {
  const { families, trials, quick } = stationOf(1296, { diameterM: 3, fOverD: 0.4 }, 'circular');
  const entrants = ['w2imu', 'super-ve4ma'].map((id) => {
    const family = families.find(({ kind }) => kind === id);
    return { family, at: family.guess, geometry: family.geometry(family.guess) };
  });
  const [w2imuDbK, ringDbK] = entrants.map(({ geometry }) => quick(geometry).system.gOverTDbK);
  expect(w2imuDbK).toBeGreaterThan(ringDbK);
  const { candidates } = await rankInDish(entrants, 'gt', trials, {});
  expect(candidates).toMatchObject([
    { kind: 'super-ve4ma', place: 1 },
    { kind: 'w2imu', place: 2 },
  ]);
  const [best, w2imu] = candidates;
  expect(best.worstScore - w2imu.worstScore).toBeGreaterThan(0.8);
  expect(w2imu.system.isolationDb).toBeLessThan(16);
  expect(best.bandLossDb).toBeLessThan(0.3);
  expect((await trials.figures(best.geometry)).system).toEqual(best.system);
});

test.each([
  [0.3, 'steady'],
  [1, 'touchy'],
])('where a touchy feed leads by %f dB, the %s one wins', async (leadDb, winner) => {
  const geometries = { steady: BARE, touchy: roundPreset('ve4ma', 1296, 0.4) };
  const rate = async (geometry, ratio) => {
    const offDb = ratio === 1 ? 0 : 20 * Math.log10(ratio) - (geometry === BARE ? 0 : 0.15);
    return { gOverTDbK: 14 + (geometry === BARE ? 0 : leadDb) + offDb };
  };
  const figures = async (geometry) => ({ frequencyMhz: 1296, dish: {}, system: await rate(geometry, 1) });
  const entrants = Object.entries(geometries).map(([kind, geometry]) => ({
    geometry,
    at: [],
    family: { kind, name: kind, atLimits: () => [], excessDb: () => -1, geometry: () => null },
  }));
  const { candidates } = await rankInDish(entrants, 'gt', { figures, rate }, {});
  expect(candidates[0].kind).toBe(winner);
});

test('a small dish is offered no horn as long as itself, and no step that is called a horn', () => {
  const { limits, families } = stationOf(1296, { diameterM: 1.5, fOverD: 0.4 }, 'linear');
  expect(limits.maxFlareLengthMm).toBe(300);
  const feedsOf = (id) => {
    const { guess, geometry } = families.find(({ kind }) => kind === id);
    return [0, 0.1, 0.5, 1].flatMap((share) => geometry(guess.map(() => share)) ?? []);
  };
  expect(Math.max(...feedsOf('cone').map(({ sizes }) => sizes.flareMm))).toBeLessThanOrEqual(300);
  expect(Math.min(...feedsOf('pyramidal').map(({ flareLengthMm }) => flareLengthMm))).toBe(58);
});

test('a tie is counted from its first feed, so that small steps do not chain', () => {
  expect(placesOf([14.4, 14.35, 14.31, 14.25, 14.2, 13])).toEqual([1, 1, 1, 4, 4, 6]);
});

test('a part that gains nothing makes a twin, and so do the same sizes under another name', () => {
  const ring = { diameterMm: 420, depthMm: 100, setbackMm: 10 };
  const flare = { apertureHMm: 170, apertureEMm: 170, flareLengthMm: 80 };
  const ve4ma = roundPreset('ve4ma', 1296, 0.4);
  const list = [
    ['flareAndRing', { ...BARE, ...flare, ring }, 14.05],
    ['ring', { ...BARE, ring }, 14],
    ['ve4ma', ve4ma, 13.9],
    ['super-ve4ma', { ...ve4ma, family: 'super-ve4ma' }, 13.9],
    ['flare', { ...BARE, ...flare }, 13],
    ['bare', BARE, 12.8],
  ].map(([kind, geometry, score]) => ({ kind, geometry, score, frequencyMhz: 1296 }));
  const twins = list.map((feed) => twinOf(feed, list, ({ score }) => score)?.kind ?? null);
  expect(twins).toEqual(['ring', null, null, 've4ma', null, null]);
});
