import { referenceFigures } from '../support/rig.ts';
import { expect, test } from './app.ts';

const TRUE_WIDTH_DEG = referenceFigures['xe1xa-horn.csv'].planes.h.width10dbDeg;

test('a gated sweep finds the virtual wall, and its gate can be dragged and is kept', async ({ page, app }) => {
  const choose = (label, option) => page.getByLabel(label, { exact: true }).selectOption({ label: option });
  await app.service.api('POST', '/bench/connect', { virtual: 'xe1xa-horn' });
  await page.getByText(/^Turn to an azimuth, or/).click();
  await choose('Virtual wall', 'Path 3 m longer');
  await choose('Virtual instrument', 'Network analyzer');
  await app.press('Change the range');
  await expect(page.getByRole('group', { name: 'Level', exact: true })).toContainText(/dB$/);
  await page.getByText('Timing, range and notes').click();
  await page.getByText('Walls and other echoes').click();
  await choose('Echoes', 'Gate a band (VNA)');
  await expect(page.getByText('This removes echoes whose path is 2 to 98 m longer')).toBeVisible();
  await app.fill({ 'From (°)': -90, 'To (°)': 102, 'Step (°)': 12, 'Range length (m)': 4, 'Average (s)': 0 });
  await app.press('Start the sweep');
  await expect(page.getByText('complete', { exact: true })).toBeVisible({ timeout: 90_000 });
  await expect.poll(async () => Math.abs((await app.figure('−10 dB width')) - TRUE_WIDTH_DEG)).toBeLessThan(1);

  await app.go('Analyze');
  await app.press('Echoes');
  await expect(
    page.getByText(/^The strongest echo is 2\d dB down, from about 5\d°. Its path is 3.0 m .* 3\.\d m from/),
  ).toBeVisible();
  await app.inspect('echoes');

  // With the wall inside the gate, the figures are those of the plain sweep.
  const map = page.getByRole('img', { name: 'Level against extra path and angle' });
  await map.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await map.boundingBox();
  await page.mouse.move(x + 0.54 * width, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + 0.85 * width, y + height / 2, { steps: 4 });
  await Promise.all([page.waitForResponse((response) => response.request().method() === 'PATCH'), page.mouse.up()]);
  await page.reload();
  await expect(page.getByLabel('Gate', { exact: true })).toHaveValue('own');
  await expect(page.getByText('The echo at 3 m lies inside the gate')).toBeVisible();

  await choose('Gate', 'Automatic');
  await app.fill({ 'Read at (MHz)': 2000 });
  await expect(page.getByText('Give 1146 to 1446 MHz.')).toBeVisible();
  await app.fill({ 'Read at (MHz)': 1380 });
  await expect.poll(() => app.figure('−10 dB width, gated')).toBeLessThan(TRUE_WIDTH_DEG - 4);
});
