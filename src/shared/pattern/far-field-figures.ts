import { maximum, mean, sum } from '../numerics/statistics.ts';
import { toRadians, unwrapDeg, wavelengthMm } from '../numerics/units.ts';
import type { Cut, Plane } from './cut.ts';
import { axialRatioAtDb, fieldPlane, halfCut, halvesDeg, levelDbOf, STEP_DEG } from './far-field.ts';
import type { FarField, Polarization } from './far-field.ts';

export interface PlaneFigures {
  /** Full widths, down from the cut's peak. Null if the cut never falls that far. */
  width3dbDeg: number | null;
  width10dbDeg: number | null;
  /** From the aperture plane, positive outward. */
  phaseCenterMm: number;
  /** The highest cross-polar level toward the dish, relative to the co-polar peak. */
  crossPolarDb: number;
  /** At the dish's rim, for a circular wave in the guide. */
  rimAxialRatioDb: number;
}

/** From the axis to where one half of a cut, past its own peak, is `downDb` below `peakDb`. */
function reachDeg(levels: number[], peakDb: number, downDb: number): number | null {
  const peak = levels.indexOf(maximum(levels));
  const outer = levels.findIndex((levelDb, i) => i > peak && levelDb < peakDb - downDb);
  if (outer < 0) return null;
  return STEP_DEG * (outer - (peakDb - downDb - levels[outer]!) / (levels[outer - 1]! - levels[outer]!));
}

/** A beam may lean, so the way back from its peak leads through the axis, and on into the other half. */
function widthDeg(halves: number[][], downDb: number): number | null {
  const peakDb = maximum(halves.flat());
  const own = halves.find((levels) => levels.includes(peakDb))!;
  const outwardDeg = reachDeg(own, peakDb, downDb);
  const other = halves.find((levels) => levels !== own);
  if (outwardDeg === null || !other) return outwardDeg && 2 * outwardDeg;
  const peak = own.indexOf(peakDb);
  // A conical beam is as wide as its cone.
  const isCone = own[0]! < peakDb - downDb && maximum(other) > peakDb - downDb;
  const backDeg = reachDeg(isCone ? other : [...own.slice(1, peak + 1).toReversed(), ...other], peakDb, downDb);
  return backDeg === null ? null : outwardDeg + backDeg - (isCone ? 0 : STEP_DEG * peak);
}

/** The least-squares slope of phase against cos θ, in radians, from the middle of each step. */
function phaseSlope(lit: Cut): number {
  const between = (values: number[]): number[] => values.slice(1).map((value, i) => (value + values[i]!) / 2);
  const cosines = between(lit.map((point) => Math.cos(toRadians(point.angleDeg))));
  const phases = between(unwrapDeg(lit.map((point) => point.phaseDeg ?? 0)).map(toRadians));
  const center = mean(cosines);
  return sum(cosines.map((c, i) => (c - center) * phases[i]!)) / sum(cosines.map((c) => (c - center) ** 2));
}

/** The figures of each plane, for a dish whose rim lies `edgeDeg` from the axis. */
export function planeFigures(
  field: FarField,
  polarization: Polarization,
  edgeDeg: number,
): Record<Plane, PlaneFigures> {
  const rim = Math.round(edgeDeg / STEP_DEG);
  const figures = (plane: Plane): PlaneFigures => {
    const halves = halvesDeg(field, plane).map((phiDeg) => fieldPlane(field, polarization, phiDeg));
    const levels = halves.map(({ co }) => co.map(levelDbOf));
    const slope = mean(halves.map(({ co }) => phaseSlope(halfCut(co.slice(0, rim + 1)))));
    return {
      width3dbDeg: widthDeg(levels, 3),
      width10dbDeg: widthDeg(levels, 10),
      phaseCenterMm: (slope * wavelengthMm(field.frequencyMhz)) / (2 * Math.PI),
      crossPolarDb:
        maximum(halves.flatMap(({ cross }) => cross.slice(0, rim + 1).map(levelDbOf))) - maximum(levels.flat()),
      rimAxialRatioDb: axialRatioAtDb(field, plane, rim * STEP_DEG),
    };
  };
  return { h: figures('h'), diagonal: figures('diagonal'), e: figures('e') };
}
