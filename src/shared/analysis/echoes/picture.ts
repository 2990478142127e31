import { minus, squaredSize, times } from '../../numerics/complex.ts';
import { interpolate } from '../../numerics/interpolate.ts';
import { dot } from '../../numerics/least-squares.ts';
import { product, type Matrix } from '../../numerics/matrix/matrix.ts';
import { maximum, mean, median } from '../../numerics/statistics.ts';
import { dbToPower, nearestTurnDeg, powerToDb, toRadians, wrapDeg } from '../../numerics/units.ts';
import type { Aligned } from './align.ts';
import type { EchoSpectrum } from './spectrum.ts';
import { profiles, steps, thinned, tracesOf, valueAt, vertex, waves } from './traces.ts';

/** An echo that comes from farther beyond the cut's end than this shows too little of the beam to be placed. */
const BEYOND_DEG = 15;

/**
 * An echo draws the feed's own pattern again, turned by the direction that it comes from. This gives the turn that fits
 * best, or null. Both patterns are amplitudes at ascending angles.
 */
function bearingDeg(anglesDeg: number[], direct: number[], echo: number[]): number | null {
  const firstDeg = anglesDeg[0]!;
  const lastDeg = anglesDeg.at(-1)!;
  const onCut = (angleDeg: number): number => nearestTurnDeg(angleDeg, (firstDeg + lastDeg) / 2);
  const turnsDeg = steps(-180, 180, 2);
  const likeness = turnsDeg.map((turnDeg) => {
    const turned = anglesDeg.map((angleDeg) => interpolate(anglesDeg, direct, onCut(angleDeg - turnDeg)) ?? 0);
    return dot(turned, echo) ** 2 / dot(turned, turned) || 0;
  });
  const turnDeg = turnsDeg[likeness.indexOf(maximum(likeness))]!;
  const peakDeg = onCut(anglesDeg[direct.indexOf(maximum(direct))]! + turnDeg);
  return peakDeg > firstDeg - BEYOND_DEG && peakDeg < lastDeg + BEYOND_DEG ? wrapDeg(turnDeg) : null;
}

/** From the feed to the reflecting spot. It lies on an ellipse whose foci are the feed and the source. */
export function spotDistanceM(rangeM: number, extraPathM: number, fromDeg: number): number {
  const pathM = rangeM + extraPathM;
  return (pathM ** 2 - rangeM ** 2) / (2 * (pathM - rangeM * Math.cos(toRadians(fromDeg))));
}

export interface Echo {
  /** How much longer its path is than the direct one. It is negative for a wave that comes early. */
  extraPathM: number;
  /** At its strongest, from the direct path's peak. */
  levelDb: number;
  /** How far the feed must turn from the source to face it; null if that is beyond the cut. */
  fromDeg: number | null;
}

/** Level against path and angle. */
export interface Picture {
  pathsM: number[];
  anglesDeg: number[];
  /** From the peak, by angle and then by path. The direct path is at 0 m, and is drawn narrower than an echo. */
  levelsDb: number[][];
  /** Strongest first. */
  echoes: Echo[];
}

const MOST_ANGLES = 120;
const MOST_CELLS = 120;
const STEPS_A_CELL = 4;
const FAINT_DB = -45;
/** Below another echo by this much, a peak may be its window's sidelobe. */
const SIDELOBE_DB = -25;
const MOST_ECHOES = 5;
const DIRECT_WIDTH_CELLS = 0.25;

const powersOf = (amplitudes: Matrix): number[][] =>
  steps(0, amplitudes.rows, 1).map((row) =>
    steps(0, amplitudes.columns / 2, 1).map((k) => squaredSize(valueAt(amplitudes, row, k))),
  );

/** What is left when the direct path is taken away shows even an echo that lies close beside it. */
export function pictureOf(
  { offsetsMhz, anglesDeg: allDeg, ratios, ripple }: Aligned,
  direct: ReturnType<EchoSpectrum['within']>,
  { cellM, foldM }: { cellM: number; foldM: number },
): Picture {
  const rows = thinned(allDeg.length, MOST_ANGLES);
  const anglesDeg = rows.map((row) => allDeg[row]!);
  const kept = product(direct.amplitudes, waves(direct.pathsM, offsetsMhz));
  const earlyCells = Math.min(8, Math.round(foldM / cellM / 8));
  const stepM = cellM / STEPS_A_CELL;
  // One step more at each end lets a peak be found anywhere on the circle.
  const pathsM = steps(
    -earlyCells * cellM - stepM,
    Math.min(MOST_CELLS * cellM, foldM - earlyCells * cellM) + stepM,
    stepM,
  );
  const left = (hasRipple: boolean): number[][] => {
    const traces = tracesOf(rows.length, offsetsMhz.length, (m, i) => {
      const ratio = valueAt(ratios, rows[m]!, i);
      return minus(hasRipple ? times(ratio, ripple[i]!) : ratio, valueAt(kept, rows[m]!, i));
    });
    return powersOf(profiles(traces, offsetsMhz, pathsM));
  };
  // A reflection inside a cable is the same at all angles, and bends no pattern. It is drawn, but not listed.
  const whole = left(true);
  const bending = left(false);
  const own = rows.map((row) => squaredSize(direct.values[row]!.value));
  const profile = pathsM.map((_, k) => mean(bending.map((row) => row[k]!)));
  const least = Math.max(10 * median(profile), dbToPower(SIDELOBE_DB) * maximum(profile));
  const echoes = pathsM.flatMap((pathM, k): Echo[] => {
    const before = profile[k - 1] ?? Infinity;
    const top = profile[k] ?? 0;
    const after = profile[k + 1] ?? Infinity;
    if (top <= before || top < after || top < least) return [];
    const powers = whole.map((row) => row[k]!);
    const levelDb = powerToDb(maximum(powers));
    const extraPathM = pathM + stepM * vertex(before, top, after);
    return levelDb < FAINT_DB
      ? []
      : [{ extraPathM, levelDb, fromDeg: bearingDeg(anglesDeg, own.map(Math.sqrt), powers.map(Math.sqrt)) }];
  });
  const shape = pathsM.map((pathM) => Math.exp(-((pathM / (DIRECT_WIDTH_CELLS * cellM)) ** 2)));
  const levelsDb = whole.map((powers, m) => powers.map((power, k) => powerToDb(power + own[m]! * shape[k]!)));
  return { pathsM, anglesDeg, levelsDb, echoes: echoes.sort((a, b) => b.levelDb - a.levelDb).slice(0, MOST_ECHOES) };
}
