import type { Notice } from '../base/notice.ts';
import { argumentRad, complex, minus, over, plus, scaled, squaredSize, times } from '../numerics/complex.ts';
import type { Complex } from '../numerics/complex.ts';
import { maximum } from '../numerics/statistics.ts';
import { powerToDb, toDegrees } from '../numerics/units.ts';
import type { Cut, Plane, Prediction } from './cut.ts';

export const POLARIZATIONS = ['linear', 'circular'] as const;
export type Polarization = (typeof POLARIZATIONS)[number];

/** Fields at even steps of θ from 0 to 180°, for e^{+jωt}, with phase referred to the center of the aperture. */
export interface FieldPlane {
  co: Complex[];
  cross: Complex[];
}

/**
 * The field of a feed with two mirror planes, for equal waves in its guide with E along y and along x. Planes are
 * at even steps of φ from 0 to 90°, and each wave's co-polar part is its own by Ludwig's third definition.
 */
export interface MirroredField {
  frequencyMhz: number;
  alongY: FieldPlane[];
  alongX: FieldPlane[];
}

/**
 * The field of a feed with one port and no symmetry. Planes are at even steps of φ all the way around, a multiple of
 * eight of them. `co` is along y and `cross` along x. Taken as circular, its co-polar part is its stronger hand.
 */
export interface WholeField {
  frequencyMhz: number;
  around: FieldPlane[];
}

export type FarField = MirroredField | WholeField;

export const HANDS = ['right', 'left'] as const;
export type Hand = (typeof HANDS)[number];

/** The stronger hand on the axis, as the IEEE counts it: ŷ + jx̂ is right. */
export function handOf({ around }: WholeField): Hand {
  const y = around[0]!.co[0]!;
  const x = around[0]!.cross[0]!;
  return y.re * x.im >= y.im * x.re ? 'right' : 'left';
}

export const PLANE_PHI_DEG: Record<Plane, number> = { h: 0, diagonal: 45, e: 90 };

/** Patterns are resampled to this step in θ. */
export const STEP_DEG = 0.5;
export const SAMPLE_COUNT = 180 / STEP_DEG + 1;
/** Exact nulls are reported at this level. */
const FLOOR_DB = -100;

/** Cubic interpolation, `share` of the way from 0 to 180°. A cut is taken as even about both poles, as symmetry makes it. */
export function alongCut(values: readonly Complex[], share: number): Complex {
  const last = values.length - 1;
  const i = Math.floor(share * last);
  const t = share * last - i;
  const a = values[Math.abs(i - 1)]!;
  const b = values[i]!;
  const c = values[last - Math.abs(last - i - 1)]!;
  const d = values[last - Math.abs(last - i - 2)]!;
  const outer = (t * (t - 1)) / 6;
  const inner = ((t + 1) * (t - 2)) / 2;
  return complex(
    outer * (a.re * (2 - t) + d.re * (t + 1)) + inner * (b.re * (t - 1) - c.re * t),
    outer * (a.im * (2 - t) + d.im * (t + 1)) + inner * (b.im * (t - 1) - c.im * t),
  );
}

function resampled(values: Complex[]): Complex[] {
  const samples: Complex[] = [];
  for (let i = 0; i < SAMPLE_COUNT; i++) samples.push(alongCut(values, i / (SAMPLE_COUNT - 1)));
  return samples;
}

/** The planes that make up an even average over φ. Circular polarization has no mirror plane, so it needs 180°. */
export function planeAnglesDeg(field: FarField, polarization: Polarization): number[] {
  if ('around' in field) return field.around.map((_, i) => (360 * i) / field.around.length);
  const steps = field.alongY.length - 1;
  return Array.from({ length: polarization === 'linear' ? steps + 1 : 2 * steps }, (_, i) => (90 * i) / steps);
}

function wholePlane(field: WholeField, polarization: Polarization, phiDeg: number): FieldPlane {
  const { around } = field;
  const plane = around[Math.round((phiDeg / 360) * around.length) % around.length]!;
  if (polarization === 'linear') return plane;
  const quadrature = complex(0, handOf(field) === 'right' ? -1 : 1);
  const mixed = (combine: typeof plus): Complex[] =>
    plane.co.map((y, i) => combine(y, times(quadrature, plane.cross[i]!)));
  return { co: mixed(plus), cross: mixed(minus) };
}

