import { app, dialog } from 'electron';
import { messageOf } from '../../shared/base/errors.ts';
import { startDesktop } from './desktop.ts';

// `--quit` asks the running app to stop the motor and end. It stands in for Ctrl-C on Windows, which Electron cannot catch.
const quit = process.argv.includes('--quit');

if (app.requestSingleInstanceLock({ quit }) && !quit) {
  startDesktop().catch((error: unknown) => {
    dialog.showErrorBox('Feedbench cannot start', messageOf(error));
    app.exit(1);
  });
} else {
  app.quit();
}
