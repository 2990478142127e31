import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { hostname } from 'node:os';
import { chromium } from '@playwright/test';
import { launchOptions } from '../../scripts/test-tools.mjs';
import { cli, tempPath } from '../support/cli.ts';
import { startRig } from '../support/rig.ts';
import { serve } from '../support/service.ts';
import { expect, test } from './app.ts';

test('two windows agree, and neither they nor another process can start a second run on the rotator', async ({
  page,
  app,
}) => {
  const rig = await startRig({ speedDegPerS: 3 });
  const other = await page.context().newPage();
  await other.goto(`${app.service.url}#range`);
  await app.service.api('POST', '/bench/connect', rig.specs);
  await app.press('Start the sweep');
  await expect(other.getByRole('heading', { name: 'Run 1:' })).toBeVisible();
  await expect(other.getByRole('button', { name: 'Start the sweep' })).toBeDisabled();
  const rival = await cli(
    'sweep',
    '--freq',
    1296,
    '--meter',
    'manual',
    '--rotator',
    rig.specs.rotator,
    '--db',
    tempPath('other.db'),
  );
  expect([rival.code, rival.stderr]).toEqual([1, expect.stringContaining('Another Feedbench is recording')]);
  await other.getByRole('button', { name: 'Stop' }).click();
  await expect(page.getByText('stopped', { exact: true })).toBeVisible();
  rig.close();
});

test('a run outlasts an unplugged meter, a closed browser and a crash, and is continued', async ({ page, app }) => {
  const rig = await startRig({ pty: true });
  await app.service.api('POST', '/bench/connect', rig.specs);
  await page.getByText('Range checks').click();
  await page.getByLabel('there and back').check();
  await page.getByLabel('Drift').check();
  await page.getByText('Timing, range and notes').click();
  await app.fill({ 'Step (°)': 20, 'Settle (s)': 0.1, 'Average (s)': 0.1 });
  await app.press('Start the sweep');
  await expect(page.getByText(/^Point [4-9] of/)).toBeVisible();
  const back = rig.replug('meter', 5000);
  await expect(page.getByRole('alert')).toContainText('was disconnected');
  await page.goto('about:blank');
  await back;
  await expect.poll(async () => (await app.service.api('GET', '/bench')).body.run?.fraction).toBeGreaterThan(0.5);

  await app.restart('SIGKILL');
  await app.go('Analyze');
  await expect(page.getByText('interrupted', { exact: true })).toBeVisible();
  await app.press('Continue this sweep');
  await expect(page.getByText('complete', { exact: true })).toBeVisible({ timeout: 60_000 });
  await expect(page.getByText('Gaps in the run: 2')).toBeVisible();
  await expect(page.getByText('Lag and backlash, removed')).toBeVisible();
  await app.inspect('continued');
  rig.close();

  await app.go('Analyze');
  await app.press('Raw level');
  const trace = page.getByRole('img', { name: /raw level/ });
  await trace.scrollIntoViewIfNeeded();
  const { x, y, width } = await trace.boundingBox();
  const zoomed = page.waitForResponse(/trace\?fromS=/);
  await page.mouse.move(x + width / 4, y + 60);
  await page.mouse.down();
  await page.mouse.move(x + width / 2, y + 60, { steps: 5 });
  await page.mouse.up();
  expect((await (await zoomed).json()).points.length).toBeGreaterThan(0);
  await app.go('Station');
  await app.press('Settings');
  const [download] = await Promise.all([page.waitForEvent('download'), app.press('Save a backup of the logbook')]);
  expect((await cli('runs', 'list', '--db', await download.path())).stdout).toContain('complete');
});

test("a phone's browser works over plain HTTP, and its link outlasts a restart", async () => {
  const db = tempPath('logbook.db');
  const tokenFile = tempPath('token');
  const service = await serve(db, ['--host', '0.0.0.0', '--token-file', tokenFile]);
  const { host, port } = new URL(service.url);
  // The traffic stays on loopback: the link's own host is named in a header, and the browser is given a name for it.
  const status = await new Promise((resolve) => {
    request({ host: '127.0.0.1', port, path: `/?token=${service.token}`, headers: { Host: host } }, (reply) =>
      resolve(reply.resume().statusCode),
    ).end();
  });
  expect(status).toBe(200);
  const options = launchOptions();
  const browser = await chromium.launch({
    ...options,
    args: [...options.args, '--no-proxy-server', `--host-resolver-rules=MAP ${hostname()}.local 127.0.0.1`],
  });
  try {
    const phone = await browser.newPage({ viewport: { width: 390, height: 844 }, isMobile: true, hasTouch: true });
    await phone.goto(`http://${hostname()}.local:${port}/?token=${service.token}`);
    expect(await phone.evaluate(() => isSecureContext)).toBe(false);
    await phone.getByRole('button', { name: 'Try the virtual range' }).tap();
    await expect(phone.getByRole('group', { name: '−10 dB width' })).toContainText('predicted 128');
    await phone.getByRole('button', { name: 'Stop' }).tap();
    await expect(phone.getByText('stopped', { exact: true })).toBeVisible();
  } finally {
    await browser.close();
    await service.stop();
  }
  const again = await serve(db, ['--token-file', tokenFile]);
  await again.stop();
  expect([again.token, readFileSync(tokenFile, 'utf8').trim()]).toEqual([service.token, service.token]);
});
