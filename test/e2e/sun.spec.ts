import { expect, pixelsIn, test } from './app.ts';

test.use({ startOn: 'Sun' });

const LONG = { timeout: 100_000 };
const SIZES = [
  { width: 390, height: 844 },
  { width: 1366, height: 768 },
];
const completed = (page, runId) =>
  expect(page.locator('.card', { hasText: `Run ${runId}:` }).getByText('complete', { exact: true })).toBeVisible(LONG);

/** All of them at once and whole, without scrolling, on a phone and on a laptop. */
async function expectInView(page, ...parts) {
  for (const size of SIZES) {
    await page.setViewportSize(size);
    await page.evaluate(() => scrollTo(0, 0));
    for (const part of parts) await expect(part).toBeInViewport({ ratio: 1 });
    // On a phone, the navigation covers the foot of the page.
    for (const part of parts) await part.hover({ trial: true });
    expect(await page.evaluate(() => scrollY)).toBe(0);
  }
}

async function settings(page, app, task, values) {
  await page.getByLabel('Task').selectOption(task);
  await page.locator('summary', { hasText: 'Settings' }).click();
  await app.fill(values);
}

test('a sound station agrees; a feed that is off to the side is found by a Sun map, drawn live', async ({
  page,
  app,
}) => {
  await app.press('Try the virtual sky');
  await completed(page, 1);
  await expect(page.getByText('This agrees with the prediction.')).toBeVisible();
  const button = (name) => page.getByRole('button', { name, exact: true });
  const view = page.getByRole('img', { name: /^Pointing view/ });
  await expectInView(
    page,
    button('Start'),
    page.getByRole('group', { name: 'Noise level' }),
    view,
    button('Up'),
    button('Down'),
  );
  await app.press('Point at the Sun');
  const sunDb = await app.figure('Sun noise');
  await expect.poll(async () => Math.abs((await app.figure('Noise level')) - sunDb)).toBeLessThan(0.2);
  await page.getByLabel('Step').selectOption('1');
  await app.press('Up');
  await expect(view).toHaveAccessibleName(/Sun (?:0\.9|1\.[01])° from the beam/);

  await page.getByLabel('Fault').selectOption('sideways');
  await app.fill({ 'Off by (wavelengths)': 0.5, 'Direction, clockwise from up (°)': 90 });
  await app.press('Apply');
  await expect(button('It has this fault')).toBeVisible();
  await settings(page, app, 'map', { 'Points along a side': 7, 'Each point (s)': 1 });
  await app.press('Start');
  const picture = page.getByRole('img', { name: /^Sun map/ });
  const painted = () =>
    picture.evaluate(
      (canvas) =>
        canvas
          .getContext('2d')
          .getImageData(0, 0, canvas.width, canvas.height)
          .data.filter((alpha, i) => i % 4 === 3 && alpha > 0).length,
    );
  await expect(picture).toBeVisible();
  const first = await painted();
  await expect.poll(painted).toBeGreaterThan(first + 5000);
  await expect(page.getByText(/^Mapping row/)).toBeVisible();
  await completed(page, 2);
  const advice = await page.getByText(/^Stand in front of the dish/).innerText();
  expect(Math.abs(/face it\. Move the feed (\d+) mm to your right/.exec(advice)[1] - 116)).toBeLessThan(35);
  await expect.poll(() => pixelsIn(picture, 'trace2')).toBeGreaterThan(100);
  await app.inspect('map');

  await app.press('Correct the pointing by these offsets');
  const station = async () => (await app.service.api('GET', '/catalog')).body.station;
  await expect.poll(async () => (await station()).virtualPointing).not.toEqual({ acrossDeg: 0, upDeg: 0 });
  const { pointing, virtualPointing } = await station();
  expect(pointing).toEqual({ acrossDeg: 0, upDeg: 0 });
  await page.evaluate(() => sessionStorage.clear());
  await page.reload();
  await expect(page.getByLabel('Correct across (°)')).toHaveValue(String(virtualPointing.acrossDeg));
});

