import { execFileSync } from 'node:child_process';
import { referenceFigures } from '../support/rig.ts';
import { expect, pixelsIn, test } from './app.ts';

test.use({ startOn: 'Design' });

const { dish: bare } = referenceFigures['bare-guide.csv'];
const tile = (page, name) => page.getByRole('group', { name, exact: true });
const field = (page, label) => page.getByLabel(label, { exact: true });
const settled = (page) => expect(page.locator('[aria-busy=true]')).toHaveCount(0, { timeout: 60_000 });

async function printed(page, app) {
  const [download] = await Promise.all([page.waitForEvent('download'), app.press('PDF, 1:1')]);
  const text = execFileSync('pdftotext', [await download.path(), '-'], { encoding: 'utf8' });
  return { name: download.suggestedFilename(), pages: text.replaceAll('\n', ' ').split('\f') };
}

test('a square horn is dragged, sized by the rules, compared, scaled and saved', async ({ page, app }) => {
  await expect(page.getByText("This is an example: XE1XA's horn on his dish.")).toBeVisible();
  await expect(tile(page, 'Axial ratio')).toContainText('perfect polarizer');
  const solid = page.getByRole('img', { name: /in 3D/ });
  const slider = page.getByRole('slider', { name: 'Drag: Aperture' });
  for (const seen of [tile(page, 'Sun noise'), solid, page.getByRole('img', { name: /in its dish/ }), slider])
    await expect(seen).toBeInViewport({ ratio: 1 });
  await field(page, 'Polarization').selectOption('linear');
  await expect(tile(page, 'Net gain')).toContainText('efficiency 67.');
  const picture = () => solid.evaluate((canvas) => canvas.toDataURL());
  await expect.poll(async () => (await picture()).length).toBeGreaterThan(10_000);
  await app.inspect('design');
  await page.setViewportSize({ width: 390, height: 844 });
  await solid.evaluate((canvas) => scrollBy(0, canvas.getBoundingClientRect().top - 70));
  for (const seen of [solid, slider]) await expect(seen).toBeInViewport({ ratio: 0.99 });
  await page.setViewportSize({ width: 1366, height: 768 });

  await slider.hover();
  await page.mouse.down();
  await page.mouse.move(0, (await slider.boundingBox()).y, { steps: 10 });
  await page.mouse.up();
  await expect(field(page, 'Aperture (mm)')).toHaveValue('150');
  await app.fill({ 'Flare length (mm)': 0 });
  await settled(page);
  expect(Math.abs((await app.figure('Spillover')) - bare.spilloverKByElevation[45])).toBeLessThan(2);
  await expect(field(page, 'Name')).toHaveValue("XE1XA's horn, changed");
  await app.fill({ 'Guide (mm)': 110 });
  await expect(page.getByRole('alert')).toContainText('below cutoff');
  await expect(tile(page, 'G/T')).toHaveCount(0);
  await app.fill({ 'Guide (mm)': 'wide' });
  await expect(page.getByRole('alert')).toHaveText('Put a number into each field that is marked.');
  await app.fill({ 'Guide (mm)': 150 });
  await expect(field(page, 'Aperture (mm)')).toHaveValue('150');

  await app.press('Pattern');
  await expect(page.getByText('widths are for linear polarization')).toBeVisible();
  await expect.poll(() => pixelsIn(page.getByRole('img', { name: /^Rectangular/ }), 'trace2')).toBeGreaterThan(200);
  await page.getByText('The model and its mesh').click();
  await page.getByLabel('Use the fine mesh').check();
  await expect(page.getByText('Cuts above −15 dB')).toBeVisible();
  await page.getByLabel('Use the fine mesh').uncheck();

  await app.press("XE1XA's rules");
  await expect(page.getByRole('img', { name: /^Section of the feed: 150 mm, 194.7 mm, 126.7 mm/ })).toBeVisible();
  await app.fill({ 'Or aperture (mm)': 240 });
  await expect(page.getByText('over 1 λ')).toBeVisible();
  await app.fill({ 'Or aperture (mm)': 200 });
  await app.press('Use this horn');
  await app.press('Compare');
  await expect(page.getByRole('region', { name: 'Feeds compared' }).getByRole('row')).toHaveCount(5);
  await expect(page.getByText('All at their worst')).toBeVisible();

  await app.press('Build');
  await field(page, 'Band').selectOption('10368');
  await expect(field(page, 'Aperture (mm)')).toHaveValue('25');
  await field(page, 'Band').selectOption('1296');
  await app.fill({ Name: 'Wider horn', 'LNA noise figure (dB)': '0,8 dB' });
  await app.press('Use on my station');
  await expect(page.getByText("Wider horn is saved, and is your station's feed.")).toBeVisible();
  await page.reload();
  await expect(field(page, 'Flare length (mm)')).toHaveValue('141.8');
  await expect(field(page, 'LNA noise figure (dB)')).toHaveValue('0.8');
  expect((await printed(page, app)).name).toBe('Wider-horn.pdf');
});

