import { siteInSunlight } from '../support/sun-up.ts';
import { expect, test } from './app.ts';

test.use({ startOn: 'Sun' });

test("with a receiver's S-meter and a dish turned by hand, the keyboard takes a Sun reading", async ({ page, app }) => {
  await app.service.api('PUT', '/station', { feedId: 1, dishId: 1, ...siteInSunlight() });
  await page.reload();
  for (const name of ['Power meter', 'Rotator'])
    await page.getByRole('group', { name, exact: true }).getByLabel('Kind').selectOption('manual');
  await app.press('Connect');
  await app.press('Start');
  for (const [prompt, level] of [
    [/^Point the dish at cold sky: azimuth/, '-80.2'],
    [/^Peak the dish on the Sun, near: azimuth/, '-63.1'],
    [/^Point the dish at cold sky: azimuth/, '-80.4'],
  ]) {
    await expect(page.getByText(prompt)).toBeVisible();
    if (level === '-63.1') await app.inspect('sun-by-hand');
    await page.keyboard.type(`${level}\n`);
  }
  await expect(page.getByText('17.20 ± 0.19 dB').first()).toBeVisible();
});

test('a focus run on an offset dish in the south takes its places by tape, in inches', async ({ page, app }) => {
  const dish = { name: 'TV', diameterM: 1.2, fOverD: 0.6, offset: { heightMm: 1320 } };
  const feed = { name: 'Horn', geometry: { kind: 'named' }, frequencyMhz: 10_368, polarization: 'linear' };
  const dishId = (await app.service.api('POST', '/dishes', dish)).body.id;
  const feedId = (await app.service.api('POST', '/feeds', feed)).body.id;
  await app.service.api('PUT', '/station', { feedId, dishId, ...siteInSunlight(), latitudeDeg: -25, units: 'inch' });
  await page.reload();
  for (const name of ['Power meter', 'Rotator'])
    await page.getByRole('group', { name, exact: true }).getByLabel('Kind').selectOption('manual');
  await app.press('Connect');
  await page.getByLabel('Task').selectOption('focus');
  await page.locator('summary', { hasText: 'Settings' }).click();
  const field = page.getByLabel('Tape lengths from the bottom of the rim (in)');
  await field.fill('-1 0 1 2');
  await app.press('Start');
  await expect(page.getByRole('alert')).toContainText('far from the focus');
  const levels = { 28.4: '-72.5', 27.4: '-73.4', 29.4: '-73.3', 28.1: '-72.6', 28.9: '-72.7' };
  await field.fill(Object.keys(levels).join(' '));
  await app.press('Start');
  for (const [tape, sunLevel] of Object.entries(levels)) {
    await expect(page.getByText(new RegExp(`mouth ${tape}0* in from the bottom of the rim and`)).first()).toBeVisible();
    await page.getByRole('button', { name: /^Take the reading/ }).click();
    for (const level of ['-80.1', sunLevel, '-80.1']) {
      await expect(page.getByText(level === sunLevel ? /^Peak the dish/ : /^Point the dish at cold sky/)).toBeVisible();
      await page.keyboard.type(`${level}\n`);
    }
  }
  await expect(page.getByRole('group', { name: 'From the bottom of the rim' })).toContainText(/28\.[2-6]/);
  await app.inspect('offset-focus');
});

test('the virtual station takes two faults at once', async ({ page, app }) => {
  await app.press('Try the virtual sky');
  await expect(page.getByText('complete', { exact: true })).toBeVisible({ timeout: 100_000 });
  await page.getByLabel('Fault').selectOption({ label: 'Rim warped like a saddle' });
  await page.getByLabel('At the same time').selectOption({ label: 'A poor LNA' });
  await page.getByRole('button', { name: 'Apply' }).click();
  await expect(page.getByRole('button', { name: 'It has this fault' })).toBeVisible();
  await app.inspect('two-faults');
});
