import { groupBy } from '../../base/collections.ts';
import { notice, type Notice } from '../../base/notice.ts';
import { mean, standardDeviation } from '../../numerics/statistics.ts';
import type { RunData } from '../../records/run.ts';

/** Finds a slow meter: within each dwell, its level is still moving the way that the last step took it. */
export function settlingWarnings({ run, samples }: RunData): Notice[] {
  if (run.setup.sweep?.mode !== 'stepped' || run.setup.sweep.thereAndBack) return [];
  const dwells = [...groupBy(samples.power, (sample) => sample.step)]
    .filter(([step, power]) => step !== null && power.length >= 2)
    .map(([, power]) => power.map((sample) => sample.powerDbm));
  const moves = dwells.slice(1).map((levelsDb, before) => {
    const half = levelsDb.length >> 1;
    const stepDb = mean(levelsDb) - mean(dwells[before]!);
    return {
      stepDb: Math.abs(stepDb),
      creepDb: Math.sign(stepDb) * (mean(levelsDb.slice(-half)) - mean(levelsDb.slice(0, half))),
    };
  });
  const creepsDb = moves.map((move) => move.creepDb);
  const leastDb = Math.max(
    0.03 * mean(moves.map((move) => move.stepDb)),
    (4 * standardDeviation(creepsDb)) / Math.sqrt(moves.length),
  );
  if (!(moves.length >= 8 && mean(creepsDb) > leastDb)) return [];
  return [
    notice(
      'meter-settling',
      'The meter was still settling while it was read, which shifts the pattern along the sweep. Allow more time to settle.',
    ),
  ];
}
