import { notice } from '../../base/notice.ts';
import { combine, estimate } from '../../numerics/estimate.ts';
import { mean, standardDeviation } from '../../numerics/statistics.ts';
import type { Star } from '../../sky/position/position.ts';
import type { Site } from '../../sky/position/site.ts';
import type { Reading } from '../../sky/reading.ts';
import { judged } from './reading.ts';
import { pooledDeviationDb, resolutionDb, summarizeSegment, type TimedPower } from './segment.ts';

/** One pointing between two others. */
export type Cycle = readonly [before: TimedPower[], middle: TimedPower[], after: TimedPower[]];

export const LEAST_CYCLES = 3;

/** The middle level over the mean of its neighbors, in which a steady drift or slope cancels. Null if a level jumped. */
export function riseOf(cycle: Cycle): { riseDb: number; changeDb: number; roundingDb: number } | null {
  const stepDb = resolutionDb(cycle.flat().map(({ powerDbm }) => powerDbm));
  const segments = cycle.map((part) => summarizeSegment(part, stepDb, pooledDeviationDb(cycle)));
  if (segments.some(({ unsteady }) => unsteady)) return null;
  const [before, middle, after] = segments.map(({ levelDbm }) => levelDbm) as [number, number, number];
  // Averaging gets below a meter's step only where noise dithers it.
  const roundingDb = segments.every(({ scatterDb }) => scatterDb > stepDb / 2) ? 0 : stepDb / Math.sqrt(6);
  return { riseDb: middle - (before + after) / 2, changeDb: after - before, roundingDb };
}

/** A star's Y from repeated cycles of off, on and off. Its uncertainty is their scatter. */
export function analyzeOnOff(source: Star, cycles: readonly Cycle[], site?: Site): Reading {
  const rises = cycles.flatMap((cycle) => riseOf(cycle) ?? []);
  const timeS = mean(cycles.map(([, on]) => on[0]!.timeS));
  const spoiled = cycles.length - rises.length;
  const warnings =
    spoiled > 0
      ? [notice('cycles-left-out', `${spoiled} of ${cycles.length} cycles were left out, because the level jumped.`)]
      : [];
  const base = { source, timeS, coldChangeDb: null, warnings };
  if (rises.length < LEAST_CYCLES) {
    warnings.push(
      notice(
        'too-few-cycles',
        `A star's reading needs ${LEAST_CYCLES} whole cycles, and this one has ${rises.length}.`,
      ),
    );
    return judged({ ...base, yDb: null }, site);
  }
  const risesDb = rises.map(({ riseDb }) => riseDb);
  const scatter = estimate(0, standardDeviation(risesDb) / Math.sqrt(rises.length), rises.length - 1);
  const yDb = combine(mean(risesDb), [scatter, { sigma: mean(rises.map(({ roundingDb }) => roundingDb)) }]);
  return judged({ ...base, yDb }, site);
}
