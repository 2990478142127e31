import { expect, test } from './app.ts';

const BAD_ENTRIES = ['', 'x', '-1', '0', '1e9'];
/** What a builder should never read: a failed calculation, a variable's name, a flag, an errno or an unrounded number. */
const JARGON =
  /\b(?:NaN|undefined|null|Infinity|Invalid input|[a-z]+(?:[A-Z][a-z]+)*(?:Mm|Deg|Mhz|Db|Sfu|Id|K|M|S)|E(?:NO|ACC|CONN|ADDR|IS|PERM|TIME)[A-Z]+)\b|(?:^|\s)--[a-z][\w-]+|\d\.\d{8,}|\[object|\de[+-]\d/g;
/** Buttons that send a form. Those that delete, disconnect or leave the screen are left alone. */
const SENDS = 'main form button:not([type=button]):visible:enabled';

async function expectPlainWords(page, place) {
  await expect(page.locator('[aria-busy=true]')).toHaveCount(0);
  const text = await page.getByRole('main').innerText();
  const found = [...text.matchAll(JARGON)].map(({ index }) => text.slice(Math.max(0, index - 60), index + 60));
  expect.soft(found, place).toEqual([]);
  expect.soft(text, place).not.toMatch(/This screen failed/);
}

/** Types into a field as React hears it. All fields of a screen take too long one round trip at a time. */
function type(input, text) {
  Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value').set.call(input, text);
  input.dispatchEvent(new Event('input', { bubbles: true }));
}

/** Spoils each field in turn, sends its form, and puts the value back. */
async function spoilFields(page, place) {
  await page.locator('main details').evaluateAll((all) => all.forEach((one) => (one.open = true)));
  await expectPlainWords(page, place);
  const fields = await page.locator('main input:not([type]):visible:enabled').elementHandles();
  for (const [i, field] of fields.entries()) {
    const [label, good] = await field.evaluate((input) => [input.labels[0]?.innerText, input.value]);
    for (const entry of process.env.FEEDBENCH_TRIALS === 'all' ? BAD_ENTRIES : [BAD_ENTRIES[i % BAD_ENTRIES.length]]) {
      await field.evaluate(type, entry);
      await expectPlainWords(page, `${place}: ${label} = "${entry}"`);
    }
    await field.evaluate(type, good);
  }
  for (const entry of ['1e9', '']) {
    for (const field of fields) await field.evaluate(type, entry);
    for (const button of await page.locator(SENDS).elementHandles()) await button.evaluate((one) => one.click());
    await page.waitForTimeout(fields.length > 0 ? 200 : 0);
    await expectPlainWords(page, `${place}: every field = "${entry}"`);
  }
  await page.evaluate(() => sessionStorage.clear());
  return fields.length;
}

async function walk(page, app, screen) {
  await app.go(screen);
  await expect(page.locator('main .card').first()).toBeVisible();
  const tabs = await page.locator('main .tabs').first().getByRole('button').allInnerTexts();
  let count = 0;
  for (const tab of tabs.length > 0 ? tabs : [null]) {
    if (tab) await page.locator('main .tabs').first().getByRole('button', { name: tab, exact: true }).click();
    if ((await spoilFields(page, `${screen} ${tab ?? ''}`)) > 0) await page.reload();
    await expect(page.locator('main .card').first()).toBeVisible();
    count++;
  }
  return count;
}

test('bad entries on Station and Design get plain words', async ({ page, app }) => {
  await app.service.api('PUT', '/station', { feedId: 1, dishId: 1 });
  await page.reload();
  expect(await walk(page, app, 'Station')).toBeGreaterThan(2);
  expect(await walk(page, app, 'Design')).toBeGreaterThan(3);
});

test('bad entries on Range, Analyze, Sun and Logbook get plain words', async ({ page, app }) => {
  await walk(page, app, 'Range');
  await app.service.api('POST', '/runs', {
    files: [{ name: 'cut.csv', text: cutText() }],
    feedId: 1,
    dishId: 1,
    frequencyMhz: 1296,
  });
  await app.service.api('POST', '/bench/connect', { virtual: 'xe1xa-horn' });
  await walk(page, app, 'Range');
  expect(await walk(page, app, 'Analyze')).toBeGreaterThan(2);
  await app.service.api('POST', '/bench/stop');
  await app.service.api('POST', '/bench/connect', { virtual: 'sky' });
  expect(await walk(page, app, 'Sun')).toBeGreaterThan(1);
  await walk(page, app, 'Logbook');
});

const cutText = () =>
  [
    'angle,level (dB)',
    ...Array.from({ length: 37 }, (_, i) => `${5 * i - 90},${(-10 * ((5 * i - 90) / 62) ** 2).toFixed(2)}`),
  ].join('\n');
