import { createHash } from 'node:crypto';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { parseSpec } from '../../shared/records/instrument-spec.ts';
import { InstrumentFault } from '../instruments/core/fault.ts';
import { isBusy } from '../logbook/database.ts';
import { holdLock } from '../logbook/run-lock.ts';

/** rotctld serves many clients, so two Feedbench processes on this computer could otherwise steer one rotator. */
export function claimRotator(spec: string): () => void {
  const { address } = parseSpec(spec);
  const name = createHash('sha256')
    .update(`${userInfo().username} ${address.replace(/^localhost:/, '127.0.0.1:')}`)
    .digest('hex');
  try {
    return holdLock(join(tmpdir(), `feedbench-rotator-${name.slice(0, 24)}`));
  } catch (error) {
    if (isBusy(error))
      throw new InstrumentFault(
        'busy',
        `Another Feedbench is recording with the rotator on ${address}. Stop that run first.`,
      );
    // A temporary folder that cannot be written is no reason to lose a night.
    return () => {};
  }
}
