import type { Command } from 'commander';
import { InputError } from '../../../shared/base/errors.ts';
import { notice, phrase } from '../../../shared/base/notice.ts';
import { requireTimeS } from '../../../shared/base/time.ts';
import type { FluxFile } from '../../../shared/formats/flux/read-flux.ts';
import { withInterval } from '../../../shared/numerics/estimate-text.ts';
import { fluxDays, resolveFlux } from '../../../shared/sky/flux/resolve.ts';
import { fetchFlux, NOAA_FLUX_URL } from '../../flux/fetch-flux.ts';
import { addObservedFlux } from '../../logbook/sun.ts';
import { command, positive, type CommonOptions } from '../arguments.ts';
import { withLogbook } from '../logbook.ts';
import { paragraphs, printResult } from '../output.ts';
import { withReadFlags, type ReadFlags } from '../read-flags.ts';
import { readPaths } from '../read-paths.ts';

interface Options extends CommonOptions, ReadFlags {
  freq: number;
  date?: string;
  fetch?: boolean;
  url?: string;
  save?: boolean;
}

async function load(path: string | undefined, options: Options): Promise<FluxFile> {
  const { fetch, url } = options;
  if ((path === undefined) === !fetch) throw new InputError('Give either a flux file or --fetch.');
  if (url !== undefined && !(fetch && /^https?:\/\//i.test(url))) {
    throw new InputError('--url goes with --fetch, and starts with https:// or http://.');
  }
  if (path === undefined) return fetchFlux({ url });
  const { imported, warnings } = await readPaths([path], options, 'flux');
  const sheets = imported.flatMap(({ flux }) => flux ?? []);
  if (!sheets[0]) throw new InputError('This is no flux file.');
  return {
    ...sheets[0],
    observations: sheets.flatMap((sheet) => sheet.observations),
    warnings: [...warnings, ...sheets.flatMap((sheet) => sheet.warnings)],
  };
}

async function run(path: string | undefined, options: Options): Promise<void> {
  const askedS = options.date === undefined ? undefined : requireTimeS(options.date);
  const file = await load(path, options);
  const saved = options.save
    ? await withLogbook(options, (logbook) => addObservedFlux(logbook, file.observations))
    : undefined;
  const flux = resolveFlux(
    file.observations,
    options.freq,
    askedS ?? requireTimeS(fluxDays(file.observations).at(-1)!),
  );
  const latest =
    askedS === undefined
      ? [notice('date-assumed', `No --date was given, so this is the latest day there, ${flux.day}.`)]
      : [];
  const result = {
    fluxSfu: flux.fluxSfu?.value ?? null,
    fluxSigmaSfu: flux.fluxSfu?.sigma ?? null,
    frequencyMhz: flux.frequencyMhz,
    date: flux.day,
    format: file.format,
    stations: [...new Set(flux.observations.map((observation) => observation.station))],
    frequenciesMhz: [...new Set(flux.observations.map((observation) => observation.frequencyMhz))],
    observations: flux.observations,
    completedRunIds: saved?.completedRunIds,
    warnings: [...file.warnings, ...latest, ...flux.warnings],
  };
  const sources = flux.observations.map((one) => [
    one.station,
    one.timeUtc,
    `${one.frequencyMhz} MHz`,
    `${one.fluxSfu} sfu`,
  ]);
  const headline = phrase`Flux at ${options.freq} MHz on ${flux.day}: ${withInterval(flux.fluxSfu, ' sfu', 1)}`;
  printResult(options, result, () => paragraphs(headline, sources));
}

export function fluxCommand(): Command {
  const base = command(
    'flux',
    "a day's solar flux at your frequency",
    'sun flux 45day_rad.txt --freq 1296 --date 2016-09-28',
  )
    .argument('[file]', 'a file from NOAA SWPC or Penticton, or any table of dates and flux')
    .requiredOption('--freq <MHz>', 'the working frequency', positive)
    .option('--date <day>', 'the UTC day, such as 2016-09-28 (default: the latest in the file)')
    .option('--fetch', 'get the last month from NOAA instead of a file')
    .option('--save', 'keep all its days in the logbook, and give them to the readings that lack a flux')
    .option('--url <url>', `where to fetch from (default: ${NOAA_FLUX_URL})`);
  return withReadFlags(base, 'flux').action(run);
}
