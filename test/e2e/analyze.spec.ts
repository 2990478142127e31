import { readFileSync } from 'node:fs';
import { openEmsField, sweep } from '../shared/analysis/fit/range.ts';
import { tempPath } from '../support/cli.ts';
import { expectWithin, XE1XA_RUN } from '../support/horns.ts';
import { expect, pixelsIn, test } from './app.ts';
import { drop, written } from './files.ts';

/** openEMS's horn as a VNA sees it, with its aperture 100 mm ahead of the axis. */
function vnaFile(plane) {
  const points = sweep(openEmsField(XE1XA_RUN.path, plane), 7, { stepDeg: 2, aheadMm: 100, pointingDeg: 2 });
  const rows = points.map(({ angleDeg, levelDb, phaseDeg }) => [phaseDeg, levelDb - 30, angleDeg].join(';'));
  return written(`${plane}.csv`, ['Horn at 1296 MHz', 'Phase (deg);A;B', ...rows].join('\r\n'));
}

async function download(page, button) {
  const [file] = await Promise.all([page.waitForEvent('download'), button.click()]);
  const path = tempPath(file.suggestedFilename());
  await file.saveAs(path);
  return path;
}

test('dropped files are mapped, fitted, masked, compared and saved as a report', async ({ page, app }, testInfo) => {
  for (const plane of ['e', 'h']) {
    await app.go('Logbook');
    await drop(page, vnaFile(plane));
    await page.getByLabel('Angle column').selectOption('B');
    await page.getByLabel('Level column').selectOption('A');
    await app.press('Import');
    await expect(page.getByRole('heading', { name: new RegExp(`^Run \\d: ${plane}`) })).toBeVisible();
    await page.getByLabel('Plane', { exact: true }).selectOption({ label: `${plane.toUpperCase()}-plane` });
  }
  await app.press('Fit');
  await page.getByText('Add other planes').click();
  await expect(page.getByRole('checkbox', { name: /e\.csv/ })).toBeHidden();
  await page.getByRole('checkbox', { name: /runs that name no feed/ }).check();
  await page.getByRole('checkbox', { name: /e\.csv/ }).check();
  await page.getByLabel('Dish', { exact: true }).selectOption({ index: 1 });
  const verdict = page.getByRole('status', { name: 'Verdict' });
  await page.getByLabel('Feed', { exact: true }).selectOption({ index: 2 });
  await expect(verdict).toContainText(/^Differs/, { timeout: 60_000 });
  await page.getByLabel('Feed', { exact: true }).selectOption({ label: "XE1XA's horn" });
  await expect(verdict).toContainText(/^Agrees/, { timeout: 60_000 });
  for (const name of ['All figures', 'Residuals and masks']) await page.getByText(name).click();
  const width = page.getByRole('row', { name: /^−10 dB width/ }).first();
  expectWithin(
    parseFloat(await width.getByRole('cell').first().innerText()),
    XE1XA_RUN.figures.planes.h.width10dbDeg,
    1,
  );
  await app.fill({ 'Mask from (°)': 100, 'Mask to (°)': 110 });
  await app.press('Mask');
  await expect(page.getByText(/6 masked/)).toBeVisible();
  await expect(page.getByText('No plane is stated')).toBeHidden();
  await app.inspect('fit');

  await app.press('Phase center');
  await expect(page.getByText(/cannot tell the phase's sign/)).toBeVisible();
  await app.fill({ 'Aperture ahead of the axis (mm)': 100 });
  await expect(page.getByText(/^The phase center is \d ± \d mm inside the mouth/)).toBeVisible();
  expectWithin(await app.figure('From the center of the dish'), 1968, 3);
  await page.getByText('Each source').click();
  await expect(page.getByRole('row', { name: /^VNA/ })).toContainText(/−[2-6]\.\d ±/);
  await app.inspect('phase');

  await app.press('Compare');
  await page.getByRole('checkbox', { name: /e\.csv/ }).check();
  await page.getByRole('checkbox', { name: "Model: XE1XA's horn, H-plane" }).check();
  await app.fill({ 'Cursor (°)': 60 });
  await expect(page.getByRole('row', { name: /^Model/ })).toContainText(/−[89]\.\d\d dB−?0\.[0-4]\d dB/);
  await expect
    .poll(() => pixelsIn(page.getByRole('img', { name: 'Difference from this run' }), 'trace2'))
    .toBeGreaterThan(100);
  const save = page.getByRole('button', { name: 'Save this chart' }).first();
  await save.click();
  const png = await download(page, page.getByRole('button', { name: 'PNG' }).first());
  expect(readFileSync(png).subarray(1, 4).toString()).toBe('PNG');
  await testInfo.attach('chart', { path: png });
  await save.click();
  const svg = await download(page, page.getByRole('button', { name: 'SVG' }).first());
  expect(readFileSync(svg, 'utf8')).toMatch(/^<svg.*Model: XE1XA/s);

  const report = await download(page, page.getByRole('button', { name: 'Save a report of 2 runs' }));
  expect((await app.service.api('GET', '/runs/2')).body.samples.power).toHaveLength(181);
  await page.goBack();
  await page.goBack();
  await page.reload();
  await page.getByText('Residuals and masks').click({ timeout: 60_000 });
  await expect(page.getByRole('button', { name: 'Unmask 100° to 110°' })).toBeVisible({ timeout: 60_000 });

  const sheet = await page.context().newPage();
  await sheet.goto(`file://${report}`);
  await expect(sheet.locator('main')).toContainText(/Agrees.*100 mm ahead of the rotation axis.*6 masked.*Method/s);
  await sheet.pdf({ path: testInfo.outputPath('report.pdf') });
});
