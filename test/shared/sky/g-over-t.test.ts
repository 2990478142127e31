import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkLinearity } from '../../../src/shared/analysis/sun/linearity.ts';
import { typedReading } from '../../../src/shared/analysis/sun/reading.ts';
import { dishGain, systemTemperature } from '../../../src/shared/analysis/sun/system-noise.ts';
import { requireTimeS } from '../../../src/shared/base/time.ts';
import { estimate } from '../../../src/shared/numerics/estimate.ts';
import { typedFlux } from '../../../src/shared/sky/flux/typed.ts';
import { gOverT, predictSy, readingGOverT } from '../../../src/shared/sky/g-over-t.ts';
import { said } from '../../support/said.ts';

const exact = (value) => estimate(value, 0);
const within = (min, max) => fc.double({ min, max, noNaN: true });

describe('published cases, within 0.05 dB', () => {
  test('VK7MO at 2304 MHz', () => {
    expect(gOverT(exact(6.28), exact(61), { frequencyMhz: 2304 }).gOverTDbK.value).toBeCloseTo(10.4, 1);
  });
  test('Duffy at 1296 MHz', () => {
    expect(predictSy({ frequencyMhz: 1296, gainDbi: 30, systemTempK: 60, fluxSfu: 106 }).yDb).toBeCloseTo(14.49, 1);
  });
  test('W5LUA at 24 GHz', () => {
    const gainDbi = 10 * Math.log10(0.66 * ((Math.PI * 2.4 * 24_048) / 299.792458) ** 2);
    const sizes = { frequencyMhz: 24_048, beamwidthDeg: 0.36, sourceDiameterDeg: 0.54 };
    expect(predictSy({ ...sizes, gainDbi, systemTempK: 221.1, fluxSfu: 732 }).yDb).toBeCloseTo(12.8, 1);
    expect(gOverT(exact(12.8), exact(732), sizes).sizeCorrectionDb).toBeCloseTo(10 * Math.log10(1.98), 1);
  });
});

test('G/T undoes the prediction, corrections included', () => {
  fc.assert(
    fc.property(
      within(400, 47_000),
      within(20, 55),
      within(0.3, 10),
      within(1, 90),
      (frequencyMhz, gainDbi, beamwidthDeg, elevationDeg) => {
        const conditions = { frequencyMhz, beamwidthDeg, elevationDeg };
        const { yDb } = predictSy({ ...conditions, gainDbi, systemTempK: 100, fluxSfu: 80 });
        expect(gOverT(exact(yDb), exact(80), conditions).gOverTDbK.value).toBeCloseTo(gainDbi - 20, 5);
      },
    ),
  );
});

test('the budget adds in quadrature, and a small Y magnifies its own error', () => {
  const setup = {
    frequencyMhz: 1296,
    beamwidthDeg: 3,
    elevationDeg: 30,
    zenithLossDb: 0.1,
    pointingSigmaDeg: 0.3,
    linearitySigmaDb: 0.05,
  };
  const result = gOverT(estimate(3.0103, 0.1), estimate(100, 10), setup);
  const sigmas = Object.fromEntries(result.budget.map((item) => [item.name, Number(item.sigma.toFixed(2))]));
  expect(sigmas).toEqual({
    reading: 0.2,
    flux: 0.43,
    'source size': 0.01,
    beamwidth: 0.01,
    atmosphere: 0.04,
    linearity: 0.1,
    pointing: 0.12,
  });
  expect(result.gOverTDbK.sigma).toBeCloseTo(0.505, 2);
  expect(result.atmosphereCorrectionDb).toBeCloseTo(0.2, 2);
});

test.each([
  ['Y ≤ 1', { yDb: 0 }, {}, /no stronger than cold sky/],
  ['a rise within its error', { yDb: 0.1, sigmaDb: 0.1 }, {}, /cannot be told/],
  ['a Sun below the horizon', { site: { latitudeDeg: 19, longitudeDeg: -150 } }, {}, /below the horizon/],
  ['flux from another day', {}, { timeS: requireTimeS('2026-06-20') }, /another day/],
  ['flux for another frequency', {}, { frequencyMhz: 2304 }, /2304 MHz/],
  ["the Sun's flux for the Moon", { source: 'moon' }, {}, /not that of/],
])('%s gives a message and no G/T', (_, readingChange, fluxChange, message) => {
  const timeS = requireTimeS('2026-06-21 11:00');
  const reading = typedReading({ source: 'sun', timeS, yDb: 15, ...readingChange });
  const flux = typedFlux({ fluxSfu: 80, at: 'working', frequencyMhz: 1296, timeS, ...fluxChange });
  const { gOverTDbK, warnings } = readingGOverT(reading, flux, { frequencyMhz: 1296 });
  expect(gOverTDbK).toBeNull();
  expect(said(warnings).join()).toMatch(message);
});

test('impossible system temperatures and efficiencies are withheld', () => {
  expect(systemTemperature(exact(12), exact(40), exact(290)).systemTempK).toBeNull();
  expect(systemTemperature(exact(-1), exact(40), exact(290)).systemTempK).toBeNull();
  expect(said(dishGain(exact(21), exact(50), 5, 1296))).toMatchObject({
    gainDbi: null,
    warnings: [expect.stringContaining('137%')],
  });
});

test('the attenuator check tells compression from a noise floor', () => {
  const through = (receiver) =>
    checkLinearity(
      [0, 5, 10, 15, 20].map((attenuationDb) => ({
        attenuationDb,
        powerDbm: 10 * Math.log10(receiver(10 ** (-attenuationDb / 10))),
      })),
    );
  expect(through((power) => 3 * power)).toMatchObject({ linear: true, rangeDb: 20, warnings: [] });
  const squeezed = through((power) => power / (1 + 0.259 * power));
  expect(squeezed.worstErrorDb).toBeCloseTo(0.99, 2);
  expect(said(squeezed.warnings).slice(1)).toEqual([expect.stringContaining('compression')]);
  expect(said(through((power) => power + 0.002).warnings).slice(1)).toEqual([expect.stringContaining('own noise')]);
  expect(() => checkLinearity([{ attenuationDb: 0, powerDbm: 0 }])).toThrow(/three/);
});
