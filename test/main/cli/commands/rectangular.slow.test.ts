import { expect, it } from 'vitest';
import { cli, cliJson, tempPath } from '../../../support/cli.ts';

const HORN = '--freq 10368 --guide 22.86x10.16 --aperture 42x32 --flare-length 30 --flare-step 1.37'.split(' ');
const DISH = '--fd 0.7 --diameter 1.2'.split(' ');

it('saves, predicts and draws a stepped horn on WR-90', async () => {
  const db = ['--db', tempPath('logbook.db')];
  await cli('feeds', 'add', 'Mine', ...HORN, ...db);
  const [figures, drawing] = await Promise.all([
    cliJson('predict', '--feed', 'Mine', ...DISH, ...db),
    cliJson('drawing', '--feed', 'Mine', ...db),
  ]);
  expect(figures).toMatchObject({
    geometry: { guideMm: 22.86, guideEMm: 10.16, flareStepMm: 1.37 },
    polarization: 'linear',
    axialRatioDb: null,
  });
  expect(drawing.flange).toMatchObject({ insideMm: expect.closeTo(25.6), insideEMm: expect.closeTo(12.9) });
  expect(drawing.warnings.join()).toContain('taken as 1.27 mm');
});

it.each([
  [['feeds', 'add', 'Mine', ...HORN, '--polarization', 'circular'], /only one polarization/],
  [['predict', '--freq', 1296, '--guide', 150, '--flare-step', 2, ...DISH], /needs an aperture larger/],
])('refuses case %#', async (args, reason) => {
  expect((await cli(...args, '--db', tempPath('logbook.db'))).stderr).toMatch(reason);
});
