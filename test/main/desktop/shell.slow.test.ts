// The shell with its real service and the virtual range, under a fake of Electron.
import { writeFileSync } from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { openLogbook } from '../../../src/main/logbook/logbook.ts';
import { tempPath } from '../../support/cli.ts';
import { emit, fakeElectron } from './fake-electron.ts';

const soon = (read) => expect.poll(read, { timeout: 20_000, interval: 20 });
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'uncaughtException'];
const ownListeners = new Set(SIGNALS.flatMap((name) => process.listeners(name)));
const argv = process.argv;
let running;

afterEach(async () => {
  if (running?.windows.length > 0) {
    emit(running.windows[0], 'session-end');
    await soon(() => running.api.app.exit).toHaveBeenCalled();
  }
  for (const name of SIGNALS)
    for (const listener of process.listeners(name)) if (!ownListeners.has(listener)) process.off(name, listener);
  process.argv = argv;
  vi.unstubAllEnvs();
});

async function launch({ db = tempPath('logbook.db'), ...options } = {}) {
  running = fakeElectron(options);
  vi.stubEnv('FEEDBENCH_DB', db);
  vi.resetModules();
  vi.doMock('electron', () => running.api);
  await import('../../../src/main/desktop/shell.ts');
  return { ...running, ...running.api, db };
}

async function open() {
  const desktop = await launch();
  await soon(() => desktop.windows).toHaveLength(1);
  const [window] = desktop.windows;
  const url = new URL(window.loadURL.mock.calls[0][0]);
  const bench = async (path = '', body = undefined) => {
    const request = body && { method: 'POST', body: JSON.stringify(body) };
    return (await fetch(`${url.origin}/api/bench${path}${url.search}`, request)).json();
  };
  const stored = async () => {
    await soon(() => desktop.app.exit).toHaveBeenCalledExactlyOnceWith(0);
    const logbook = openLogbook(desktop.db);
    const run = logbook.runs.get(1);
    logbook.close();
    return run;
  };
  return { ...desktop, window, url, bench, stored };
}

async function recording() {
  const desktop = await open();
  await desktop.bench('/connect', { virtual: 'xe1xa-horn' });
  await desktop.bench('/sweep', { frequencyMhz: 1296, plan: { settleS: 60 } });
  expect(desktop.blockers.size).toBe(1);
  return desktop;
}

test('the window is sandboxed, fetches no dictionary, and quits unasked when idle', async () => {
  const { window, session, app, boxes } = await open();
  expect(window.options.webPreferences).toMatchObject({ sandbox: true, nodeIntegration: false, spellcheck: false });
  expect(session.defaultSession.setSpellCheckerLanguages).toHaveBeenCalledWith([]);
  emit(window, 'close');
  await soon(() => app.exit).toHaveBeenCalledWith(0);
  expect(session.defaultSession.cookies.flushStore).toHaveBeenCalled();
  expect(boxes).toEqual([]);
});

test('Quit and the close button ask once before they end a run', async () => {
  const { app, window, boxes, bench, stored } = await recording();
  app.quit();
  expect(emit(window, 'close')).toBe(true);
  expect(boxes).toHaveLength(1);
  boxes[0].press('Keep recording');
  expect((await bench()).run).not.toBeNull();
  expect(app.exit).not.toHaveBeenCalled();
  emit(window, 'close');
  boxes[1].press('Stop it and quit');
  expect(await stored()).toMatchObject({ status: 'stopped', message: 'Feedbench was closed.' });
});

test.each([
  ['window', 'query-session-end'],
  ['powerMonitor', 'shutdown'],
])("the system's ending (%s, %s) waits for the run to be stopped, and asks nothing", async (source, name) => {
  const desktop = await recording();
  expect(emit(desktop[source], name)).toBe(true);
  desktop.app.quit();
  expect(await desktop.stored()).toMatchObject({ status: 'interrupted', message: expect.stringMatching(/shut down/) });
  expect(desktop.boxes).toEqual([]);
});

test('sleep pauses a run, and the menu stops it', async () => {
  const { powerMonitor, Menu, bench, boxes, blockers } = await recording();
  powerMonitor.emit('suspend');
  await soon(async () => (await bench()).run.paused).toBe(true);
  const [menu] = Menu.setApplicationMenu.mock.calls[0];
  menu.find(({ label }) => label === 'Rotator').submenu[0].click();
  await soon(async () => (await bench()).run).toBeNull();
  expect([boxes, blockers.size]).toEqual([[], 0]);
});

test('macOS is asked before a sound input is opened, and its refusal is explained', async ({ onTestFinished }) => {
  const platform = vi.spyOn(process, 'platform', 'get').mockReturnValue('darwin');
  onTestFinished(() => platform.mockRestore());
  const { systemPreferences, bench } = await open();
  expect(systemPreferences.askForMediaAccess).not.toHaveBeenCalled();
  const reply = await bench('/connect', { meter: 'audio:default', rotator: 'manual' });
  expect(JSON.stringify(reply)).toMatch(/Allow Feedbench to use the microphone/);
  expect(systemPreferences.askForMediaAccess).toHaveBeenCalledExactlyOnceWith('microphone');
});

test('sleep stops a jog', async () => {
  const { powerMonitor, bench } = await open();
  await bench('/connect', { virtual: 'xe1xa-horn' });
  await bench('/jog', { toDeg: 10 });
  const stops = async () => (await bench('/wire')).filter(({ text }) => /^\+?\\?(?:S|stop)\b/.test(text)).length;
  const before = await stops();
  powerMonitor.emit('suspend');
  await expect.poll(stops, { timeout: 20_000 }).toBeGreaterThan(before);
});

test('a crashed page is loaded again, a second failure is told, and the run goes on', async () => {
  const { window, boxes, shell, url, bench } = await recording();
  emit(window.webContents, 'render-process-gone', { reason: 'crashed' });
  await soon(() => window.loadURL).toHaveBeenCalledTimes(2);
  emit(window.webContents, 'did-fail-load', -3, 'ERR_ABORTED', url.href, true);
  expect(boxes).toEqual([]);
  emit(window.webContents, 'did-fail-load', -102, 'ERR_CONNECTION_REFUSED', url.href, true);
  boxes[0].press('Open in a browser');
  await soon(() => shell.openExternal).toHaveBeenCalledWith(url.href);
  expect((await bench()).run).not.toBeNull();
});

test('a second start brings the window forward, and one with --quit ends the run', async () => {
  const { app, window, stored } = await recording();
  emit(app, 'second-instance', [], '/', { quit: false });
  expect([window.restore, window.focus, app.exit].map(({ mock }) => mock.calls.length)).toEqual([1, 1, 0]);
  emit(app, 'second-instance', [], '/', { quit: true });
  expect((await stored()).status).toBe('stopped');
});

test.each([true, false])('--quit starts nothing itself (no other is running: %s)', async (hasLock) => {
  process.argv = [...argv, '--quit'];
  const { app } = await launch({ hasLock });
  expect(app.requestSingleInstanceLock).toHaveBeenCalledWith({ quit: true });
  expect([app.exit.mock.calls, app.eventNames()]).toEqual([[[0]], []]);
});

test('a logbook that cannot be opened is told in a box', async () => {
  const db = tempPath('notes.txt');
  writeFileSync(db, 'These are not the runs. '.repeat(50));
  const { app, dialog } = await launch({ db });
  await soon(() => app.exit).toHaveBeenCalledWith(1);
  expect(dialog.showErrorBox).toHaveBeenCalledWith(expect.any(String), expect.stringContaining('not a Feedbench'));
});
