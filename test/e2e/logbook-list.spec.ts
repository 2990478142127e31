import { expect, test } from './app.ts';

const table = (widthDeg) =>
  Array.from({ length: 37 }, (_, i) => `${5 * i - 90},${(-12 * ((5 * i - 90) / widthDeg) ** 2).toFixed(2)}`).join('\n');

test('each row has its result, and the runs are filtered by feed, kind and day, and paged', async ({ page, app }) => {
  const { api } = app.service;
  const files = Array.from({ length: 32 }, (_, i) => ({ name: `cut ${i}`, text: `${table(50 + i)}\n` }));
  await api('POST', '/runs', { files });
  const reading = {
    task: { kind: 'typed', yDb: 12.3, sigmaDb: 0.1 },
    frequencyMhz: 1296,
    time: '2021-05-04',
    feedId: 1,
  };
  await api('POST', '/sun/readings', reading);
  await app.go('Logbook');
  const rows = page.getByRole('main').getByRole('listitem');
  await expect(page.getByText('Drop files or a folder here')).toBeInViewport();
  await expect(rows).toHaveCount(30);
  await expect(rows.nth(0)).toContainText(/Sun noise 12\.30 ± 0\.2/);
  await expect(rows.nth(1)).toContainText(/cut 31.*−3 dB width 81\.0/);
  await page.screenshot({ path: test.info().outputPath('logbook-list.png') });
  await page.getByRole('button', { name: 'Older', exact: true }).first().click();
  await expect(rows.last()).toContainText(/cut 0.*−3 dB width 50\.0/);

  for (const choose of [
    () => page.getByLabel('Of feed').selectOption({ index: 1 }),
    () => page.getByLabel('Kind of run').selectOption('Noise reading'),
    () => app.fill({ 'From day': '2021-05-04', 'To day': '2021-05-04' }),
  ]) {
    await choose();
    await expect(rows).toHaveText([/^Run 33/]);
    await app.press('Show all');
    await expect(rows).toHaveCount(30);
  }
});