test('the best feed for an offset dish is found and used', async ({ page, app }) => {
  await field(page, 'Band').selectOption('10368');
  await field(page, 'Kind of dish').selectOption('offset');
  await app.fill({ 'Rim width (mm)': '1.2 m', 'Rim height (mm)': 1320, 'Greatest depth (mm)': 110 });
  await field(page, 'Feed').selectOption('can');
  await app.press('Optimize');
  await app.press('Search');
  await expect(page.getByText(/^Searching, [1-9]/)).toBeVisible();
  await app.press('Cancel');
  await expect(page.getByText('The search was canceled')).toBeVisible();

  // Few feeds fit these limits, which keeps the search short.
  await page.getByText('Limits on size').click();
  await app.fill({ 'Widest part (mm)': 27, 'Longest flare (mm)': 0, 'Guide diameter (mm)': 18.5 });
  await app.press('Search');
  await expect(page.getByText(/^Best for this dish: Can/)).toBeVisible({ timeout: 100_000 });
  const best = page.getByRole('list', { name: 'The best of each kind' }).getByRole('listitem').first();
  const before = await app.figure('G/T');
  const promisedDb = parseFloat(await best.locator('strong').innerText());
  expect(promisedDb).toBeGreaterThan(0.3);
  await best.getByRole('button').click();
  await expect.poll(() => app.figure('G/T')).toBeCloseTo(before + promisedDb, 1);
  await expect(field(page, 'Name')).toHaveValue(/, optimized$/);
  await app.inspect('optimize');

  await app.press('On the dish');
  await expect(page.getByRole('img', { name: 'Efficiency against f/D' })).toBeVisible();
  await app.fill({ 'Moved sideways (mm)': 20 });
  await expect(page.getByText(/With the feed 20.0 mm sideways, the gain falls/)).toBeVisible();

  await app.press('Overview');
  await field(page, 'Feed').selectOption('profile');
  await page.getByLabel(/^Profile/).fill('0,-40\n10.5,-40\n10.5,oops\n10.5,0');
  await expect(page.getByRole('alert')).toContainText('Line 3');
  await page.getByLabel(/^Profile/).fill('0,-40\n10.5,-40\n10.5,0');
  await app.press('Section');
  await expect(page.getByRole('img', { name: 'Section of the feed: Ø 21 mm, 40 mm' })).toBeVisible();
});

test('a septum is designed and printed, on a computer without WebGL', async ({ page, app }) => {
  // The picture's worker then finds no WebGL.
  await page.context().route('**/assets/worker-*.js', async (route) => {
    const response = await route.fetch();
    await route.fulfill({
      response,
      body: `OffscreenCanvas.prototype.getContext = () => null;${await response.text()}`,
    });
  });
  await page.reload();
  await expect(page.getByRole('img', { name: /^Section of the feed: 150 mm, 194 mm/ })).toBeVisible();
  await app.press('Septum');
  await expect(page.getByText('its figures are those of a perfect polarizer')).toBeVisible();
  await field(page, 'Feed').selectOption('square-guide');
  await app.press("Add OK1DFC's septum");
  expect(await app.figure('Axial ratio')).toBeGreaterThan(1);
  await app.fill({ 'Step 2 height (mm)': 10 });
  await expect(page.getByRole('alert')).toContainText('Step 2 is 10 mm high, lower than');
  await app.fill({ 'Step 2 height (mm)': 42, "Septum's sheet (mm)": 1.5 });
  await app.press('Find the best steps');
  await expect.poll(() => app.figure('Axial ratio'), { timeout: 120_000 }).toBeLessThan(0.4);
  await expect(page.getByRole('button', { name: 'Find the best steps' })).toBeEnabled();
  await expect(page.getByRole('region', { name: 'Before and after the search' })).toContainText('At the receiver');
  await expect(page.getByText(/^The isolation in this dish is (good|fair)/)).toBeVisible();
  await page.getByText('What a cutting error costs').click();
  await expect(page.getByText('All of them, at worst')).toBeVisible();
  await settled(page);
  await expect
    .poll(() => pixelsIn(page.getByRole('img', { name: /^Reflection and coupling/ }), 'trace2'))
    .toBeGreaterThan(100);
  await app.inspect('septum');
  const heightMm = Number(await field(page, 'Step 3 height (mm)').inputValue());

  await page.getByRole('link', { name: 'Print its drawings' }).click();
  await field(page, 'Units').selectOption('inch');
  await expect(field(page, "Guide's wall (in)")).toBeVisible();
  const { pages } = await printed(page, app);
  expect(pages[0]).toContain(`${(heightMm / 25.4).toFixed(Number.isInteger(heightMm) ? 2 : 3)} in`);
  expect(pages.join()).toMatch(/TRANSMIT on the left.*Septum, row 1, column 1. Scale 1:1/);
  expect(pages.join()).not.toMatch(/\d mm/);
});
