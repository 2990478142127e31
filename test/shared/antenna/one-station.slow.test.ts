import { expect, test } from 'vitest';
import { predictStation } from '../../../src/shared/answers/station.ts';
import { coupledAntenna } from '../../../src/shared/antenna/coupled/solver.ts';
import { offsetReflector } from '../../../src/shared/dish/offset/shape.ts';
import { FeedSolver, PRESETS } from '../../../src/shared/feed/kinds.ts';
import { ok1dfcSeptum } from '../../../src/shared/feed/septum/shape/ok1dfc.ts';
import { XE1XA_HORN } from '../../../src/shared/records/presets.ts';
import { dishTable, waveTable } from '../../../src/shared/report/text/figure-tables.ts';
import { mountTable } from '../../../src/shared/report/text/mount-tables.ts';
import { feedsTable } from '../../../src/shared/report/text/study-tables.ts';
import { explanationRows } from '../../../src/shared/report/text/sun-rows.ts';
import { said } from '../../support/said.ts';

const CAN = { geometry: PRESETS.find(({ id }) => id === 'can').make(1296, 64), frequencyMhz: 1296 };
const DISH = { diameterM: 3, fOverD: 0.4 };

test.each([
  ['a mesh', { mesh: { pitchMm: 32, wireMm: 1 } }, 'meshEfficiency'],
  ['a rough surface', { surfaceRmsMm: 10 }, 'surfaceEfficiency'],
])('%s returns as much less as it reflects', (_, surface, efficiency) => {
  const [perfect, real] = [DISH, { ...DISH, ...surface }].map(
    (dish) => predictStation({ feed: { ...CAN, polarization: 'circular' }, dish, focusMm: 0 }).system,
  );
  expect(real[efficiency]).toBeLessThan(0.8);
  expect(real.returnDb - perfect.returnDb).toBeCloseTo(10 * Math.log10(real[efficiency]), 1);
  expect(real.leakK).toBeLessThan(0.8 * perfect.leakK);
});

test("the comparison gives the user's own horn the G/T and the place that the prediction does", () => {
  const { system, comparison } = predictStation({ feed: XE1XA_HORN, dish: DISH, compare: true });
  const own = comparison.find(({ kind }) => kind === 'flare').figures;
  expect(system.method).toBe('optics');
  expect(own.system.gOverTDbK).toBeCloseTo(system.gOverTDbK, 3);
  expect(own.dish.tapes[0].lengthMm).toBeCloseTo(system.tapes[0].lengthMm, 1);
  expect(said(feedsTable([{ name: '', figures: own }]))[1].at(-1)).toBe(`−${(-system.focusMm).toFixed(1)} mm`);
});

test("the curves pass through the whole antenna's figures, and the budget says which are which", () => {
  const answer = predictStation({ feed: CAN, dish: DISH, curves: true });
  const { spilloverK, gOverTDbK } = answer.system;
  expect(answer.curves.noiseByElevation.find(({ elevationDeg }) => elevationDeg === 45)).toEqual({
    elevationDeg: 45,
    spilloverK: expect.closeTo(spilloverK, 3),
    gOverTDbK: expect.closeTo(gOverTDbK, 2),
  });
  expect(said(dishTable(answer)).join()).toMatch(/solved apart.*Beamwidth.*solved together,Tape.*G\/T/);
});

test('a feed in the beam of an offset dish is doubted if its scattering to the side cannot be solved', () => {
  const feeds = new FeedSolver();
  const solution = feeds.solve(CAN.geometry, 1296);
  const given = {
    solution,
    polarization: 'linear',
    dish: offsetReflector({ widthMm: 1500, heightMm: 1550, depthMm: 150 }),
  };
  const { alongY } = feeds.scatterers(solution);
  const doubtsOf = (wave) => coupledAntenna({ alongY: wave, alongX: null }, given)([0, 0]).doubts;
  expect(doubtsOf(alongY)).toEqual([]);
  expect(doubtsOf({ ...alongY, others: () => [] })).toMatchObject([{ code: 'side-left-out' }]);
});

test("a reading's report says what the prediction allows for the supports", () => {
  const { system } = predictStation({ feed: CAN, dish: { ...DISH, supports: { hubMm: 600 } }, quick: true });
  const reading = { reading: { source: 'ground' }, predicted: { ...system, systemTempK: 60 }, assumed: system.terms };
  const lossDb = (-10 * Math.log10(system.supportsEfficiency)).toFixed(2);
  expect(said(explanationRows({ ...reading, supports: system })).join()).toContain(`supports cost,${lossDb} dB`);
  expect(said(explanationRows(reading)).join()).not.toMatch(/supports/);
});

test('a septum feed has one isolation in its dish, and one noise from its warm port', () => {
  const feed = {
    ...XE1XA_HORN,
    geometry: { ...XE1XA_HORN.geometry, guideLengthMm: 600 },
    septum: ok1dfcSeptum({ shape: 'square', sizeMm: 150 }, 1296),
  };
  for (const quick of [false, true]) {
    const answer = predictStation({ feed, dish: DISH, focusMm: 0, quick });
    const names = [...mountTable(answer), ...waveTable(answer)].map(([name]) => name);
    expect(names.filter((name) => /^Isolation (?!facing)/.test(name))).toHaveLength(1);
    expect(names.filter((name) => /warm/.test(name))).toHaveLength(1);
  }
});
