import { focalLengthMm } from '../../dish/geometry.ts';
import type { Reflector } from '../../dish/reflector.ts';
import { viewOf } from '../../dish/system/kinds.ts';
import { dot } from '../../numerics/least-squares.ts';
import { clamp, sum } from '../../numerics/statistics.ts';
import { toRadians } from '../../numerics/units.ts';
import { shapesAt, WARP_KEYS, type Warps } from './warps.ts';

// A beam from the dish's shape alone, with its lighting left free, so that a map needs nothing of the feed.
// Directions are in lobes, sin(angle)·D/λ: to the right as seen from behind the dish, and up.

const CELLS = 20;
const HALF = CELLS / 2;
/** Between the nodes of a beam's table. Cubic interpolation is then good to about 0.1%. */
const STEP_LOBES = 0.16;
const PLACES = Array.from({ length: CELLS }, (_, i) => (2 * i + 1) / CELLS - 1);

/**
 * How a dish is lit. t grows as 1 − cos of the angle from the feed's axis, to 1 at the rim, and s is t·cos 2φ.
 * The feed's field is exp(−taper·t − edge·t² + oval·s), and its phase astigmatism·s + bend·t² in radians.
 */
export interface Lighting extends Warps {
  /** The dish's real size over its stated one, as a logarithm. */
  size: number;
  taper: number;
  edge: number;
  oval: number;
  astigmatism: number;
  bend: number;
  /** The share of the aperture's area that a shadow at its center takes. */
  shadow: number;
  /** The feed's shift in wavelengths: square to its own axis, and along it. */
  right: number;
  up: number;
  toward: number;
  /** Where the beam points, apart from its coma. */
  aimX: number;
  aimY: number;
}

/** The weights of a table's nodes, whose sum with it gives one value. */
export type Stencil = { node: number; weight: number }[];

type Turns = { size: number; cos: Float64Array; sin: Float64Array };

/** The part of a square cell that lies within the rim. */
const coverage = (x: number, y: number): number => clamp(0.5 + ((1 - Math.hypot(x, y)) * CELLS) / 2, 0, 1);

/** Lagrange's weights for the nodes −1, 0, 1 and 2. */
const cubic = (t: number): number[] => [
  (-t * (t - 1) * (t - 2)) / 6,
  ((t + 1) * (t - 1) * (t - 2)) / 2,
  (-(t + 1) * t * (t - 2)) / 2,
  ((t + 1) * t * (t - 1)) / 6,
];

/** The cells of the aperture, each with the way to it from the focus in the feed's own axes, in wavelengths. */
function cellsOf(dish: Reflector, wavelengthMm: number) {
  const f = focalLengthMm(dish) / wavelengthMm;
  const radius = (500 * dish.diameterM) / wavelengthMm;
  const aim = toRadians(viewOf(dish).aimDeg);
  const middle = 2 * f * Math.tan(aim / 2);
  return PLACES.flatMap((y, row) =>
    PLACES.flatMap((x, column) => {
      const across = radius * x;
      const height = middle + radius * y;
      const depth = f - (across ** 2 + height ** 2) / (4 * f);
      const rise = height * Math.cos(aim) - depth * Math.sin(aim);
      const along = height * Math.sin(aim) + depth * Math.cos(aim);
      const area = coverage(x, y);
      const path = Math.hypot(across, rise, along);
      // A surface that stands toward the feed shortens the way in, and the way out.
      const shortcuts = shapesAt(x, y).map((shape) => shape * (1 + depth / path));
      return area > 0 ? [{ at: row * CELLS + column, x, y, area, across, rise, along, path, shortcuts }] : [];
    }),
  );
}

export class ApertureModel {
  /** How many lobes the beam moves for each wavelength of the feed's shift, the other way. */
  readonly swing: { right: number; up: number };
  readonly #cells: ReturnType<typeof cellsOf>;
  /** The nodes to each side of a table's center. */
  readonly #half: number;
  readonly #radius: number;
  readonly #slope: number;
  readonly #rimDrop: number;
  #turns: Turns | undefined;

