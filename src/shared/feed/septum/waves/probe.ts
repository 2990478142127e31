// A probe in half of the divided tube, by moments. Lengths are in widths of the tube, and impedances relative to free space.
// The tube's Green's function is split in two: screened free-space terms, e^{−κR}/4πR, which hold its singularity and
// see only the nearest walls, and the rest, which some two hundred of the tube's modes give.
import {
  argumentRad,
  complex,
  minus,
  over,
  plus,
  polar,
  scaled,
  squaredSize,
  times,
} from '../../../numerics/complex.ts';
import { entryOf, innerProducts, matrixOf, product, solveSymmetric } from '../../../numerics/matrix/matrix.ts';
import type { Matrix } from '../../../numerics/matrix/matrix.ts';
import { gaussLegendre } from '../../../numerics/quadrature.ts';
import type { Section } from '../modes/modes.ts';
import { alongProbe } from '../modes/sample.ts';
import type { TwoPort } from '../modes/staircase.ts';
import { COAX_RATIO } from '../shape/limits.ts';

export interface ProbeShape {
  length: number;
  radius: number;
  fromBack: number;
  /** From the back wall to the plane of the guide's port. */
  divided: number;
}

const SEGMENTS = 16;
const LINE_IMPEDANCE = 50 / 376.73;
const SCREENINGS = [6, 8.5, 12];
/** A flat end holds the charge of this much more open tube, in radii. */
const END_CAP = 0.1;
/** Of the line's open end in its wall, over ε₀·radius: 8(1 + b)·(E(2√b/(1 + b)) − 1)/ln²b, with b = `COAX_RATIO`. */
const MOUTH_CAPACITANCE = 5.6;
/** Angles around the probe from 0 to π, crowded toward 0 where the kernel is singular. */
const AROUND = gaussLegendre(10).map(({ at, weight }) => ({ angle: Math.PI * at ** 3, weight: 3 * at * at * weight }));

const meanAround = (value: (angle: number) => number): number =>
  AROUND.reduce((total, { angle, weight }) => total + weight * value(angle), 0);

/**
 * Σ cᵢ·value(κᵢ). Σ cᵢ = 1 and Σ cᵢ·κᵢ² = −k² match the true kernel at short range, and Σ cᵢ/κᵢ = 0 cancels most of the
 * error of taking a round wall as flat within that range. The weights follow by Cramer's rule.
 */
function screened(k: number, value: (screening: number) => number): number {
  let total = 0;
  let weights = 0;
  SCREENINGS.forEach((screening, i) => {
    const a = SCREENINGS[(i + 1) % 3]!;
    const b = SCREENINGS[(i + 2) % 3]!;
    const weight = (a * a + k * k) / b - (b * b + k * k) / a;
    total += weight * value(screening);
    weights += weight;
  });
  return total / weights;
}

/** The screened kernel's mean between two lengths of the probe's surface, from a to b and from c to d. */
function nearKernel(k: number, radius: number, a: number, b: number, c: number, d: number): number {
  const twice = (s: number, gap: number): number => s * Math.asinh(s / gap) - Math.hypot(s, gap);
  const bare = meanAround((angle) => {
    const gap = 2 * radius * Math.sin(angle / 2);
    return twice(b - c, gap) + twice(a - d, gap) - twice(a - c, gap) - twice(b - d, gap);
  });
  const apart = Math.sqrt((a + b - c - d) ** 2 / 4 + 2 * radius * radius);
  const lost = screened(k, (screening) => Math.expm1(-screening * apart) / apart);
  return (bare / ((b - a) * (d - c)) + lost) / (4 * Math.PI);
}

