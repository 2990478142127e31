import { figureOf, notice, type Notice, type Phrase } from '../../base/notice.ts';
import { rounded } from '../../base/text.ts';
import { interpolate } from '../../numerics/interpolate.ts';
import { peakBetween } from '../../numerics/peak-search.ts';
import { maximum, mean } from '../../numerics/statistics.ts';
import { dbToPower, powerToDb, unwrapDeg, wrapDeg } from '../../numerics/units.ts';
import { averageLevels, averagePhaseDeg, type Average } from '../../pattern/average.ts';
import type { CutPoint } from '../../pattern/cut.ts';
import type { Stage } from '../../records/sweep.ts';

export type MeasuredPoint = CutPoint & Average & { timeS: number };

/** What the checks of a sweep found. Each is null where it was not made, and has been removed from the points. */
export interface RangeChecks {
  /** The level with the source off. */
  floorDbm: number | null;
  /** The boresight's level at the end, less that at the start. */
  driftDb: number | null;
  driftPhaseDeg: number | null;
  /** How far apart the two directions drew the pattern: the backlash, plus twice the turn made during the lag. */
  shiftDeg: number | null;
}

const LARGEST_SHIFT_DEG = 30;
const MATCHED_DB = 15;
const NOTABLE_DRIFT_DB = 0.3;

/** Reads a leg between its points. */
export function reader(
  leg: MeasuredPoint[],
): (angleDeg: number) => { levelDb: number; phaseDeg: number | null } | null {
  const points = leg.toSorted((a, b) => a.angleDeg - b.angleDeg);
  const anglesDeg = points.map((point) => point.angleDeg);
  const levelsDb = points.map((point) => point.levelDb);
  const phasesDeg = points.every((point) => point.phaseDeg !== undefined)
    ? unwrapDeg(points.map((point) => point.phaseDeg!))
    : null;
  return (angleDeg) => {
    const levelDb = interpolate(anglesDeg, levelsDb, angleDeg);
    return levelDb === null ? null : { levelDb, phaseDeg: phasesDeg && interpolate(anglesDeg, phasesDeg, angleDeg) };
  };
}

/** The shift that lays the way back over the way out. It needs both slopes, or a change of level would pass for it. */
export function shiftBetweenDeg(out: MeasuredPoint[], back: MeasuredPoint[]): number | null {
  const peakDb = maximum(out.map((point) => point.levelDb));
  const lobe = out.filter((point) => point.levelDb > peakDb - MATCHED_DB);
  const backAt = reader(back);
  const shared = lobe.filter((point) => backAt(point.angleDeg));
  if (shared.length < 7 || [shared[0]!, shared.at(-1)!].some((end) => end.levelDb > peakDb - 2)) return null;
  const agreement = (shiftDeg: number): number => {
    const gapsDb = lobe
      .flatMap((point) => (backAt(point.angleDeg - shiftDeg)?.levelDb ?? NaN) - point.levelDb)
      .filter(Number.isFinite);
    const offsetDb = mean(gapsDb);
    return gapsDb.length < shared.length / 2 ? -Infinity : -mean(gapsDb.map((gapDb) => (gapDb - offsetDb) ** 2));
  };
  const coarseDeg = Array.from({ length: 2 * LARGEST_SHIFT_DEG + 1 }, (_, i) => i - LARGEST_SHIFT_DEG);
  const scores = coarseDeg.map(agreement);
  const nearDeg = coarseDeg[scores.indexOf(maximum(scores))]!;
  return Math.abs(nearDeg) === LARGEST_SHIFT_DEG ? null : peakBetween(agreement, nearDeg - 1, nearDeg + 1, 0.001);
}

