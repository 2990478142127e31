import { readFileSync } from 'node:fs';
import { referenceFigures } from '../support/rig.ts';
import { expect, pixelsIn, test } from './app.ts';

const { dish: bare } = referenceFigures['bare-guide.csv'];
const tile = (page, name) => page.getByRole('group', { name, exact: true });
const settled = (page) => expect(page.locator('[aria-busy=true]')).toHaveCount(0, { timeout: 60_000 });

test('dragging a dimension redraws the pattern and the figures', async ({ page, app }) => {
  await app.go('Design');
  await page.getByLabel('Polarization').selectOption('linear');
  await expect(tile(page, 'Net gain')).toContainText('efficiency 67.');
  await settled(page);
  const chart = page.getByRole('img', { name: /^Rectangular/ });
  expect(await pixelsIn(chart, 'trace2')).toBeGreaterThan(200);
  await app.inspect('design');
  const picture = () => chart.evaluate((canvas) => canvas.toDataURL());
  const before = await picture();

  const slider = page.getByRole('slider', { name: 'Drag: Aperture' });
  await slider.hover();
  await page.mouse.down();
  await page.mouse.move(0, (await slider.boundingBox()).y, { steps: 20 });
  await page.mouse.up();
  await expect(page.getByLabel('Aperture (mm)', { exact: true })).toHaveValue('150');
  await app.fill({ 'Flare length (mm)': 0 });
  await settled(page);
  expect(await picture()).not.toBe(before);
  expect(Math.abs((await app.figure('Spillover')) - bare.spilloverKByElevation[45])).toBeLessThan(2);

  await app.fill({ 'Guide, inside (mm)': 110 });
  await expect(page.getByRole('alert')).toContainText('below cutoff');
  await expect(tile(page, 'G/T')).toHaveCount(0);
  await app.fill({ 'Guide, inside (mm)': 150 });
  await page.getByLabel('Choke ring').check();
  await page.getByLabel('Use the fine mesh').check();
  await expect(page.getByText('Cuts above −15 dB')).toBeVisible();
  await app.press('On the dish');
  await expect(page.getByRole('img', { name: 'Efficiency against f/D' })).toBeVisible();
  await settled(page);
  await app.inspect('dish');
});

test("a horn is sized by XE1XA's rules, compared, saved and drawn", async ({ page, app }) => {
  await app.go('Design');
  await app.press("XE1XA's rules");
  await expect(page.getByRole('img', { name: 'Side view: aperture 194.7 mm, flare 126.7 mm' })).toBeVisible();
  await app.fill({ 'Or aperture (mm)': 240 });
  await expect(page.getByText('over 1 λ')).toBeVisible();
  await settled(page);
  await app.inspect('rules');
  await app.fill({ 'Or aperture (mm)': 200 });
  await app.press('Use this horn');
  await app.fill({ Name: 'Wider horn' });
  await app.press('Save as new');

  await app.press('Compare');
  await expect(page.getByRole('region', { name: 'Feeds compared' }).getByRole('row')).toHaveCount(5);
  await expect(page.getByText('All at their worst')).toBeVisible();
  await app.inspect('compare');

  await app.press('Build');
  await app.fill({ "Guide's wall (mm)": 2 });
  const [download] = await Promise.all([page.waitForEvent('download'), app.press('PDF, 1:1')]);
  expect([download.suggestedFilename(), readFileSync(await download.path(), 'latin1').slice(0, 5)]).toEqual([
    'Wider-horn.pdf',
    '%PDF-',
  ]);
  await app.inspect('build');
  await app.go('Setup');
  await expect(page.getByText('200 × 200 mm aperture, 141.8 mm flare')).toBeVisible();
});

test('the optimizer can be canceled, and its best feed used', async ({ page, app }) => {
  await app.go('Design');
  await app.press('Optimize');
  await app.press('Search');
  await expect(page.getByText(/^Searching, [1-9]/)).toBeVisible();
  await app.press('Cancel');
  await expect(page.getByText('The search was canceled')).toBeVisible();

  // No ring fits in this width, which keeps the search short.
  await app.fill({ 'Widest part (mm)': 215 });
  await app.press('Search');
  await expect(page.getByText('The search was canceled')).toHaveCount(0, { timeout: 100_000 });
  const best = page.getByRole('region', { name: 'The best of each kind' }).getByRole('row').nth(1);
  const before = await app.figure('G/T');
  await best.getByRole('button').click();
  await expect(tile(page, 'G/T')).toContainText(await best.getByRole('cell').first().innerText());
  expect(await app.figure('G/T')).toBeGreaterThanOrEqual(before);
  await app.inspect('optimize');
});
