import { differences } from '../../base/collections.ts';
import { maximum, mean, median, minimum, robustDeviation, standardDeviation } from '../../numerics/statistics.ts';
import { dbToPower, powerToDb } from '../../numerics/units.ts';

export interface TimedPower {
  /** UTC, in seconds since 1970. */
  timeS: number;
  powerDbm: number;
}

/** A stretch of samples at one pointing, cleaned and averaged. */
export interface AveragedStretch {
  blocks: (TimedPower & { count: number })[];
  keptCount: number;
  droppedCount: number;
  levelDbm: number;
  /** Sample-to-sample scatter, which drift does not raise. */
  scatterDb: number;
  /** The level moved by more than noise, drift or a tracking dish explains. */
  unsteady: boolean;
}

const BLOCKS = 12;

export const meanDbm = (levelsDbm: readonly number[]): number => powerToDb(mean(levelsDbm.map(dbToPower)));

/** The step in which a meter reports, or zero if it is too fine to matter. */
export function resolutionDb(levelsDb: readonly number[]): number {
  const divides = (step: number): boolean =>
    levelsDb.every((level) => Math.abs(level / step - Math.round(level / step)) < 1e-4);
  return [1, 0.5, 0.25, 0.2, 0.1, 0.05, 0.01].find(divides) ?? 0;
}

/** The scatter about each segment's own median, over all of them. One short segment can look calm by chance. */
export function pooledDeviationDb(segments: readonly (readonly TimedPower[])[]): number {
  return robustDeviation(
    segments.flatMap((samples) => {
      const center = median(samples.map((sample) => sample.powerDbm));
      return samples.map((sample) => sample.powerDbm - center);
    }),
  );
}

export function summarizeSegment(samples: readonly TimedPower[], stepDb: number, pooledDb: number): AveragedStretch {
  const levels = samples.map((sample) => sample.powerDbm);
  const center = median(levels);
  // The deviation of a few samples is itself uncertain, so they get a wider gate.
  const gateDb = (5 + 40 / samples.length) * Math.max(robustDeviation(levels), pooledDb, stepDb / 2, 1e-3);
  const kept = samples.filter((sample) => Math.abs(sample.powerDbm - center) <= gateDb);
  const blockCount = Math.min(BLOCKS, kept.length);
  const blocks = Array.from({ length: blockCount }, (_, i) => {
    const edge = (index: number): number => Math.round((index * kept.length) / blockCount);
    const part = kept.slice(edge(i), edge(i + 1));
    return {
      timeS: mean(part.map((sample) => sample.timeS)),
      powerDbm: meanDbm(part.map((sample) => sample.powerDbm)),
      count: part.length,
    };
  });
  const keptLevels = kept.map((sample) => sample.powerDbm);
  const blockLevels = blocks.map((block) => block.powerDbm);
  const blockNoiseDb = robustDeviation(differences(blockLevels)) / Math.SQRT2;
  const scatterDb = standardDeviation(differences(keptLevels)) / Math.SQRT2 || 0;
  const whiteDb = robustDeviation(differences(keptLevels)) * Math.sqrt(blockCount / kept.length / 2);
  const allowedDb = 0.5 + stepDb + 6 * Math.max(blockNoiseDb, whiteDb);
  return {
    blocks,
    keptCount: kept.length,
    droppedCount: samples.length - kept.length,
    levelDbm: meanDbm(keptLevels),
    scatterDb,
    unsteady: kept.length < 0.75 * samples.length || maximum(blockLevels) - minimum(blockLevels) > allowedDb,
  };
}
