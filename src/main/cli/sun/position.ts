import type { Command } from 'commander';
import { InputError } from '../../../shared/base/errors.ts';
import { isoTime, requireTimeS } from '../../../shared/base/time.ts';
import { siteOfStation } from '../../../shared/records/equipment.ts';
import { elevationWarnings, LOW_ELEVATION_DEG, usableHours } from '../../../shared/sky/position/planning.ts';
import { sourcePosition } from '../../../shared/sky/position/position.ts';
import { locatorOfSite, type Site } from '../../../shared/sky/position/site.ts';
import { command, decimal, type CommonOptions } from '../arguments.ts';
import { withLogbookToRead } from '../logbook.ts';
import { printResult, table } from '../output.ts';
import { siteFrom, withSiteFlags, type SiteFlags } from './station-flags.ts';

interface Options extends CommonOptions, SiteFlags {
  time?: string;
  moon?: boolean;
  minElevation: number;
}

async function siteOf(options: Options): Promise<Site> {
  const site =
    siteFrom(options) ?? (await withLogbookToRead(options, (logbook) => siteOfStation(logbook.station.get())));
  if (!site) throw new InputError('Give the station as --lat and --lon, or --locator, or save it with `station`.');
  return site;
}

const toSecond = (timeS: number | null): string | null => (timeS === null ? null : `${isoTime(timeS).slice(0, 19)}Z`);

async function run(options: Options): Promise<void> {
  const site = await siteOf(options);
  const timeS = options.time === undefined ? Date.now() / 1000 : requireTimeS(options.time);
  const source = options.moon ? 'moon' : 'sun';
  const position = sourcePosition(source, site, timeS);
  const hours = options.moon ? null : usableHours(site, timeS, options.minElevation);
  const result = {
    source,
    timeUtc: isoTime(timeS),
    locator: locatorOfSite(site),
    ...position,
    usableFromUtc: toSecond(hours?.fromS ?? null),
    usableToUtc: toSecond(hours?.toS ?? null),
    warnings: [...elevationWarnings(source, position.apparentElevationDeg), ...(hours?.warnings ?? [])],
  };
  const usable = result.usableFromUtc ? `${result.usableFromUtc} to ${result.usableToUtc}` : 'not that day';
  printResult(options, result, () =>
    table([
      ['Time', result.timeUtc],
      ['Locator', result.locator],
      ['Azimuth', `${position.azimuthDeg.toFixed(3)}°`],
      ['Elevation', `${position.elevationDeg.toFixed(3)}°`],
      ['With refraction', `${position.apparentElevationDeg.toFixed(3)}°`],
      ...(hours ? [[`Above ${options.minElevation}°`, usable]] : []),
    ]),
  );
}

export function positionCommand(): Command {
  return withSiteFlags(
    command('position', "the Sun's position, and the day's usable hours", 'sun position --lat 52.8 --lon 6.4'),
  )
    .option('--time <time>', 'such as 2026-12-18T11:00:00Z; UTC unless it has a zone (default: now)')
    .option('--moon', 'the Moon instead')
    .option('--min-elevation <deg>', 'the lowest usable elevation', decimal, LOW_ELEVATION_DEG)
    .action(run);
}
