import { once } from 'node:events';
import { expect, test } from 'vitest';
import { cli, cliJson, startCli } from '../../../support/cli.ts';

const STATION = ['--freq', 2304, '--guide', 84, '--guide-length', 70, '--fd', 0.5, '--diameter', 3];

test("the best candidate's figures are those that predict gives for it", async () => {
  const result = await cliJson('optimize', ...STATION, '--goal', 'gain', '--max-width', 120, '--max-flare-length', 40);
  const { geometry, system, score } = result.candidates[0];
  const flare = [
    '--aperture',
    `${geometry.apertureHMm}x${geometry.apertureEMm}`,
    '--flare-length',
    geometry.flareLengthMm,
  ];
  expect((await cliJson('predict', ...STATION, ...flare)).system).toEqual(system);
  expect(score).toBe(system.gainDbi);
  expect(system.method).toBe('optics');
  expect(result.candidates[0].worstScore).toBeLessThanOrEqual(score - system.mismatchLossDb);
  expect(result.sensitivity.toleranceMm).toBe(1);
  expect(result.unequalApertures.length).toBeGreaterThan(3);
});

test.skipIf(process.platform === 'win32')('Ctrl-C ends the search with the best so far', async () => {
  const { child, done } = startCli(['optimize', ...STATION, '--json']);
  await once(child.stderr, 'data');
  child.kill('SIGINT');
  const result = JSON.parse((await done).stdout);
  expect(result.canceled).toBe(true);
  expect(result.candidates.map(({ kind }) => kind)).toContain('bare');
});

test.each([
  [['--guide', 20], /cutoff/],
  [['--max-width', 50], /less than the guide/],
  [['--goal', 'noise'], /gt, gain/],
  [['--workers', 1.5], /whole number/],
])('refuses %j', async (flags, message) => {
  expect(await cli('optimize', ...STATION, ...flags)).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(message),
  });
});

test('without --guide it ranks every family that fits, and with --quick, the quick model agrees with the winner', async () => {
  const dish = ['--freq', 2304, '--offset-dish', '1000,1090,96'];
  const { candidates } = await cliJson(
    'optimize',
    '--quick',
    ...dish,
    '--max-width',
    110,
    '--max-flare-length',
    0,
    '--max-ring-depth',
    0,
  );
  const { kind, geometry, system } = candidates[0];
  expect(kind).toBe('can');
  expect(
    (await cliJson('predict', '--quick', ...dish, '--preset', kind, '--size', `guide=${geometry.sizes.guideMm}`))
      .system,
  ).toMatchObject(system);
});
