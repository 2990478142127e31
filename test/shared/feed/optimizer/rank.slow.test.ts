import { expect, test } from 'vitest';
import { offsetReflector } from '../../../../src/shared/dish/offset/shape.ts';
import { kindOf } from '../../../../src/shared/feed/kinds.ts';
import { presetFamilies } from '../../../../src/shared/feed/optimizer/presets.ts';
import { shareAmong } from '../../../../src/shared/feed/optimizer/queue.ts';
import { rankFeeds, rankingLimits } from '../../../../src/shared/feed/optimizer/rank.ts';
import { createFeedService } from '../../../../src/shared/feed/service/service.ts';
import { flagsOf } from '../../../../src/main/cli/feeds-as-flags.ts';
import { BARE, STATION } from '../../../support/horns.ts';
import { roundPreset } from '../../../support/round.ts';
import { said } from '../../../support/said.ts';

const service = createFeedService();
const installation = { ...STATION, polarization: 'circular' };
// Room for little more than a tube keeps these searches brief.
const TIGHT = { installation, goal: 'gain', limits: { maxWidthMm: 215, maxFlareLengthMm: 0, maxRingDepthMm: 0 } };

test('ranks what fits, names what does not, and compares with the present feed', async () => {
  const ranking = await rankFeeds({ ...TIGHT, present: BARE }, shareAmong([service]));
  const [can, bare] = ranking.candidates;
  expect(ranking.candidates.map(({ kind }) => kind)).toEqual(['can', 'bare']);
  expect(bare.overPresentDb).toBeCloseTo(0, 6);
  expect(can.overPresentDb).toBeCloseTo(can.system.gainDbi - ranking.present.system.gainDbi, 9);
  for (const guideMm of [151, 160, 168, 176]) {
    const other = { ...can.geometry, sizes: { ...can.geometry.sizes, guideMm } };
    expect(service.rate(other, installation, 'default').gainDbi).toBeLessThan(can.score + 0.005);
  }
  expect(said(can.warnings).join()).not.toMatch(/multimode/);
  expect(said(ranking.warnings).at(-1)).toMatch(
    /No feed of these kinds was found within the limits: VE4MA, .*Corrugated horn\.$/,
  );
  expect(flagsOf(can)).toBe(`--preset can --size guide=${can.geometry.sizes.guideMm}`);
});

test('ranks the wire feeds of the polarization when asked, whatever their match', async () => {
  const limits = { maxWidthMm: 215, maxFlareLengthMm: 150, maxRingDepthMm: 0 };
  const request = { installation, goal: 'gain', limits, allFamilies: false, wires: true };
  const { candidates } = await rankFeeds(request, shareAmong([service]));
  const wired = candidates.filter(({ geometry }) => geometry.kind === 'wire');
  expect(wired.map(({ kind }) => kind)).toEqual(expect.arrayContaining(['helix', 'circular-patch']));
  expect(wired.map(({ port }) => port.polarization)).not.toContain('linear');
  expect(wired.find(({ kind }) => kind === 'helix').reflectionDb).toBeGreaterThan(-15);
});

test('leaves out a feed that reflects too much, and a present feed that has only a name', async () => {
  const request = { ...TIGHT, limits: { ...TIGHT.limits, maxReflectionDb: -30 }, present: { kind: 'named' } };
  const { candidates, present, warnings } = await rankFeeds(request, shareAmong([service]));
  expect(candidates).toMatchObject([{ kind: 'bare', overPresentDb: null }]);
  expect(present).toBeNull();
  expect(said(warnings).join()).toMatch(/The present feed is left out/);
});

test('on an offset dish, every family starts from its preset and keeps to the limits', () => {
  const dish = offsetReflector({ widthMm: 1000, heightMm: 1089.85, depthMm: 95.58 });
  const request = { installation: { ...STATION, frequencyMhz: 10368, dish }, goal: 'gt', limits: { maxWidthMm: 70 } };
  const families = presetFamilies(request.installation, rankingLimits(request), 1);
  expect(families.map(({ kind }) => kind)).toContain('pyramidal');
  expect(presetFamilies({ ...request.installation, polarization: 'circular' }, rankingLimits(request))).toHaveLength(
    families.length - 1,
  );
  for (const { guess, geometry } of families) {
    const feeds = [0, 0.3, 0.6, 1].flatMap((share) => geometry(guess.map(() => share)) ?? []);
    expect(feeds.length).toBeGreaterThan(0);
    for (const feed of feeds) expect(kindOf(feed).size(feed).widthMm).toBeLessThanOrEqual(70);
  }
  const w2imu = families.find(({ kind }) => kind === 'w2imu');
  const { mouthMm } = roundPreset('w2imu', 10368, 0.7).sizes;
  expect(w2imu.geometry(w2imu.guess).sizes).toMatchObject({ wallMm: 1, mouthMm: expect.closeTo(mouthMm, -0.5) });
});

test.each([
  [{ wallMm: 90 }, /The wall must be from 0 to/],
  [{ limits: { maxReflectionDb: 0 } }, /limit on reflection/],
])('refuses %j', (change, message) => expect(() => rankingLimits({ ...TIGHT, ...change })).toThrow(message));
