import { expect, test } from 'vitest';
import { offsetPointing } from '../../../src/shared/sky/position/directions.ts';
import { alongGalaxy, galacticClearance, sourcePointing } from '../../../src/shared/sky/position/position.ts';
import { starFlux, starOutlook } from '../../../src/shared/sky/stars.ts';
import { usualStation } from '../../../src/shared/sky/usual-dish.ts';

const yearS = (year) => Date.UTC(year, 0) / 1000;
const janskys = (star, frequencyMhz, year) =>
  1e4 * starFlux(star, frequencyMhz, yearS(year), { beamwidthDeg: null, elevationDeg: null }).fluxSfu.value;

test('Cyg A is near the older scale of Baars and others, and Cas A fades', () => {
  // log S = 4.695 + 0.085·log f − 0.178·log² f, with f in MHz, gives 1,579 Jy at 1400 MHz.
  expect(janskys('cyg-a', 1400, 2026) / 1579).toBeCloseTo(1, 1);
  expect(janskys('cas-a', 1000, 2016)).toBeCloseTo(2282, -1);
  expect(janskys('cas-a', 1000, 2026) / 2282).toBeCloseTo(0.937, 2);
});

test.each([
  ['cas-a', 2.13],
  ['cyg-a', 5.76],
  ['tau-a', 5.78],
])('%s lies %d° from the galactic plane, and so do its cold points', (star, latitudeDeg) => {
  const site = { latitudeDeg: 52, longitudeDeg: 6 };
  const timeS = yearS(2026) + 16.5 * 3600;
  const at = sourcePointing(star, site, timeS);
  const clearance = galacticClearance(site, timeS);
  for (const byDeg of [0, -6, 6])
    expect(Math.abs(clearance(offsetPointing(at, alongGalaxy(star, site, timeS, byDeg))) - latitudeDeg)).toBeLessThan(
      0.1,
    );
});

test.each([
  [5, 1296, 'large enough'],
  [3, 1296, 'marginal'],
  [1.2, 1296, 'too small'],
  [5, 10_368, null],
])('for Cas A, a %d m dish at %d MHz is: %s', (diameterM, frequencyMhz, dish) => {
  expect(starOutlook('cas-a', yearS(2026), usualStation(diameterM, frequencyMhz)).dish).toBe(dish);
});
