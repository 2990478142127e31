import {
  app,
  BrowserWindow,
  dialog,
  Menu,
  powerMonitor,
  powerSaveBlocker,
  session,
  shell,
  systemPreferences,
} from 'electron';
import { messageOf } from '../../shared/base/errors.ts';
import type { Ending } from '../../shared/records/run.ts';
import { QUIT, shutdownRequested } from '../acquisition/shutdown.ts';
import { askForSoundWith } from '../instruments/audio/capture.ts';
import { startService, type Service } from '../server/service.ts';

// No blocking dialog may be shown while the service runs: this thread records the samples and stops the motor.

/** A page that dies again within this time will not be mended by loading it once more. */
const CRASH_LOOP_MS = 60_000;
/** Chromium's code for a load that another load has replaced. */
const ABORTED = -3;

/** Brings the page back after a crash or a failed load, or else offers a way on. The service is not affected. */
function recoverPage(window: BrowserWindow, url: string, quit: () => void): void {
  let failedAtMs = -Infinity;
  let asking = false;
  const recover = async (cause: string): Promise<void> => {
    if (asking) return;
    const isRepeat = performance.now() - failedAtMs < CRASH_LOOP_MS;
    failedAtMs = performance.now();
    // Electron can crash if a page is loaded from within the event that reports its death.
    if (!isRepeat) return void setTimeout(() => load(window, url));
    asking = true;
    const { response } = await dialog.showMessageBox(window, {
      type: 'error',
      message: 'The window cannot show Feedbench.',
      detail: `${cause} A run that is being recorded goes on.`,
      buttons: ['Try again', 'Open in a browser', 'Stop and quit'],
      defaultId: 0,
      cancelId: 0,
    });
    asking = false;
    if (response === 0) load(window, url);
    else if (response === 1) await shell.openExternal(url).catch(() => recover('No browser could be opened.'));
    else quit();
  };
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason !== 'clean-exit') void recover(reason === 'oom' ? 'It ran out of memory.' : 'Its page crashed.');
  });
  window.webContents.on('did-fail-load', (_event, code, _description, _url, isMainFrame) => {
    if (isMainFrame && code !== ABORTED) void recover('Its page did not load.');
  });
}

/** A failure comes as the event `did-fail-load` too. */
const load = (window: BrowserWindow, url: string): void => void window.loadURL(url).catch(() => {});

function openWindow(url: string, quit: () => void): BrowserWindow {
  const window = new BrowserWindow({
    width: 1360,
    height: 900,
    minWidth: 360,
    webPreferences: { contextIsolation: true, sandbox: true, nodeIntegration: false, spellcheck: false },
  });
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  window.webContents.on('will-navigate', (event) => {
    if (new URL(event.url).origin !== new URL(url).origin) event.preventDefault();
  });
  recoverPage(window, url, quit);
  load(window, url);
  return window;
}

const SYSTEM_ENDING: Ending = { status: 'interrupted', message: 'The computer was shut down, or its user logged off.' };
const STOP_LIMIT_MS = 3000;

/** The id of the request that keeps the computer awake, which stands while a run is being recorded. */
let sleepBlocker: number | undefined;
const isRecording = (): boolean => sleepBlocker !== undefined;

function keepAwake(recording: boolean): void {
  if (sleepBlocker !== undefined) powerSaveBlocker.stop(sleepBlocker);
  sleepBlocker = recording ? powerSaveBlocker.start('prevent-app-suspension') : undefined;
}

/** Presses one of the screens' buttons, also when there is no screen. Either stops the motor. */
async function press(service: Service, window: BrowserWindow, button: 'stop' | 'pause'): Promise<void> {
  const url = new URL(service.url);
  url.pathname = `/api/bench/${button}`;
  try {
    const response = await fetch(url, { method: 'POST', signal: AbortSignal.timeout(STOP_LIMIT_MS) });
    if (!response.ok) throw new Error(((await response.json()) as { error: string }).error);
  } catch (error) {
    const message = 'The stop was not confirmed. Switch off the rotator if it is still turning.';
    await dialog.showMessageBox(window, { type: 'error', message, detail: messageOf(error) });
  }
}

/** Stops the motor, ends the run, and only then lets the process go. */
async function end(service: Service, ending: Ending): Promise<void> {
  let failure = ending.status === 'failed' ? ending.message : null;
  await service.close(ending).catch((error: unknown) => (failure ??= messageOf(error)));
  // `app.exit` does not wait for Chromium to save the theme.
  await session.defaultSession.cookies.flushStore().catch(() => {});
  if (failure !== null) dialog.showErrorBox('Feedbench', failure);
  app.exit(failure === null ? 0 : 1);
}

async function mayStopRun(window: BrowserWindow): Promise<boolean> {
  const buttons = ['Keep recording', 'Stop it and quit'];
  const question = { message: 'A run is being recorded.', buttons, defaultId: 0, cancelId: 0 };
  return (await dialog.showMessageBox(window, question)).response === 1;
}

function setMenu(stop: () => void): void {
  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      { role: process.platform === 'darwin' ? 'appMenu' : 'fileMenu' },
      { role: 'editMenu' },
      { role: 'viewMenu' },
      { label: 'Rotator', submenu: [{ label: 'Stop', accelerator: 'CommandOrControl+.', click: stop }] },
      { role: 'windowMenu' },
    ]),
  );
}

export async function startDesktop(): Promise<void> {
  // Switching the spellchecker off does not stop its download of dictionaries, but having no language does.
  app.on('session-created', (created) => created.setSpellCheckerLanguages([]));
  await app.whenReady();
  session.defaultSession.setPermissionRequestHandler((_contents, _permission, decide) => decide(false));
  if (process.platform === 'darwin') askForSoundWith(() => systemPreferences.askForMediaAccess('microphone'));
  const service = await startService({ onRecording: keepAwake });

  let ended: Promise<void> | undefined;
  const quit = (ending: Ending): void => {
    ended ??= end(service, ending);
  };
  const window = openWindow(service.url, () => quit(QUIT));
  setMenu(() => void press(service, window, 'stop'));

  let asking = false;
  const quitIfAgreed = async (event: { preventDefault(): void }): Promise<void> => {
    event.preventDefault();
    if (asking || ended) return;
    asking = true;
    if (!isRecording() || (await mayStopRun(window))) quit(QUIT);
    asking = false;
  };
  window.on('close', quitIfAgreed);
  app.on('before-quit', quitIfAgreed);
  void shutdownRequested().then(quit);

  // Holds up the system for the moment that stopping the motor takes. Windows sends no `before-quit` then.
  const quitForSystem = (event?: { preventDefault(): void }): void => {
    event?.preventDefault();
    quit(SYSTEM_ENDING);
  };
  window.on('query-session-end', quitForSystem);
  window.on('session-end', () => quitForSystem());
  // The run stays paused on waking: a motor should not start because a lid was opened.
  powerMonitor.on('suspend', () => void press(service, window, isRecording() ? 'pause' : 'stop'));
  // Never the first listener: on Linux, Electron counts those of `shutdown` just before it adds its first of any kind.
  powerMonitor.on('shutdown', quitForSystem);

  app.on('second-instance', (_event, _argv, _folder, data) => {
    if ((data as { quit?: boolean } | null)?.quit) return quit(QUIT);
    if (window.isMinimized()) window.restore();
    window.focus();
  });
}
