// Makes the pictures in docs/images from the built app. With --all, it puts every screen into test-results/screens
// instead, in both themes and at both sizes, to be looked at.
import { copyFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { openApp } from '../bench/app.mjs';
import { root } from './project.mjs';
import { launchOptions } from './test-tools.mjs';

const LAPTOP = { width: 1366, height: 768 };
const PHONE = { width: 390, height: 844 };
const IN_DOCS = ['station', 'design', 'optimize', 'septum', 'range', 'sun', 'sun-map'];
const all = process.argv.includes('--all');

const folder = mkdtempSync(join(tmpdir(), 'feedbench-'));
const browser = await chromium.launch(launchOptions());
let { page, close } = await openApp(browser, join(folder, 'logbook.db'), 'station');
page.setDefaultTimeout(180_000);

const press = (name) => page.getByRole('button', { name, exact: true }).click();
const field = (label) => page.getByLabel(label, { exact: true });
const shown = (text) => page.getByText(text).first().waitFor();
const go = (route) => page.evaluate((hash) => location.assign(hash), `#${route}`);
const completed = (runId) =>
  page
    .locator('.card', { hasText: `Run ${runId}:` })
    .getByText('complete', { exact: true })
    .waitFor();

async function take(path, fullPage) {
  await page.waitForFunction(() => !document.querySelector('[aria-busy=true]'));
  await page.evaluate(() => scrollTo(0, 0));
  await page.waitForTimeout(600);
  await page.screenshot({ path: join(root, path), fullPage });
}

async function picture(name) {
  if (!all) return IN_DOCS.includes(name) ? take(`docs/images/${name}.png`, false) : undefined;
  for (const theme of ['dark', 'light']) {
    await press(`Use the ${theme} theme`);
    for (const size of [PHONE, LAPTOP]) {
      await page.setViewportSize(size);
      await take(`test-results/screens/${name}-${theme}-${size.width}.png`, true);
    }
  }
}

/** With --all, each tab of the screen but those named. */
async function otherTabs(screen, ...taken) {
  const tabs = page.locator('main .tabs').first();
  for (const tab of all ? await tabs.getByRole('button').allInnerTexts() : []) {
    if (taken.includes(tab)) continue;
    await tabs.getByRole('button', { name: tab, exact: true }).click();
    await picture(`${screen}-${tab.toLowerCase().replace(/\W+/g, '-')}`);
  }
}

async function station() {
  await field('Band').selectOption('1296');
  await field('Dish diameter (m)').fill('3');
  await field('f/D').fill('0.4');
  await field('Feed').selectOption({ label: "XE1XA's horn" });
  await field('LNA noise figure (dB)').fill('0.3');
  await field('Transmit power (W)').fill('300');
  await press('Use as my station');
  await shown('This is your station');
  await shown('Expect about');
  await picture('station');
  await otherTabs('station', 'My station');
}

async function design() {
  await go('design');
  await shown('Expect about');
  await page.waitForTimeout(2000);
  await picture('design');
  await go('design/optimize');
  await press('Search');
  await page.getByRole('list', { name: 'The best of each kind' }).waitFor();
  await picture('optimize');
  await go('design/septum');
  await press("Add OK1DFC's septum");
  await shown('The whole feed has');
  await picture('septum');
  await otherTabs('design', 'Overview', 'Optimize', 'Septum');
}

async function range() {
  await go('range');
  await picture('range-connect');
  await press('Try the virtual range');
  await completed(1);
  await picture('range');
  await otherTabs('range', 'Pattern');
  await go('analyze/1');
  await page.locator('main .tabs').waitFor();
  await otherTabs('analyze');
}

async function sun() {
  await go('station');
  await press('Try the virtual sky');
  await shown('This agrees with the prediction.');
  await picture('sun');
  await field('Fault').selectOption('sideways');
  await field('Off by (wavelengths)').fill('1');
  await press('Apply');
  await shown('It has this fault');
  await field('Task').selectOption('map');
  await press('Start');
  await completed(3);
  await shown('Stand in front of the dish');
  await picture('sun-map');
  await otherTabs('sun', 'At the dish');
  await go('logbook');
  await shown('Run 1');
  await picture('logbook');
}

/** The newest stored logbook has every kind of feed, dish and run. */
async function storedRuns() {
  await close();
  copyFileSync(join(root, 'test/fixtures/logbook-2.sqlite'), join(folder, 'stored.db'));
  ({ page, close } = await openApp(browser, join(folder, 'stored.db'), 'logbook'));
  await shown('Run 1');
  await picture('stored-logbook');
  for (let id = await page.locator('.entries > li').count(); id > 0; id--) {
    await go(`analyze/${id}`);
    await shown(`Run ${id}:`);
    await picture(`stored-${id}`);
    if (await page.getByRole('button', { name: 'Echoes', exact: true }).isVisible()) {
      await press('Echoes');
      await picture(`stored-${id}-echoes`);
    }
  }
  await go('sun');
  await otherTabs('stored-sun', 'At the dish', 'Scan files');
}

try {
  await page.setViewportSize(LAPTOP);
  for (const scene of [station, design, range, sun, ...(all ? [storedRuns] : [])]) await scene();
} finally {
  await close();
  await browser.close();
  rmSync(folder, { recursive: true });
}
