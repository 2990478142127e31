import fc from 'fast-check';
import { expect, test } from 'vitest';
import { figureOf, inWords } from '../../../src/shared/base/notice.ts';
import { parseQuantity, twoReadings } from '../../../src/shared/base/typed-quantity.ts';

test.each([
  ['22"', 'mm', 558.8],
  ['3.3 in', 'mm', 83.82],
  ['10 ft', 'm', 3.048],
  [`5' 6"`, 'm', 1.6764],
  ['1 1/2 in', 'mm', 38.1],
  ['3/8"', 'mm', 9.525],
  ['120cm', 'm', 1.2],
  ['0,8 dB', 'dB', 0.8],
  ['−37.2 dBm', 'dB', -37.2],
  ['10,3680 GHz', 'MHz', 10_368],
  ['1.296e3', 'MHz', 1296],
  ['2 min', 's', 120],
  ['45 deg', '°', 45],
  ['99.1° W', '° east', -99.1],
  ['19,4 north', '° north', 19.4],
  ['150 SFU', 'sfu', 150],
  [' .4 ', '', 0.4],
])('%s in %s is %d', (text, unit, value) => expect(parseQuantity(text, unit)).toBeCloseTo(value, 9));

test.each([
  ['3 MHz', 'mm'],
  ['1 2', 'mm'],
  ['1.2.3', 'mm'],
  ['1,296.5', 'MHz'],
  ['6" 5 ft', 'mm'],
  ['1/0', 'mm'],
  ['12 N', '° east'],
  ['-12 W', '° east'],
  ['3 mm', ''],
  ['mm', 'mm'],
  ['1e999', 'mm'],
  ['', 'mm'],
])('%s in %s is refused', (text, unit) => expect(parseQuantity(text, unit)).toBeNull());

test('a bare number is in the unit that the field shows', () => {
  expect(parseQuantity('2', 'mm', 'in')).toBe(50.8);
  expect(parseQuantity('2 mm', 'mm', 'in')).toBe(2);
});

test('any text gives a finite number or none', () => {
  const text = fc.string({ unit: fc.constantFrom(...`0123456789 .,/-"'minft`) });
  fc.assert(fc.property(text, (typed) => Number.isFinite(parseQuantity(typed, 'mm') ?? 0)));
});

test('a length that is shown in inches reads back within its own rounding', () => {
  const property = fc.property(
    fc.double({ min: 0, max: 5000, noNaN: true }),
    fc.integer({ min: 0, max: 2 }),
    (lengthMm, digits) => {
      const shown = inWords(figureOf(lengthMm, null, ' mm', digits), { units: 'inch' });
      expect(Math.abs(parseQuantity(shown, 'mm') - lengthMm)).toBeLessThan(0.63 * 10 ** -digits);
    },
  );
  fc.assert(property);
});

test.each([
  ['1,500', ['1500', '1.5']],
  ['1,500 W', ['1500 W', '1.5 W']],
  ['-10,368 GHz', ['-10368 GHz', '-10.368 GHz']],
  ['0,500', null],
  ['1,50', null],
  ['1296,050', null],
  ['1.500', null],
])('the two ways to read %s are %j', (text, readings) => {
  expect(twoReadings(text)).toEqual(readings);
  expect(parseQuantity(text, text.endsWith('GHz') ? 'MHz' : 'W') === null).toBe(readings !== null);
});
