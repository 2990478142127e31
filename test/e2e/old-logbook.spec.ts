import { copyFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { tempPath } from '../support/cli.ts';
import { serve } from '../support/service.ts';
import { expect, test } from './app.ts';

test('an old logbook is converted with a word, and a typed flux is outranked and deleted', async ({ page, app }) => {
  const db = tempPath('logbook.db');
  copyFileSync(resolve(import.meta.dirname, '../fixtures/logbook-1.sqlite'), db);
  await page.goto('about:blank');
  await app.service.stop();
  app.service = await serve(db);
  await page.goto(`${app.service.url}#sun`);
  const note = page.getByText(/A copy as it was is kept at .*logbook\.format-1\.db/);
  await expect(note).toBeVisible();

  await app.press('History and flux');
  await app.fill({ 'UTC day': '2020-01-15', 'For frequency (MHz)': 1296, 'Or flux on this band (sfu)': 50 });
  await app.press('Store');
  await expect(page.getByText('Typed: 50 sfu at 1296 MHz')).toBeVisible();
  await app.fill({ '10.7 cm index (sfu)': 150 });
  await app.press('Store');
  await expect(page.getByText('the typed 50 sfu at 1296 MHz is used')).toBeVisible();
  await app.inspect('typed-flux');
  await app.press('Delete 50 sfu at 1296 MHz');
  await expect(page.getByText('from typed at 2800 MHz')).toBeVisible();
  await app.press('OK');
  await expect(note).toBeHidden();
});
