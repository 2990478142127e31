import { basename } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../../../shared/base/errors.ts';
import { validate } from '../../../shared/base/validate.ts';
import { portSweepRequestSchema } from '../../../shared/records/polarizer.ts';
import { planPortSweep } from '../../acquisition/polarizer/plan.ts';
import { readTextFile } from '../../files/files.ts';
import type { Logbook } from '../../logbook/logbook.ts';
import { addPortFile } from '../../logbook/port-file.ts';
import { command, positive, type CommonOptions } from '../arguments.ts';
import { equipmentFrom, withLogbook, type EquipmentFlags } from '../logbook.ts';
import { printPolarizerRun, workingMhz } from '../polarizer-output.ts';
import { recordRun } from '../record.ts';

interface Flags extends CommonOptions, EquipmentFlags {
  meter?: string;
  wire?: boolean;
  freq?: number;
  band?: number;
  points?: number;
  title?: string;
}

function sweep(logbook: Logbook, flags: Flags): Promise<number> {
  const equipment = equipmentFrom(flags, logbook);
  const request = validate(portSweepRequestSchema, {
    ...equipment,
    frequencyMhz: workingMhz(flags.freq, equipment.feedId, logbook),
    title: flags.title,
    spanPercent: flags.band,
    pointCount: flags.points,
  });
  return recordRun(logbook, { ...flags, rotator: 'manual', reconnect: 0 }, null, (storage, instruments) =>
    planPortSweep(storage, instruments, request),
  );
}

function store(logbook: Logbook, path: string, flags: Flags): number {
  if (flags.band ?? flags.points) throw new InputError('A file has its own band and points.');
  const file = { name: basename(path), text: readTextFile(path) };
  return addPortFile(logbook, { ...equipmentFrom(flags, logbook), file, frequencyMhz: flags.freq, title: flags.title });
}

async function portSweep(path: string | undefined, flags: Flags): Promise<void> {
  if ((path === undefined) === (flags.meter === undefined))
    throw new InputError('Give either a Touchstone file, or a NanoVNA with --meter.');
  await withLogbook(flags, async (logbook) => {
    const runId = path === undefined ? await sweep(logbook, flags) : store(logbook, path, flags);
    printPolarizerRun(logbook.runs.data(runId), flags);
  });
}

export default function portSweepCommand(): Command {
  return command(
    'port-sweep',
    "store the return loss and isolation of a feed's two ports, beside the prediction",
    'port-sweep septum.s2p --feed 1',
  )
    .argument('[file]', 'a Touchstone file, or a table of frequency and S11')
    .option('--meter <spec>', 'in place of a file: nanovna:ADDRESS or nanovna2:ADDRESS')
    .option('--feed <name>', 'a saved feed, by name or number')
    .option('--freq <MHz>', "the working frequency (default: the feed's)", positive)
    .option('--band <percent>', 'how far to sweep to either side (default: 5)', positive)
    .option('--points <count>', 'how many frequencies (default: 101)', positive)
    .option('--title <text>', "the run's title")
    .option('--notes <text>', 'notes to keep with the run')
    .option('--wire', 'print every byte sent and received')
    .action(portSweep);
}
