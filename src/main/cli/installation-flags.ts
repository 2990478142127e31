import { Option, type Command } from 'commander';
import type { Surroundings } from '../../shared/answers/equipment.ts';
import { DEFAULT_SYSTEM } from '../../shared/dish/system/system.ts';
import { POLARIZATIONS, type Polarization } from '../../shared/pattern/far-field.ts';
import type { Dish, Feed, Station } from '../../shared/records/equipment.ts';
import { fluxToPredictFor } from '../../shared/sky/flux/typed.ts';
import { decimal, type CommonOptions } from './arguments.ts';
import { dishOf, withDishFlags, type DishFlags } from './dish-flags.ts';

export interface ReceiverFlags {
  noiseFigure?: number;
  lineLoss?: number;
  sky?: number;
}

export interface InstallationOptions extends CommonOptions, DishFlags, ReceiverFlags {
  feed?: string;
  dish?: string;
  polarization?: Polarization;
  elevation: number;
}

export const polarizationOption = (fallback: string): Option =>
  new Option('--polarization <kind>', `circular is a septum feed's (default: ${fallback})`).choices(POLARIZATIONS);

export function withReceiverFlags(command: Command): Command {
  return command
    .option('--noise-figure <dB>', `the LNA's (default: ${DEFAULT_SYSTEM.noiseFigureDb})`, decimal)
    .option('--line-loss <dB>', `between feed and LNA (default: ${DEFAULT_SYSTEM.lineLossDb})`, decimal)
    .option('--sky <K>', 'sky and atmosphere (default: clear sky, for the band and the elevation)', decimal);
}

export function withInstallationOptions(command: Command): Command {
  command.option('--dish <name>', "a saved dish, by name or number; the saved station's receiver then applies too");
  return withReceiverFlags(withDishFlags(command))
    .addOption(polarizationOption("linear, or the saved feed's"))
    .option('--elevation <deg>', 'for T_sys and G/T', decimal, DEFAULT_SYSTEM.elevationDeg);
}

export interface SavedEquipment {
  feed: Feed | null;
  dish: Dish | null;
  station: Station | null;
  /** Today's, where the logbook has it. */
  flux?: ReturnType<typeof fluxToPredictFor>;
}

/** The records that `--feed` and `--dish` name. The logbook is not opened, nor its code loaded, without one of them. */
export async function savedEquipment(
  flags: CommonOptions & { feed?: string; dish?: string; freq?: number },
): Promise<SavedEquipment> {
  if ((flags.feed ?? flags.dish) === undefined) return { feed: null, dish: null, station: null };
  const { equipmentFrom, withLogbookToRead } = await import('./logbook.ts');
  return withLogbookToRead(flags, (logbook) => {
    const { feedId, dishId } = equipmentFrom(flags, logbook);
    const feed = logbook.feeds.snapshot(feedId);
    const frequencyMhz = flags.freq ?? feed?.frequencyMhz;
    return {
      feed,
      flux: frequencyMhz ? fluxToPredictFor(logbook.flux.at(frequencyMhz, Date.now() / 1000)) : undefined,
      dish: logbook.dishes.snapshot(dishId),
      station: logbook.station.get(),
    };
  });
}

export const receiverOf = (flags: ReceiverFlags, saved: Station | null) => ({
  noiseFigureDb: flags.noiseFigure ?? saved?.noiseFigureDb ?? null,
  lineLossDb: flags.lineLoss ?? saved?.lineLossDb ?? null,
  skyK: flags.sky ?? saved?.skyK ?? null,
});

/** A flag stands in for what is saved. */
export const surroundingsOf = (options: InstallationOptions, saved: SavedEquipment): Surroundings => ({
  dish: dishOf(options, saved.dish),
  station: { ...receiverOf(options, saved.station), powerW: saved.station?.powerW },
  elevationDeg: options.elevation,
});
