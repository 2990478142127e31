import { referenceFigures, startRig } from '../support/rig.ts';
import { expect, pixelsIn, test } from './app.ts';

const { planes } = referenceFigures['xe1xa-horn.csv'];
const LONG = { timeout: 90_000 };
const device = (page, name) => page.getByRole('group', { name, exact: true });
const button = (page, name) => page.getByRole('button', { name, exact: true });
const SIZES = [
  { width: 390, height: 844 },
  { width: 1366, height: 768 },
];

/** At both sizes, all of these are whole on the screen when the page is at its top. */
async function expectInView(page, ...parts) {
  for (const size of SIZES) {
    await page.setViewportSize(size);
    await page.evaluate(() => scrollTo(0, 0));
    for (const part of parts) await expect(part).toBeInViewport({ ratio: 1 });
  }
}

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
    await expect(page.getByText(/ENOENT|spawn/)).toBeHidden();
    await app.inspect('connect');
    await app.press('Connect');
    await expect(device(page, 'Azimuth')).toContainText('180.0°');
    await app.press('+10°');
    await expect(device(page, 'Azimuth')).toContainText('190.0°');
    await page.getByText('Wire log', { exact: true }).click();
    await expect(page.getByText('→ M190\\r')).toBeVisible();

    for (const label of ['Feed', 'Dish']) await page.getByLabel(label, { exact: true }).selectOption({ index: 1 });
    await page.getByText('Timing, range and notes').click();
    await app.fill({ 'From (°)': -72, 'To (°)': 72, 'Step (°)': 12, 'Settle (s)': 0.15, 'Average (s)': 0.1 });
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
  } finally {
    await app.restart();
    rig.close();
  }
  await expect(device(page, 'Rotator').getByLabel('Serial port')).toHaveValue(rig.rotatorDevice.address);
  await app.go('Logbook');
  await page.getByRole('link', { name: "Run 1: XE1XA's horn, H-plane" }).click();
  expect(Math.abs((await app.figure('−10 dB width')) - planes.h.width10dbDeg)).toBeLessThan(1.5);
  await expect(page.getByRole('group', { name: '−10 dB width' })).toContainText(/predicted 12[6-9]/);
  await app.press('On the dish');
  await page.getByText('Add other planes').click();
  await page.getByRole('checkbox', { name: /E-plane/ }).check();
  await page.getByText('The whole budget').click();
  await expect(page.getByText('Taper efficiency').locator('+ dd')).toHaveText(/^8\d\.\d%/);
  await app.inspect('analyze');
});

test('one click starts the virtual range, which can be paused and survives a reload', async ({ page, app }) => {
  await app.press('Try the virtual range');
  await expect(page.getByText(/samples kept, .* left/)).toBeVisible();
  await app.press('Pause');
  await page.reload();
  await app.press('Resume');
  await expect(page.getByText(/^Point 3\d of 49/)).toBeVisible(LONG);
  await expect(page.getByText('complete', { exact: true })).toBeVisible(LONG);
  await expect(page.getByText('Simulated', { exact: true })).toHaveCount(2);
  expect(Math.abs((await app.figure('−10 dB width')) - planes.h.width10dbDeg)).toBeLessThan(1.5);
  await expect(page.getByText(/^With a linear source, the beam is 12\d.* in the H-plane/)).toBeVisible();
  await app.press('Use the dark theme');
  await app.inspect('virtual-dark');

  await page.setViewportSize(SIZES[0]);
  await app.press('Set up the next run');
  for (const [task, start] of [
    ['Pattern', 'Start the sweep'],
    ['Axial ratio', 'Start the turn'],
  ]) {
    await app.press(task);
    await expectInView(page, device(page, 'Level'), button(page, '+1°'), button(page, start));
  }
  await app.press('Start the turn');
  await expect(page.getByText(/^Recording/)).toBeVisible();
  await page.keyboard.press('Escape');
  await expect(page.getByText('stopped', { exact: true })).toBeVisible();
});

