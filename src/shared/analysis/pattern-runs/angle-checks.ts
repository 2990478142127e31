import { groupBy } from '../../base/collections.ts';
import { notice, phrase, type Notice } from '../../base/notice.ts';
import { rounded } from '../../base/text.ts';
import { mean, median, standardDeviation } from '../../numerics/statistics.ts';
import { wrapDeg } from '../../numerics/units.ts';
import type { AngleSample, RunData } from '../../records/run.ts';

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

const LEAST_JUMPS = 4;
/** Half of this is the least shift that is worth a word. */
const LEAST_JUMP_DEG = 0.4;

/** Each change of the reading that came after the same reading had been given more than once. */
function heldJumps(leg: readonly AngleSample[]): { sizeDeg: number; heldS: number }[] {
  const jumps = [];
  let first = 0;
  for (const [i, { azimuthDeg, timeS }] of leg.entries()) {
    const held = leg[first]!;
    if (azimuthDeg === held.azimuthDeg) continue;
    const sizeDeg = Math.abs(wrapDeg(azimuthDeg! - held.azimuthDeg!));
    if (first > 0 && i - first > 1) jumps.push({ sizeDeg, heldS: timeS - held.timeS });
    first = i;
  }
  return jumps;
}

/**
 * Finds a program that answers with the position that it last read, such as PstRotator: while the feed turns evenly,
 * the reading stands still and then jumps by several of its steps. Such a reading is, on average, half a jump behind.
 */
export function staleAngleWarnings({ run, samples }: RunData): Notice[] {
  const { sweep, angleResolutionDeg } = run.setup;
  // The way back shows the delay, and it is removed.
  if (sweep?.mode !== 'continuous' || sweep.thereAndBack) return [];
  const angles = samples.angle.filter(({ step, azimuthDeg }) => step !== null && azimuthDeg !== null);
  const jumps = [...groupBy(angles, ({ step }) => step).values()].flatMap(heldJumps);
  if (jumps.length < LEAST_JUMPS) return [];
  const jumpDeg = median(jumps.map(({ sizeDeg }) => sizeDeg));
  const isInWholeDegrees = angles.every(({ azimuthDeg }) => Number.isInteger(azimuthDeg));
  const stepDeg = Math.max(angleResolutionDeg ?? 0, isInWholeDegrees ? 1 : 0);
  if (jumpDeg < Math.max(LEAST_JUMP_DEG, 1.5 * stepDeg)) return [];
  const everyS = median(jumps.map(({ heldS }) => heldS));
  return [
    notice(
      'stale-angles',
      phrase`The rotator's position changed only every ${rounded(everyS)} s, by ${rounded(jumpDeg)}°. A position that old shifts the pattern against the sweep by about ${rounded(jumpDeg / 2)}°, which the axis's interval leaves out. Sweep there and back, or in steps.`,
    ),
  ];
}
