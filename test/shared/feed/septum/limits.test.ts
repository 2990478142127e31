import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../../src/shared/base/errors.ts';
import { XE1XA_GEOMETRY } from '../../../../src/shared/feed/rectangular/shape/geometry.ts';
import { ok1dfcSeptum, usualTube } from '../../../../src/shared/feed/septum/shape/ok1dfc.ts';
import { septumOutline } from '../../../../src/shared/feed/septum/shape/outline.ts';
import { parseSteps, septumSchema, stepsText } from '../../../../src/shared/feed/septum/shape/septum.ts';
import { aheadMm, checkHoused, openTube, withRoomFor } from '../../../../src/shared/feed/septum/whole/housing.ts';
import { said } from '../../../support/said.ts';
import { OK1DFC_STEPS, septumOf, SQUARE } from '../../../support/septum.ts';

const usual = septumOf(OK1DFC_STEPS, 1.85);
const withProbe = (lengthMm, diameterMm, fromBackMm) => ({ ...usual, probe: { lengthMm, diameterMm, fromBackMm } });
const tube = (shape, sizeMm) => ({ tube: { shape, sizeMm } });

test.each([
  [septumOf('20x10', 1), tube('square', 110), /below cutoff.*from 118 mm to 163.6 mm/],
  [septumOf('20x10', 1), tube('square', 117), /too near cutoff/],
  [usual, tube('square', 170), /multimode.*TE11 and TM11/],
  [usual, tube('round', 130), /below cutoff/],
  [usual, tube('round', 180), /multimode.*TM01/],
  [septumOf('50x20,50x150', 2), { tube: SQUARE }, /Step 2 is 150 mm high, which does not fit/],
  [septumOf('50x60,50x30', 2), { tube: SQUARE }, /Step 2 .* lower than the 60 mm of step 1/],
  [septumOf('50x20,-5x30', 2), { tube: SQUARE }, /Step 2 needs a length and a height above zero/],
  [septumOf('50x144.9', 2), { tube: SQUARE }, /no steps/],
  [septumOf('5000x20', 2), { tube: SQUARE }, /limit is 5 wavelengths/],
  [septumOf(Array(13).fill('9x9').join(), 2), { tube: SQUARE }, /13 steps/],
  [septumOf(OK1DFC_STEPS, 30), { tube: SQUARE }, /too thick/],
  [septumOf(OK1DFC_STEPS, -1), { tube: SQUARE }, /negative/],
  [withProbe(70, 6, 43), { tube: SQUARE }, /clear of the septum/],
  [withProbe(44, 20, 43), { tube: SQUARE }, /20 mm across/],
  [withProbe(44, 6, 145), { tube: SQUARE }, /full-height part/],
  [usual, { feed: openTube(SQUARE, usual, 20) }, /only 20 mm from the end/],
  [usual, { feed: { kind: 'named' } }, /guide is not known/],
])('what cannot be built or solved is refused: %#', (septum, housing, message) => {
  expect(() => checkHoused(septum, housing, 1296)).toThrow(InputError);
  expect(() => checkHoused(septum, housing, 1296)).toThrow(message);
});

test('a short guide ahead of the tip gets a warning, and the usual one none', () => {
  expect(checkHoused(usual, { feed: openTube(SQUARE, usual, 231.6) }, 1296)).toEqual([]);
  expect(said(checkHoused(usual, { feed: openTube(SQUARE, usual, 100) }, 1296))).toEqual([
    expect.stringMatching(/only 12 dB/),
  ]);
});

test('a guide with no room for the septum is lengthened, and the user is told', () => {
  const { feed, warnings } = withRoomFor(XE1XA_GEOMETRY, usual, 1296);
  expect(aheadMm(feed, usual)).toBeCloseTo(231.3);
  expect(said(warnings)).toEqual([expect.stringMatching(/400 mm.*601.6 mm/)]);
  expect(withRoomFor(feed, usual, 1296)).toEqual({ feed, warnings: [] });
});

test("the preset is OK1DFC's septum, at any band", () => {
  const septum = ok1dfcSeptum(SQUARE, 1296);
  expect(stepsText(septum.steps)).toBe('78.2x18.5,59.9x41.2,60.8x69.7,23.4x113.7');
  expect(septumSchema.parse(septum)).toEqual(septum);
  for (const [shape, mhz] of [
    ['square', 432],
    ['round', 10_368],
    ['square', 47_088],
  ]) {
    const made = usualTube(shape, mhz);
    expect(checkHoused(ok1dfcSeptum(made, mhz), { tube: made }, mhz)).toEqual([]);
  }
});

test('steps survive being written and read, and other text is refused', () => {
  const length = fc.double({ min: 0.001, max: 1e5, noNaN: true });
  const steps = fc.array(fc.record({ lengthMm: length, heightMm: length }), { minLength: 1 });
  fc.assert(fc.property(steps, (list) => void expect(parseSteps(stepsText(list))).toEqual(list)));
  expect(parseSteps(' 78.2 × 18.5; 60X41')).toEqual(parseSteps('78.2x18.5,60x41'));
  for (const text of ['', '78,2x18,5', '1x2x3', '1x', 'axb', '1x2,'])
    expect(() => parseSteps(text)).toThrow(/Write each step/);
});

test('the outline goes once around the plate', () => {
  const { plate } = septumOutline(septumOf('10x5,20x5,30x50', 1, { dividedMm: 100 }), { shape: 'square', sizeMm: 80 });
  expect(plate.map(({ x, y }) => `${x},${y}`).join(' ')).toBe('0,0 0,80 100,80 100,50 130,50 130,5 160,5 160,0');
});
