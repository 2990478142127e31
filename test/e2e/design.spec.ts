import { expect, test } from './app.ts';

test("a horn is sized by XE1XA's rules, warns at a limit, and is saved", async ({ page, app }) => {
  await app.go('Design');
  await expect(page.getByRole('img', { name: 'Side view: aperture 194.7 mm, flare 126.7 mm' })).toBeVisible();
  await app.inspect('design');
  await app.fill({ 'Guide, inside (mm)': 110 });
  await expect(page.getByText('below cutoff').first()).toBeVisible();
  await app.fill({ 'Guide, inside (mm)': 150, 'Or aperture (mm)': 200, 'Save as a feed named': 'Wider horn' });
  await app.press('Save');
  await app.go('Setup');
  await expect(page.getByText('200 × 200 mm aperture, 141.78 mm flare')).toBeVisible();
});
