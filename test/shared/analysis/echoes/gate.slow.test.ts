import { expect, test } from 'vitest';
import { analyzeRun } from '../../../../src/shared/analysis/pattern-runs/analyze-run.ts';
import { gateFacts } from '../../../../src/shared/analysis/pattern-runs/gate-facts.ts';
import { EXPORTERS } from '../../../../src/shared/formats/exports.ts';
import { runsInFiles } from '../../../../src/shared/formats/imports.ts';
import { said } from '../../../support/said.ts';
import { truthOf } from '../fit/range.ts';
import { caseOf, gateTrial, positionsTrial, QUIET, seeds, summary } from './trials.ts';
import { acrossBand, bandRun, touchstoneFiles } from './yard.ts';

const { field, truth } = caseOf('xe1xa-horn', 'h');
const feed = acrossBand(field);
const WALL = { extraM: 2.2, fromDeg: 60, levelDb: -20, phaseRad: 1 };
const analyzed = (yard, analysis) => analyzeRun(bandRun(feed, { walls: [WALL], pointCount: 51, ...yard }, 1, analysis));
const errorDeg = ({ figures }) => Math.abs(figures.width10dbDeg - truth.width10dbDeg);
const warningsOf = (...given) => said(analyzed(...given).figures.warnings).join('\n');

test('walls of all kinds are gated out, and with no wall the gate changes nothing', () => {
  const trials = seeds(1, 5).map((seed) => gateTrial(seed, { stepDeg: 4, pointCount: 51 }).gated);
  expect(summary(trials, 'width10dbDeg').worst).toBeLessThan(1);
  expect(summary(trials, 'phaseCenterMm').worst).toBeLessThan(2);
  const { gated, plain } = gateTrial(6, { walls: [], ...QUIET });
  expect(Math.abs(gated.width10dbDeg.value - plain().width10dbDeg.value)).toBeLessThan(0.3);
});

test("a wave from the back of the feed's guide is kept, and an echo that is as near is removed", () => {
  const long = acrossBand(field, { backDb: -27, lengthM: 0.5 });
  const own = analyzeRun(bandRun(long, { pointCount: 51 }, 1));
  expect(errorDeg(own)).toBeLessThan(0.3);
  expect([gateFacts(own).echoes, said(own.figures.warnings)]).toEqual([[], []]);
  expect(errorDeg(analyzed({ walls: [{ ...WALL, extraM: 1.1 }] }))).toBeLessThan(1);
});

test('two walls and a feed on a long arm: each echo is placed, and the delay is followed', () => {
  const walls = [
    { ...WALL, extraM: 3.5 },
    { extraM: 11, fromDeg: -40, levelDb: -26 },
  ];
  const result = analyzed({ walls, rangeM: 10, aheadMm: 800 });
  expect(errorDeg(result)).toBeLessThan(0.5);
  expect(result.figures.warnings).toEqual([]);
  const { echoes } = gateFacts(result);
  expect(echoes).toHaveLength(2);
  for (const [i, { extraM, fromDeg, levelDb }] of walls.entries()) {
    expect(Math.abs(echoes[i].extraPathM - extraM)).toBeLessThan(0.5);
    expect(Math.abs(echoes[i].fromDeg - fromDeg)).toBeLessThan(10);
    expect(Math.abs(echoes[i].levelDb - levelDb)).toBeLessThan(2.5);
  }
});

test('the pattern is read at any frequency in the band, and at no other', () => {
  const there = truthOf((angleDeg) => feed(angleDeg, 1351));
  expect(truth.width10dbDeg - there.width10dbDeg).toBeGreaterThan(3);
  const at = (frequencyMhz) => analyzed({}, { gate: 'auto', frequencyMhz }).figures;
  expect(Math.abs(at(1351).width10dbDeg - there.width10dbDeg)).toBeLessThan(1);
  expect(said(at(1440).warnings)).toEqual([expect.stringMatching(/^1440 MHz is near the edge of the band/)]);
  expect(() => at(1500)).toThrow('The band covers 1146 to 1446 MHz, without 1500 MHz.');
});

test.each([
  [{ widthMhz: 60 }, undefined, /60 MHz is too narrow for an echo whose path is less than 7.5 m .* sweep 300 MHz/],
  [{ walls: [{ ...WALL, extraM: 1.1 }] }, undefined, /too narrow for the echo whose path is about 1(\.\d)? m longer/],
  [{ pointCount: 16, walls: [{ ...WALL, extraM: 13 }] }, undefined, /20 MHz is too coarse.*\n.*an echo of 13 m/],
  [{ walls: [{ ...WALL, extraM: 0.5 }] }, undefined, /still has 0\.\d dB of ripple. The band may be too narrow/],
  [{ pointCount: 5 }, undefined, /^No echo was removed: a gate needs 11 frequencies/],
  [{}, { gate: { fromM: -1, toM: 4 } }, /echo at 2.2 m lies inside the gate/],
  [{}, { gate: { fromM: -1, toM: 0.05 } }, /cuts into the feed's own wave/],
])('what a gate cannot do is said: %j %j', (yard, analysis, message) => {
  expect(warningsOf(yard, analysis)).toMatch(message);
});

test('a Touchstone folder keeps its band, and an export holds the gated cut', () => {
  const files = touchstoneFiles(bandRun(feed, { walls: [WALL], pointCount: 41 }, 1));
  const [{ run, samples }] = runsInFiles(files, { frequencyMhz: 1296 });
  expect(samples.bands).toHaveLength(files.length);
  expect(samples.bands[0]).toMatchObject({ referenceOhm: 50, s11: { 0: expect.closeTo(0.1), length: 82 } });
  expect(errorDeg(analyzeRun({ run, samples }))).toBeGreaterThan(3);
  const gated = { run: { ...run, analysis: { gate: 'auto', masks: [] } }, samples };
  expect(errorDeg(analyzeRun(gated))).toBeLessThan(0.5);
  const [again] = runsInFiles([{ name: 'run.csv', text: EXPORTERS.csv.write(gated).text }]);
  expect(errorDeg(analyzeRun(again))).toBeLessThan(0.5);
});

test('four positions halve the error of one', () => {
  const [one, four] = [1, 4].map((count) =>
    summary(
      seeds(1, 5).map((seed) => positionsTrial(seed, count)),
      'width10dbDeg',
    ),
  );
  expect(four.median).toBeLessThan(one.median / 2);
  expect(four.coverage).toBe(1);
});
