// One wave of a feed in its dish: the currents on both, and their far field.
import { InputError } from '../../base/errors.ts';
import { memoized } from '../../base/memo.ts';
import type { OffsetAxis, Scatterer } from '../../feed/kind/scatterer.ts';
import { complex, polar, times, type Complex } from '../../numerics/complex.ts';
import type { Vector } from '../../numerics/space.ts';
import type { Components } from '../../pattern/field-at.ts';
import { FeedWaves, type Exchange } from './exchange.ts';
import { sampleSurface, turned, type DishShape } from './surface.ts';
import { extentOf, WAVE, type Amplitudes, type FeedExtent, type Cloud } from './waves.ts';
import { LANES, Workspace, type KernelArray } from './workspace.ts';

/** As in kernel/rings.ts. */
const BESSEL_ROWS_PER_RADIAN = 16;
const MAX_HARMONICS = 64;
/** Of the beam's power. What a feed does with less than this changes the gain by under 0.02 dB. */
const LEAST_INTERCEPTED = 0.002;

/** Directions in the dish's axes, made ready for the kernel. */
export interface Directions extends Cloud {
  phases: KernelArray;
}

const inLanes = (count: number): number => LANES * Math.ceil(count / LANES);

function samplingOf({ radius, focal, tilt }: DishShape, highestOrder: number, hasMirrors: boolean) {
  const slope = Math.hypot(...tilt);
  // A tilt spreads the feed's orders about the aperture's center.
  const harmonics = Math.min(MAX_HARMONICS, highestOrder + (slope > 0 ? 9 : 2));
  // The fastest change of phase from the center to the rim, toward any direction and back toward the feed.
  const turnsRad = radius * (Math.hypot(1, slope) + slope) + (0.3 * radius * radius) / focal;
  const rings = Math.ceil(0.42 * turnsRad + 9);
  const isQuarter = hasMirrors && slope === 0;
  return { rings, around: inLanes(isQuarter ? harmonics / 2 : 2 * harmonics), isQuarter, harmonics };
}

/** The axis along which a dish is offset, if enough of its beam falls on the feed's side to count. */
function sideLit({ radius, focal, tilt }: DishShape, { across, length }: FeedExtent): OffsetAxis | null {
  const slope = Math.hypot(...tilt);
  if (slope === 0) return null;
  const silhouette = Math.PI * across ** 2 + 2 * across * length * Math.sin(2 * Math.atan(slope));
  // The power's density over its mean: a tenth at the beam's edge, and about two in its middle.
  const density = 0.1 + 2 * Math.max(0, 1 - (2 * focal * slope) / radius);
  if (density * silhouette < LEAST_INTERCEPTED * Math.PI * radius ** 2) return null;
  return tilt[0] > 0 ? 'x' : 'y';
}

/**
 * Around a tilted ring the way there and back changes by x·cos φ, which may be far too fast for its few points. The
 * rest of the integrand is smooth, so only the first harmonics of e^{−jx·cos φ} count (Filon's idea). These weights
 * put them in its place.
 */
function returnWeights({ tilt }: DishShape, radii: number[], around: number, bessel: Float32Array, orders: number) {
  const weights = new Float32Array(2 * radii.length * around);
  const firstRad = Math.PI / around - Math.atan2(tilt[1], tilt[0]);
  const cosines = Array.from({ length: around }, (_, j) =>
    Array.from({ length: orders }, (_, m) => Math.cos(m * (firstRad + (2 * Math.PI * j) / around))),
  );
  radii.forEach((radius, ring) => {
    const x = 2 * Math.hypot(...tilt) * radius;
    const row = Math.floor(x * BESSEL_ROWS_PER_RADIAN);
    const share = x * BESSEL_ROWS_PER_RADIAN - row;
    cosines.forEach((cos, j) => {
      const series = complex(0);
      for (let m = 0; m < orders; m++) {
        const size = (1 - share) * bessel[orders * row + m]! + share * bessel[orders * (row + 1) + m]!;
        // εₘ·(−j)ᵐ
        series[m % 2 ? 'im' : 're'] += (m ? 2 : 1) * ((m + 1) & 2 ? -1 : 1) * size * cos[m]!;
      }
      const { re, im } = times(series, polar(1, x * cos[1]!));
      weights[2 * (ring * around + j)] = re;
      weights[2 * (ring * around + j) + 1] = im;
    });
  });
  return weights;
}