/** Moves each direction half the shift toward the other, and averages them. */
function joinLegs(out: MeasuredPoint[], back: MeasuredPoint[], shiftDeg: number): MeasuredPoint[] {
  const backAt = reader(back);
  return out.map((point) => {
    const twin = backAt(point.angleDeg - shiftDeg);
    const moved = { ...point, angleDeg: point.angleDeg - shiftDeg / 2 };
    if (!twin) return moved;
    const { levelDb, sigmaDb = 0 } = averageLevels([point.levelDb, twin.levelDb]);
    const phase = twin.phaseDeg === null ? {} : { phaseDeg: averagePhaseDeg([point.phaseDeg!, twin.phaseDeg]) };
    return { ...moved, ...phase, levelDb, sigmaDb: Math.max(sigmaDb, (point.sigmaDb ?? 0) / Math.SQRT2) };
  });
}

/** Takes the floor, the drift, and lag and backlash out of a sweep's points, as far as it measured them. */
export function applyChecks(stages: Record<Stage, MeasuredPoint[]>): {
  points: MeasuredPoint[];
  checks: RangeChecks;
  warnings: Notice[];
} {
  const warnings: Notice[] = [];
  const floorDbm = stages.floor.at(-1)?.levelDb ?? null;
  const opening = stages.opening.at(-1);
  const closing = stages.closing.at(-1);
  const driftDb = opening && closing ? closing.levelDb - opening.levelDb : null;
  const driftPhaseDeg =
    opening?.phaseDeg !== undefined && closing?.phaseDeg !== undefined
      ? wrapDeg(closing.phaseDeg - opening.phaseDeg)
      : null;
  const corrected = (point: MeasuredPoint): MeasuredPoint[] => {
    const floorShare = floorDbm === null ? 0 : dbToPower(floorDbm - point.levelDb);
    if (floorShare > 0.5) return [];
    const share = opening && closing ? (point.timeS - opening.timeS) / (closing.timeS - opening.timeS) : 0;
    const levelDb = point.levelDb + powerToDb(1 - floorShare) - share * (driftDb ?? 0);
    const phase = point.phaseDeg === undefined ? {} : { phaseDeg: point.phaseDeg - share * (driftPhaseDeg ?? 0) };
    return [{ ...point, ...phase, levelDb, sigmaDb: point.sigmaDb && point.sigmaDb / (1 - floorShare) }];
  };
  const out = stages.out.flatMap(corrected);
  const back = stages.back.flatMap(corrected);
  const buried = stages.out.length - out.length;
  if (buried > 0)
    warnings.push(
      notice(
        'near-floor',
        `Points left out for being within 3 dB of the floor: ${buried}. Was the source off for the floor, and on afterward?`,
      ),
    );
  if (Math.abs(driftDb ?? 0) > NOTABLE_DRIFT_DB) {
    warnings.push(
      notice(
        'drift',
        `The level drifted by ${rounded(driftDb!, 2)} dB. It was removed as if even in time; let source and meter warm up.`,
      ),
    );
  }
  const shiftDeg = back.length > 0 ? shiftBetweenDeg(out, back) : null;
  if (back.length > 0 && shiftDeg === null)
    warnings.push(
      notice('no-way-back', 'The way back does not cover both slopes of the lobe, so only the way out is used.'),
    );
  const direction = Math.sign((out.at(-1)?.angleDeg ?? 0) - (out[0]?.angleDeg ?? 0));
  const checks = { floorDbm, driftDb, driftPhaseDeg, shiftDeg: shiftDeg && direction * shiftDeg };
  return { points: shiftDeg === null ? out : joinLegs(out, back, shiftDeg), checks, warnings };
}

export function checkRows({ floorDbm, driftDb, driftPhaseDeg, shiftDeg }: RangeChecks): [Phrase, Phrase][] {
  const rows: [string, number | null, string][] = [
    ['Floor, subtracted', floorDbm, ' dB'],
    ['Drift, removed', driftDb, ' dB'],
    ['Phase drift, removed', driftPhaseDeg, '°'],
    ['Lag and backlash, removed', shiftDeg, '°'],
  ];
  return rows.flatMap(([name, value, unit]) => (value === null ? [] : [[name, figureOf(value, null, unit, 2)]]));
}
