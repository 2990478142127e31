import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { launchOptions } from '../scripts/test-tools.mjs';
import { openApp } from './app.mjs';
import { FRAME_LIMIT_MS, longestFrameMs } from './frames.mjs';

function writeTable(folder) {
  const rows = Array.from({ length: 190_000 }, (_, i) => (360 * i) / 190_000 - 180).map(
    (deg) => `${deg.toFixed(4)},${Math.max(-30, -10 * (deg / 60) ** 2).toFixed(3)}`,
  );
  const path = join(folder, 'long.csv');
  writeFileSync(path, ['Angle (deg),Level (dB)', ...rows].join('\n'));
  return path;
}

export default async function screenBench() {
  const folder = mkdtempSync(join(tmpdir(), 'feedbench-'));
  const browser = await chromium.launch(launchOptions());
  const { page, close } = await openApp(browser, join(folder, 'logbook.db'), 'design');
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  const drag = async (slider) => {
    await slider.scrollIntoViewIfNeeded();
    const { x, y, width } = await slider.boundingBox();
    await slider.hover();
    await page.mouse.down();
    await page.mouse.move(x + width / 10, y, { steps: 100 });
    await page.mouse.up();
  };
  const tasks = {
    'Dragging the aperture': () => drag(page.getByRole('slider', { name: 'Drag: Aperture' })),
    async 'Dragging a W2IMU on an offset dish'() {
      await page.getByLabel('Band').selectOption('10368');
      await page.getByLabel('Kind of dish').selectOption('offset');
      for (const [name, sizeMm] of [
        ['Rim width', 1200],
        ['Rim height', 1320],
        ['Greatest depth', 110],
      ])
        await page.getByLabel(name).fill(String(sizeMm));
      await page.getByLabel('Feed', { exact: true }).selectOption('w2imu');
      await drag(page.getByRole('slider').nth(1));
    },
    async Optimizing() {
      await press('Optimize');
      await press('Search');
      await page.getByRole('list', { name: 'The best of each kind' }).waitFor({ timeout: 300_000 });
    },
    async 'Recording a sweep'() {
      await page.getByRole('link', { name: 'Range' }).click();
      await press('Try the virtual range');
      await page.getByText('complete', { exact: true }).waitFor({ timeout: 120_000 });
    },
    async 'Previewing a 190,000-row table'() {
      await page.getByRole('link', { name: 'Logbook' }).click();
      await page.getByLabel('Choose files').setInputFiles(writeTable(folder));
      await page.getByRole('region', { name: 'Cuts' }).waitFor({ timeout: 120_000 });
    },
  };
  try {
    await page.getByRole('img', { name: /^The feed in its dish/ }).waitFor();
    const rows = [];
    for (const [name, work] of Object.entries(tasks)) {
      const frameMs = await longestFrameMs(page, work);
      rows.push({
        name,
        measured: `longest frame ${frameMs.toFixed(0)} ms`,
        target: `under ${FRAME_LIMIT_MS} ms`,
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
