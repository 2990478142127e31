import type { ReferencePattern } from './pattern.ts';

// Rays are traced from the feed to the dish and summed over its aperture. No formula is shared with the analysis.
// Lengths are in wavelengths. The beam goes along z, y is up, x is toward greater azimuth, and the focus is the origin.

/** A surface's height above its paraboloid, with a peak of one. `r` is one at the rim, and `turn` is from the warp's own axis. */
const SHAPES = {
  /** The rim is up on two sides, and down on the other two. */
  warp: (r: number, turn: number): number => r ** 2 * Math.cos(2 * turn),
  /** As when the dish hangs from three points. */
  trefoil: (r: number, turn: number): number => r ** 3 * Math.cos(3 * turn),
  dent: (r: number, turn: number): number => Math.exp(-(r ** 2 + 0.36 - 1.2 * r * Math.cos(turn)) / 0.09),
  /** Mesh that runs straight between twelve ribs. */
  ribs: (r: number, turn: number): number => (r * Math.sin(6 * turn)) ** 2,
};

export interface Warp {
  shape: keyof typeof SHAPES;
  /** Toward the sky. */
  peakWavelengths: number;
  /** Clockwise from up, seen from behind the dish. */
  directionDeg: number;
}

export const isWarpShape = (name: string): name is Warp['shape'] => name in SHAPES;

/** In wavelengths, at a place in the aperture whose `turn` counts from the right toward the top. */
function heightOf(warps: readonly Warp[], r: number, turn: number): number {
  let height = 0;
  for (const { shape, peakWavelengths, directionDeg } of warps)
    height += peakWavelengths * SHAPES[shape](r, turn - ((90 - directionDeg) * Math.PI) / 180);
  return height;
}

const RADIANS = Math.PI / 180;
const RINGS = 24;
const SPOKES = 48;
/** Beyond this π·D·sin(angle), the aperture's points are too far apart, and the pattern is taken as nothing. */
const REACH_U = 34;
const SPHERE_STEP_DEG = { theta: 0.5, phi: 7.5 };
const STRUTS = 4;
/** The elevations by which stray power is counted: the middles of bands of 2°. */
export const RISES_DEG = Array.from({ length: 90 }, (_, bin) => 2 * bin - 89);
/** A table is several times as fast as the cosine itself, and its error is over 90 dB below the beam. */
const TURN_STEPS = 8192;
const COSINES = Float32Array.from({ length: TURN_STEPS }, (_, i) => Math.cos((2 * Math.PI * i) / TURN_STEPS));

export interface Paraboloid {
  radius: number;
  focalLength: number;
  /** Of the aperture's center above the paraboloid's axis: zero for a prime-focus dish. */
  height: number;
  /** Of the shadow about the focus. */
  shadowRadius: number;
  warps?: readonly Warp[];
  /** Of the aperture, that lies in the struts' shadows. */
  strutShare?: number;
}

/** Where the center of the feed's mouth is, from the focus: square to the feed's axis, and along it toward the dish. */
interface FeedPlace {
  right: number;
  up: number;
  toward: number;
}

/** The feed looks at the center of the aperture. */
function aimOf({ height, focalLength }: Paraboloid): { sin: number; cos: number } {
  const depth = focalLength - height ** 2 / (4 * focalLength);
  const distance = Math.hypot(height, depth);
  return { sin: height / distance, cos: depth / distance };
}

/** The lit aperture, whose beam is `gain` × the feed's directivity. */
export class LitAperture {
  /** x, y, z, and the real and imaginary field times the area. */
  readonly #cells = new Float64Array(5 * RINGS * SPOKES);
  readonly #radius: number;

