import { DEFAULT_SKY } from '../../src/main/simulator/sky-truth.ts';
import { VirtualSky } from '../../src/main/simulator/sky.ts';
import { expect, pixelsIn, test } from './app.ts';

const LONG = { timeout: 100_000 };
const sky = new VirtualSky();
const fact = async (page, name) =>
  parseFloat((await page.locator(`dt:text-is("${name}") + dd`).first().innerText()).replace('−', '-'));

async function start(page, app, task, runId) {
  await page.getByLabel('Task').selectOption(task);
  await app.press('Start');
  await expect(page.getByRole('heading', { name: `Run ${runId}:` })).toBeVisible();
}

const completed = (page) => expect(page.getByText('complete', { exact: true })).toBeVisible(LONG);

async function firstReading(page, app) {
  await app.go('Sun');
  await app.press('Try the virtual sky');
  await completed(page);
}

test('a Sun reading, a ground reading and a drift scan find the virtual station', async ({ page, app }) => {
  await firstReading(page, app);
  expect(Math.abs((await app.figure('G/T')) - sky.gOverTDbK(await fact(page, 'Elevation')))).toBeLessThan(0.1);
  await expect(page.getByText('Predicted Y')).toBeVisible();
  await app.press('Point at the Sun');
  await page.getByLabel('Tone').selectOption('6');
  const syDb = await app.figure('Sy');
  await expect.poll(async () => Math.abs((await app.figure('Noise level')) - syDb)).toBeLessThan(0.2);
  await app.inspect('reading');

  await start(page, app, 'ground', 2);
  await completed(page);
  expect(Math.abs((await app.figure('System temperature')) - DEFAULT_SKY.systemTempK)).toBeLessThan(3);
  expect(await fact(page, 'Gain, with run 1')).toBeCloseTo(
    DEFAULT_SKY.gOverTDbK + 10 * Math.log10(DEFAULT_SKY.systemTempK),
    0,
  );

  await start(page, app, 'drift', 3);
  await completed(page);
  expect(Math.abs((await fact(page, "Without the Sun's size")) / sky.beam.widthDeg - 1)).toBeLessThan(0.02);
  expect(Math.abs((await fact(page, 'First sidelobe, low side')) - DEFAULT_SKY.firstSidelobeDb)).toBeLessThan(1);
  for (const trace of ['trace1', 'trace2']) {
    await expect.poll(() => pixelsIn(page.getByRole('img', { name: 'The scan in dB' }), trace)).toBeGreaterThan(100);
  }
  await app.inspect('drift');
});

test('a focus run finds the phase center at +35 mm', async ({ page, app }) => {
  await firstReading(page, app);
  await app.fill({ 'Each part (s)': 8 });
  await start(page, app, 'focus', 2);
  for (let reading = 1; reading <= 8; reading++) {
    await expect(page.getByText(`Reading ${reading} of 8`, { exact: true })).toBeVisible(LONG);
    await expect(page.getByText(/^Set the feed's aperture/)).toBeVisible();
    if (reading === 2) await app.inspect('focus-prompt');
    await page.getByRole('button', { name: /^Take the reading/ }).press('Space');
  }
  await completed(page);
  expect(Math.abs((await app.figure('Phase center')) - DEFAULT_SKY.phaseCenterMm)).toBeLessThan(5);
  await app.inspect('focus');
});

test('old readings get their flux later, and two feeds are compared', async ({ page, app }) => {
  await app.go('Sun');
  await expect(page.getByText('to see where the Sun is')).toBeVisible();
  await app.inspect('sun-welcome');
  await app.press('History and flux');
  const add = async (time, yDb, feedId) => {
    await app.fill({ 'UTC day, and time if known': time, 'Y (dB)': yDb, 'Its error, 1σ (dB)': 0.05 });
    await page.getByLabel('Feed', { exact: true }).selectOption(feedId);
    await app.press('Add the reading');
  };
  await add('2020-06-15', -1, '1');
  await expect(page.getByRole('alert')).toContainText('Y ≤ 1');
  for (const [index, reading] of [
    ['2020-06-15', 16.3, '1'],
    ['2020-06-15', 15.7, '2'],
    ['2024-05-02', 19.9, '1'],
  ].entries()) {
    await add(...reading);
    await expect(page.getByRole('link', { name: `run ${index + 1}` })).toBeVisible();
  }
  await expect(page.getByText(/^XE1XA's horn is better, by 0\.62 ± 0\.2\d dB/)).toBeVisible();

  await app.fill({ 'UTC day': '2020-06-15', 'Flux (sfu)': 50 });
  await app.press('Store');
  await expect(page.getByText('It was given to run 2, 1.')).toBeVisible();
  await page.getByRole('link', { name: '2024-05-02' }).click();
  await expect(page.getByText('G/T needs the flux of that day')).toBeVisible();
  await app.fill({ 'Flux (sfu)': 115 });
  await app.press('Store');
  // 8πk·(Y − 1) / (S·λ²) is 17.37 dB/K, and the Sun's size adds 0.06 dB.
  expect(await app.figure('G/T')).toBeCloseTo(17.43, 1);
  await app.go('Sun');
  await expect(page.getByRole('img', { name: /^Sun noise over time/ })).toBeVisible();
  await app.inspect('history');
});
