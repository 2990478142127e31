import { groupBy } from '../base/collections.ts';
import { InputError } from '../base/errors.ts';
import { complex, minus, plus, polar, scaled, type Complex } from '../numerics/complex.ts';
import { interpolate } from '../numerics/interpolate.ts';
import { mean, minimum } from '../numerics/statistics.ts';
import { dbToPower, powerToDb, toRadians, unwrapDeg, wavelengthMm, wrapDeg } from '../numerics/units.ts';
import type { Cut, CutPoint } from '../pattern/cut.ts';
import { SAMPLE_COUNT, STEP_DEG, type FarField, type FieldPlane, type Polarization } from '../pattern/far-field.ts';
import { assumptions } from './assumptions.ts';
import { feedFromPlanes, foldedPhiDeg, type AzimuthPlane, type FeedPattern } from './feed-pattern.ts';

const PHI_STEPS = 6;

/**
 * A whole field from some planes of one port's co-polar field, which is zero past their end. Between planes it goes as
 * cos 2φ, and its cross-polar part is (E − H)/2 · sin 2φ, as for a round feed. The other port is this one, turned.
 */
function fieldOfPlanes(planes: readonly AzimuthPlane[], frequencyMhz: number): FarField {
  const series = (value: (i: number) => Complex): Complex[] => Array.from({ length: SAMPLE_COUNT }, (_, i) => value(i));
  const known = [...groupBy(planes, ({ phiDeg }) => foldedPhiDeg(phiDeg))]
    .toSorted(([a], [b]) => a - b)
    .map(([phiDeg, group]) => ({
      place: -Math.cos(toRadians(2 * phiDeg)),
      co: series((i) => scaled(group.map(({ co }) => co[i] ?? complex(0)).reduce(plus), 1 / group.length)),
    }));
  const coAt = (phiRad: number): Complex[] => {
    const place = -Math.cos(2 * phiRad);
    const low = known.findLast((plane) => plane.place <= place) ?? known[0]!;
    const high = known.find((plane) => plane.place >= place) ?? known.at(-1)!;
    const share = high === low ? 0 : (place - low.place) / (high.place - low.place);
    return series((i) => plus(scaled(low.co[i]!, 1 - share), scaled(high.co[i]!, share)));
  };
  const h = coAt(0);
  const e = coAt(Math.PI / 2);
  const alongY = Array.from({ length: PHI_STEPS + 1 }, (_, step): FieldPlane => {
    const phiRad = (step * Math.PI) / 2 / PHI_STEPS;
    return { co: coAt(phiRad), cross: series((i) => scaled(minus(e[i]!, h[i]!), Math.sin(2 * phiRad) / 2)) };
  });
  return { frequencyMhz, alongY, alongX: alongY.toReversed() };
}

export interface MeasuredPlane {
  /** 0 for the H-plane and 90 for the E-plane: see `PLANE_PHI_DEG`. */
  phiDeg: number;
  /** With 0° on the feed's axis. Any reference level will do. */
  co: Cut;
  /** On the same scale as `co`. */
  cross?: Cut;
}

/** A cut counts only as far as its points are this close together. */
const WIDEST_GAP_DEG = 20;
/** A cut on one side only must begin this near the axis. */
const NEAREST_DEG = 3;
/** The level at the end of the cuts is their mean over this span. */
const END_SPAN_DEG = 5;

/** Repeated readings of one angle become one, averaged in power and in the direction of their phase. */
function merged(cut: Cut): CutPoint[] {
  const groups = groupBy(cut, ({ angleDeg }) => (angleDeg === -180 ? -180 : wrapDeg(angleDeg)));
  const points = [...groups].map(([angleDeg, group]) => ({
    angleDeg,
    levelDb: powerToDb(mean(group.map((point) => dbToPower(point.levelDb)))),
    phaseDeg: mean(unwrapDeg(group.map((point) => point.phaseDeg ?? 0))),
  }));
  return points.toSorted((a, b) => a.angleDeg - b.angleDeg);
}

/** Power and phase from the axis outward, as far as the cut reaches, with its two sides averaged. */
function folded(cut: Cut): { power: number; phaseDeg: number }[] {
  const points = merged(cut);
  const angles = points.map((point) => point.angleDeg);
  const levels = points.map((point) => point.levelDb);
  const phases = unwrapDeg(points.map((point) => point.phaseDeg ?? 0));
  const reach = (side: number): number => {
    const outward = angles.map((angleDeg) => side * angleDeg).filter((angleDeg) => angleDeg >= 0);
    let reachedDeg = -1;
    for (const angleDeg of outward.toSorted((a, b) => a - b)) {
      if (angleDeg - Math.max(reachedDeg, 0) > WIDEST_GAP_DEG) break;
      reachedDeg = angleDeg;
    }
    return reachedDeg;
  };
  const sides = [1, -1].map((side) => ({ side, reachDeg: reach(side) }));
  if (sides.some(({ reachDeg }) => reachDeg < 0) && minimum(angles.map(Math.abs)) > NEAREST_DEG) return [];
  const read = (values: number[], angleDeg: number): number =>
    interpolate(angles, values, Math.min(Math.max(angleDeg, angles[0]!), angles.at(-1)!))!;
  const samples = [];
  for (let angleDeg = 0; angleDeg <= 180; angleDeg += STEP_DEG) {
    const places = sides.filter(({ reachDeg }) => angleDeg <= reachDeg).map(({ side }) => side * angleDeg);
    if (places.length === 0) break;
    // Averaging the sides' phases removes what a sideways offset from the rotation axis adds.
    const phaseDeg = mean(places.map((at) => read(phases, at)));
    samples.push({ power: mean(places.map((at) => dbToPower(read(levels, at)))), phaseDeg });
  }
  return samples;
}

