import { ALL_TRIALS } from '../support/trials.ts';
import { expect, test } from './app.ts';

const BAD_ENTRIES = ['', 'x', '-1', '0', '1e9'];
/** What a builder should never read: a failed calculation, a variable's name, a flag, an errno or an unrounded number. */
const JARGON =
  /\b(?:NaN|undefined|null|Infinity|Invalid input|[a-z]+(?:[A-Z][a-z]+)*(?:Mm|Deg|Mhz|Db|Sfu|Id|K|M|S)|E(?:NO|ACC|CONN|ADDR|IS|PERM|TIME)[A-Z]+)\b|(?:^|\s)--[a-z][\w-]+|\d\.\d{8,}|\[object|\de[+-]\d|This screen failed/g;
/** Buttons that send a form. Those that delete, disconnect or leave the screen are left alone. */
const SENDS = 'form button:not([type=button]):enabled';

/**
 * Runs in the page, since a round trip for each entry takes too long. It spoils each field in turn, then all at once
 * with their forms sent, and gives what the screen said each time.
 */
async function spoilFields({ entries, tryAll, tried, sends }) {
  const main = document.querySelector('main');
  const visible = (selector) => [...main.querySelectorAll(selector)].filter((one) => one.checkVisibility());
  const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
  const said = [];
  const read = async (when, afterMs, label) => {
    await pause(afterMs);
    while (main.querySelector('[aria-busy=true]')) await pause(10);
    said.push({ when, label, text: main.innerText });
  };
  // As React hears it.
  const type = (input, text) => {
    Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value').set.call(input, text);
    input.dispatchEvent(new Event('input', { bubbles: true }));
    return pause(0);
  };

  const unfold = async () => {
    for (let folds; (folds = main.querySelectorAll('details:not([open])')).length > 0; await read('unfolded', 50))
      for (const fold of folds) fold.open = true;
  };
  const fields = () => visible('input:not([type]):enabled');
  const labelOf = (field) => field.labels[0].innerText;

  await read('as it opens', 100);
  await unfold();
  const opening = fields().map((field) => [field, labelOf(field), field.value]);
  for (const [i, [first, label, good]] of opening.entries()) {
    if (!tryAll && tried.includes(label)) continue;
    // A bad entry takes some fields off the screen, and they come back as new ones.
    const found = () => (first.isConnected ? first : fields().find((one) => labelOf(one) === label));
    for (let tries = 0; !found() && tries < 200; tries++) await pause(50).then(unfold);
    const field = found();
    if (!field) throw new Error(`The field ${label} did not come back.`);
    for (const entry of tryAll ? entries : [entries[i % entries.length]]) {
      await type(field, entry);
      await read(`${label} = "${entry}"`, 0, label);
    }
    await type(field, good);
    // One field can set another, as a dish's depth sets its f/D.
    for (const [other, , value] of opening) if (other.isConnected && other.value !== value) await type(other, value);
  }
  for (const entry of opening.length > 0 ? ['1e9', ''] : []) {
    for (const field of fields().toReversed()) await type(field, entry);
    for (const button of visible(sends)) button.click();
    await read(`every field = "${entry}"`, 200);
  }
  sessionStorage.clear();
  return said;
}

/** Whether the screen had any field. One that an earlier tab had is spoiled only with the rest, but in the full trial. */
async function expectPlainWords(page, place, tried) {
  const said = await page.evaluate(spoilFields, { entries: BAD_ENTRIES, tryAll: ALL_TRIALS, tried, sends: SENDS });
  tried.push(...said.flatMap(({ label }) => label ?? []));
  const found = said.flatMap(({ when, text }) =>
    [...text.matchAll(JARGON)].map(({ index }) => `${when}: ${text.slice(Math.max(0, index - 60), index + 60)}`),
  );
  expect.soft(found, place).toEqual([]);
  return said.some(({ when }) => when.includes('='));
}

/** Gives the number of fields that were spoiled. */
async function walk(page, app, screen) {
  await app.go(screen);
  await expect(page.locator('main .card').first()).toBeVisible();
  const tabs = await page.locator('main .tabs').first().getByRole('button').allInnerTexts();
  const tried = [];
  for (const tab of tabs.length > 0 ? tabs : [null]) {
    if (tab) await page.locator('main .tabs').first().getByRole('button', { name: tab, exact: true }).click();
    if (ALL_TRIALS && tab === 'Septum') {
      await app.press("Add OK1DFC's septum");
      await expect(page.getByLabel('Probe length')).toBeVisible();
    }
    if (await expectPlainWords(page, `${screen} ${tab ?? ''}`, tried)) await page.reload();
    await expect(page.locator('main .card').first()).toBeVisible();
  }
  return new Set(tried).size;
}

test('bad entries on Station and Design get plain words', async ({ page, app }) => {
  await app.service.api('PUT', '/station', { feedId: 1, dishId: 1 });
  await page.reload();
  expect(await walk(page, app, 'Station')).toBeGreaterThan(15);
  expect(await walk(page, app, 'Design')).toBeGreaterThan(25);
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
  expect(await walk(page, app, 'Analyze')).toBeGreaterThan(3);
  await app.service.api('POST', '/bench/stop');
  await app.service.api('POST', '/bench/connect', { virtual: 'sky' });
  expect(await walk(page, app, 'Sun')).toBeGreaterThan(8);
  await app.press('At the dish');
  for (const task of ALL_TRIALS ? await page.getByLabel('Task').locator('option').allTextContents() : []) {
    await page.getByLabel('Task').selectOption({ label: task });
    await expectPlainWords(page, task, []);
    await app.service.api('POST', '/bench/stop');
    await page.reload();
  }
  await walk(page, app, 'Logbook');
});

const cutText = () =>
  [
    'angle,level (dB)',
    ...Array.from({ length: 37 }, (_, i) => `${5 * i - 90},${(-10 * ((5 * i - 90) / 62) ** 2).toFixed(2)}`),
  ].join('\n');
