import { notice, type Notice } from '../../base/notice.ts';
import { median } from '../../numerics/statistics.ts';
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
const MOST_NAMED = 10;

const ratioOf = (a: number, b: number): number => Math.max(a / b, b / a);
const valuesOf = (group: readonly FluxObservation[]): number[] => group.map(({ fluxSfu }) => fluxSfu);

export const isPossible = ({ frequencyMhz, fluxSfu }: FluxObservation): boolean =>
  frequencyMhz !== 2800 || fluxSfu > LEAST_INDEX_SFU;

export interface Consensus {
  fluxSfu: number;
  kept: FluxObservation[];
  warnings: Notice[];
}

/** The largest group that agrees. The days around decide a tie, and overrule a group that is far from them. */
function agreeing(values: readonly FluxObservation[], aroundSfu: number | undefined): FluxObservation[] {
  const sorted = values.toSorted((a, b) => a.fluxSfu - b.fluxSfu);
  let end = 0;
  const groups = sorted.map(({ fluxSfu: lowSfu }, start) => {
    while (end < sorted.length && sorted[end]!.fluxSfu <= AGREEING_RATIO * lowSfu) end++;
    const off = aroundSfu ? ratioOf(sorted[(start + end - 1) >> 1]!.fluxSfu, aroundSfu) : 1;
    return {
      start,
      count: end - start,
      off,
      far: Number(off > DAY_TO_DAY_RATIO),
      spread: sorted[end - 1]!.fluxSfu / lowSfu,
    };
  });
  // With nothing else to go by the lower comes first, since bursts are commoner than dropouts.
  const { start, count } = groups.sort(
    (a, b) => a.far - b.far || b.count - a.count || (a.count > 1 ? a.spread - b.spread : 0) || a.off - b.off,
  )[0]!;
  return sorted.slice(start, start + count);
}

/** Of three values in ascending order, one that stands apart from the two others. */
function oddOne(group: FluxObservation[]): FluxObservation | undefined {
  if (group.length !== 3) return undefined;
  const below = group[1]!.fluxSfu / group[0]!.fluxSfu;
  const above = group[2]!.fluxSfu / group[1]!.fluxSfu;
  if (Math.min(below, above) > CLOSE_RATIO || Math.max(below, above) < ODD_RATIO) return undefined;
  return group[below > above ? 0 : 2];
}

/** What one station's values at one frequency on one day agree on. `around` has its values on the days next to it. */
export function consensusOf(values: readonly FluxObservation[], around: readonly FluxObservation[]): Consensus {
  const aroundSfu = around.length > 0 ? median(valuesOf(around)) : undefined;
  const possible = values.filter(isPossible);
  const group = agreeing(possible, aroundSfu);
  const fluxSfu = median(valuesOf(group));
  const kept = new Set(group);
  kept.delete(oddOne(group)!);
  const { station, frequencyMhz } = group[0]!;
  const warnings = values
    .filter((one) => !kept.has(one))
    .slice(0, MOST_NAMED)
    .map((one) =>
      notice(
        'flux-outlier',
        `${station}'s ${one.fluxSfu} sfu at ${frequencyMhz} MHz, ${one.timeUtc.slice(11, 16)} UTC, is left out as a ${one.fluxSfu > fluxSfu ? 'burst' : 'dropout'}.`,
      ),
    );
  if (aroundSfu === undefined && group.length === 1 && possible.length > 1)
    warnings.push(
      notice(
        'flux-unchecked',
        `No two of ${station}'s values agree, and there is no other day to check them by. The lowest was taken.`,
      ),
    );
  if (aroundSfu !== undefined && ratioOf(fluxSfu, aroundSfu) > DAY_TO_DAY_RATIO)
    warnings.push(
      notice(
        'flux-unusual',
        `${station}'s ${fluxSfu} sfu at ${frequencyMhz} MHz is far from its ${aroundSfu} sfu on the days around.`,
      ),
    );
  return { fluxSfu, kept: values.filter((one) => kept.has(one)), warnings };
}