/** One plane from the axis outward, relative to the axis. */
export function planeOf({ phiDeg, co, cross }: MeasuredPlane, shiftRad: number, hasPhase: boolean): AzimuthPlane {
  const isSound = ({ angleDeg, levelDb, phaseDeg = 0 }: CutPoint): boolean =>
    Number.isFinite(angleDeg + phaseDeg) && Math.abs(levelDb) < 1000;
  if (!Number.isFinite(phiDeg) || !co.every(isSound) || cross?.every(isSound) === false) {
    throw new InputError(`The cut at φ = ${phiDeg}° holds a value that is not an angle or a level in dB.`);
  }
  const samples = folded(co);
  const axis = samples[0];
  if (!axis || co.length < 4 || samples.length < 2) {
    throw new InputError(
      `The cut at φ = ${phiDeg}° needs four points or more, at most ${WIDEST_GAP_DEG}° apart, that include the axis (0°).`,
    );
  }
  const phaseRad = (phaseDeg: number, i: number): number =>
    hasPhase ? toRadians(phaseDeg - axis.phaseDeg) + shiftRad * (Math.cos(toRadians(i * STEP_DEG)) - 1) : 0;
  const crossSamples = cross ? folded(cross) : [];
  return {
    phiDeg,
    co: samples.map(({ power, phaseDeg }, i) => polar(Math.sqrt(power / axis.power), phaseRad(phaseDeg, i))),
    cross: samples.map((_, i) => complex(Math.sqrt((crossSamples[i]?.power ?? 0) / axis.power))),
  };
}

/** Between the principal planes a round feed's cross-polar field is about (E − H)/2 · sin 2φ. */
function estimatedCross(planes: readonly AzimuthPlane[], plane: AzimuthPlane): Complex[] {
  const [h, e] = [0, 90].map((phiDeg) => planes.find((other) => other.phiDeg === phiDeg));
  const factor = Math.sin(toRadians(2 * plane.phiDeg)) / 2;
  return h && e ? plane.co.map((_, i) => scaled(minus(e.co[i]!, h.co[i]!), factor)) : plane.cross;
}

/**
 * A feed pattern from measured or imported cuts. `phaseReferenceMm` is the point that their phase refers to (the
 * rotation axis), from the aperture plane, positive outward. With circular polarization, the feed's other port is
 * taken to have the same cuts.
 */
export function feedFromCuts(
  measured: readonly MeasuredPlane[],
  frequencyMhz: number,
  phaseReferenceMm = 0,
  polarization: Polarization = 'linear',
): FeedPattern {
  if (measured.length === 0) throw new InputError('A feed pattern needs at least one cut.');
  if (!(frequencyMhz > 0 && Number.isFinite(frequencyMhz + phaseReferenceMm))) {
    throw new InputError('A feed pattern needs a frequency above zero, and a number for its phase reference.');
  }
  const hasPhase = measured.every(({ co }) => co.every((point) => point.phaseDeg !== undefined));
  const hasCrossPolar = measured.every(({ cross }) => cross !== undefined && cross.length > 0);
  const shiftRad = (2 * Math.PI * phaseReferenceMm) / wavelengthMm(frequencyMhz);
  const whole = measured.map((plane) => planeOf(plane, shiftRad, hasPhase));
  const count = minimum(whole.map((plane) => plane.co.length));
  const planes = whole.map((plane) => ({ ...plane, co: plane.co.slice(0, count) }));
  const completed = planes.map((plane, i) =>
    measured[i]!.cross?.length ? plane : { ...plane, cross: estimatedCross(planes, plane) },
  );
  const coveredToDeg = (count - 1) * STEP_DEG;
  const field = fieldOfPlanes(planes, frequencyMhz);
  const feed = { ...feedFromPlanes(completed, field, polarization), coveredToDeg, hasPhase, hasCrossPolar };
  const lastLevel = mean([...feed.power.subarray(Math.max(0, count - END_SPAN_DEG / STEP_DEG), count)]);
  feed.power.fill(lastLevel / 2, count, SAMPLE_COUNT);
  const phisDeg = measured.map((plane) => plane.phiDeg);
  return { ...feed, warnings: assumptions(feed, phisDeg) };
}