/** The mean kernels of the vector and the scalar potential between segments, without the wave that carries power away. */
function kernels(section: Section, ends: number[], { radius, fromBack }: ProbeShape, k: number) {
  const middles = ends.slice(1).map((end, i) => (end + ends[i]!) / 2);
  const { te, tm, potential } = alongProbe(
    section,
    middles.map((s) => 0.5 - s),
  );
  const rest = (cutoff: number): number => {
    const gamma = Math.sqrt(Math.abs(cutoff * cutoff - k * k));
    const whole = cutoff > k ? -Math.expm1(-2 * gamma * fromBack) : Math.sin(2 * gamma * fromBack);
    return whole / (2 * gamma) - screened(k, (screening) => 0.5 / Math.hypot(cutoff, screening));
  };
  const summed = (fields: Matrix, weights: number[]): Matrix =>
    product(
      fields,
      matrixOf(fields.columns, SEGMENTS, (mode, i) => weights[mode]! * entryOf(fields, i, mode)),
    );
  const ofTe = summed(te, section.te.cutoffs.map(rest));
  const ofTm = summed(tm, section.tm.cutoffs.map(rest));
  const scalar = summed(
    potential,
    section.tm.cutoffs.map((cutoff) => cutoff * cutoff * rest(cutoff)),
  );
  const vector = matrixOf(SEGMENTS, SEGMENTS, (i, j) => entryOf(ofTe, i, j) + entryOf(ofTm, i, j));
  const across = 1 - 2 * section.grid.tube.face;
  for (let i = 0; i < SEGMENTS; i++) {
    for (let j = 0; j <= i; j++) {
      const to = (c: number, d: number): number => nearKernel(k, radius, ends[i]!, ends[i + 1]!, c, d);
      const c = ends[j]!;
      const d = ends[j + 1]!;
      const direct = to(c, d);
      const images = to(-d, -c) + to(across - d, across - c);
      for (const at of new Set([i * SEGMENTS + j, j * SEGMENTS + i])) {
        vector.values[at]! += direct + images;
        scalar.values[at]! += direct - images;
      }
    }
  }
  return { vector, scalar, wave: middles.map((_, i) => entryOf(te, i, 0)) };
}

/** The voltage that the field of the line's mouth lays along the probe, from the wall to s, for one volt. */
function voltageTo(s: number, radius: number): number {
  const ring = (ratio: number, angle: number): number =>
    Math.asinh(s / (radius * Math.sqrt((ratio - 1) ** 2 + 4 * ratio * Math.sin(angle / 2) ** 2)));
  return meanAround((angle) => ring(1, angle) - ring(COAX_RATIO, angle)) / Math.log(COAX_RATIO);
}

/** From the 50 Ω line at the wall (the back) to the half guide (the front). `section` is the divided tube's. */
export function probeTwoPort(section: Section, shape: ProbeShape, k: number): TwoPort {
  const { radius, fromBack, divided } = shape;
  const length = shape.length + END_CAP * radius;
  const ends = Array.from({ length: SEGMENTS + 1 }, (_, i) => length * Math.sin((Math.PI * i) / (2 * SEGMENTS)) ** 2);
  const { vector, scalar, wave } = kernels(section, ends, shape, k);
  // The unknowns are the currents at the segments' lower ends. These give each segment's moment and charge.
  const touches = (segment: number, node: number): number => (node === segment || node === segment + 1 ? 1 : 0);
  const moments = matrixOf(SEGMENTS, SEGMENTS, (i, n) => (touches(i, n) * (ends[i + 1]! - ends[i]!)) / 2);
  const charges = matrixOf(SEGMENTS, SEGMENTS, (i, n) => touches(i, n) * (n === i ? 1 : -1));
  const magnetic = innerProducts(moments, product(vector, moments));
  const electric = innerProducts(charges, product(scalar, charges));
  const reactances = matrixOf(SEGMENTS, SEGMENTS, (m, n) => k * entryOf(magnetic, m, n) - entryOf(electric, m, n) / k);

  // Z = j·X + u·uᵀ, where u is the coupling to the wave, so two real solves are enough.
  const beta = Math.sqrt(k * k - section.te.cutoffs[0]! ** 2);
  const voltages = ends.map((s) => voltageTo(s, radius));
  const fields = matrixOf(SEGMENTS, 2, (i, column) =>
    column === 0
      ? (voltages[i + 1]! - voltages[i]!) / (ends[i + 1]! - ends[i]!)
      : wave[i]! * Math.sin(beta * fromBack) * Math.sqrt(k / beta),
  );
  const sources = innerProducts(moments, fields);
  const [own = 0, mutual = 0, , ofWave = 0] = innerProducts(sources, solveSymmetric(reactances, sources)).values;
  const launched = over(complex(0, -mutual), complex(1, -ofWave));
  const admittance = plus(complex(0, k * MOUTH_CAPACITANCE * radius - own), times(complex(0, mutual), launched));
  const relative = scaled(admittance, LINE_IMPEDANCE);
  const back = over(minus(complex(1), relative), plus(complex(1), relative));
  const phaseRad = argumentRad(times(launched, plus(complex(1), back))) - Math.PI / 2 - beta * divided;
  return {
    back,
    through: polar(Math.sqrt(Math.max(0, 1 - squaredSize(back))), phaseRad),
    front: times(complex(-back.re, back.im), polar(1, 2 * phaseRad)),
  };
}
