import { Option, type Command } from 'commander';
import { InputError } from '../../../shared/base/errors.ts';
import { siteOfLocator, checkSite, type Site } from '../../../shared/sky/position/site.ts';
import type { Logbook } from '../../logbook/logbook.ts';
import { decimal, positive, type CommonOptions } from '../arguments.ts';
import { equipmentFrom, withEquipmentFlags, type EquipmentFlags } from '../logbook.ts';

export interface SiteFlags {
  lat?: number;
  lon?: number;
  locator?: string;
}

export function withSiteFlags(command: Command): Command {
  return command
    .option('--lat <deg>', 'latitude, north positive (default: the saved station)', decimal)
    .option('--lon <deg>', 'longitude, east positive', decimal)
    .addOption(new Option('--locator <square>', 'a Maidenhead locator instead').conflicts(['lat', 'lon']));
}

/** Null where no flag gives one. */
export function siteFrom({ lat, lon, locator }: SiteFlags): Site | null {
  if (locator !== undefined) return siteOfLocator(locator);
  if (lat === undefined && lon === undefined) return null;
  if (lat === undefined || lon === undefined)
    throw new InputError('Give the station as --lat and --lon, or --locator.');
  const site = { latitudeDeg: lat, longitudeDeg: lon };
  checkSite(site);
  return site;
}

export interface StationFlags extends CommonOptions, SiteFlags, EquipmentFlags {
  freq?: number;
  beamwidth?: number;
  noiseFigure?: number;
  lineLoss?: number;
  title?: string;
}

export function withStationFlags(command: Command): Command {
  return withEquipmentFlags(withSiteFlags(command))
    .option(
      '--freq <MHz>',
      "the frequency (default: the feed's; with no feed either, the saved station's feed and dish)",
      positive,
    )
    .option(
      '--beamwidth <deg>',
      "the dish's half-power width (default: a Sun map's, else the model's, else 69° × wavelength / diameter)",
      positive,
    )
    .option('--noise-figure <dB>', "the LNA's (default: the saved station's)", decimal)
    .option('--line-loss <dB>', 'between feed and LNA', decimal)
    .option('--title <text>', "the run's title");
}

/** The part of a request that all Sun runs share. */
export function requestFrom(flags: StationFlags, logbook: Logbook) {
  const { beamwidth: beamwidthDeg, title } = flags;
  const station = logbook.station.get();
  const equipment = equipmentFrom(flags, logbook);
  const feeds = logbook.feeds.list();
  const dishes = logbook.dishes.list();
  if (flags.freq === undefined && equipment.feedId === null) {
    equipment.feedId = feeds.find(({ id }) => id === station.feedId)?.id ?? null;
    equipment.dishId ??= dishes.find(({ id }) => id === station.dishId)?.id ?? null;
  }
  const frequencyMhz = flags.freq ?? feeds.find(({ id }) => id === equipment.feedId)?.frequencyMhz;
  if (frequencyMhz === undefined) throw new InputError('Give the frequency with --freq, or a saved feed with --feed.');
  const receiver = {
    noiseFigureDb: flags.noiseFigure ?? station.noiseFigureDb,
    lineLossDb: flags.lineLoss ?? station.lineLossDb,
  };
  return { ...equipment, receiver, site: siteFrom(flags), frequencyMhz, beamwidthDeg, title };
}

/** The same equipment, as the model takes it. */
export function antennaFrom(flags: StationFlags, logbook: Logbook) {
  const { feedId, dishId, frequencyMhz, receiver } = requestFrom(flags, logbook);
  const station = { ...logbook.station.get(), ...receiver };
  return { feed: logbook.feeds.snapshot(feedId), dish: logbook.dishes.snapshot(dishId), station, frequencyMhz };
}
