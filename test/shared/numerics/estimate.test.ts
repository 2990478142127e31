import { expect, test } from 'vitest';
import { intervalOf, plusMinus } from '../../../src/shared/numerics/estimate-text.ts';
import { estimate, weightedMean } from '../../../src/shared/numerics/estimate.ts';
import { said } from '../../support/said.ts';

test('a printed ± is the 95% interval, rounded up', () => {
  expect(plusMinus(estimate(-12.34, 1), ' dB', 1)).toBe('−12.3 ± 2.0 dB');
  expect(said(plusMinus(estimate(5, 1, 2), ' mm', 1))).toBe('5.0 ± 4.4 mm');
  expect(plusMinus(estimate(5, 0), '°', 1)).toBe('5.000 ± 0.001°');
  expect(plusMinus(estimate(0.04, 1e-6), '°', 1)).toBe('0.040 ± 0.001°');
  expect(plusMinus(estimate(0.0004, 1e-6), '°', 1)).toBe('0.00040 ± 0.00001°');
  expect(plusMinus(estimate(60.123, 0.02), '°', 1)).toBe('60.12 ± 0.04°');
  expect(plusMinus(estimate(128.44, 1e-6), '°', 1)).toBe('128.4 ± 0.1°');
  expect(plusMinus(estimate(123.456, 14), '°', 2)).toBe('123 ± 28°');
  expect(intervalOf({ sigma: 0.1 }, ' dB')).toBe('± 0.20 dB');
});

test('a weighted mean follows the surer value, and is less sure when the values disagree', () => {
  expect(weightedMean([estimate(10, 3), estimate(12.5, 4)])).toMatchObject({
    value: expect.closeTo(10.9, 9),
    sigma: expect.closeTo(2.4, 9),
  });
  expect(weightedMean([estimate(0, 1), estimate(10, 1)])).toMatchObject({
    value: 5,
    sigma: expect.closeTo(5, 9),
    degreesOfFreedom: 1,
  });
});
