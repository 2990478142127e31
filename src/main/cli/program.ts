import { failOnLostOutput } from '../files/streams.ts';
import { NodeTooOld } from '../logbook/node-version.ts';
import { followLauncher, relaunchOnProjectNode } from './relaunch.ts';
import { reportFailure, runCommand } from './run-command.ts';
import { settleBeforeExit } from './settle.ts';

failOnLostOutput();
followLauncher();
runCommand(process.argv.slice(2))
  .finally(settleBeforeExit)
  .catch((error: unknown) => {
    if (error instanceof NodeTooOld && relaunchOnProjectNode()) return;
    reportFailure(error);
  });
