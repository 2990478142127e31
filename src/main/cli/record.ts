import { createInterface, type Interface } from 'node:readline';
import type { Command } from 'commander';
import { InputError, messageOf } from '../../shared/base/errors.ts';
import { duration, parseDecimal } from '../../shared/base/text.ts';
import type { Procedure } from '../acquisition/procedure.ts';
import { Session } from '../acquisition/session.ts';
import { shutdownRequested } from '../acquisition/shutdown.ts';
import { WireLog } from '../instruments/core/wire-log.ts';
import { METER_DRIVERS, openInstruments, ROTATOR_DRIVERS, type Instruments } from '../instruments/instruments.ts';
import type { Logbook } from '../logbook/logbook.ts';
import { decimal } from './arguments.ts';
import { progress } from './output.ts';

const PROGRESS_MS = 500;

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
    .option('--meter <spec>', `DRIVER:ADDRESS[?option=value&…], with one of: ${namesOf(METER_DRIVERS)}, iq, sigmf`)
    .option('--rotator <spec>', `the same, with one of: ${namesOf(ROTATOR_DRIVERS)}`)
    .option('--demo', `use the ${demo} in place of instruments`)
    .option('--reconnect <s>', 'how long to wait for a device that drops out', (text) => Math.max(0, decimal(text)), 30)
    .option('--wire', 'print every byte sent and received');
}

function open(flags: InstrumentFlags, openDemo: (log: WireLog) => Promise<Instruments>): Promise<Instruments> {
  const { meter, rotator, demo, wire } = flags;
  const log = new WireLog(wire ? (entry) => progress(`${entry.device} ${entry.direction}: ${entry.text}`) : undefined);
  if (demo && meter === undefined && rotator === undefined) return openDemo(log);
  if (demo || meter === undefined || rotator === undefined)
    throw new InputError('Give both --meter and --rotator, or --demo alone.');
  return openInstruments({ meter, rotator }, log, { allowLocal: true });
}

/** Answers a session's prompts from standard input, and returns the function that lets go of it. */
function promptOnTerminal(session: Session): () => void {
  let reader: Interface | undefined;
  let lines: AsyncIterator<string> | undefined;
  session.prompter.on('prompt', async ({ id, text, needsLevel }) => {
    // Not a raw terminal, so that Ctrl-C stays a signal.
    reader ??= createInterface({ input: process.stdin, terminal: false });
    lines ??= reader[Symbol.asyncIterator]();
    for (;;) {
      progress(`${text}, then ${needsLevel ? 'type the level in dB and ' : ''}press Enter.`);
      const line = await lines.next();
      if (line.done) return session.stop({ status: 'stopped', message: 'The input ended.' });
      try {
        return session.prompter.answer(id, parseDecimal(line.value.replace(',', '.')) ?? undefined);
      } catch (error) {
        progress(messageOf(error));
      }
    }
  });
  return () => reader?.close();
}

function showProgress(session: Session): () => void {
  let shown = '';
  const timer = setInterval(() => {
    const { activity, counts, secondsLeft, prompt, outage } = session.progress();
    if (prompt || activity === shown) return;
    shown = activity;
    if (outage) progress(outage);
    progress(
      `Run ${session.id}: ${activity}; ${counts.power} samples kept${secondsLeft === null ? '' : `; ${duration(secondsLeft)} left`}`,
    );
  }, PROGRESS_MS);
  return () => clearInterval(timer);
}

/** Records one run from the terminal, and gives its id. A run that does not complete is an error. */
export async function recordRun(
  logbook: Logbook,
  flags: InstrumentFlags,
  openDemo: (log: WireLog) => Promise<Instruments>,
  plan: (instruments: Instruments) => Procedure,
): Promise<number> {
  const instruments = await open(flags, openDemo);
  try {
    const procedure = plan(instruments);
    const shutdown = shutdownRequested();
    const session = new Session(logbook, instruments, procedure, { reconnectS: flags.reconnect });
    void shutdown.then((ending) => session.stop(ending));
    const releases = [showProgress(session), promptOnTerminal(session)];
    const { status, message } = await session.done;
    for (const release of releases) release();
    if (status !== 'complete') {
      throw new Error(`${message} Run ${session.id} is ${status}; samples kept: ${session.recorder.counts.power}.`);
    }
    if (message) progress(`Warning: ${message}`);
    return session.id;
  } finally {
    await instruments.close();
  }
}
