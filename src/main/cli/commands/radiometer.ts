import { Option, type Command } from 'commander';
import { InputError, messageOf } from '../../../shared/base/errors.ts';
import { bounded, validate } from '../../../shared/base/validate.ts';
import { parseSpec } from '../../../shared/records/instrument-spec.ts';
import { shutdownRequested } from '../../acquisition/shutdown.ts';
import { AUDIO_DRIVERS } from '../../instruments/audio/drivers.ts';
import { WireLog } from '../../instruments/core/wire-log.ts';
import { logLevels, type LevelLog } from '../../instruments/level-log.ts';
import type { SignalKind } from '../../instruments/meters/meter.ts';
import { command, positive, type CommonOptions } from '../arguments.ts';
import { progress } from '../output.ts';

const COLUMN = 12;

interface Flags extends CommonOptions {
  meter: string;
  freq?: number;
  signal: SignalKind;
  seconds?: number;
  wire?: boolean;
}

async function radiometer({ meter, freq, signal, seconds, wire, json }: Flags): Promise<void> {
  // A receiver's audio is tuned by hand, so it needs no frequency.
  const isAudio = AUDIO_DRIVERS.some(({ name }) => name === parseSpec(meter).driver);
  if (signal === 'carrier' && freq === undefined && !isAudio)
    throw new InputError("Give the carrier's frequency with --freq.");
  validate(bounded('--seconds', 0, 1e6).optional(), seconds);
  const print = (text: string): void => void process.stdout.write(`${text}\n`);
  const row = (...cells: string[]): void => print(cells.map((cell) => cell.padStart(COLUMN)).join('  '));
  let head: { identity: string; unit: string } | undefined;
  const readings: { timeS: number; levelDb: number | null }[] = [];
  const warnings = new Map<string, string>();
  const log: LevelLog = {
    begin(identity, unit) {
      head = { identity, unit };
      progress(identity);
      if (!json) row('Time (s)', `Level (${unit})`);
    },
    level(timeS, levelDb) {
      if (json) readings.push({ timeS, levelDb });
      else row(timeS.toFixed(3), levelDb?.toFixed(3) ?? 'out of range');
    },
    warn(text, topic = text) {
      if (warnings.has(topic) || [...warnings.values()].includes(text)) return;
      warnings.set(topic, text);
      progress(`Warning: ${text}`);
    },
  };
  const stopping = new AbortController();
  let crash: Error | undefined;
  void shutdownRequested().then(({ status, message }) => {
    if (status === 'failed') crash = new Error(message ?? undefined);
    stopping.abort();
  });
  // With its reader gone, as after `| head`, there is nobody to print for.
  process.stdout.on('error', () => stopping.abort());
  const printJson = (): void => {
    if (json) print(JSON.stringify({ ...head, readings, warnings: [...warnings.values()] }, null, 2));
  };
  try {
    const wireLog = new WireLog(
      wire ? (entry) => progress(`${entry.device} ${entry.direction}: ${entry.text}`) : undefined,
    );
    await logLevels(
      meter,
      { frequencyMhz: freq, signal, durationS: seconds, stop: stopping.signal, wire: wireLog },
      log,
    );
    if (crash) throw crash;
    printJson();
  } catch (error) {
    // What was measured before a fault is not thrown away.
    warnings.set('fault', messageOf(error));
    if (readings.length > 0) printJson();
    throw error;
  }
}

export default function radiometerCommand(): Command {
  const example = "radiometer --meter 'rtltcp:localhost:1234?gain=40' --freq 1296 --seconds 60";
  return command('radiometer', "print a meter's or a recording's levels over time", example)
    .requiredOption(
      '--meter <spec>',
      "any meter, such as audio:default; or wav:FILE, sigmf:FILE, or 'iq:FILE?format=cu8&rate=2048000' (- for a pipe)",
    )
    .option('--freq <MHz>', 'the frequency', positive)
    .addOption(new Option('--signal <kind>', 'what a radio measures').choices(['noise', 'carrier']).default('noise'))
    .option('--seconds <s>', 'how long to measure (default: until Ctrl-C, or the end of the recording)', positive)
    .option('--wire', 'print the wire log: every byte sent and received')
    .action(radiometer);
}