test('the form asks where the end stop is, and no step is offered that the rotator cannot make', async ({
  page,
  app,
}) => {
  const rig = await startRig({ startDeg: 10 });
  try {
    await device(page, 'Power meter').getByLabel('Serial port').fill(rig.meterDevice.address);
    await device(page, 'Rotator').getByLabel('Serial port').fill(rig.rotatorDevice.address);
    const stop = page.getByLabel('Where is its end stop?');
    await app.inspect('stop-unknown');
    await stop.selectOption('elsewhere');
    await page.getByLabel('Azimuth at the stop').fill('');
    await page.getByLabel('Azimuth at the stop').pressSequentially('180.5');
    await app.press('Test the rotator');
    await expect(page.getByText('its limits are 180.5° to 540.5°')).toBeVisible();
    await app.inspect('stop-elsewhere');
    await stop.selectOption('south');
    await device(page, 'Rotator').getByText('Options', { exact: true }).click();
    const offset = page.getByLabel("Add to the controller's azimuth");
    await offset.fill('90');
    await expect(page.getByText('its true bearing is 270°')).toBeVisible();
    await app.inspect('stop-with-offset');
    await offset.fill('');
    await app.press('Connect');
    await expect(device(page, 'Azimuth')).toContainText('limits -180° to 180°');
    await page.getByRole('link', { name: 'Sun', exact: true }).click();
    await expect(page.getByLabel('Step').getByRole('option')).toHaveText(['1°', '5°', '20°']);
    await app.press('Left');
    await expect(page.getByText('Azimuth 9.0°')).toBeVisible();
    await app.inspect('whole-steps');
  } finally {
    rig.close();
  }
});

test('by hand, the keyboard takes the readings, and mistakes are questioned and mended', async ({ page, app }) => {
  const { api } = app.service;
  await api('PUT', '/station', { feedId: 2, dishId: 1 });
  await api('DELETE', '/feeds/2');
  await page.reload();
  for (const name of ['Power meter', 'Rotator']) await device(page, name).getByLabel('Kind').selectOption('manual');
  await app.press('Connect');
  await expect(page.getByText('The feed that was chosen has been deleted.')).toBeVisible();
  await app.fill({ 'From (°)': -60, 'To (°)': 60, 'Step (°)': 20 });
  await app.press('Start the sweep');
  const prompt = (angleDeg) => page.getByText(`Turn the feed to ${angleDeg}°`);
  const type = async (angleDeg, level) => {
    await expect(prompt(angleDeg)).toBeVisible();
    await page.keyboard.type(`${level}\n`);
  };
  await type(-60, '-45 dBm');
  await type(-40, '-38');
  await app.press('Take −40° again');
  await type(-40, '-35');
  await type(-20, '31,5');
  await expect(page.getByRole('alert')).toContainText('Is the minus sign missing?');
  await expectInView(page, prompt(-20), button(page, 'It is right, keep it (Enter)'));
  await app.inspect('by-hand');
  await page.getByLabel('Level (dB)', { exact: true }).press('Enter');
  for (const [index, level] of ['-30', '-31.5', '-35', '-45'].entries()) await type(20 * index, level);
  await expect(page.getByText('complete', { exact: true })).toBeVisible();
  await page.getByText('Correct a typed level').click();
  await page.getByLabel('Typed level').selectOption({ label: '−20°: 31.5 dB' });
  await app.fill({ 'Right level (dB)': '-31,5 dBm' });
  await app.press('Correct it');
  await expect(page.getByText('was typed as 31.5 dB, and corrected to −31.5 dB')).toBeVisible();
  expect(await app.figure('−10 dB width')).toBe(100);
  expect((await api('GET', '/runs/1')).body.run.setup.feed).toBeNull();

  await app.press('Ports');
  const text = '# MHz S DB R 50\n1290 -21 0 -25 0 0 0 0 0\n1302 -23 0 -27 0 0 0 0 0\n';
  await page
    .getByLabel('Touchstone file')
    .setInputFiles({ name: 'a.s2p', mimeType: 'text/plain', buffer: Buffer.from(text) });
  expect(await app.figure('Isolation')).toBe(26);
});
