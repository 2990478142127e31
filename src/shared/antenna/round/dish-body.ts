import { InputError } from '../../base/errors.ts';
import type { WallPoint } from '../../feed/round/profile/profile.ts';
import type { RingMesh, RingSegment } from '../../feed/round/solver/mesh.ts';
import {
  factorBody,
  RING_LANES,
  loadRingKernel,
  reserve,
  SEGMENT_BYTES,
  TERM_BYTES,
  writeSegments,
  type StoredBody,
} from '../../feed/round/solver/ring-kernel.ts';
import { complex, type Complex } from '../../numerics/complex.ts';
import { fixedPoint } from '../../numerics/fixed-point.ts';

/** Along the dish, a wavelength. Its currents turn more slowly than a free wave, but for those that the rim sends. */
const SEGMENTS = 6.5;
/** The last cuts before the rim, where the current is singular, as shares of a segment. */
const RIM_CUTS = [0.4, 0.1, 0.015];
const RING_BYTES = 32;
const RAY_BYTES = 80;
const TOLERANCE = 1e-3;
const MOST_BOUNCES = 60;

/** A paraboloid about its focus, with its vertex toward +z. Lengths are in radians (k = 1). */
function dishSegments(radius: number, focal: number): RingSegment[] {
  const longest = (2 * Math.PI) / SEGMENTS;
  const stepAt = (r: number): number => longest / Math.hypot(1, r / (2 * focal));
  // The shadow of the feed, near the axis, has finer detail.
  const radii = [0];
  for (let r = 0; r < radius; radii.push(r)) r += stepAt(r) * Math.min(1, 0.6 + r / 30);
  const stretch = radius / radii.pop()!;
  const lastStep = radius - stretch * radii.at(-1)!;
  const points = [...radii.map((r) => r * stretch), ...RIM_CUTS.map((cut) => radius - cut * lastStep), radius].map(
    (r): WallPoint => [r, focal - r ** 2 / (4 * focal)],
  );
  const last = points.length - 2;
  // Each segment has a current around the axis, and shares one along the profile with the next.
  return points.slice(1).map((to, i) => {
    const terms = [{ unknown: 2 * i, shape: 2, weight: 1 }];
    if (i > 0) terms.push({ unknown: 2 * i - 1, shape: 0, weight: 1 });
    if (i < last) terms.push({ unknown: 2 * i + 1, shape: 1, weight: 1 });
    return { from: points[i]!, to, resistance: 0, terms };
  });
}

interface Part extends StoredBody {
  terms: number;
  currents: number;
  rings: number;
  scratch: number;
  end: number;
}

function layOut(start: number, segments: readonly RingSegment[], unknowns: number): Part {
  let end = start;
  const take = (bytes: number): number => (end += bytes) - bytes;
  const count = segments.length;
  return {
    count,
    unknowns,
    segments: take(SEGMENT_BYTES * count),
    terms: take(TERM_BYTES * segments.reduce((sum, { terms }) => sum + terms.length, 0)),
    currents: take(16 * unknowns),
    rings: take(2 * RING_BYTES * count),
    scratch: take(64 * unknowns),
    matrix: take(8 * unknowns * (unknowns + 1)),
    end,
  };
}

/** The currents on both bodies with the feed at one place, for a unit voltage at the feed's source. */
export interface Currents {
  feed: RingMesh;
  focus: number;
  onFeed: Float64Array;
  onDish: Float64Array;
  /** The source's own current. */
  admittance: Complex;
}

/** A prime-focus dish whose matrix is factored once, for any round feed at any place on its axis. */
export class DishBody {
  readonly #kernel = loadRingKernel();
  readonly #dish: Part;
  readonly #rays: number;
  /** Even steps of θ over 180°, enough for the finest lobes. */
  readonly #angles: number;
  #feed: { mesh: RingMesh; part: Part } | undefined;

