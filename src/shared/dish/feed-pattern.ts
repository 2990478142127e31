import { memoized } from '../base/memo.ts';
import type { Notice } from '../base/notice.ts';
import { squaredSize } from '../numerics/complex.ts';
import { toRadians } from '../numerics/units.ts';
import { fieldPlane, planeAnglesDeg, SAMPLE_COUNT, STEP_DEG } from '../pattern/far-field.ts';
import type { FarField, FieldPlane, Polarization } from '../pattern/far-field.ts';

/** All that a dish needs of a feed. The series are its means over φ, in steps of `STEP_DEG`, relative to the axis. */
export interface FeedPattern {
  frequencyMhz: number;
  field: FarField;
  polarization: Polarization;
  coRe: Float64Array;
  coIm: Float64Array;
  coAmplitude: Float64Array;
  coPower: Float64Array;
  /** Of both polarizations. */
  power: Float64Array;
  /** Beyond this angle `power` is an assumption, and the truth is taken to lie between none and twice as much. */
  coveredToDeg: number;
  hasPhase: boolean;
  hasCrossPolar: boolean;
  /** What was assumed in making this pattern. */
  warnings: Notice[];
}

export interface AzimuthPlane extends FieldPlane {
  phiDeg: number;
}

/** The plane in the first quadrant that a feed's two mirror planes make equal to this one. */
export const foldedPhiDeg = (phiDeg: number): number => 90 - Math.abs(90 - (Math.abs(phiDeg) % 180));

/** Each plane stands for the part of the first quadrant that is nearer to it than to any other. */
function planeWeights(phisDeg: readonly number[]): number[] {
  const folded = phisDeg.map(foldedPhiDeg);
  const distinct = [...new Set(folded)].toSorted((a, b) => a - b);
  return folded.map((phiDeg) => {
    const i = distinct.indexOf(phiDeg);
    const low = i === 0 ? 0 : (distinct[i - 1]! + phiDeg) / 2;
    const high = i === distinct.length - 1 ? 90 : (distinct[i + 1]! + phiDeg) / 2;
    return (high - low) / 90 / folded.filter((other) => other === phiDeg).length;
  });
}

export function feedFromPlanes(
  planes: readonly AzimuthPlane[],
  field: FarField,
  polarization: Polarization,
): FeedPattern {
  const series = (): Float64Array => new Float64Array(SAMPLE_COUNT);
  const means = { coRe: series(), coIm: series(), coAmplitude: series(), coPower: series(), power: series() };
  planeWeights(planes.map((plane) => plane.phiDeg)).forEach((weight, index) => {
    const { co, cross } = planes[index]!;
    for (let i = 0; i < co.length; i++) {
      const value = co[i]!;
      const power = squaredSize(value);
      means.coRe[i]! += weight * value.re;
      means.coIm[i]! += weight * value.im;
      means.coAmplitude[i]! += weight * Math.sqrt(power);
      means.coPower[i]! += weight * power;
      means.power[i]! += weight * (power + squaredSize(cross[i]!));
    }
  });
  const whole = { coveredToDeg: 180, hasPhase: true, hasCrossPolar: true };
  return { frequencyMhz: field.frequencyMhz, field, polarization, ...means, ...whole, warnings: [] };
}

export function feedFromField(field: FarField, polarization: Polarization): FeedPattern {
  const plane = (phiDeg: number): AzimuthPlane => ({ phiDeg, ...fieldPlane(field, polarization, phiDeg) });
  return feedFromPlanes(planeAnglesDeg(field, polarization).map(plane), field, polarization);
}

/** A function of a feed and a dish whose answer is kept as long as the feed is, since many figures need the same one. */
export function perDish<Dish, Value>(
  compute: (feed: FeedPattern, dish: Dish) => Value,
): (feed: FeedPattern, dish: Dish) => Value {
  const ofFeed = memoized(
    (feed: FeedPattern) => memoized((key: string) => compute(feed, JSON.parse(key) as Dish)),
    new WeakMap(),
  );
  return (feed, dish) => ofFeed(feed)(JSON.stringify(dish));
}

export function sampleAt(series: Float64Array, angleRad: number): number {
  const place = angleRad / toRadians(STEP_DEG);
  const i = Math.min(Math.floor(place), SAMPLE_COUNT - 2);
  return series[i]! + (series[i + 1]! - series[i]!) * (place - i);
}

export const coneSteps = (spanDeg: number): number => Math.max(32, Math.ceil(spanDeg / STEP_DEG));

/** ∫ series · sin θ dθ, by the midpoint rule. */
export function overCone(series: Float64Array, fromDeg: number, toDeg: number): number {
  if (toDeg <= fromDeg) return 0;
  const count = coneSteps(toDeg - fromDeg);
  const step = toRadians(toDeg - fromDeg) / count;
  let sum = 0;
  for (let i = 0; i < count; i++) {
    const angle = toRadians(fromDeg) + (i + 0.5) * step;
    sum += sampleAt(series, angle) * Math.sin(angle);
  }
  return sum * 2 * Math.sin(step / 2);
}

/** The part of the total power that was assumed, not measured. It is also that total's relative uncertainty. */
export function assumedPowerShare({ power, coveredToDeg }: FeedPattern): number {
  return overCone(power, coveredToDeg, 180) / overCone(power, 0, 180);
}

/** Above this share, nothing that needs the total power is reported. */
const MAX_ASSUMED_SHARE = 0.1;

export const isTotalPowerKnown = (feed: FeedPattern): boolean =>
  feed.coveredToDeg >= 180 || assumedPowerShare(feed) <= MAX_ASSUMED_SHARE;
