import { createHash } from 'node:crypto';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { parseSpec } from '../../shared/records/instrument-spec.ts';
import { InstrumentFault } from '../instruments/core/fault.ts';
import { isBusy } from '../logbook/database.ts';
import { holdLock, isLockHeld } from '../logbook/run-lock.ts';

// rotctld serves many clients, so two Feedbench processes on this computer could otherwise steer one rotator.

function lockPath(spec: string): string {
  const address = parseSpec(spec).address.replace(/^(?:localhost|\[::1\]):/i, '127.0.0.1:');
  const name = createHash('sha256').update(`${userInfo().username} ${address}`).digest('hex');
  return join(tmpdir(), `feedbench-rotator-${name.slice(0, 24)}`);
}

export const claimedElsewhere = (spec: string): string =>
  `Another Feedbench is recording with the rotator on ${parseSpec(spec).address}.`;

/** Keeps the rotator for a run, until the returned function is called. */
export function claimRotator(spec: string): () => void {
  try {
    return holdLock(lockPath(spec));
  } catch (error) {
    if (isBusy(error)) throw new InstrumentFault('busy', `${claimedElsewhere(spec)} Stop that run first.`);
    // A temporary folder that cannot be written is no reason to lose a night.
    return () => {};
  }
}

export function isRotatorClaimed(spec: string): boolean {
  try {
    return isLockHeld(lockPath(spec));
  } catch {
    return false;
  }
}