function mirroredPlane(field: MirroredField, polarization: Polarization, phiDeg: number): FieldPlane {
  const index = ((90 - Math.abs(90 - phiDeg)) / 90) * (field.alongY.length - 1);
  const y = field.alongY[Math.round(index)]!;
  const x = field.alongX[Math.round(index)]!;
  // The two waves in quadrature, resolved into the two senses. Linear cross-polar fields are odd in φ.
  const quadrature = complex(0, phiDeg > 90 ? -1 : 1);
  const mixed = (combine: typeof plus, other: typeof plus): Complex[] =>
    y.co.map((co, i) => plus(combine(co, x.co[i]!), times(quadrature, other(x.cross[i]!, y.cross[i]!))));
  return polarization === 'linear' ? y : { co: mixed(plus, minus), cross: mixed(minus, plus) };
}

/** One of `planeAnglesDeg` in the field's own steps, relative to the co-polar field on the axis. */
function polarizedPlane(field: FarField, polarization: Polarization, phiDeg: number): FieldPlane {
  const { co, cross } =
    'around' in field ? wholePlane(field, polarization, phiDeg) : mirroredPlane(field, polarization, phiDeg);
  const unit = over(complex(1), co[0]!);
  return { co: co.map((value) => times(value, unit)), cross: cross.map((value) => times(value, unit)) };
}

/** The same in steps of `STEP_DEG`. */
export function fieldPlane(field: FarField, polarization: Polarization, phiDeg: number): FieldPlane {
  const { co, cross } = polarizedPlane(field, polarization, phiDeg);
  return { co: resampled(co), cross: resampled(cross) };
}

/** Where a plane's halves lie, on the side of positive angles first. A field with mirror planes has one for both. */
export const halvesDeg = (field: FarField, plane: Plane): number[] =>
  'around' in field ? [PLANE_PHI_DEG[plane], PLANE_PHI_DEG[plane] + 180] : [PLANE_PHI_DEG[plane]];

export const levelDbOf = (value: Complex): number => Math.max(FLOOR_DB, powerToDb(squaredSize(value)));

/** Levels and phases from 0 to 180°. */
export function halfCut(values: readonly Complex[]): Cut {
  return values.map((value, i) => ({
    angleDeg: i * STEP_DEG,
    levelDb: levelDbOf(value),
    phaseDeg: toDegrees(argumentRad(value)),
  }));
}

const wholeCut = (halves: readonly Cut[]): Cut => [
  ...halves
    .at(-1)!
    .slice(1)
    .map((point) => ({ ...point, angleDeg: -point.angleDeg }))
    .toReversed(),
  ...halves[0]!,
];

/** Cuts from −180° to 180°, both relative to the co-polar peak of that plane. */
export function fieldCuts(field: FarField, polarization: Polarization, plane: Plane): { co: Cut; cross: Cut } {
  const halves = halvesDeg(field, plane).map((phiDeg) => fieldPlane(field, polarization, phiDeg));
  const scale = 1 / Math.sqrt(maximum(halves.flatMap(({ co }) => co.map(squaredSize))));
  const cut = (part: keyof FieldPlane): Cut =>
    wholeCut(halves.map((half) => halfCut(half[part].map((value) => scaled(value, scale)))));
  return { co: cut('co'), cross: cut('cross') };
}

export function predictionOf(field: FarField, polarization: Polarization, warnings: Notice[] = []): Prediction {
  const co = (plane: Plane): Cut => fieldCuts(field, polarization, plane).co;
  return { label: 'Full-wave model', cuts: { e: co('e'), h: co('h'), diagonal: co('diagonal') }, warnings };
}

/** The axial ratio when the guide carries a perfect circular wave, from the axis to 180°. */
export function axialRatioCut(field: FarField, plane: Plane): { angleDeg: number; axialRatioDb: number }[] {
  const { co, cross } = fieldPlane(field, 'circular', PLANE_PHI_DEG[plane]);
  return co.map((value, i) => ({ angleDeg: i * STEP_DEG, axialRatioDb: axialRatioDb(value, cross[i]!) }));
}

/** On the worse side of the axis. */
export function axialRatioAtDb(field: FarField, plane: Plane, angleDeg: number): number {
  const halves = halvesDeg(field, plane).map((phiDeg) => polarizedPlane(field, 'circular', phiDeg));
  return maximum(
    halves.map(({ co, cross }) => axialRatioDb(alongCut(co, angleDeg / 180), alongCut(cross, angleDeg / 180))),
  );
}

export function axialRatioOnAxisDb(field: FarField): number {
  if ('around' in field) return axialRatioAtDb(field, 'h', 0);
  const y = field.alongY[0]!.co[0]!;
  const x = field.alongX[0]!.co[0]!;
  return axialRatioDb(plus(y, x), minus(y, x));
}

export function axialRatioDb(oneSense: Complex, otherSense: Complex): number {
  const a = Math.sqrt(squaredSize(oneSense));
  const b = Math.sqrt(squaredSize(otherSense));
  return Math.min(-FLOOR_DB, 2 * powerToDb((a + b) / Math.abs(a - b)));
}