  /** Its tables reach `reachLobes` to each side. */
  constructor(dish: Reflector, wavelengthMm: number, reachLobes: number) {
    const cells = (this.#cells = cellsOf(dish, wavelengthMm));
    this.#radius = (500 * dish.diameterM) / wavelengthMm;
    this.#slope = Math.tan(toRadians(viewOf(dish).aimDeg) / 2);
    this.#rimDrop = 1 - Math.cos(toRadians(viewOf(dish).rimDeg));
    this.#half = Math.ceil(reachLobes / STEP_LOBES) + 2;
    const weighted = (of: (cell: (typeof cells)[number]) => number): number =>
      sum(cells.map((cell) => cell.area * Math.exp(-1.3 * (cell.x ** 2 + cell.y ** 2)) * of(cell)));
    const spread = weighted(({ x }) => x * x) / 2;
    this.swing = {
      right: weighted(({ x, across, path }) => (x * across) / path) / spread,
      up: weighted(({ y, rise, path }) => (y * rise) / path) / spread,
    };
  }

  /**
   * The beam's power, over that of the same lighting with no phase error. If `isAbsolute`, it is left as it is, and then
   * also shows what spills past the rim. The sum is separable, by rows and then columns.
   */
  table(light: Lighting, isAbsolute = false): Float64Array {
    const real = new Float64Array(CELLS ** 2);
    const imaginary = new Float64Array(CELLS ** 2);
    const tiltX = light.aimX + light.right * this.swing.right;
    const tiltY = light.aimY + light.up * this.swing.up;
    const warps = WARP_KEYS.map((key) => light[key]);
    let total = 0;
    for (const { at, x, y, area, across, rise, along, path, shortcuts } of this.#cells) {
      const dx = across - light.right;
      const dy = rise - light.up;
      const dz = along - light.toward;
      const moved = Math.sqrt(dx * dx + dy * dy + dz * dz);
      const t = (1 - dz / moved) / this.#rimDrop;
      const s = (dx * dx - dy * dy) / (moved * (moved + dz) * this.#rimDrop);
      const shaded = Math.max(Math.abs(x), Math.abs(y)) < 2 / CELLS ? (light.shadow * Math.PI * CELLS ** 2) / 16 : 0;
      const field = ((area - shaded) * Math.exp(light.oval * s - (light.taper + light.edge * t) * t)) / moved;
      const saved = path - moved + dot(warps, shortcuts);
      const phase = Math.PI * (2 * saved - tiltX * x - tiltY * y) + light.astigmatism * s + light.bend * t * t;
      real[at] = field * Math.cos(phase);
      imaginary[at] = field * Math.sin(phase);
      total += field;
    }
    const { cos, sin } = this.#turnsFor(light.size);
    const [re, im] = transformed(...transformed(real, imaginary, cos, sin), cos, sin);
    for (let at = 0; at < re.length; at++) re[at] = (re[at]! ** 2 + im[at]! ** 2) / (isAbsolute ? 1 : total ** 2);
    return re;
  }

  /** The factors of the Fourier sum. Most steps of a fit leave the size as it was, so the last are kept. */
  #turnsFor(size: number): Turns {
    if (this.#turns?.size === size) return this.#turns;
    const scale = Math.PI * Math.exp(size) * STEP_LOBES;
    const cos = new Float64Array((this.#half + 1) * HALF);
    const sin = new Float64Array((this.#half + 1) * HALF);
    for (let at = 0; at < cos.length; at++) {
      const turn = scale * Math.floor(at / HALF) * PLACES[HALF + (at % HALF)]!;
      cos[at] = Math.cos(turn);
      sin[at] = Math.sin(turn);
    }
    this.#turns = { size, cos, sin };
    return this.#turns;
  }

  /** For the weighted mean of some directions. Beyond the table, its edge stands in. */
  stencil(directions: readonly { x: number; y: number; weight: number }[]): Stencil {
    const count = 2 * this.#half + 1;
    const weights = new Map<number, number>();
    const placeOf = (lobes: number): number => Math.min(count - 2.001, Math.max(1, this.#half + lobes / STEP_LOBES));
    for (const { x, y, weight } of directions) {
      // An offset dish's rim is tilted, which bends its beam's rings a little.
      const column = placeOf(x);
      const row = placeOf(y - (this.#slope * (x * x + y * y)) / (4 * this.#radius));
      const alongRow = cubic(column % 1);
      cubic(row % 1).forEach((ofRow, j) =>
        alongRow.forEach((ofColumn, i) => {
          const node = (Math.floor(row) + j - 1) * count + Math.floor(column) + i - 1;
          weights.set(node, (weights.get(node) ?? 0) + weight * ofRow * ofColumn);
        }),
      );
    }
    return [...weights].map(([node, weight]) => ({ node, weight }));
  }

  powerAt(table: Float64Array, x: number, y: number): number {
    return applied(table, this.stencil([{ x, y, weight: 1 }]));
  }
}

export function applied(table: Float64Array, stencil: Stencil): number {
  let total = 0;
  for (const { node, weight } of stencil) total += weight * table[node]!;
  return total;
}

/** Each row's Fourier sum at every node, with rows and columns exchanged. Mirrored cells and nodes share their work. */
function transformed(real: Float64Array, imaginary: Float64Array, cos: Float64Array, sin: Float64Array) {
  const rows = real.length / CELLS;
  const half = cos.length / HALF - 1;
  const outReal = new Float64Array(rows * (2 * half + 1));
  const outImaginary = new Float64Array(rows * (2 * half + 1));
  for (let row = 0; row < rows; row++) {
    const middle = row * CELLS + HALF;
    for (let node = 0; node <= half; node++) {
      let evenRe = 0;
      let evenIm = 0;
      let oddRe = 0;
      let oddIm = 0;
      for (let i = middle, j = middle - 1, k = node * HALF; i < middle + HALF; i++, j--, k++) {
        evenRe += (real[i]! + real[j]!) * cos[k]!;
        evenIm += (imaginary[i]! + imaginary[j]!) * cos[k]!;
        oddRe += (real[i]! - real[j]!) * sin[k]!;
        oddIm += (imaginary[i]! - imaginary[j]!) * sin[k]!;
      }
      outReal[(half + node) * rows + row] = evenRe - oddIm;
      outImaginary[(half + node) * rows + row] = evenIm + oddRe;
      outReal[(half - node) * rows + row] = evenRe + oddIm;
      outImaginary[(half - node) * rows + row] = evenIm - oddRe;
    }
  }
  return [outReal, outImaginary] as const;
}
