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

test('the virtual station takes two faults at once', async ({ page, app }) => {
  await app.press('Try the virtual sky');
  await expect(page.getByText('complete', { exact: true })).toBeVisible({ timeout: 100_000 });
  await page.getByLabel('Fault').selectOption({ label: 'Rim warped like a saddle' });
  await page.getByLabel('At the same time').selectOption({ label: 'A poor LNA' });
  await page.getByRole('button', { name: 'Apply' }).click();
  await expect(page.getByRole('button', { name: 'It has this fault' })).toBeVisible();
  await app.inspect('two-faults');
});
