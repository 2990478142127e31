import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { anglesDeg, levelDb, phaseDeg, WRITERS, workbook } from '../shared/formats/written.ts';
import { tempPath } from '../support/cli.ts';
import { expect, pixelsIn, test } from './app.ts';
import { drop, written } from './files.ts';

const cuts = (page) => page.getByRole('region', { name: 'Cuts' });

test('a dropped table is previewed, its columns are mapped, and it becomes a run', async ({ page, app }) => {
  const rows = anglesDeg.map((deg, i) =>
    [21 + (i % 3), 10 ** (levelDb(deg) / 20), deg, (i * 7) % 5].join(';').replaceAll('.', ','),
  );
  await app.go('Logbook');
  await drop(page, written('horn.csv', ['Horn 2 at 1296 MHz', '', 'A;<b>B</b>;C;D', ...rows].join('\r\n')));
  await expect(page.getByRole('alert')).toHaveText('Which column holds the angle?');
  await expect(page.getByRole('columnheader', { name: '<b>B</b>' })).toBeVisible();
  await expect(page.getByRole('button', { name: 'Import', exact: true })).toBeDisabled();
  await app.inspect('import-question');
  await page.getByLabel('Angle column').selectOption('C');
  await page.getByLabel('Level column').selectOption('<b>B</b>');
  await expect(page.getByRole('alert')).toContainText('may be dB or linear');
  await app.press('Linear amplitude');
  await expect(cuts(page)).toContainText(/1296 MHz.*120\.0/);
  await expect
    .poll(() => pixelsIn(page.getByRole('img', { name: 'Rectangular pattern' }), 'trace1'))
    .toBeGreaterThan(200);
  await app.inspect('import-mapped');
  await app.press('Import');
  expect(await app.figure('−10 dB width')).toBe(120);
});

test('a dropped folder of Touchstone files asks for its frequency; a sphere and a workbook give named cuts', async ({
  page,
  app,
}) => {
  const folder = tempPath('sweep');
  mkdirSync(folder);
  for (const deg of anglesDeg) {
    const row = (mhz) => `${mhz} 0 0 ${levelDb(deg) - 30} ${phaseDeg(deg)} 0 0 0 0\n`;
    writeFileSync(join(folder, `horn_${deg}.s2p`), `# MHz S DB R 50\n${row(1290)}${row(1296)}`);
  }
  await app.go('Logbook');
  await drop(page, folder);
  await expect(page.getByRole('alert')).toContainText('1290 to 1296 MHz');
  await app.fill({ 'Answer (MHz)': 1296 });
  await app.press('Use this');
  await expect(cuts(page)).toContainText(/horn \(37 Touchstone files\).*yes.*120\.0/);

  await app.press('Clear');
  await drop(
    page,
    written('horn.xlsx', workbook({ Sheet1: [['Angle', 'dB'], ...anglesDeg.map((deg) => [deg, levelDb(deg)])] })),
  );
  await expect(cuts(page)).toContainText(/horn\.xlsx.*120\.0/);

  await app.press('Clear');
  await drop(page, written('horn.ffe', WRITERS['horn.ffe']()));
  await expect(cuts(page)).toContainText(/phi 0°H-plane.*phi 45°.*phi 90°E-plane/);
  await page.getByText('More ways to read').click();
  await app.inspect('import-sphere');
  await app.press('Import 3 runs');
  await expect(page).toHaveURL(/#analyze\/1$/);
  expect((await app.service.api('GET', '/runs')).body.map(({ setup }) => [setup.plane, setup.calculated])).toEqual(
    ['e', 'diagonal', 'h'].map((plane) => [plane, true]),
  );
});

const fixture = (name) => join(import.meta.dirname, '../fixtures/files', name);

test('a dropped Sun scan is recognized, asked for its day, and stored like any run', async ({ page, app }) => {
  await app.go('Sun');
  await app.press('Scan files');
  await drop(page, written('letter.txt', 'Dear all'));
  await expect(page.getByRole('alert')).toContainText('No table was found');
  await app.press('Clear');
  await drop(page, fixture('sun-time-of-day.csv'));
  await expect(page.getByRole('alert')).toContainText('On which day was it taken?');
  await app.fill({ Answer: '2024-03-20' });
  await app.press('Use this');
  await app.fill({ 'Frequency (MHz)': 1296 });
  await page.getByText('All figures').click();
  await expect(page.getByRole('main')).toContainText(/Half-power width3\.00.*Without the Sun's size2\.9/);
  await expect(page.getByRole('main')).not.toContainText('--');
  await app.inspect('import-scan');
  await app.press('Import');
  await expect(page).toHaveURL(/#analyze\/1$/);
  await page.getByText('All figures').click();
  await expect(page.getByRole('main')).toContainText(/Half-power width3\.00.*Sun noise10\.0/);
  await expect(page.getByRole('main')).not.toContainText('--');
  expect((await app.service.api('GET', '/runs')).body).toMatchObject([
    { kind: 'sun-scan', startedAt: expect.stringContaining('2024-03-20'), setup: { frequencyMhz: 1296 } },
  ]);
});

test('a dropped flux table and a feed are recognized and stored', async ({ page, app }) => {
  await app.go('Logbook');
  await drop(page, fixture('flux-swpc-dsd.txt'), written('can.txt', '# mhz=1420\nr,z\n0,-380\n76.5,-380\n76.5,0\n'));
  await expect(page.getByRole('main')).toContainText('151 sfu at 2800 MHz');
  await page.screenshot({ path: test.info().outputPath('import-flux.png') });
  await app.press('Import');
  await expect(
    page.getByText('The flux of 3 days, 2024-03-19 to 2024-03-21 is stored. The feed "can" is saved.'),
  ).toBeVisible();
  const { body } = await app.service.api('GET', '/sun/flux?frequencyMhz=2800&day=2024-03-20');
  expect(body.fluxSfu.value).toBe(150);
});
