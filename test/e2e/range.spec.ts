import { referenceFigures, startRig } from '../support/rig.ts';
import { expect, pixelsIn, test } from './app.ts';

const { planes } = referenceFigures['xe1xa-horn.csv'];
const LONG = { timeout: 90_000 };
const device = (page, name) => page.getByRole('group', { name, exact: true });

test('a sweep through real ptys draws over the prediction, and is in the logbook after a restart', async ({
  page,
  app,
}) => {
  const rig = await startRig({ pty: true });
  try {
    await device(page, 'Power meter').getByLabel('Serial port').fill('/dev/ttyNONE');
    await app.press('Test the meter');
    await expect(page.getByRole('alert')).toContainText('The port /dev/ttyNONE does not exist');
    await device(page, 'Power meter').getByLabel('Serial port').fill(rig.meterDevice.address);
    await device(page, 'Rotator').getByLabel('Serial port').fill(rig.rotatorDevice.address);
    await app.press('Test the rotator');
    await expect(page.getByText('GS-232B, at azimuth 180°')).toBeVisible();
    await app.inspect('connect');
    await app.press('Connect');
    await expect(device(page, 'Azimuth')).toContainText('180.0°');
    await app.press('+10°');
    await expect(device(page, 'Azimuth')).toContainText('190.0°');
    await page.getByText('Wire log', { exact: true }).click();
    await expect(page.getByText('→ M190\\r')).toBeVisible();

    await page.getByText('Timing, range and notes').click();
    await app.fill({ 'From (°)': -72, 'To (°)': 72, 'Step (°)': 6, 'Settle (s)': 0.15, 'Average (s)': 0.1 });
    for (const [id, plane] of [
      [1, 'h'],
      [2, 'e'],
    ]) {
      rig.range.plane = plane;
      await page.getByLabel('Plane', { exact: true }).selectOption(plane);
      await app.press('Start the sweep');
      await expect(page.getByRole('heading', { name: `Run ${id}:` })).toBeVisible();
      await expect(page.getByText('complete', { exact: true })).toBeVisible(LONG);
      expect(Math.abs((await app.figure('−10 dB width')) - planes[plane].width10dbDeg)).toBeLessThan(1.5);
    }
    for (const name of [/^Polar/, /^Rectangular/]) {
      for (const trace of ['trace1', 'trace2'])
        await expect.poll(() => pixelsIn(page.getByRole('img', { name }), trace)).toBeGreaterThan(200);
    }
    await app.inspect('swept');
  } finally {
    await app.restart();
    rig.close();
  }
  await expect(device(page, 'Rotator').getByLabel('Serial port')).toHaveValue(rig.rotatorDevice.address);
  await app.go('Logbook');
  await page.getByRole('link', { name: "Run 1: XE1XA's horn, H-plane" }).click();
  expect(Math.abs((await app.figure('−10 dB width')) - planes.h.width10dbDeg)).toBeLessThan(1.5);
  await expect(page.getByRole('group', { name: '−10 dB width' })).toContainText(/predicted 12[6-9]/);
  await app.inspect('analyze-pattern');
  await app.press('On the dish');
  await page.getByRole('checkbox', { name: /E-plane/ }).check();
  await expect(page.getByText('Taper efficiency').locator('+ dd')).toHaveText(/^8\d\.\d%/);
  await app.inspect('analyze');
});

test('one click starts the virtual range, which can be paused and survives a reload', async ({ page, app }) => {
  await app.inspect('welcome');
  await app.press('Try the virtual range');
  await expect(page.getByText(/samples kept, .* left/)).toBeVisible();
  await app.press('Pause');
  await page.reload();
  await app.press('Resume');
  await expect(page.getByText(/^Point 3\d of 49/)).toBeVisible(LONG);
  await app.inspect('sweeping');
  await expect(page.getByText('complete', { exact: true })).toBeVisible(LONG);
  await expect(page.getByText('Simulated', { exact: true })).toHaveCount(2);
  expect(Math.abs((await app.figure('−10 dB width')) - planes.h.width10dbDeg)).toBeLessThan(1.5);
  await app.inspect('virtual');
  await app.press('Use the dark theme');
  await app.inspect('virtual-dark');

  await app.press('Start the sweep');
  await expect(page.getByText(/^Recording/)).toBeVisible();
  await page.keyboard.press('Escape');
  await expect(page.getByText('stopped', { exact: true })).toBeVisible();
});

test('by hand, the app asks for each angle and the keyboard takes the readings', async ({ page, app }) => {
  for (const name of ['Power meter', 'Rotator']) await device(page, name).getByLabel('Kind').selectOption('manual');
  await app.press('Connect');
  await app.fill({ 'From (°)': -60, 'To (°)': 60, 'Step (°)': 20 });
  await app.press('Start the sweep');
  for (const [index, level] of ['-45', '-35', '-31,5', '-30', '-31.5', '-35', '-45'].entries()) {
    await expect(page.getByText(`Turn the feed to ${20 * index - 60}°`)).toBeVisible();
    await page.keyboard.type(level);
    if (index === 4) await app.inspect('by-hand');
    await page.getByLabel('Level (dB)').press('Enter');
  }
  await expect(page.getByText('complete', { exact: true })).toBeVisible();
  expect(await app.figure('−10 dB width')).toBe(100);
});
