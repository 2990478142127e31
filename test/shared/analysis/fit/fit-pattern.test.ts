import { describe, expect, test } from 'vitest';
import { fitPattern } from '../../../../src/shared/analysis/fit/fit-pattern.ts';
import { otherFrequencies } from '../../../../src/shared/analysis/pattern-runs/fit-runs.ts';
import { createFeedService } from '../../../../src/shared/feed/service/service.ts';
import { predictByRule } from '../../../../src/shared/feed/xe1xa/rule.ts';
import { seededRandom } from '../../../../src/shared/numerics/random.ts';
import { expectWithin, XE1XA } from '../../../support/horns.ts';
import { said } from '../../../support/said.ts';
import { sweep } from './range.ts';
import { caseOf, CASES, OPTIONS } from './trials.ts';

const { model } = caseOf('xe1xa-horn', 'e');
const service = createFeedService();
const predict = (frequencyMhz) => service.pattern(XE1XA, frequencyMhz, 'linear');
const others = await otherFrequencies(1270, predict);
const cutOf = (feed, plane, setup, seed = 11) => ({ plane, points: sweep(caseOf(feed, plane).field, seed, setup) });
const horn = (plane, setup, seed) => cutOf('xe1xa-horn', plane, setup, seed);
const fit = (cuts, options = {}, against = model) =>
  fitPattern(cuts, against, { ...OPTIONS, otherFrequencies: others, ...options });
const both = (setup) => [horn('e', setup), horn('h', setup, 12)];
const expectHolds = (figure, truth) => expectWithin(figure.value, truth, 1.5 * figure.halfWidth95);

