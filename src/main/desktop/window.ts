import { BrowserWindow, dialog, shell } from 'electron';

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

export function openWindow(url: string, quit: () => void): BrowserWindow {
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
