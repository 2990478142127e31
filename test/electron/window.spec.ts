import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { _electron, expect, test } from '@playwright/test';
import { cliJson, tempPath } from '../support/cli.ts';
import { startRig } from '../support/rig.ts';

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

async function launch() {
  const db = tempPath('logbook.db');
  const app = await _electron.launch({
    ...(process.env.FEEDBENCH_PACKED ? { executablePath: packedApp() } : { args: [root] }),
    env: { ...process.env, FEEDBENCH_DB: db },
  });
  const window = await app.firstWindow();
  await window.getByRole('button', { name: 'Try the virtual range' }).waitFor();
  const link = new URL(await window.evaluate(() => performance.getEntriesByType('navigation')[0].name));
  const post = async (path, body) => {
    const url = `${link.origin}/api/bench/${path}${link.search}`;
    return (await fetch(url, { method: 'POST', body: JSON.stringify(body) })).json();
  };
  return { app, window, db, post };
}

test('the window sweeps the virtual range, solves in its worker, saves a table, and quits cleanly', async () => {
  const { app, window, db } = await launch();
  await window.getByRole('button', { name: 'Try the virtual range' }).click();
  await expect(window.getByText('complete', { exact: true })).toBeVisible();
  await expect(window.getByRole('group', { name: '−10 dB width' })).toContainText(/12[7-9]\.\d+ ±.*predicted 12[7-9]/);
  expect(await window.evaluate(() => typeof globalThis.require)).toBe('undefined');

  // A path that is set here takes the place of the system's Save dialog.
  const saved = tempPath('table.csv');
  await app.evaluate(({ session }, path) => {
    session.defaultSession.once('will-download', (_event, item) => item.setSavePath(path));
  }, saved);
  await window.getByRole('button', { name: 'Table CSV' }).click();
  await expect
    .poll(() => existsSync(saved) && readFileSync(saved, 'utf8'))
    .toEqual(expect.stringContaining('angle_deg'));

  await app.close();
  expect(await cliJson('runs', 'list', '--db', db)).toMatchObject([{ status: 'complete', simulated: true }]);
});

test('the serial library loads, and says that a port is missing', async () => {
  const { app, post } = await launch();
  const port = process.platform === 'win32' ? 'COM99' : '/dev/ttyUSB99';
  const reply = await post('connect', { meter: `line:${port}`, rotator: 'manual' });
  expect(JSON.stringify(reply)).toContain(`The port ${port} does not exist`);
  await app.close();
});

test('quitting during a run stops the motor, and keeps the run', async () => {
  // Windows has no pair of virtual serial ports without a driver, so its devices are on TCP.
  const rig = await startRig({ pty: process.platform !== 'win32', speedDegPerS: 3 });
  try {
    const { app, db, post } = await launch();
    await post('connect', rig.specs);
    await post('sweep', { frequencyMhz: 1296, plan: {} });
    await expect.poll(() => Math.abs(rig.azimuth.loadDeg - 180)).toBeGreaterThan(2);
    const sentBefore = rig.commands.length;
    const exited = once(app.process(), 'exit');
    await app.evaluate(({ app: own, dialog }) => {
      dialog.showMessageBox = async (_window, { buttons }) => ({ response: buttons.indexOf('Stop it and quit') });
      setTimeout(() => own.quit());
    });
    expect((await exited)[0]).toBe(0);
    expect(rig.commands.slice(sentBefore)).toContain('S');
    expect(await cliJson('runs', 'list', '--db', db)).toMatchObject([{ status: 'stopped' }]);
  } finally {
    rig.close();
  }
});
