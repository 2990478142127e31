import { maximum, median, minimum } from '../../numerics/statistics.ts';
import type { FluxObservation } from './records.ts';

/** A station's values of one day agree within this ratio, unless a burst or a dropout is among them. */
const AGREEING_RATIO = 1.25;
/** A value this far from two others that are close to each other is named, though their median passes over it. */
const ODD_RATIO = 1.12;
const CLOSE_RATIO = 1.04;
/** From one day to the next, the Sun seldom changes by this ratio. */
const DAY_TO_DAY_RATIO = 1.4;
/** The quiet Sun never falls this low at 10.7 cm. */
const LEAST_INDEX_SFU = 50;

const ratioOf = (a: number, b: number): number => Math.max(a / b, b / a);
const valuesOf = (group: readonly FluxObservation[]): number[] => group.map(({ fluxSfu }) => fluxSfu);
const spreadOf = (values: number[]): number => maximum(values) / minimum(values);

export const isPossible = ({ frequencyMhz, fluxSfu }: FluxObservation): boolean =>
  frequencyMhz !== 2800 || fluxSfu > LEAST_INDEX_SFU;

export interface Consensus {
  fluxSfu: number;
  kept: FluxObservation[];
  warnings: string[];
}

/** The largest group that agrees. The days around decide a tie, and overrule a group that is far from them. */
function agreeing(values: readonly FluxObservation[], aroundSfu: number | undefined): FluxObservation[][] {
  const sorted = values.toSorted((a, b) => a.fluxSfu - b.fluxSfu);
  const groups = sorted.map((low) =>
    sorted.filter(({ fluxSfu }) => fluxSfu >= low.fluxSfu && fluxSfu <= AGREEING_RATIO * low.fluxSfu),
  );
  const offOf = (group: FluxObservation[]): number => (aroundSfu ? ratioOf(median(valuesOf(group)), aroundSfu) : 1);
  const isFar = (group: FluxObservation[]): number => Number(offOf(group) > DAY_TO_DAY_RATIO);
  // With nothing else to go by the lower comes first, since bursts are commoner than dropouts.
  return groups.toSorted(
    (a, b) =>
      isFar(a) - isFar(b) ||
      b.length - a.length ||
      offOf(a) - offOf(b) ||
      spreadOf(valuesOf(a)) - spreadOf(valuesOf(b)),
  );
}

/** What one station's values at one frequency on one day agree on. `around` has its values on the days next to it. */
export function consensusOf(values: readonly FluxObservation[], around: readonly FluxObservation[]): Consensus {
  const aroundSfu = around.length > 0 ? median(valuesOf(around)) : undefined;
  const [group, rival] = agreeing(values.filter(isPossible), aroundSfu) as [FluxObservation[], FluxObservation[]?];
  const fluxSfu = median(valuesOf(group));
  const isOdd = (one: FluxObservation): boolean =>
    group.length > 2 &&
    ratioOf(one.fluxSfu, fluxSfu) > ODD_RATIO &&
    spreadOf(valuesOf(group.filter((other) => other !== one))) < CLOSE_RATIO;
  const kept = values.filter((one) => group.includes(one) && !isOdd(one));
  const { station, frequencyMhz } = group[0]!;
  const warnings = values
    .filter((one) => !kept.includes(one))
    .map(
      (one) =>
        `${station}'s ${one.fluxSfu} sfu at ${frequencyMhz} MHz, ${one.timeUtc.slice(11, 16)} UTC, is left out as a ${one.fluxSfu > fluxSfu ? 'burst' : 'dropout'}.`,
    );
  if (aroundSfu === undefined && group.length === 1 && rival)
    warnings.push(
      `No two of ${station}'s values agree, and there is no other day to check them by. The lowest was taken.`,
    );
  if (aroundSfu !== undefined && ratioOf(fluxSfu, aroundSfu) > DAY_TO_DAY_RATIO)
    warnings.push(
      `${station}'s ${fluxSfu} sfu at ${frequencyMhz} MHz is far from its ${aroundSfu} sfu on the days around.`,
    );
  return { fluxSfu, kept, warnings };
}
