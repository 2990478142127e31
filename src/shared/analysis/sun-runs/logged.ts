import { utcDay } from '../../base/time.ts';
import type { Run, RunHead } from '../../records/run.ts';
import { dishGain, type DishGain } from '../sun/system-noise.ts';
import type { ReadingResult } from './analyze.ts';

/** A reading as the history lists it. */
export interface LoggedReading extends ReadingResult {
  run: Run;
}

/** A feed's name, with its dish's where they differ: readings on different dishes say nothing of the feeds. */
export function antennaNamer(readings: readonly LoggedReading[]): (entry: LoggedReading) => string {
  const dishes = new Set(readings.map(({ run }) => run.setup.dish?.name));
  return ({ run: { setup } }) =>
    `${setup.feed?.name ?? 'No feed named'}${dishes.size > 1 ? ` on ${setup.dish?.name ?? 'an unnamed dish'}` : ''}`;
}

/** Equal for runs of one antenna on one band. A virtual station with another fault has another name. */
export const antennaKey = ({ simulated, setup }: RunHead): string =>
  JSON.stringify([simulated && setup.station?.name, setup.feed, setup.dish, setup.frequencyMhz]);

/** Gain and efficiency from a Sun reading and a ground reading of the same day and antenna: this one, and the nearest other. */
export function gainWithPartner(
  entry: LoggedReading,
  all: readonly LoggedReading[],
): (DishGain & { partnerId: number }) | null {
  const circumstances = ({ run, reading }: LoggedReading): string => `${antennaKey(run)} ${utcDay(reading.timeS)}`;
  const apartS = (other: LoggedReading): number => Math.abs(other.reading.timeS - entry.reading.timeS);
  const [partner] = all
    .filter(
      (other) =>
        circumstances(other) === circumstances(entry) &&
        (entry.systemTempK ? other.gOverT.gOverTDbK : other.systemTempK),
    )
    .sort((a, b) => apartS(a) - apartS(b));
  const gOverTDbK = entry.gOverT.gOverTDbK ?? partner?.gOverT.gOverTDbK;
  const systemTempK = entry.systemTempK ?? partner?.systemTempK;
  const { dish } = entry.run.setup;
  if (!partner || !gOverTDbK || !systemTempK || !dish) return null;
  return { ...dishGain(gOverTDbK, systemTempK, dish.diameterM, entry.setup.frequencyMhz), partnerId: partner.run.id };
}