describe('figures', () => {
  test('three planes together, with every figure beside its prediction', () => {
    const setup = { pointingDeg: -3, floorDb: -55 };
    const result = fit([...both(setup), horn('diagonal', setup, 13)]);
    const [e, h] = ['e', 'h'].map((plane) => caseOf('xe1xa-horn', plane).truth);
    for (const key of ['width3dbDeg', 'width10dbDeg', 'rimLevelDb', 'frontToBackDb']) {
      expectHolds(result.cuts[0][key].measured, e[key]);
      expect(result.cuts[0][key].agrees).toBe(true);
    }
    expectHolds(result.cuts[0].boresightDeg, -3);
    expectHolds(result.cuts[0].peakLevelDb, -31);
    expectHolds(result.symmetryDeg.measured, e.width10dbDeg - h.width10dbDeg);
    expectHolds(result.cuts[1].effectiveApertureMm.measured, (101 * 231.32) / h.width10dbDeg);
    const lobe = result.cuts[0].sidelobes.find(({ angleDeg }) => Math.abs(angleDeg - 116) < 6);
    expectWithin(lobe.measured.value, 20 * Math.log10(Math.hypot(...caseOf('xe1xa-horn', 'e').field(116))), 0.3);
    expect(result.cuts[2].frontToBackDb.measured).toBeNull();
    expectWithin(result.cuts[0].residualRmsDb, 0.11, 0.04);
    expect(result.verdict).toMatchObject({ outcome: 'agrees', causes: [] });
    expect(structuredClone(result)).toEqual(JSON.parse(JSON.stringify(result)));
  });

  test("measured figures are the data's, whichever model they meet", () => {
    const cuts = [cutOf('bare-guide', 'e')];
    const [wrong, right] = [model, caseOf('bare-guide', 'e').model].map((one) => fit(cuts, {}, one).cuts[0]);
    expect(wrong.width10dbDeg.measured).toEqual(right.width10dbDeg.measured);
    expectHolds(wrong.width10dbDeg.measured, caseOf('bare-guide', 'e').truth.width10dbDeg);
  });

  test('wild points are found and kept, and move nothing', () => {
    const { points } = horn('h');
    const slips = { [-64]: 9, [-20]: -25, 1: 12, 40: -3, 41: -4 };
    const spoiled = points.map((p) => ({ ...p, levelDb: p.levelDb + (slips[p.angleDeg] ?? 0) }));
    const [clean, cut] = [points, spoiled].map((one) => fit([{ plane: 'h', points: one }]).cuts[0]);
    expect(cut.points.filter(({ use }) => use === 'wild').map((p) => p.angleDeg)).toEqual([-64, -20, 1, 40, 41]);
    expectWithin(cut.width10dbDeg.measured.value, clean.width10dbDeg.measured.value, 0.2);
  });

  test('a mask leaves a bad stretch out, and no figure is drawn across a gap', () => {
    const points = horn('h').points.map((p) => ({
      ...p,
      levelDb: p.levelDb + (p.angleDeg >= 52 && p.angleDeg <= 80 ? 3 : 0),
    }));
    const masks = [{ fromDeg: 52, toDeg: 80 }];
    const [cut] = fit([{ plane: 'h', points, masks }]).cuts;
    expectHolds(cut.width10dbDeg.measured, caseOf('xe1xa-horn', 'h').truth.width10dbDeg);
    expect(cut.points.filter(({ use }) => use === 'masked')).toHaveLength(29);
    expect(said(cut.warnings).join()).toMatch(/−10 dB width rests on one side/);
    const [gapped] = fit([{ plane: 'h', points, masks: [...masks, { fromDeg: 280, toDeg: 308 }] }]).cuts;
    expect(gapped.width10dbDeg.measured).toBeNull();
    expect(said(gapped.warnings).join()).toMatch(/falls in a gap/);
  });

  test('nothing is given beyond the end of the cut or of the model', () => {
    const short = fit([horn('h', { reachDeg: 50 })]);
    expect(short.cuts[0]).toMatchObject({ width10dbDeg: { measured: null }, rimLevelDb: { measured: null } });
    expect(said(short.verdict.text)).toMatch(/agrees.*−10 dB width was not measured/);
    expect(said(short.warnings).join()).toMatch(/phase reaches only ±50°/);
    expect(said(fit([horn('h')], {}, predictByRule(XE1XA, 1296)).warnings).join()).toMatch(/model ends before the cut/);
  });

  test.each([
    ['a cut by hand in 10° steps', { stepDeg: 10, reachDeg: 90, noiseDb: 0.2 }, 0],
    ['angles from 0 to 360°', {}, 180],
    ['a floor 22 dB down', { floorDb: -22 }, 0],
  ])('%s gives the true width', (_, setup, turnDeg) => {
    const points = horn('h', setup).points.map((p) => ({ ...p, angleDeg: p.angleDeg + turnDeg }));
    const { cuts, verdict } = fit([{ plane: null, points }]);
    const { measured, lessFloor = measured } = cuts[0].width10dbDeg;
    expectHolds(lessFloor, caseOf('xe1xa-horn', 'h').truth.width10dbDeg);
    expect(verdict.outcome).toBe('agrees');
    expect(cuts[0].plane).not.toBe('e');
  });

  test.each([
    ['fills only the nulls', 'e', { floorDb: -24, ripple: { peakDb: 0.3, periodDeg: 15, phaseRad: 1 } }],
    ['lies just past the ends of the cut', 'h', { floorDb: -19, reachDeg: 90 }],
  ])('a floor that %s is found and subtracted', (_, plane, setup) => {
    const [cut] = fit([horn(plane, setup)]).cuts;
    expectWithin(cut.floorDb.value, setup.floorDb, 1);
    expectWithin(cut.width10dbDeg.lessFloor.value, caseOf('xe1xa-horn', plane).truth.width10dbDeg, 1);
  });

  test('a slightly wider feed is not taken for a floor', () => {
    const { cuts, verdict } = fit([cutOf('rectangular-flare', 'e', { reachDeg: 90 })]);
    expect([cuts[0].floorDb, verdict.outcome]).toEqual([null, 'differs']);
  });

  test('a short range is corrected for, once the offset is given', () => {
    const cuts = [{ ...horn('e', { rangeMm: 2000, aheadMm: 250 }), rangeM: 2 }];
    const result = fit(cuts, { apertureOffsetMm: 250 });
    expectWithin(result.cuts[0].width10dbDeg.measured.value, caseOf('xe1xa-horn', 'e').truth.width10dbDeg, 1);
    expect(result.verdict).toMatchObject({ outcome: 'agrees', causes: [] });
  });
});