test('a verdict leads to a poor LNA', async ({ page, app }) => {
  await app.service.api('POST', '/bench/connect', { virtual: 'sky', fault: { kind: 'lna' } });
  await settings(page, app, 'sun', { 'Each part (s)': 5 });
  await app.press('Start');
  await expect(page.getByText(/what real dishes read/)).toBeVisible(LONG);
  await app.press('Start the ground reading');
  await expect(page.getByText(/^The antenna saw only/)).toBeVisible(LONG);
  await page.getByLabel('Warm target').selectOption('absorber');
  await app.press('Start');
  for (const text of [/cover the feed's mouth/, /Take the absorber away/]) {
    await expect(page.getByRole('status').getByText(text)).toBeVisible(LONG);
    await page.getByRole('button', { name: /^Take the reading/ }).click();
  }
  await completed(page, 3);
  await expect(page.getByText(/(?:likely cause|causes fit): a noisy LNA/)).toBeVisible(LONG);
  expect(Math.abs(await app.figure('Missing gain'))).toBeLessThan(1);
  await app.inspect('verdict');
});

test('a map shows a warped dish as a picture', async ({ page, app }) => {
  await app.service.api('POST', '/bench/connect', { virtual: 'sky', fault: { kind: 'warp' } });
  await settings(page, app, 'map', { 'Points along a side': 9, 'Each point (s)': 1 });
  await app.press('Start');
  await expect(page.getByText(/^The dish is warped/)).toBeVisible({ timeout: 120_000 });
  await expect(page.getByRole('img', { name: /^The dish's warp/ })).toBeVisible();
  await app.inspect('warp');
});

test('a focus run of a feed that has only a name prompts by tape, and lends the arrows', async ({ page, app }) => {
  const feed = {
    name: 'From the flea market',
    geometry: { kind: 'named' },
    frequencyMhz: 1296,
    polarization: 'circular',
  };
  await app.service.api('POST', '/feeds', feed);
  await app.service.api('POST', '/bench/connect', { virtual: 'sky' });
  await page.reload();
  await settings(page, app, 'focus', { 'Each part (s)': 2 });
  await page.getByLabel('Feed', { exact: true }).selectOption({ label: feed.name });
  await app.press('Start');
  const take = page.getByRole('button', { name: /^Take the reading/ });
  const arrow = page.getByRole('group', { name: 'Move the dish' }).getByRole('button').first();
  const answer = page.getByRole('group', { name: 'From the center of the dish' });
  for (let reading = 1; ; reading++) {
    const heading = page.getByText(`Reading ${reading} of at most 12`, { exact: true });
    await expect(heading.or(page.getByText('complete', { exact: true })).first()).toBeVisible(LONG);
    if (!(await heading.isVisible())) break;
    if (reading === 2) {
      const prompt = page.getByRole('status').getByText(/^Set the feed's mouth \d+ mm from the center of the dish$/);
      await expectInView(page, prompt, take, page.getByRole('group', { name: 'Noise level' }));
      await expect(arrow).toBeEnabled();
      await app.inspect('focus prompt');
    }
    await take.press('Space');
  }
  await expect(answer).toBeVisible(LONG);
  await expect(arrow).toBeEnabled();
  await expect(page.getByRole('group', { name: 'Phase center' })).toContainText(
    /center\s*\d.*(?:in|out)side the mouth/,
  );
  await app.inspect('focus run');
});

test('old readings get their flux later, and two feeds are compared', async ({ page, app }) => {
  await expect(page.getByText('to see where the Sun is')).toBeVisible();
  await app.press('History and flux');
  const add = async (time, yDb, feedId) => {
    await app.fill({ 'UTC day, and time if known': time, 'Sun noise (dB)': yDb, 'Its error, 1σ (dB)': 0.05 });
    await page.getByLabel('Feed', { exact: true }).selectOption(feedId);
    await page.getByLabel('Dish', { exact: true }).selectOption('1');
    await page.getByRole('button', { name: /^Add (?:the reading|it anyway)/ }).click();
  };
  await add('2020-06-15', -1, '1');
  await expect(page.getByRole('alert')).toContainText('no stronger than cold sky');
  for (const [index, reading] of [
    ['2020-06-15', 16.3, '1'],
    ['2020-06-15', 15.7, '2'],
    ['2024-05-02', 1.99, '1'],
  ].entries()) {
    await add(...reading);
    await expect(page.getByRole('link', { name: `run ${index + 1}` })).toBeVisible();
  }
  await expect(page.getByText('Is 1.99 dB right?')).toBeVisible();
  await expect(page.getByText(/^XE1XA's horn is better, by 0\.61 ± 0\.2\d dB/)).toBeVisible();

  await app.fill({ 'UTC day': '2020-06-15', 'Or flux on this band (sfu)': 50 });
  await app.press('Store');
  await expect(page.getByText('It was given to run 2, 1.')).toBeVisible();
  await page.getByRole('link', { name: '2024-05-02' }).click();
  await page.getByText('Correct this reading').click();
  await app.fill({ 'Right value (dB)': '19,9' });
  await app.press('Correct it');
  await expect(page.getByText('(it was 1.99 dB)')).toBeVisible();
  await expect(page.getByText('G/T needs the flux of that day')).toBeVisible();
  await app.fill({ 'Or flux on this band (sfu)': 115 });
  await app.press('Store');
  // 8πk·(Y − 1) / (S·λ²) is 17.37 dB/K, and the Sun's size adds 0.06 dB.
  expect(await app.figure('G/T')).toBeCloseTo(17.43, 1);
  await page.goBack();
  await expect(page.getByRole('img', { name: /^Sun noise over time/ })).toBeVisible();
  await app.inspect('history');
});

test("Station and Sun share today's flux", async ({ page, app }) => {
  await app.service.api('PATCH', '/station', { feedId: 2, dishId: 1 });
  await app.go('Station');
  await page.reload();
  await page.getByLabel('The Sun today').selectOption('working');
  await app.fill({ 'Solar flux (sfu)': 77 });
  await app.go('Sun');
  await app.press('History and flux');
  await expect(page.getByText(/^77(?:\.0)? ±/)).toBeVisible();
  await app.fill({ 'Or flux on this band (sfu)': 91 });
  await app.press('Store');
  await expect(page.getByText(/^91(?:\.0)? ±/)).toBeVisible();
  await app.go('Station');
  await expect(page.getByLabel('Solar flux (sfu)')).toHaveValue('91');
  await app.inspect('flux');
});
