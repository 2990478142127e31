// The Logbook screen with years of runs.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { launchOptions } from '../scripts/test-tools.mjs';
import { openLogbook } from '../src/main/logbook/logbook.ts';
import { runsInFiles } from '../src/shared/formats/imports.ts';
import { openApp } from './app.mjs';
import { FRAME_LIMIT_MS, longestFrameMs } from './frames.mjs';

const RUNS = 3000;

const table = (heading, count, row) => `${[heading, ...Array.from({ length: count }, (_, i) => row(i))].join('\n')}\n`;
const CUT = table('angle,dB', 73, (i) => [5 * i - 180, Math.max(-30, -((i - 36) ** 2) / 12).toFixed(2)]);
const SCAN = table('offset,dB', 51, (i) => [
  i / 2 - 12.5,
  (10 * Math.log10(1 + 9 * 2 ** -(((i - 25) / 3) ** 2))).toFixed(2),
]);

/** A run a day: two patterns for each Sun scan, with the first feed on every tenth. */
function fill(path) {
  const logbook = openLogbook(path);
  const [cut, scan] = [CUT, SCAN].map((text) => runsInFiles([{ name: 'run', text }], { frequencyMhz: 1296 })[0]);
  const feed = logbook.feeds.snapshot(logbook.feeds.list()[0].id);
  logbook.runs.add(
    Array.from({ length: RUNS }, (_, i) => {
      const { run, samples } = i % 3 === 0 ? scan : cut;
      const own = {
        uuid: crypto.randomUUID(),
        title: `Day ${i}`,
        startedAt: new Date(1.5e12 + 8.64e7 * i).toISOString(),
      };
      return { run: { ...run, ...own, setup: { ...run.setup, feed: i % 10 === 0 ? feed : null } }, samples };
    }),
  );
  logbook.close();
}

export default async function entriesBench() {
  const folder = mkdtempSync(join(tmpdir(), 'feedbench-'));
  fill(join(folder, 'logbook.db'));
  const browser = await chromium.launch(launchOptions());
  const { page, close } = await openApp(browser, join(folder, 'logbook.db'), 'range');
  /** Each step, and the run that then heads the list. */
  const steps = [
    ['Opening the list', () => page.getByRole('link', { name: 'Logbook' }).first().click(), 2999],
    ['The next page', () => page.getByRole('button', { name: 'Older', exact: true }).first().click(), 2969],
    ['Filtering by feed', () => page.getByLabel('Of feed').selectOption({ index: 1 }), 2990],
    ['Searching', () => page.getByLabel('Search').pressSequentially('Day 1230', { delay: 60 }), 1230],
  ];
  try {
    await page.getByRole('navigation').waitFor();
    const rows = [];
    for (const [name, step, day] of steps) {
      const first = page
        .locator('.entries > li')
        .first()
        .filter({ hasText: `Day ${day}` });
      const startMs = performance.now();
      const after = async (row) =>
        row.waitFor({ timeout: 60_000 }).then(() => (performance.now() - startMs).toFixed(0));
      let listMs;
      let figuresMs;
      const frameMs = await longestFrameMs(page, async () => {
        await step();
        listMs = await after(first);
        figuresMs = await after(first.filter({ hasText: '±' }));
      });
      rows.push({
        name: `${name}, of ${RUNS} runs`,
        measured: `rows in ${listMs} ms, results in ${figuresMs} ms, longest frame ${frameMs.toFixed(0)} ms`,
        target: `no frame over ${FRAME_LIMIT_MS} ms`,
        met: frameMs < FRAME_LIMIT_MS,
      });
    }
    return rows;
  } finally {
    await close();
    await browser.close();
    rmSync(folder, { recursive: true });
  }
}
