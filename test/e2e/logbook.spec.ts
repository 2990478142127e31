import { readFileSync } from 'node:fs';
import { expect, test } from './app.ts';

const rows = Array.from(
  { length: 37 },
  (_, i) => `${5 * i - 90};${(10 ** -(((i - 18) / 12) ** 2)).toFixed(6).replace('.', ',')}`,
);
const NOTE = '=1+1\n<script>document.title = "ran"</script><img src=x onerror="document.title = \'ran\'">';

test('a table is imported, annotated, exported, found, deleted and restored; its note stays text', async ({
  page,
  app,
}) => {
  await app.go('Logbook');
  await expect(page.getByText('No runs yet')).toBeVisible();
  await page
    .getByLabel('Choose files')
    .setInputFiles({ name: 'horn.csv', mimeType: 'text/csv', buffer: Buffer.from(rows.join('\r\n')) });
  await expect(page.getByRole('alert')).toContainText('may be dB or linear');
  await page.getByLabel('Unit of the levels').selectOption('power');
  await app.press('Import');
  expect(await app.figure('−10 dB width')).toBe(120);

  await app.fill({ Notes: NOTE });
  await page.getByLabel('Title').focus();
  await expect(page.getByText('Saved.')).toBeVisible();
  const [download] = await Promise.all([page.waitForEvent('download'), app.press('Table CSV')]);
  expect(readFileSync(await download.path(), 'utf8')).toContain("# Notes,'=1+1\n");

  await app.go('Logbook');
  await page.getByLabel('Search').fill('choke');
  await expect(page.getByText('No run matches.')).toBeVisible();
  await page.getByLabel('Search').fill('<script>');
  await expect(page.getByText('<script>document.title')).toBeVisible();
  await expect(page).toHaveTitle('Feedbench');
  await app.inspect('logbook');
  await app.press('Delete run 1');
  await expect(page.getByRole('link', { name: 'Run 1' })).toHaveCount(0);
  await app.press('Undo');
  await expect(page.getByRole('link', { name: 'Run 1' })).toBeVisible();
});
