import { messageOf } from '../../shared/base/errors.ts';
import type { Ending } from '../../shared/records/run.ts';

export const QUIT: Ending = { status: 'stopped', message: 'Feedbench was closed.' };

/**
 * Resolves when the process is asked to end, or has crashed. It then stays alive, whatever signals follow, until the
 * caller has stopped the motor and let go of its ports.
 */
export function shutdownRequested(): Promise<Ending> {
  return new Promise((resolve) => {
    process.on('SIGINT', () => resolve({ status: 'stopped', message: 'It was stopped with Ctrl-C.' }));
    process.on('SIGTERM', () => resolve(QUIT));
    process.on('SIGHUP', () => resolve({ status: 'interrupted', message: 'Its terminal or launcher went away.' }));
    process.on('uncaughtException', (error) =>
      resolve({ status: 'failed', message: `Feedbench failed: ${messageOf(error)}` }),
    );
  });
}
