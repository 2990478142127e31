import { expect, test } from 'vitest';
import { shareAmong } from '../../../../src/shared/feed/optimizer/queue.ts';
import { rankFeeds } from '../../../../src/shared/feed/optimizer/rank.ts';
import { createFeedService } from '../../../../src/shared/feed/service/service.ts';
import { STATION } from '../../../support/horns.ts';
import { said } from '../../../support/said.ts';
import { OK1DFC_STEPS, septumOf } from '../../../support/septum.ts';

const service = createFeedService();
// A short guide, and no room for a ring, keep these searches brief.
const SMALL = {
  allFamilies: false,
  guideMm: 150,
  guideLengthMm: 120,
  installation: STATION,
  goal: 'gt',
  limits: { maxWidthMm: 230, maxFlareLengthMm: 100, maxAxialRatioDb: 0.2 },
};

test('no flare on a grid beats the one found, which keeps to its limits', async () => {
  const fractions = [];
  const { candidates, warnings } = await rankFeeds(SMALL, shareAmong([service]), {
    onProgress: (f) => fractions.push(f),
  });
  const flare = candidates.find(({ kind }) => kind === 'flare');
  for (const sideMm of [170, 200, 230]) {
    for (const flareLengthMm of [30, 65, 100]) {
      const horn = { ...flare.geometry, apertureHMm: sideMm, apertureEMm: sideMm, flareLengthMm };
      expect(service.rate(horn, STATION, 'default').gOverTDbK).toBeLessThan(flare.score + 0.005);
    }
  }
  for (const { geometry, axialRatioDb } of candidates) {
    expect(Math.max(geometry.apertureHMm, geometry.apertureEMm)).toBeLessThanOrEqual(230);
    expect(geometry.flareLengthMm).toBeLessThanOrEqual(100);
    expect(geometry.ring).toBeNull();
    expect(axialRatioDb).toBeLessThanOrEqual(0.2);
  }
  const scores = candidates.map(({ system }) => system.gOverTDbK);
  expect(scores).toEqual(scores.toSorted((a, b) => b - a));
  expect(said(warnings).join()).toMatch(/aperture is at the search's limit/);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(fractions.at(-1)).toBe(1);
});

test('no flare wins on a deep dish', async () => {
  const installation = { ...STATION, polarization: 'circular', dish: { diameterM: 3, fOverD: 0.25 } };
  const limits = { maxWidthMm: 200, maxFlareLengthMm: 30 };
  const { candidates } = await rankFeeds(
    { ...SMALL, guideLengthMm: 400, installation, goal: 'gain', limits },
    shareAmong([service]),
  );
  expect(candidates.length).toBeGreaterThan(1);
  expect(candidates[0]).toMatchObject({ kind: 'bare', score: candidates[0].system.gainDbi });
});

function ringOfTwin({ walls }) {
  const [, plate, rim] = walls[1];
  return { diameterMm: 2 * rim[0], depthMm: rim[1] - plate[1], setbackMm: -rim[1] };
}

/** A worker whose ring rating has a known peak, and who answers after a varying delay. */
const madeUp = (delay) => ({
  predict: (horn) => ({
    figures: {
      geometry: horn,
      frequencyMhz: 1296,
      axialRatioDb: 0,
      warnings: [],
      system: { gOverTDbK: horn.ring ? 1 : 0 },
    },
  }),
  async rate(geometry) {
    const ring = geometry.ring ?? ringOfTwin(geometry);
    for (let i = 0; i < delay * (ring.depthMm % 7); i++) await Promise.resolve();
    const missMm = Math.hypot(ring.diameterMm - 400, ring.depthMm - 70, ring.setbackMm + 20);
    return { gOverTDbK: -(missMm ** 2), axialRatioDb: 0 };
  },
});
const RINGS = { ...SMALL, guideLengthMm: 400, limits: { maxFlareLengthMm: 0 } };

test('finds a known peak, whatever the number and pace of workers', async () => {
  const alone = await rankFeeds(RINGS, shareAmong([madeUp(0)]));
  expect(alone.candidates[0].geometry.ring).toEqual({ diameterMm: 400, depthMm: 70, setbackMm: -20 });
  expect(await rankFeeds(RINGS, shareAmong([madeUp(1), madeUp(5), madeUp(0)]))).toEqual(alone);
});

test("the present feed's septum is put into no other feed, and the ranking says so", async () => {
  const worker = madeUp(0);
  const septa = new Set();
  const predict = (horn, { septum }) => (septa.add(septum), worker.predict(horn));
  const installation = { ...STATION, polarization: 'circular', septum: septumOf(OK1DFC_STEPS, 1.85) };
  const { warnings } = await rankFeeds({ ...RINGS, installation }, shareAmong([{ ...worker, predict }]));
  expect([...septa]).toEqual([null]);
  expect(said(warnings)).toContainEqual(expect.stringMatching(/perfect polarizer/));
});

test('a canceled search stops solving, and returns the best so far', async () => {
  const canceler = new AbortController();
  const onProgress = (fraction) => fraction > 0.05 && canceler.abort();
  const result = await rankFeeds(RINGS, shareAmong([madeUp(0)]), { onProgress, signal: canceler.signal });
  expect(result).toMatchObject({ canceled: true, candidates: [{ kind: 'ring' }, { kind: 'bare' }] });
  expect(result.solves).toBeLessThan(40);
  expect(said(result.warnings)[0]).toMatch(/canceled/);
});

test('a failing worker ends the search', async () => {
  const broken = { ...madeUp(0), rate: () => Promise.reject(new Error('out of memory')) };
  await expect(rankFeeds(RINGS, shareAmong([broken]))).rejects.toThrow('out of memory');
});
