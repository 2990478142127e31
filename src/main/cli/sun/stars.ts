import type { Command } from 'commander';
import { starOutlooks } from '../../../shared/answers/sun-plans.ts';
import { measured } from '../../../shared/base/text.ts';
import { requireTimeS } from '../../../shared/base/time.ts';
import { siteOfStation } from '../../../shared/records/equipment.ts';
import { sourcePointing, STAR_IDS, STARS } from '../../../shared/sky/position/position.ts';
import { command } from '../arguments.ts';
import { withLogbookToRead } from '../logbook.ts';
import { printResult, table } from '../output.ts';
import { antennaFrom, siteFrom, withStationFlags, type StationFlags } from './station-flags.ts';

const list = (flags: StationFlags & { time?: string }): Promise<void> =>
  withLogbookToRead(flags, async (logbook) => {
    const antenna = antennaFrom(flags, logbook);
    const timeS = flags.time === undefined ? Date.now() / 1000 : requireTimeS(flags.time);
    const site = siteFrom(flags) ?? siteOfStation(antenna.station);
    const outlooks = await starOutlooks(antenna, timeS);
    const stars = STAR_IDS.map((source) => {
      const { azimuthDeg = null, elevationDeg = null } = site ? sourcePointing(source, site, timeS) : {};
      return { source, azimuthDeg, elevationDeg, ...outlooks[source] };
    });
    const rows = stars.map(({ source, azimuthDeg, elevationDeg, fluxJy, text }) => [
      STARS[source].name,
      ...[azimuthDeg, elevationDeg].map((angleDeg) => (angleDeg === null ? '–' : measured(angleDeg, null, '°'))),
      fluxJy === null ? '–' : measured(fluxJy, null, ' Jy', 0),
      text,
    ]);
    printResult(flags, { stars, warnings: [] }, () => table([['Star', 'Azimuth', 'Elevation', 'Flux', ''], ...rows]));
  });

export function starsCommand(): Command {
  const summary = 'where the radio stars are, and whether the dish is large enough for them';
  return withStationFlags(command('stars', summary, 'sun stars --freq 1296 --feed 1 --dish 1'))
    .option('--time <time>', 'UTC unless it has a zone (default: now)')
    .action(list);
}
