import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect } from 'vitest';
import { DEFAULT_SYSTEM } from '../../src/shared/dish/system/system.ts';
import { parseFarFieldCsv } from '../../src/shared/formats/simulators/far-field-csv.ts';

export const XE1XA = {
  guideMm: 150,
  guideLengthMm: 400,
  apertureHMm: 194,
  apertureEMm: 194,
  flareLengthMm: 125,
  ring: null,
};
export const BARE = { ...XE1XA, apertureHMm: 150, apertureEMm: 150, flareLengthMm: 0 };
export const WR90 = { guideMm: 22.86, guideEMm: 10.16, guideLengthMm: 50, ring: null };
export const RING = { diameterMm: 463, depthMm: 87, setbackMm: 40 };
export const DISH = { diameterM: 5, fOverD: 0.4 };
export const STATION = { frequencyMhz: 1296, polarization: 'linear', dish: DISH, system: DEFAULT_SYSTEM };

/** The geometry in the words of openems_horn.py. */
export const geometryOfRun = (run) => ({
  guideMm: run.guide,
  ...(run.guide_e && { guideEMm: run.guide_e }),
  ...(run.step && { flareStepMm: run.step }),
  guideLengthMm: run.guide_length,
  apertureHMm: run.aperture_h,
  apertureEMm: run.aperture_e,
  flareLengthMm: run.flare_length,
  ring: run.ring ? { diameterMm: run.ring, depthMm: run.ring_depth, setbackMm: run.ring_setback } : null,
});

/** The openEMS patterns in a folder, each with the figures that pattern_figures.py gave it. */
function runsIn(folder) {
  const pathOf = (name) => resolve(import.meta.dirname, '../..', folder, name);
  return Object.entries(JSON.parse(readFileSync(pathOf('figures.json'), 'utf8'))).map(([name, figures]) => {
    const text = readFileSync(pathOf(name), 'utf8');
    const run = Object.fromEntries(
      [...text.matchAll(/(\w+)=([-\d.]+)/g)].map(([, key, value]) => [key, Number(value)]),
    );
    return { name, path: pathOf(name), figures, geometry: geometryOfRun(run), ...parseFarFieldCsv(text) };
  });
}

export const REFERENCES = runsIn('reference/horns');
export const OTHER_RUNS = runsIn('test/fixtures/horns');
export const RECTANGULAR_RUNS = runsIn('reference/rectangular');
export const XE1XA_RUN = REFERENCES.find(({ name }) => name === 'xe1xa-horn.csv');

export function expectWithin(actual, expected, tolerance, label = '') {
  expect(actual).toBeTypeOf('number');
  expect(Math.abs(actual - expected), `${label} ${actual} against ${expected}`).toBeLessThanOrEqual(tolerance);
}