describe('verdict', () => {
  test('every openEMS feed agrees with its model, however clean the data', () => {
    for (const { name, plane, field, model: own } of CASES) {
      const { verdict } = fit([{ plane, points: sweep(field, 3, { noiseDb: 0.002, stepDeg: 2 }) }], {}, own);
      expect(verdict, `${name} ${plane}`).toMatchObject({ outcome: 'agrees', causes: [] });
    }
  });

  test.each(['e', 'h', 'diagonal'])("the bare guide's %s plane is told from the horn", (plane) => {
    for (const reachDeg of [90, 180]) {
      const { verdict, cuts } = fit([cutOf('bare-guide', plane, { reachDeg, noiseDb: 0.3 })]);
      expect(said(verdict.text)).toMatch(/differs.*wider/);
      expect(cuts[0].floorDb).toBeNull();
    }
  });

  test.each([
    ['floor', () => fit(both({ floorDb: -18 }))],
    ['reflections', () => fit(both({ ripple: { peakDb: 0.4, periodDeg: 14, phaseRad: 0.5 } }))],
    ['reflections', () => fit(both({ echo: { levelDb: -26, fromDeg: 60, armMm: 1000, phaseRad: 0 } }))],
    [
      'compression',
      () =>
        fit(
          both({}).map((cut) => ({
            ...cut,
            points: cut.points.map((p) => ({ ...p, levelDb: Math.min(p.levelDb, -33) })),
          })),
        ),
    ],
    ['compression', () => fit(both({ compressionDb: 2 }))],
    [
      'planes-swapped',
      () =>
        fit([
          { ...horn('e'), plane: 'h' },
          { ...horn('h'), plane: 'e' },
        ]),
    ],
    ['frequency', () => fit(both({}), { frequencyMhz: 1152 }, predict(1152))],
    ['range', () => fit(both({ rangeMm: 500 }).map((cut) => ({ ...cut, rangeM: 0.5 })))],
  ])('%s is named when present, and nothing else is', (kind, run) => {
    expect(run().verdict.causes.map((cause) => cause.kind)).toEqual([kind]);
  });

  test('a feed that swings on a short range is the first suspect, when the range is stated', () => {
    const { verdict } = fit(both({ rangeMm: 2000, aheadMm: 250 }).map((cut) => ({ ...cut, rangeM: 2 })));
    expect(verdict.outcome).toBe('differs');
    expect(verdict.causes[0].kind).toBe('range');
    expect(said(verdict.causes[0].text)).toMatch(/about 2[2-7]\d mm/);
  });

  test('another feed gets no false excuse', () => {
    for (const feed of ['bare-guide', 'choke-ring']) {
      expect(fit([cutOf(feed, 'e'), cutOf(feed, 'h')]).verdict).toMatchObject({ outcome: 'differs', causes: [] });
    }
  });

  const random = seededRandom(5);
  const made = (count, levelAt) =>
    Array.from({ length: count }, (_, i) => ({ angleDeg: i - count / 2, levelDb: levelAt(i), phaseDeg: 0 }));
  test.each([
    ...[0.1, 1, 5].map((noiseDb) => [`noise of ${noiseDb} dB`, made(360, () => noiseDb * random.normal())]),
    ['no points', []],
    ['three points', horn('e', { reachDeg: 60, stepDeg: 60 }).points],
    ['a constant', made(181, () => -40)],
    ['a slope', made(181, (i) => -i / 6)],
    ['ripple alone', made(181, (i) => 4 * Math.sin(i / 8))],
    ['the flank of a lobe', horn('e').points.filter(({ angleDeg }) => angleDeg > 20 && angleDeg < 100)],
    ['a lobe lost in scatter', horn('e', { noiseDb: 3, stepDeg: 5 }).points],
  ])('%s cannot be determined', (_, points) => {
    const { verdict } = fit([{ plane: 'e', points }]);
    expect(verdict).toMatchObject({ outcome: 'undetermined', text: expect.stringContaining('cannot be determined') });
  });
});

test('a floor that was measured and removed no longer widens front-to-back', () => {
  const halfWidthDb = (floorless) =>
    fit([{ ...horn('h', { noiseDb: 0.02 }), floorless }]).cuts[0].frontToBackDb.measured.halfWidth95;
  expect(halfWidthDb(true)).toBeLessThan(0.1);
  expect(halfWidthDb(false)).toBeGreaterThan(0.2);
});

test('a calculated cut is never blamed on a noise floor', () => {
  const cut = horn('e', { floorDb: -18 });
  const kinds = (calculated) => fit([{ ...cut, calculated }]).verdict.causes.map(({ kind }) => kind);
  expect(kinds(false)).toContain('floor');
  expect(kinds(true)).not.toContain('floor');
});
