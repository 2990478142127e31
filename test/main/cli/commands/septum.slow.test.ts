import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { cli, cliJson, tempPath } from '../../../support/cli.ts';
import { amplitude, openEms } from '../../../support/septum.ts';

const TUBE = ['--freq', 1296, '--guide', 150, '--thickness', 1.5];

test('optimized steps are good, can be given back, and come with probes and the cost of an error', async () => {
  const found = await cliJson('septum', '--optimize', ...TUBE);
  expect(found.axialRatioDb).toBeLessThan(0.1);
  expect(Math.max(found.reflectionDb, found.couplingDb, found.connectors.probeReflectionDb)).toBeLessThan(-40);
  expect(found.tube.sizeMm).toBe(150);
  // These are the steps that openEMS confirmed.
  const confirmed = openEms('optimized-150');
  const sizes = (steps) => steps.split(/[x,]/).map(Number);
  sizes(found.steps).forEach((size, i) => expect(size).toBeCloseTo(sizes(confirmed.steps)[i], 0));
  expect(confirmed.rows[4].axial_ratio_db).toBeLessThan(0.4);
  expect(Math.max(confirmed.rows[4].reflection, confirmed.rows[4].coupling)).toBeLessThan(amplitude(-30));
  const { errorMm, each, worst } = found.cuttingError;
  expect([errorMm, each.length]).toEqual([0.5, 8]);
  expect(worst.axialRatioDb).toBeGreaterThan(1.5 * Math.max(...each.map((row) => row.axialRatioDb)));
  expect(worst.axialRatioDb).toBeLessThan(0.4);

  const again = await cliJson('septum', ...TUBE, '--steps', found.steps);
  expect(again.points).toHaveLength(9);
  for (const key of ['reflectionDb', 'couplingDb', 'axialRatioDb', 'phaseDifferenceDeg']) {
    expect(again[key]).toBe(found[key]);
    expect(again.points[4][key]).toBe(found[key]);
  }
});

test('a multimode tube is refused with exit code 2', async () => {
  const { code, stderr } = await cli('septum', '--freq', 1296, '--guide', 180, '--optimize');
  expect([code, stderr]).toEqual([2, expect.stringMatching(/multimode/)]);
});

test('a preset whose tube is too wide is refused with the flag that mends it', async () => {
  const { stderr } = await cli('septum', '--freq', 1296, '--preset', 've4ma');
  expect(stderr).toMatch(/multimode.*--size guide=164.2/);
});

test('a septum saved into a feed gives predict the real axial ratio, and drawing its parts', async () => {
  const db = tempPath('a.db');
  const file = tempPath('feed.dxf');
  const feed = ['--feed', 'Mine', '--db', db];
  const dish = ['--diameter', 3, '--fd', 0.4];
  const alone = await cliJson(
    'septum',
    '--freq',
    1296,
    '--preset',
    'super-ve4ma',
    '--points',
    1,
    ...dish,
    '--save',
    'Mine',
    '--db',
    db,
  );
  expect(alone.axialRatioDb).toBeGreaterThan(0.3);
  const predicted = await cliJson('predict', ...feed, ...dish);
  expect(predicted.axialRatioDb).toBeCloseTo(alone.axialRatioDb, 6);
  expect(predicted.septum.onDish.isolationDb).toBeCloseTo(alone.feed.onDish.isolationDb, 6);
  const { parts } = await cliJson('drawing', ...feed, '--out', file);
  expect(parts[0].name).toBe('Septum');
  expect(readFileSync(file, 'utf8')).toMatch(/TRANSMIT on the left/);

  const change = ['feeds', 'change', 'Mine', '--db', db];
  await cliJson(...change, '--freq', 2320, '--scale');
  const scaled = await cliJson('predict', ...feed, ...dish, '--sensitivity');
  expect(scaled.axialRatioDb).toBeCloseTo(alone.axialRatioDb, 1);
  expect(scaled.warnings).toContainEqual(expect.stringMatching(/leave the septum out/));
  expect(await cliJson(...change, '--no-septum')).not.toHaveProperty('septum');
});
