import { expect, test } from '@playwright/test';
import { tempPath } from '../support/cli.ts';
import { serve } from '../support/service.ts';

test('the theme is remembered by a service on another port', async ({ page }) => {
  const services = await Promise.all([1, 2].map(() => serve(tempPath('logbook.db'))));
  try {
    await page.goto(services[0].url);
    await page.getByRole('button', { name: 'Use the dark theme' }).click();
    await page.goto(services[1].url);
    await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
  } finally {
    await Promise.all(services.map(({ stop }) => stop()));
  }
});
