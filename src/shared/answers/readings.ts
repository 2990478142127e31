// What follows from a solved station with no more solving, so that a screen can ask again at each key.
import { distinct } from '../base/notice.ts';
import type { FeedOnDish } from '../dish/system/figures.ts';
import { dbToPower } from '../numerics/units.ts';
import { outlook, type Outlook } from '../sky/outlook.ts';
import type { Surroundings } from './equipment.ts';

/** Sun and Moon as they are on the day. */
export interface Day {
  /** The Sun's flux at the working frequency. The Sun noise needs this or `indexSfu`. */
  fluxSfu?: number | null;
  /** The Sun's flux at 10.7 cm. */
  indexSfu?: number | null;
  /** In seconds since 1970, for the Moon's distance and phase. Without it, the realistic range covers every day. */
  timeS?: number | null;
}

/** The figures, with what Sun, Moon, ground and echo should read in their `system`. */
export type WithReadings<Figures> = Figures & { system: Omit<Outlook, 'warnings'> };

export function withReadings<Figures extends FeedOnDish>(
  figures: Figures,
  frequencyMhz: number,
  { fluxSfu, indexSfu, timeS, station }: Day & Pick<Surroundings, 'station'>,
): WithReadings<Figures> {
  const { warnings, ...readings } = outlook(figures, frequencyMhz, {
    fluxSfu,
    indexSfu,
    timeS,
    powerW: station?.powerW,
  });
  return {
    ...figures,
    system: { ...figures.system, ...readings },
    warnings: [...figures.warnings, ...distinct(warnings, figures.warnings)],
  };
}

/** The watts that reach the receiver's port of a circular feed while the station transmits. */
export const leakOf = ({ isolationDb }: { isolationDb: number | null }, powerW?: number | null): number | null =>
  powerW && isolationDb !== null ? powerW * dbToPower(-isolationDb) : null;
