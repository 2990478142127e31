import type { Command } from 'commander';
import { InputError } from '../../shared/base/errors.ts';
import { duration } from '../../shared/base/text.ts';
import type { Ending } from '../../shared/records/run.ts';
import type { Planner } from '../acquisition/procedure.ts';
import { Session, STOP_UNCONFIRMED } from '../acquisition/session.ts';
import { shutdownRequested } from '../acquisition/shutdown.ts';
import { timer } from '../instruments/core/clock.ts';
import { WireLog } from '../instruments/core/wire-log.ts';
import { METER_DRIVERS, openInstruments, ROTATOR_DRIVERS, type Instruments } from '../instruments/instruments.ts';
import type { Logbook } from '../logbook/logbook.ts';
import { startRunStorage } from '../logbook/run-storage.ts';
import { decimal } from './arguments.ts';
import { progress } from './output.ts';
import { promptOnTerminal } from './terminal-prompt.ts';

const PROGRESS_MS = 500;
const CONFIRM_MS = 1000;

const namesOf = (drivers: { name: string }[]): string => drivers.map(({ name }) => name).join(', ');

export interface InstrumentFlags {
  meter?: string;
  rotator?: string;
  demo?: boolean;
  wire?: boolean;
  reconnect: number;
}

export function withInstrumentFlags(command: Command, demo: string): Command {
  return command
    .option('--meter <spec>', `DRIVER:ADDRESS[?option=value&…], with one of: ${namesOf(METER_DRIVERS)}, iq, sigmf, wav`)
    .option('--rotator <spec>', `the same, with one of: ${namesOf(ROTATOR_DRIVERS)}`)
    .option('--demo', `use the ${demo} in place of instruments`)
    .option('--reconnect <s>', 'how long to wait for a device that drops out', (text) => Math.max(0, decimal(text)), 30)
    .option('--wire', 'print every byte sent and received');
}

type OpenDemo = ((log: WireLog) => Promise<Instruments>) | null;

function open(flags: InstrumentFlags, openDemo: OpenDemo): Promise<Instruments> {
  const { meter, rotator, demo, wire } = flags;
  const log = new WireLog(wire ? (entry) => progress(`${entry.device} ${entry.direction}: ${entry.text}`) : undefined);
  if (demo && openDemo && meter === undefined && rotator === undefined) return openDemo(log);
  if (demo || meter === undefined || rotator === undefined)
    throw new InputError('Give both --meter and --rotator, or --demo alone.');
  return openInstruments({ meter, rotator }, log, { allowLocal: true });
}

async function stopLoudly(session: Session, ending: Ending): Promise<void> {
  const alarm = timer(CONFIRM_MS, () => progress(`Warning: ${STOP_UNCONFIRMED}`));
  await session.stop(ending);
  alarm.cancel();
}

function showProgress(session: Session): () => void {
  let shown = '';
  const ticks = setInterval(() => {
    const { activity, counts, secondsLeft, prompt, outage } = session.progress();
    if (prompt || activity === shown) return;
    shown = activity;
    if (outage) progress(outage);
    progress(
      `Run ${session.id}: ${activity}; ${counts.power} samples kept${secondsLeft === null ? '' : `; ${duration(secondsLeft)} left`}`,
    );
  }, PROGRESS_MS);
  return () => clearInterval(ticks);
}

/** Records one run from the terminal, and gives its id. A run that does not complete is an error. */
export async function recordRun(
  logbook: Logbook,
  flags: InstrumentFlags,
  openDemo: OpenDemo,
  plan: Planner,
): Promise<number> {
  const storage = startRunStorage(logbook.path);
  let instruments: Instruments | undefined;
  try {
    instruments = await open(flags, openDemo);
    const procedure = await plan(storage, instruments);
    const shutdown = shutdownRequested();
    const session = await Session.open(storage, instruments, procedure, { reconnectS: flags.reconnect });
    void shutdown.then((ending) => stopLoudly(session, ending));
    const units = procedure.head.setup.station?.units;
    const releases = [showProgress(session), promptOnTerminal(session, process.stdin, units)];
    const { status, message } = await session.run();
    for (const release of releases) release();
    if (status !== 'complete') {
      throw new Error(`${message} Run ${session.id} is ${status}; samples kept: ${session.writer.counts.power}.`);
    }
    if (message) progress(`Warning: ${message}`);
    return session.id;
  } finally {
    await Promise.all([instruments?.close(), storage.close()]);
  }
}
