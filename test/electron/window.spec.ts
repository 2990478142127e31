import { resolve } from 'node:path';
import { _electron, expect, test } from '@playwright/test';
import { cliJson, tempPath } from '../support/cli.ts';

const root = resolve(import.meta.dirname, '../..');

/** The app as `npm run installers` has packed it for this computer. */
function packedApp() {
  const arch = process.arch === 'x64' ? '' : `-${process.arch}`;
  const path = {
    linux: `linux${arch}-unpacked/feedbench`,
    darwin: `mac${arch}/Feedbench.app/Contents/MacOS/Feedbench`,
    win32: `win${arch}-unpacked/Feedbench.exe`,
  }[process.platform];
  return resolve(root, 'release', path);
}

test('the window sweeps the virtual range, solves in its worker, and quits cleanly', async () => {
  const db = tempPath('logbook.db');
  const app = await _electron.launch({
    ...(process.env.FEEDBENCH_PACKED ? { executablePath: packedApp() } : { args: [root] }),
    env: { ...process.env, FEEDBENCH_DB: db },
  });
  const window = await app.firstWindow();
  await window.getByRole('button', { name: 'Try the virtual range' }).click();
  await expect(window.getByText('complete', { exact: true })).toBeVisible();
  await expect(window.getByRole('group', { name: '−10 dB width' })).toContainText(/12[7-9]\.\d ±.*predicted 12[7-9]/);
  expect(await window.evaluate(() => typeof globalThis.require)).toBe('undefined');
  await app.close();
  expect(await cliJson('runs', 'list', '--db', db)).toMatchObject([{ status: 'complete', simulated: true }]);
});