  constructor(pattern: ReferencePattern, dish: Paraboloid, { right, up, toward }: FeedPlace) {
    const { radius, focalLength, height, shadowRadius, warps = [], strutShare = 0 } = dish;
    const { sin, cos } = aimOf(dish);
    const feedY = up * cos + toward * sin;
    const feedZ = up * sin - toward * cos;
    const width = radius / RINGS;
    this.#radius = radius;
    for (let cell = 0; cell < RINGS * SPOKES; cell++) {
      const fromCenter = (Math.floor(cell / SPOKES) + 0.5) * width;
      const turn = (2 * Math.PI * (cell + 0.5)) / SPOKES;
      const x = fromCenter * Math.cos(turn);
      const y = height + fromCenter * Math.sin(turn);
      const z = (x * x + y * y) / (4 * focalLength) - focalLength + heightOf(warps, fromCenter / radius, turn);
      const dx = x - right;
      const dy = y - feedY;
      const dz = z - feedZ;
      const path = Math.sqrt(dx * dx + dy * dy + dz * dz);
      const thetaDeg = Math.acos(Math.min(1, (dy * sin - dz * cos) / path)) / RADIANS;
      const [real, imaginary] = pattern.field(thetaDeg, Math.atan2(dy * cos + dz * sin, dx) / RADIANS);
      const shaded = Math.min(
        1,
        shadowRadius / width,
        Math.max(0, 0.5 + (shadowRadius - Math.sqrt(x * x + y * y)) / width),
      );
      // A strut is as wide all along, and its shadow falls on the two spokes beside it.
      const isByStrut = (cell + 1 + SPOKES / 8) % (SPOKES / STRUTS) < 2;
      const strutted = isByStrut ? Math.min(1, (strutShare * radius * SPOKES) / (4 * STRUTS * fromCenter)) : 0;
      const weight = ((1 - shaded) * (1 - strutted) * 2 * Math.PI * fromCenter * width) / SPOKES / path;
      const c = weight * Math.cos(2 * Math.PI * path);
      const s = weight * Math.sin(2 * Math.PI * path);
      this.#cells[5 * cell] = x;
      this.#cells[5 * cell + 1] = y;
      this.#cells[5 * cell + 2] = z;
      this.#cells[5 * cell + 3] = real * c + imaginary * s;
      this.#cells[5 * cell + 4] = imaginary * c - real * s;
    }
  }

  /** Toward the direction with these sines. */
  gain(sinX: number, sinY: number): number {
    const sinSquared = sinX * sinX + sinY * sinY;
    if (sinSquared >= Math.min(1, (REACH_U / (2 * Math.PI * this.#radius)) ** 2)) return 0;
    const cosZ = Math.sqrt(1 - sinSquared);
    const cells = this.#cells;
    let real = 0;
    let imaginary = 0;
    for (let at = 0; at < cells.length; at += 5) {
      const turns = cells[at]! * sinX + cells[at + 1]! * sinY + cells[at + 2]! * cosZ;
      const step = Math.round(turns * TURN_STEPS);
      const c = COSINES[step & (TURN_STEPS - 1)]!;
      const s = COSINES[(step - TURN_STEPS / 4) & (TURN_STEPS - 1)]!;
      real += cells[at + 3]! * c - cells[at + 4]! * s;
      imaginary += cells[at + 3]! * s + cells[at + 4]! * c;
    }
    return real * real + imaginary * imaginary;
  }
}

/** Follows the feed's power in every direction, to the dish or past it. */
export function traceSphere(pattern: ReferencePattern, dish: Paraboloid) {
  const { sin, cos } = aimOf(dish);
  const rays: { y: number; z: number; power: number; meetsDish: boolean }[] = [];
  for (let thetaDeg = SPHERE_STEP_DEG.theta / 2; thetaDeg < 180; thetaDeg += SPHERE_STEP_DEG.theta) {
    const across = Math.sin(thetaDeg * RADIANS);
    const along = Math.cos(thetaDeg * RADIANS);
    // The other half is the mirror image of this one.
    for (let phiDeg = SPHERE_STEP_DEG.phi / 2 - 90; phiDeg < 90; phiDeg += SPHERE_STEP_DEG.phi) {
      const x = across * Math.cos(phiDeg * RADIANS);
      const upward = across * Math.sin(phiDeg * RADIANS);
      const y = upward * cos + along * sin;
      const z = upward * sin - along * cos;
      const path = (2 * dish.focalLength) / (1 - z);
      const meetsDish = Math.hypot(path * x, path * y - dish.height) < dish.radius;
      rays.push({ y, z, power: across * pattern.power(thetaDeg, phiDeg), meetsDish });
    }
  }
  const total = rays.reduce((sum, ray) => sum + ray.power, 0);
  return {
    directivity: (2 * Math.PI) / (total * SPHERE_STEP_DEG.theta * SPHERE_STEP_DEG.phi * RADIANS ** 2),
    /** The shares of the power that head for each of `RISES_DEG`: past the dish, and behind it. */
    strays(elevationDeg: number): { past: number[]; behind: number[] } {
      const rise = Math.sin(elevationDeg * RADIANS);
      const level = Math.cos(elevationDeg * RADIANS);
      const shares = { past: RISES_DEG.map(() => 0), behind: RISES_DEG.map(() => 0) };
      for (const { y, z, power, meetsDish } of rays) {
        const bin = Math.floor(Math.asin(0.999_999 * (z * rise + y * level)) / RADIANS / 2) + RISES_DEG.length / 2;
        (meetsDish ? shares.behind : shares.past)[bin]! += power / total;
      }
      return shares;
    },
  };
}
