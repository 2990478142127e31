import { Option, type Command } from 'commander';
import { analyzeProfile } from '../../../shared/analysis/scan/analyze.ts';
import { requireTimeS } from '../../../shared/base/time.ts';
import type { ScanFileOptions } from '../../../shared/formats/scans/format.ts';
import { readScans } from '../../../shared/formats/scans/read-scans.ts';
import { readTextFile } from '../../files/files.ts';
import { command, decimal, positive, type CommonOptions } from '../arguments.ts';
import { namesRun, withLogbook } from '../logbook.ts';
import { printSunRun } from './run-output.ts';
import { printScans } from './scan-output.ts';

interface Options extends CommonOptions, Pick<ScanFileOptions, 'unit' | 'axis' | 'dateOrder'> {
  freq?: number;
  mvPerDb?: number;
  rate?: number;
  driftDate?: string;
  elevation?: number;
  curve?: boolean;
}

async function run(path: string, options: Options): Promise<void> {
  if (namesRun(path)) return withLogbook(options, (logbook) => printSunRun(logbook, Number(path), options));
  const { format, profiles, warnings } = readScans(readTextFile(path), {
    frequencyMhz: options.freq,
    unit: options.unit,
    millivoltsPerDb: options.mvPerDb,
    axis: options.axis,
    rateDegPerS: options.rate,
    driftTimeS: options.driftDate === undefined ? undefined : requireTimeS(options.driftDate),
    elevationDeg: options.elevation,
    dateOrder: options.dateOrder,
  });
  printScans(options, profiles.map(analyzeProfile), { format, warnings });
}

export function analyzeCommand(): Command {
  return command('analyze', 'beamwidth, pointing error and sidelobes from Sun scans', 'sun analyze scan.rad')
    .argument('<file|run>', "a run's number; an SRT, SALSA or SkyPipe log; or two columns of time or angle and level")
    .option('--freq <MHz>', "the frequency, to remove the Sun's size from the width", positive)
    .addOption(new Option('--unit <unit>', "what a plain log's levels are").choices(['db', 'power']))
    .option('--mv-per-db <slope>', "the detector's slope for a log in volts; negative if they fall", decimal)
    .addOption(new Option('--axis <axis>', "a plain log's first column: seconds or degrees").choices(['time', 'angle']))
    .option('--rate <deg/s>', 'how fast the dish turned during a log in time', positive)
    .addOption(new Option('--drift-date <day>', 'the day of a log taken with the dish parked').conflicts('rate'))
    .option('--elevation <deg>', "the Sun's elevation, when the angles or --rate are in azimuth", decimal)
    .addOption(new Option('--date-order <order>', 'for dates like 01/02/2024').choices(['dmy', 'mdy']))
    .option('--curve', 'add the normalized linear curve to the JSON')
    .action(run);
}
