import { expect, test } from 'vitest';
import { feedFromField } from '../../../../src/shared/dish/feed-pattern.ts';
import { dishKindOf } from '../../../../src/shared/dish/system/kinds.ts';
import { FeedSolver, PRESETS } from '../../../../src/shared/feed/kinds.ts';
import { createSeptumService } from '../../../../src/shared/feed/septum/service.ts';
import { ok1dfcSeptum } from '../../../../src/shared/feed/septum/shape/ok1dfc.ts';
import { openTube, tubeOf, withRoomFor } from '../../../../src/shared/feed/septum/whole/housing.ts';
import { axialRatioOnAxisDb } from '../../../../src/shared/pattern/far-field.ts';
import { createFeedService } from '../../../../src/shared/feed/service/service.ts';
import { dishSchema } from '../../../../src/shared/records/equipment.ts';
import { installationFor } from '../../../../src/shared/records/installation.ts';
import { forUnpolarized, outlook } from '../../../../src/shared/sky/outlook.ts';
import { said } from '../../../support/said.ts';
import { OK1DFC_STEPS, openEms, septumOf, SQUARE } from '../../../support/septum.ts';

const service = createSeptumService();
const dish = { diameterM: 2.5, fOverD: 0.4 };
const septum = septumOf(OK1DFC_STEPS, 1.85);
const bare = openTube(SQUARE, septum, 231.6);

test("the real feed's pattern has the septum's axial ratio, and loses the wrong sense on the dish", () => {
  const { solution, figures } = service.whole(septum, bare, 1296, dish);
  const reference = openEms('ok1dfc-open').rows[4];
  expect(Math.abs(axialRatioOnAxisDb(solution.field) - reference.axial_ratio_db)).toBeLessThan(0.25);
  expect(figures.axialRatioDb).toBeCloseTo(axialRatioOnAxisDb(solution.field), 6);
  expect(Math.abs(10 ** (-figures.isolationDb / 20) - reference.coupling)).toBeLessThan(0.015);

  const ratio = 10 ** (figures.axialRatioDb / 20);
  expect(figures.polarizationEfficiency).toBeCloseTo(0.5 + ratio / (1 + ratio * ratio), 6);
  const efficiency = ({ field }) =>
    dishKindOf(dish).efficiencies(feedFromField(field, 'circular'), dish).apertureEfficiency;
  const perfect = new FeedSolver().solve(bare, 1296);
  expect(efficiency(solution) / efficiency(perfect)).toBeCloseTo(figures.polarizationEfficiency, 3);
});

test("the dish's return lands in the other port", () => {
  // SV1CAL measured 13 dB with a 10.5 dBi feed and f = 1 m. A dual-mode horn near that gain reflects little itself.
  const horn = PRESETS.find(({ id }) => id === 'w2imu').make(1296, 50);
  const round = ok1dfcSeptum(tubeOf({ feed: horn }), 1296);
  const { feed } = withRoomFor(horn, round, 1296);
  const { solution, figures } = service.whole(round, feed, 1296, dish);
  const { power } = feedFromField(solution.field, 'circular');
  const gain =
    2 / power.reduce((total, value, i) => total + (value * Math.sin((i * Math.PI) / 360) * Math.PI) / 360, 0);
  expect(figures.onDish.returnDb).toBeCloseTo(20 * Math.log10((gain * 0.2313) / (4 * Math.PI)), 0);
  expect(Math.abs(figures.onDish.isolationDb + figures.onDish.returnDb)).toBeLessThan(0.7);
  expect(figures.onDish.leastIsolationDb).toBeLessThan(figures.onDish.isolationDb);
  expect(figures.onDish.leakK).toBeCloseTo(290 / 10 ** (figures.onDish.isolationDb / 10), 6);
  expect(figures.isolationDb).toBeGreaterThan(figures.onDish.isolationDb + 5);
});

test('the ports change places when the parallel wave lags by more than half a turn', () => {
  // Beside a ridge the parallel wave is the slower, so the right port sends x − jy, which is right-hand.
  expect(service.whole(septum, bare, 1296).figures.moonbounce).toEqual({ transmit: 'left', receive: 'right' });
  const long = septumOf('78.2x18.5,59.9x41.2,700x69.6,23.4x113.6', 1.85);
  expect(service.respond(long, { tube: SQUARE }, 1296, { frequenciesMhz: [] }).moonbounce.transmit).toBe('right');
});

test('frequencies at which the guide is multimode are left out, with a warning', () => {
  const { points, warnings } = service.respond(septum, { tube: SQUARE }, 1296, {
    frequenciesMhz: [1000, 1296, 1400, 1500],
  });
  expect(points.map((point) => point.frequencyMhz)).toEqual([1296, 1400]);
  expect(said(warnings)).toEqual([expect.stringMatching(/only from 1296 to 1400 MHz/)]);
});

test.each([SQUARE, { shape: 'round', sizeMm: 164 }])('matched probes match, in a $shape guide', (tube) => {
  const matched = service.matchProbes(ok1dfcSeptum(tube, 1296), tube, 1296);
  expect(service.respond(matched, { tube }, 1296, { frequenciesMhz: [] }).connectors.probeReflectionDb).toBeLessThan(
    -40,
  );
});

test("in OK1DFC's guide the probes are near his, which have tuning screws", () => {
  const { probe } = service.matchProbes(septum, SQUARE, 1296);
  expect(Math.abs(probe.lengthMm - 44)).toBeLessThan(3);
  expect(Math.abs(probe.fromBackMm - 43)).toBeLessThan(6);
});

test("a septum's wrong sense costs the echo, but no Sun noise", () => {
  const feeds = createFeedService();
  const [perfect, real] = [null, septum].map((polarizer) => {
    const feed = { frequencyMhz: 1296, polarization: 'circular', septum: polarizer };
    const { figures } = feeds.predict(bare, installationFor(feed, dishSchema.parse({ name: 'Dish', ...dish }), null));
    return { ...figures, ...outlook(figures, 1296, { fluxSfu: 80, powerW: 100 }) };
  });
  expect(perfect.septum).toBeUndefined();
  expect(real.sunNoiseDb).toBeCloseTo(perfect.sunNoiseDb, 2);
  expect(forUnpolarized(real).gOverTDbK).toBeCloseTo(perfect.system.gOverTDbK, 2);
  expect(real.system.gOverTDbK).toBeLessThan(perfect.system.gOverTDbK - 0.03);
  expect(real.echoSnrDb - perfect.echoSnrDb).toBeCloseTo(20 * Math.log10(real.septum.polarizationEfficiency), 2);
});
