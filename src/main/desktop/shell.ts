import { app, BrowserWindow, dialog, Menu, powerSaveBlocker, session } from 'electron';
import { messageOf } from '../../shared/base/errors.ts';
import type { Ending } from '../acquisition/session.ts';
import { QUIT, shutdownRequested } from '../acquisition/shutdown.ts';
import { startService } from '../server/service.ts';

let sleepBlocker: number | undefined;

function keepAwake(recording: boolean): void {
  if (sleepBlocker !== undefined) powerSaveBlocker.stop(sleepBlocker);
  sleepBlocker = recording ? powerSaveBlocker.start('prevent-app-suspension') : undefined;
}

function openWindow(url: string): BrowserWindow {
  const window = new BrowserWindow({
    width: 1360,
    height: 900,
    minWidth: 360,
    webPreferences: { contextIsolation: true, sandbox: true, nodeIntegration: false },
  });
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  window.webContents.on('will-navigate', (event) => {
    if (new URL(event.url).origin !== new URL(url).origin) event.preventDefault();
  });
  window.on('close', (event) => {
    if (sleepBlocker === undefined) return;
    // Not the blocking dialog: this thread records the samples and stops the motor.
    event.preventDefault();
    void dialog
      .showMessageBox(window, { message: 'A run is being recorded.', buttons: ['Keep recording', 'Stop it and quit'] })
      .then(({ response }) => response === 1 && app.quit());
  });
  void window.loadURL(url);
  return window;
}

async function start(): Promise<void> {
  await app.whenReady();
  const service = await startService({ onRecording: keepAwake });
  let closing: Promise<void> | undefined;
  const quit = (ending: Ending): void => {
    closing ??= service.close(ending).finally(() => {
      if (ending.status === 'failed') dialog.showErrorBox('Feedbench', ending.message ?? '');
      app.exit(ending.status === 'failed' ? 1 : 0);
    });
  };
  app.on('before-quit', (event) => {
    event.preventDefault();
    quit(QUIT);
  });
  void shutdownRequested().then(quit);

  session.defaultSession.setPermissionRequestHandler((_contents, _permission, decide) => decide(false));
  const first = process.platform === 'darwin' ? 'appMenu' : 'fileMenu';
  Menu.setApplicationMenu(
    Menu.buildFromTemplate([{ role: first }, { role: 'editMenu' }, { role: 'viewMenu' }, { role: 'windowMenu' }]),
  );
  const window = openWindow(service.url);
  app.on('window-all-closed', () => app.quit());
  app.on('second-instance', () => {
    if (window.isMinimized()) window.restore();
    window.focus();
  });
}

if (app.requestSingleInstanceLock()) {
  start().catch((error: unknown) => {
    dialog.showErrorBox('Feedbench cannot start', messageOf(error));
    app.exit(1);
  });
} else {
  app.quit();
}
