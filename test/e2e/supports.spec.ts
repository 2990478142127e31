import { cliJson } from '../support/cli.ts';
import { expect, test } from './app.ts';

test.use({ startOn: 'Station' });

test("struts, a box and the Moon's date give the command line's figures", async ({ page, app }) => {
  const field = (label) => page.getByLabel(label, { exact: true });
  const choose = async (label, name) =>
    field(label).selectOption({ label: await field(label).getByRole('option', { name }).last().innerText() });
  await choose('Band', /^1420/);
  await field('Dish diameter (m)').fill('2.4');
  await field('f/D').fill('0.38');
  await choose('Feed', /^Can/);
  await page.getByText('A saved dish; mesh and struts').click();
  await field('Struts').check();
  await field('Number of struts').fill('3');
  await field('Foot from the rim (mm)').fill('30 cm');
  await field('A box behind the feed').check();
  await field('Moon date (UTC)').fill('2026-03-01');
  await expect(page.getByRole('img', { name: /The feed's supports/ })).toBeVisible();
  const flags = '--freq 1420 --preset can --diameter 2.4 --fd 0.38 --struts 3,25 --strut-foot 300 --feed-box 200,150';
  const { system } = await cliJson('predict', '--index', 130, '--date', '2026-03-01', ...flags.split(' '));
  await expect.poll(() => app.figure('Sun noise')).toBe(Number(system.realistic.sunNoiseDb[0].toFixed(1)));
  expect(await app.figure('Moon noise')).toBe(Number(system.realistic.moonNoiseDb[0].toFixed(2)));
});
