import { expect, test } from 'vitest';
import { cli, cliJson, tempPath } from '../../../support/cli.ts';
import { expectWithin, REFERENCES } from '../../../support/horns.ts';

const DISH = ['--fd', 0.4, '--diameter', 5];
const GUIDE = ['predict', '--freq', 1296, '--guide', 150, ...DISH];
const FLARE = [...GUIDE, '--aperture', '215x180', '--flare-length', 150];
const reference = REFERENCES.find(({ name }) => name === 'rectangular-flare.csv').figures;

const anyNumbers = (value) =>
  typeof value === 'number'
    ? expect.any(Number)
    : Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, anyNumbers(inner)]));

test('has every key of the reference figures, with the aperture read as H × E', async () => {
  const result = await cliJson(...FLARE);
  expect(result).toMatchObject({ ...anyNumbers(reference), warnings: [] });
  expectWithin(result.planes.h.width10dbDeg, reference.planes.h.width10dbDeg, 2.5);
  expect(result.geometry).toMatchObject({ apertureHMm: 215, apertureEMm: 180, guideLengthMm: 400 });
});

test.each(['linear', 'circular'])('a %s pattern written by --out gives the same dish by --pattern', async (kind) => {
  const file = tempPath('field.csv');
  const model = await cliJson(...FLARE, '--polarization', kind, '--noise-figure', 0.5, '--quick', '--out', file);
  const read = await cliJson(
    'predict',
    '--pattern',
    file,
    ...DISH,
    '--noise-figure',
    0.5,
    '--blockage',
    model.dish.blockageMm,
  );
  expectWithin(read.system.gOverTDbK, model.system.gOverTDbK, 0.005);
  expectWithin(read.dish.bestFocusMm, model.dish.bestFocusMm, 0.1);
  expect(read.warnings).toEqual([expect.stringMatching(/known only by its pattern.*leave out the wave that stands/)]);
});

test('prints every study as a table', async () => {
  const { code, stdout } = await cli(
    ...FLARE,
    '--guide-length',
    150,
    '--fine',
    '--curves',
    '--compare',
    '--unequal',
    '--sensitivity',
  );
  expect(code).toBe(0);
  expect(stdout).toMatch(
    /Best tape[^]*within 0.1 dB[^]*Antenna noise +Sent back[^]*fine mesh[^]*Sidelobe at[^]*Ring \(typical\)[^]*Same area[^]*\+2.0 mm/,
  );
  expect(stdout).not.toMatch(/NaN|undefined|unknown/);
});

test('gives the whole antenna at a place, and the quick model when asked', async () => {
  const cone = ['predict', '--profile', 'reference/dish/cone-5m.txt', '--freq', 1296, ...DISH];
  const placed = await cliJson(...cone, '--focus', -45);
  expect(placed.system).toMatchObject({
    focusMm: -45,
    gainDbi: expect.closeTo(35.05, 1),
    antennaK: expect.closeTo(20.43, 0),
    returnDb: expect.closeTo(-21.74, 1),
  });
  expect(placed.dish.tapes).toEqual([{ name: 'the center of the dish', lengthMm: 1955 }]);
  const { system, dish } = await cliJson(...cone, '--quick');
  expect(system).toMatchObject({ method: 'quick', focusMm: dish.bestFocusMm, returnDb: null });
});

test.each([
  [[...GUIDE, '--focus', -2100], /inside the dish's surface/],
  [[...GUIDE, '--freq', 432], /below cutoff/],
  [[...GUIDE, '--aperture', 194], /needs --flare-length/],
  [[...GUIDE, '--ring', '463,87'], /like 463,87,40/],
  [[...GUIDE, '--dish-mesh', '100,1'], /pitch/],
  [[...GUIDE, '--pattern', 'x.csv'], /cannot be used with/],
  [['predict', ...DISH], /Give --freq and --guide/],
])('refuses case %# with exit code 2', async (args, message) => {
  expect(await cli(...args)).toMatchObject({ code: 2, stdout: '', stderr: expect.stringMatching(message) });
});
