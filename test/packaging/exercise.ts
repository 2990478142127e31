import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { dirname } from 'node:path';
import { promisify } from 'node:util';
import { chromium } from '@playwright/test';
import { launchOptions } from '../../scripts/test-tools.mjs';
import { tempPath } from '../support/cli.ts';

export const run = (command, args, options) => promisify(execFile)(command, args, { maxBuffer: 2 ** 26, ...options });

export const WORKS = { sweptPoints: 6, efficiencyPercent: 67, optimized: true, shownGOverT: '17.3' };

/** Sweeps, predicts, optimizes in worker threads and serves the app with an installed copy, away from the checkout. */
export async function exercise(node, bin) {
  const db = tempPath('logbook.db');
  const options = { cwd: dirname(db), env: { ...process.env, FEEDBENCH_DB: db } };
  const json = async (words) => JSON.parse((await run(node, [bin, ...words.split(' '), '--json'], options)).stdout);
  const dish = '--freq 1296 --guide 150 --fd 0.4 --diameter 5';
  const swept = await json('sweep --demo --freq 1296 --from 0 --to 10 --settle 0 --average 0');
  const predicted = await json(`predict ${dish} --aperture 194 --flare-length 125`);
  const { candidates } = await json(`optimize ${dish} --max-width 170 --max-flare-length 60`);

  const service = spawn(node, [bin, 'serve'], { ...options, stdio: ['ignore', 'pipe', 'ignore'] });
  const browser = await chromium.launch(launchOptions());
  try {
    const page = await browser.newPage();
    await page.goto(`${String((await once(service.stdout, 'data'))[0]).trim()}#design`);
    const shown = await page.getByRole('group', { name: 'G/T', exact: true }).locator('strong').innerText();
    return {
      sweptPoints: swept.pointCount,
      efficiencyPercent: Math.round(100 * predicted.dish.apertureEfficiency),
      optimized: candidates.length > 1,
      shownGOverT: shown.slice(0, 4),
    };
  } finally {
    await browser.close();
    service.kill();
  }
}
