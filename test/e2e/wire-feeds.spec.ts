import { readFileSync } from 'node:fs';
import { expect, test } from './app.ts';

test.use({ startOn: 'Design' });

const field = (page, label) => page.getByLabel(label, { exact: true });

test('a helix is chosen, wound for the other hand, saved as a deck, and dropped again', async ({ page, app }) => {
  await field(page, 'Feed').selectOption({ label: 'Helix in a cup' });
  await expect(page.getByText(/the beam is right-hand\. Wind it left-handed/)).toBeVisible({ timeout: 30_000 });
  await field(page, 'Hand after the dish').selectOption('left');
  await page.getByRole('slider', { name: 'Drag: Turns' }).fill('4.5');
  await expect(page.getByText(/Wind it right-handed.* To match it to 50 Ω/)).toBeVisible({ timeout: 30_000 });
  await expect(page.getByRole('group', { name: 'Impedance', exact: true })).toContainText('Ω');
  await expect(page.locator('[aria-busy=true]')).toHaveCount(0, { timeout: 60_000 });
  await app.inspect('helix');
  await app.press('Compare');
  await expect(page.getByRole('row', { name: /^1166\.4 .* Ω/ })).toBeVisible({ timeout: 60_000 });
  await expect(page.locator('[aria-busy=true]')).toHaveCount(0, { timeout: 60_000 });
  await app.inspect('helix-band');
  await app.press('Overview');
  const [download] = await Promise.all([page.waitForEvent('download'), app.press('Save as a NEC deck')]);
  const buffer = readFileSync(await download.path());
  expect(buffer.toString()).toMatch(/^CM Helix in a cup: 4\.5 turns/);
  await expect(page.getByText(/sheets of metal are grids of wire/)).toBeVisible();

  await app.go('Logbook');
  await page.getByLabel('Choose files').setInputFiles({ name: 'Wound.nec', mimeType: 'text/plain', buffer });
  await app.press('Import');
  await app.go('Design');
  await field(page, 'Feed').selectOption({ label: 'Wound' });
  await expect(page.getByText(/This feed is the NEC deck Wound\.nec/)).toBeVisible();
  await expect(page.getByText(/the beam is left-hand\. To match it/)).toBeVisible({ timeout: 60_000 });
  await expect(page.locator('[aria-busy=true]')).toHaveCount(0, { timeout: 60_000 });
  await app.inspect('deck');
});

test("a helix's parts are drawn, and its former is saved", async ({ page, app }) => {
  await field(page, 'Feed').selectOption({ label: 'Helix in a cup' });
  await app.press('Build');
  await expect(page.getByRole('img', { name: /laid flat/ })).toBeVisible();
  await expect(page.getByText(/^Plastic, such as a former/).first()).toBeVisible();
  await expect(field(page, "Guide's wall (mm)")).toHaveCount(0);
  await app.inspect('helix-build');
  const [download] = await Promise.all([page.waitForEvent('download'), app.press('Former, STL')]);
  expect(download.suggestedFilename()).toMatch(/\.stl$/);
  const stl = Buffer.concat(await (await download.createReadStream()).toArray());
  expect(stl.length).toBe(84 + 50 * stl.readUInt32LE(80));
});