/** The feed's waves with its mouth at `mouthZ` from the focus. */
export interface Placed extends Exchange {
  mouthZ: number;
}

export class LitDish {
  readonly sampling: ReturnType<typeof samplingOf>;
  readonly feed: FeedWaves;
  readonly #dish: DishShape;
  readonly #bounds: FeedExtent;
  readonly #workspace = new Workspace();
  readonly #cloud: Cloud;
  readonly #blocks: Record<'shapes' | 'turns' | 'radii' | 'harmonics' | 'bessel', KernelArray>;
  readonly #returnWeights: KernelArray | null;
  readonly #few: Directions;
  /** Whose currents `harmonics` holds. */
  #radiating: Placed | null = null;

  constructor(scatterer: Scatterer, dish: DishShape) {
    const workspace = this.#workspace;
    this.#dish = dish;
    this.#bounds = extentOf(scatterer.places);
    this.feed = new FeedWaves(workspace, scatterer, this.#bounds, sideLit(dish, this.#bounds));
    this.sampling = samplingOf(dish, this.feed.highestOrder, scatterer.symmetry !== 'none');
    const { rings, around, harmonics } = this.sampling;
    const { places, shapes, turns, radii } = sampleSurface(dish, this.sampling);
    const slope = Math.hypot(...dish.tilt);
    const rows = Math.ceil(BESSEL_ROWS_PER_RADIAN * dish.radius * (Math.hypot(1, slope) + slope)) + 2;
    this.#cloud = { places: workspace.keep(places), vectors: workspace.reserve(2 * places.length) };
    this.#blocks = {
      shapes: workspace.keep(shapes),
      turns: workspace.keep(turns),
      radii: workspace.keep(radii),
      harmonics: workspace.reserve(16 * rings * harmonics),
      bessel: workspace.reserve(rows * harmonics),
    };
    for (let row = 0; row < rows; row++) workspace.kernel.tabulateBessel(this.#blocks.bessel.address, harmonics, row);
    const bessel = workspace.view(this.#blocks.bessel);
    this.#returnWeights = slope > 0 ? workspace.keep(returnWeights(dish, radii, around, bessel, harmonics)) : null;
    this.#few = this.directions(1);
  }

  /** Refuses a place at which the waves would not reach the dish. */
  checkClear(mouthZ: number): void {
    const places = this.#workspace.view(this.#cloud.places);
    const { centerZ, radius } = this.#bounds;
    for (let i = 0; i < places.length; i += 3) {
      const along = places[i + 2]! - mouthZ - centerZ;
      if (places[i]! ** 2 + places[i + 1]! ** 2 + along * along < (1.05 * radius) ** 2) {
        throw new InputError('This feed is too large, for so near a dish, to be solved together with it.');
      }
    }
  }

  readonly place = memoized((mouthZ: number): Placed => {
    const { feed, sampling } = this;
    const weights = this.#returnWeights;
    const exchange = feed.exchange((outgoing) => {
      this.#induce(outgoing, mouthZ);
      if (weights)
        this.#workspace.kernel.weighCurrents(this.#cloud.vectors.address, weights.address, weights.length / 2);
      return feed.waves.project(this.#cloud, WAVE.outgoing, sampling.isQuarter ? 4 : 1, mouthZ);
    });
    return { ...exchange, mouthZ };
  });

  /** Solves at a place in each radian of a span, after which the feed's factors are no longer needed. */
  learn(lowZ: number, highZ: number): void {
    this.feed.hasLearned = false;
    for (let mouthZ = lowZ; mouthZ < highZ; mouthZ++) this.place(mouthZ);
    this.place(highZ);
    this.feed.hasLearned = true;
  }

  /** Room for so many directions, which `aim` then sets. */
  directions(count: number): Directions {
    const reserve = (each: number): KernelArray => this.#workspace.reserve(each * inLanes(count));
    return { places: reserve(3), vectors: reserve(6), phases: reserve(6) };
  }

  /** The gain toward each direction, for a wave of one into the port. The next call overwrites them. */
  gains(placed: Placed, directions: Directions): Float32Array {
    const { vectors, places } = directions;
    const fields = this.#radiate(placed, directions);
    this.#workspace.kernel.gainsOf(vectors.address, places.address, places.length / 3, vectors.address);
    return fields.subarray(0, places.length / 3);
  }

  /** The root of the gain, along Ludwig's unit vectors, toward the direction with these sines. */
  field(placed: Placed, sinX: number, sinY: number): Components {
    const cosZ = Math.sqrt(Math.max(0, 1 - sinX * sinX - sinY * sinY));
    this.aim(this.#few, [[sinX, sinY, cosZ]]);
    const fields = this.#radiate(placed, this.#few);
    const along = (...unit: Vector): Complex => {
      const [x, y, z] = turned(this.#dish, ...unit);
      const part = (at: number): number =>
        Math.sqrt(4 * Math.PI) * (x * fields[at]! + y * fields[at + 1]! + z * fields[at + 2]!);
      return complex(part(0), part(3));
    };
    const mixed = (-sinX * sinY) / (1 + cosZ);
    return {
      x: along(1 - (sinX * sinX) / (1 + cosZ), mixed, -sinX),
      y: along(mixed, 1 - (sinY * sinY) / (1 + cosZ), -sinY),
    };
  }

  /** Spare lanes repeat the last direction. The phase across a tilted ring is that across a level one, seen askew. */
  aim(directions: Directions, units: readonly Vector[]): void {
    const { focal, tilt } = this.#dish;
    const places = this.#workspace.view(directions.places);
    const phases = this.#workspace.view(directions.phases);
    const centerHeight = focal * (tilt[0] * tilt[0] + tilt[1] * tilt[1]);
    for (let i = 0; 3 * i < places.length; i++) {
      const unit = units[Math.min(i, units.length - 1)]!;
      const lag = unit[2] - 1;
      const x = unit[0] + lag * tilt[0];
      const y = unit[1] + lag * tilt[1];
      const rate = Math.sqrt(x * x + y * y);
      const atCenter = 2 * focal * (unit[0] * tilt[0] + unit[1] * tilt[1] - 1) + lag * (centerHeight - focal);
      places.set(turned(this.#dish, unit[0], unit[1], unit[2]), 3 * i);
      phases[6 * i] = rate;
      phases[6 * i + 1] = lag / (4 * focal);
      phases[6 * i + 2] = rate ? x / rate : 1;
      phases[6 * i + 3] = rate ? y / rate : 0;
      // E = −j/4π·∫ J·e^{j r̂·r}
      phases[6 * i + 4] = Math.sin(atCenter) / (4 * Math.PI);
      phases[6 * i + 5] = -Math.cos(atCenter) / (4 * Math.PI);
    }
  }

  #induce(outgoing: Amplitudes, mouthZ: number): void {
    const { rings, around } = this.sampling;
    const { vectors } = this.#cloud;
    const shapesOf = (ring: number): number => this.#blocks.shapes.address + 52 * around * ring;
    const vectorsOf = (ring: number): number => vectors.address + 24 * around * ring;
    this.feed.waves.light(this.#cloud, outgoing, WAVE.outgoing, mouthZ, true);
    for (let ring = 0; ring < rings; ring++) {
      this.#workspace.kernel.induceRing(shapesOf(ring), vectorsOf(ring), shapesOf(rings), vectorsOf(rings), around);
    }
    this.#workspace.view(vectors).fill(0, 6 * around * rings);
  }

  /** The fields in the feed's axes. Their parts along the rays are still to be taken out. */
  #radiate(placed: Placed, directions: Directions): Float32Array {
    const { kernel } = this.#workspace;
    const { rings, around, harmonics: count, isQuarter } = this.sampling;
    const { turns, radii, harmonics, bessel } = this.#blocks;
    if (this.#radiating !== placed) {
      this.#induce(placed.outgoing, placed.mouthZ);
      for (let ring = 0; ring < rings; ring++) {
        const currents = this.#cloud.vectors.address + 24 * around * ring;
        const out = harmonics.address + 64 * count * ring;
        kernel.ringHarmonics(currents, turns.address + 16 * around * ring, around, count, isQuarter, out);
      }
      this.#radiating = placed;
    }
    const { vectors, phases } = directions;
    this.feed.waves.light(directions, placed.outgoing, WAVE.distant, placed.mouthZ);
    for (let at = 0; at < 4 * phases.length; at += 24 * LANES) {
      kernel.radiateRings(
        harmonics.address,
        radii.address,
        rings,
        count,
        bessel.address,
        phases.address + at,
        vectors.address + at,
      );
    }
    return this.#workspace.view(vectors);
  }
}