  constructor(radius: number, focal: number) {
    const kernel = this.#kernel;
    const segments = dishSegments(radius, focal);
    const dish = layOut(kernel.heapStart(), segments, 2 * segments.length - 1);
    this.#dish = dish;
    this.#rays = dish.end;
    this.#angles = RING_LANES * Math.ceil((0.7 * Math.max(2 * radius, Math.hypot(radius, focal)) + 90) / RING_LANES);
    reserve(kernel, this.#raysAt(this.#angles));
    writeSegments(kernel, segments, dish.segments, dish.terms);
    factorBody(kernel, dish, dish.scratch);
    kernel.loadRings(dish.segments, dish.count, dish.currents, dish.rings);
    for (let angle = 0; angle < this.#angles; angle += RING_LANES) {
      kernel.traceRays(dish.rings, 2 * dish.count, angle + 0.5, Math.PI / this.#angles, this.#raysAt(angle));
    }
  }

  /** Solves with the dish's focus `focus` radians ahead of the feed's mouth. */
  solve(mesh: RingMesh, focus: number): Currents {
    const kernel = this.#kernel;
    const dish = this.#dish;
    const feed = this.#placed(mesh, focus);
    const across = feed.end;
    new Float64Array(kernel.memory.buffer, across, 2 * dish.unknowns * feed.unknowns).fill(0);
    for (let i = 0; i < dish.count; i++) {
      kernel.fillAcross(across, feed.unknowns, dish.segments + SEGMENT_BYTES * i, feed.segments, feed.count);
    }
    const onFeed = this.#currentsOf(feed);
    const induceOn = (body: Part, from: Part): void => {
      kernel.multiplyAcross(across, dish.unknowns, feed.unknowns, from.currents, body.currents, body === feed);
      kernel.solveLoaded(body.matrix, body.unknowns, body.currents, 1, 0);
    };
    const bounce = (currents: Float64Array): Float64Array => {
      onFeed.set(currents);
      induceOn(dish, feed);
      induceOn(feed, dish);
      return onFeed;
    };
    onFeed.fill(0);
    onFeed[onFeed.length - 2] = 1;
    kernel.solveLoaded(feed.matrix, feed.unknowns, feed.currents, 1, 0);
    const settled = fixedPoint(onFeed.slice(), bounce, TOLERANCE, MOST_BOUNCES);
    if (!settled) throw new InputError('The waves between this feed and its dish do not settle.');
    onFeed.set(settled);
    induceOn(dish, feed);
    const admittance = complex(settled.at(-2)!, settled.at(-1));
    return { feed: mesh, focus, onFeed: settled, onDish: this.#currentsOf(dish).slice(), admittance };
  }

  /** The squared radiation integral's mean around the beam, at the middles of even steps from the beam to its opposite. */
  power(currents: Currents): Float64Array {
    const kernel = this.#kernel;
    const dish = this.#dish;
    const feed = this.#loaded(currents);
    const stepRad = Math.PI / this.#angles;
    const sums = new Float32Array(kernel.memory.buffer, dish.scratch, 4 * RING_LANES);
    const power = new Float64Array(this.#angles);
    for (let angle = 0; angle < this.#angles; angle += RING_LANES) {
      kernel.radiate(feed.rings, 2 * feed.count, angle + 0.5, stepRad, dish.scratch);
      kernel.addTraced(dish.rings, 2 * dish.count, angle + 0.5, stepRad, this.#raysAt(angle), dish.scratch);
      for (let i = 0; i < sums.length; i++) power[this.#angles - 1 - angle - (i % RING_LANES)]! += sums[i]! ** 2 / 2;
    }
    return power;
  }

  /** The co-polar radiation integral's mean around the beam, at an angle from it. It holds until the next call of any kind. */
  coPolar(currents: Currents): (offBeamRad: number) => Complex {
    const kernel = this.#kernel;
    const bodies = [this.#dish, this.#loaded(currents)];
    const sums = new Float32Array(kernel.memory.buffer, this.#dish.scratch, 4 * RING_LANES);
    return (offBeamRad) => {
      const field = complex(0);
      for (const { rings, count } of bodies) {
        // With so small a step, all four lanes look the same way.
        kernel.radiate(rings, 2 * count, 2 ** 24 * (Math.PI - offBeamRad), 2 ** -24, sums.byteOffset);
        field.re += (sums[2 * RING_LANES]! - sums[0]!) / 2;
        field.im += (sums[3 * RING_LANES]! - sums[RING_LANES]!) / 2;
      }
      return field;
    };
  }

  #raysAt(angle: number): number {
    return this.#rays + (RAY_BYTES * 2 * this.#dish.count * angle) / RING_LANES;
  }

  #currentsOf({ currents, unknowns }: Part): Float64Array {
    return new Float64Array(this.#kernel.memory.buffer, currents, 2 * unknowns);
  }

  /** Puts the feed at its place. Only the last feed's factors are kept. */
  #placed(mesh: RingMesh, focus: number): Part {
    const kernel = this.#kernel;
    if (this.#feed?.mesh !== mesh) {
      const part = layOut(this.#raysAt(this.#angles), mesh.segments, mesh.unknowns);
      reserve(kernel, part.end + 16 * part.unknowns * this.#dish.unknowns);
      writeSegments(kernel, mesh.segments, part.segments, part.terms);
      factorBody(kernel, part, part.scratch);
      this.#feed = { mesh, part };
    }
    const { part } = this.#feed;
    const stride = SEGMENT_BYTES / 8;
    const stored = new Float64Array(kernel.memory.buffer, part.segments, stride * part.count);
    mesh.segments.forEach(({ from, to }, i) => {
      stored[stride * i + 1] = from[1] - focus;
      stored[stride * i + 3] = to[1] - focus;
    });
    return part;
  }

  #loaded({ feed: mesh, focus, onFeed, onDish }: Currents): Part {
    const feed = this.#placed(mesh, focus);
    this.#currentsOf(feed).set(onFeed);
    this.#currentsOf(this.#dish).set(onDish);
    for (const { segments, count, currents, rings } of [feed, this.#dish]) {
      this.#kernel.loadRings(segments, count, currents, rings);
    }
    return feed;
  }
}
