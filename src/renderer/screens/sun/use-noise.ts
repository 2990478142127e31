import { useEffect, useState } from 'react';
import { differences } from '../../../shared/base/collections.ts';
import { standardDeviation } from '../../../shared/numerics/statistics.ts';
import { powerToDb } from '../../../shared/numerics/units.ts';
import { watchBench } from '../../state/bench.ts';

export const STRIP_S = 120;
const LONGEST_INTEGRATION_S = 30;

interface Total {
  atS: number;
  powerMw: number;
  count: number;
}

const meanDbm = (from: Total, to: Total): number => powerToDb((to.powerMw - from.powerMw) / (to.count - from.count));

function integrate(totals: Total[], integrationS: number) {
  const nowS = totals.at(-1)?.atS ?? 0;
  let start = 0;
  const strip = totals.slice(1).map((total, before) => {
    while (start < before && totals[start + 1]!.atS <= total.atS - integrationS) start++;
    return { agoS: total.atS - nowS, levelDbm: meanDbm(totals[start]!, total) };
  });
  // The scatter of the shortest means, from their differences, which a steady slope does not raise.
  const recent = totals.slice(Math.min(start, Math.max(0, totals.length - 20)));
  const shortest = recent.slice(1).map((total, i) => meanDbm(recent[i]!, total));
  const sigmaDb = standardDeviation(differences(shortest)) / Math.sqrt(2 * (totals.length - 1 - start));
  return {
    strip: strip.filter(({ agoS }) => agoS >= -STRIP_S),
    levelDbm: strip.at(-1)?.levelDbm ?? null,
    sigmaDb: sigmaDb >= 0 ? sigmaDb : null,
  };
}

/** The meter's level, averaged in linear power over the last `integrationS`: now, and back over the strip's length. */
export function useNoise(integrationS: number) {
  const [totals, setTotals] = useState<Total[]>([]);
  useEffect(
    () =>
      watchBench(({ connection }) =>
        setTotals((old) => {
          const meter = connection?.meter;
          const last = old.at(-1);
          const atS = performance.now() / 1000;
          if (!meter || meter.powerDbm === null || meter.totals.count < (last?.count ?? 0)) return [];
          if (meter.totals.count === last?.count) return old;
          return [
            ...old.filter((total) => total.atS > atS - STRIP_S - LONGEST_INTEGRATION_S),
            { atS, ...meter.totals },
          ];
        }),
      ),
    [],
  );
  return integrate(totals, integrationS);
}
