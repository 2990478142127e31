import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { analyzeRun } from '../../../src/shared/analysis/pattern-runs/analyze-run.ts';
import { analyzeSunRun } from '../../../src/shared/analysis/sun-runs/analyze.ts';
import { requireTimeS } from '../../../src/shared/base/time.ts';
import { decodeFiles } from '../../../src/shared/formats/files.ts';
import { readFiles } from '../../../src/shared/formats/imports.ts';
import { resolveFlux } from '../../../src/shared/sky/flux/resolve.ts';
import { said } from '../../support/said.ts';

const FOLDER = join(import.meta.dirname, '../../fixtures/files');
const DAY = '2024-03-20';

/** Reads a file under a name that says nothing. Each answer must be asked for, in its order, and nothing else. */
async function read(name, answers = {}) {
  const bytes = readFileSync(join(FOLDER, name));
  const raw = { name: name.replace(/.*\./, 'a.'), byteCount: bytes.length, inFolder: false, read: () => bytes };
  const { files } = await decodeFiles([raw]);
  const options = {};
  for (const [option, answer] of Object.entries(answers)) {
    expect(() => readFiles(files, options)).toThrow(expect.objectContaining({ option }));
    options[option] = answer;
  }
  return readFiles(files, options)[0];
}

const within = (wanted, margin) => ({
  asymmetricMatch: (found) => Math.abs(found - wanted) <= margin,
  toString: () => `${wanted}`,
});
const cutsOf = ({ runs }) => runs.map((data) => ({ ...data.run.setup, ...analyzeRun(data).figures }));
// Coarse steps move a width by up to 1.5°.
const cut = (widthDeg, more) => ({ width3dbDeg: within(widthDeg, 1.5), ...more });

const PATTERNS = [
  ['motor-steps.csv', { angleStepDeg: 1.8 }, [cut(60)]],
  ['zero-span.dat', { rateDegPerS: 4 }, [cut(60)]],
  ['side-by-side.csv', {}, [cut(60, { plane: 'e' }), cut(80, { plane: 'h' })]],
  ['stacked-close.txt', {}, [cut(60, { plane: 'e' }), cut(65, { plane: 'h' })]],
  ['db-down.csv', {}, [cut(60, { peakAngleDeg: 0 })]],
  ['planet-one-block.msi', {}, [cut(60, { peakAngleDeg: 0, frequencyMhz: 1296 })]],
  ['planet.msi', {}, [cut(60, { peakLevelDb: 9 }), cut(50)]],
  ['mmana.csv', {}, [cut(60, { plane: 'e', calculated: true }), { plane: 'h' }]],
  ['eznec.txt', {}, [cut(60, { plane: 'e', frequencyMhz: 1296 })]],
  ['feko.out', {}, [cut(60, { peakLevelDb: 9 }), cut(60)]],
  ['feko-full.out', {}, [cut(60, { peakLevelDb: 9 }), cut(60)]],
  ['grasp-short-header.cut', {}, [cut(60, { frequencyMhz: 1296 }), cut(60)]],
  ['angle-by-frequency.csv', {}, [{ frequencyMhz: 1200 }, cut(60, { frequencyMhz: 1296 }), { frequencyMhz: 1400 }]],
  ['wide-heading.dat', { unit: 'amplitude' }, [cut(60, { frequencyMhz: 1296 }), { frequencyMhz: 1300 }]],
  ['one-column.txt', { angleStepDeg: 10 }, [cut(60)]],
  ['log-detector-volts.csv', { unit: 'v', millivoltsPerDb: -25 }, [cut(60)]],
  ['linear-small-negative.csv', { unit: 'power' }, [cut(60)]],
  ['dip-then-lobe.csv', {}, [cut(28, { sidelobes: [{ angleDeg: within(-30, 0.5), levelDb: within(-2, 0.2) }] })]],
  ['shoulder-axis.csv', {}, [{ centerAngleDeg: within(0, 0.5) }]],
];
test.each(PATTERNS)('%s', async (name, answers, cuts) => {
  expect(cutsOf(await read(name, answers))).toMatchObject(cuts);
});

const SCANS = [
  ['sun-arcmin.csv', {}, 1],
  ['sun-azimuth-north.csv'],
  ['sun-date-time-level.csv'],
  ['sun-time-of-day.csv', { date: DAY }],
  ['sun-four-columns.txt'],
  ['sun-empty-cell.csv'],
  ['sun-scan.xlsx'],
  ['sun-sdrangel.csv'],
  ['sun-rtl_power.csv'],
  ['sun-hash-heading.txt'],
  ['sun-kelvin.csv'],
  ['sun-salsa-later.txt', {}, 5.5, 8.45],
];
const scansOf = ({ runs }) => analyzeSunRun(runs[0]).scans.map((scan) => [scan.width3dbDeg.value, scan.yDb.value]);
test.each(SCANS)('%s is recognized as a Sun scan', async (name, answers = {}, widthDeg = 3, yDb = 10) => {
  expect(scansOf(await read(name, answers))).toEqual([[within(widthDeg, 0.02), within(yDb, 0.02)]]);
});

const DRIFTS = [
  ['sun-minutes.csv', {}],
  ['sun-millivolts.txt', { millivoltsPerDb: 25 }],
];
test.each(DRIFTS)('%s gives degrees once its day is known', (name, options) => {
  const [imported] = readFiles([{ name, text: readFileSync(join(FOLDER, name), 'utf8') }], { ...options, date: DAY });
  expect(scansOf(imported)).toEqual([[within(3, 0.02), within(10, 0.02)]]);
});

const FLUX = [
  ['flux-low-glitch.txt', DAY, 1296, 106, /110 sfu at 2800 MHz, 23:00 UTC, is left out as a dropout/],
  ['flux-drao-old.txt', '2003-03-20', 2800, 100, /^$/],
  ['flux-swpc-dsd.txt', '2024-03-21', 2800, 151, /^$/],
];
test.each(FLUX)('%s', async (name, day, frequencyMhz, fluxSfu, told) => {
  const flux = resolveFlux((await read(name)).flux.observations, frequencyMhz, requireTimeS(day));
  expect([flux.fluxSfu.value, said(flux.warnings).join()]).toEqual([within(fluxSfu, 0.5), expect.stringMatching(told)]);
});

test('no fixture is without its test', () => {
  const tested = [PATTERNS, SCANS, DRIFTS, FLUX].flat().map(([name]) => name);
  expect(readdirSync(FOLDER).sort()).toEqual([...tested, 'README.md'].sort());
});
