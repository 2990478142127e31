import { complex, plus, polar, scaled, times, type Complex } from '../../numerics/complex.ts';
import { gaussLegendre } from '../../numerics/quadrature.ts';
import { toRadians, wavelengthMm } from '../../numerics/units.ts';
import { fieldSampler } from '../../pattern/field-at.ts';
import type { FeedPattern } from '../feed-pattern.ts';
import { focalLengthMm } from '../geometry.ts';
import type { Reflector } from '../reflector.ts';

// The paraboloid is z = (x² + y²)/4f, with its beam along z and y upward. Lengths are in radians of phase.

type Vector = [x: number, y: number, z: number];

/** A piece of the surface, and the current on it. */
export interface Patch {
  /** From the center of the aperture. */
  place: Vector;
  /** Its part of the aperture's area; negative for a shadow. */
  area: number;
  /** Of its angle from the feed's axis. */
  cosAngle: number;
  /** n × (r̂ × E)·e^{−jkr}·f/r. Times e^{jkz}, its x and y parts are the aperture field, with a feed's axis as one. */
  current: [Complex, Complex, Complex];
}

/** Where the feed is, and how it is turned. */
export interface Pose {
  /** As in `View`. */
  aimDeg: number;
  /** The feed is turned this much farther upward, about the point that is at the focus. */
  tiltDeg?: number;
  /** How far ahead of the feed's aperture that point is. */
  focusWavelengths?: number;
  /** How far the feed is moved across its axis, in the level and in the upright plane. */
  sidewaysMm?: number;
  upMm?: number;
}

/** Points and their areas on a disc, enough for the beam as far as `lobes` from its axis. */
function disc(centerY: number, radius: number, lobes: number): [x: number, y: number, area: number][] {
  const around = 4 * Math.ceil(4 + 1.2 * lobes);
  return gaussLegendre(8 + Math.ceil(1.2 * lobes)).flatMap(({ at, weight }) =>
    Array.from({ length: around }, (_, i): [number, number, number] => {
      const angle = (2 * Math.PI * (i + 0.5)) / around;
      return [
        radius * at * Math.cos(angle),
        centerY + radius * at * Math.sin(angle),
        (2 * at * weight * radius ** 2) / around,
      ];
    }),
  );
}

/** The currents that physical optics gives a dish: on the whole of it, in the feed's shadow, and along its rim. */
export function surfaceCurrents(feed: FeedPattern, dish: Reflector, pose: Pose, lobes: number) {
  const { aimDeg, tiltDeg = 0, focusWavelengths = 0, sidewaysMm = 0, upMm = 0 } = pose;
  const k = (2 * Math.PI) / wavelengthMm(feed.frequencyMhz);
  const [f, radius] = [k * focalLengthMm(dish), k * 500 * dish.diameterM];
  const aim = toRadians(aimDeg);
  const centerY = 2 * f * Math.tan(aim / 2);
  const source: Vector = [k * sidewaysMm, k * upMm * Math.cos(aim), f + k * upMm * Math.sin(aim)];
  // The feed's axes are (−1, 0, 0), (0, cos, sin) and (0, sin, −cos).
  const [cos, sin] = [Math.cos(aim + toRadians(tiltDeg)), Math.sin(aim + toRadians(tiltDeg))];
  const fieldAt = fieldSampler(feed.field, feed.polarization);

  const patch = ([x, y, area]: [number, number, number]): Patch => {
    const z = (x * x + y * y) / (4 * f);
    const distance = Math.hypot(x - source[0], y - source[1], z - source[2]);
    const ray = [x, y, z].map((value, i) => (value - source[i]!) / distance) as Vector;
    const [u, v, w] = [-ray[0], ray[1] * cos + ray[2] * sin, ray[1] * sin - ray[2] * cos];
    const field = fieldAt(Math.acos(Math.min(1, w)), Math.atan2(v, u));
    const normal: Vector = [-x / (2 * f), -y / (2 * f), 1];
    const dot = (a: Vector): number => a[0] * normal[0] + a[1] * normal[1] + a[2];
    const currentOf = (a: number, b: number, c: number): Vector => {
      const e: Vector = [-a, b * cos + c * sin, b * sin - c * cos];
      return e.map((value, i) => ray[i]! * dot(e) - value * dot(ray)) as Vector;
    };
    // Ludwig's unit vectors, in the feed's axes.
    const ofX = currentOf(1 - (u * u) / (1 + w), (-u * v) / (1 + w), -u);
    const ofY = currentOf((-u * v) / (1 + w), 1 - (v * v) / (1 + w), -v);
    const wave = polar(f / distance, f - distance - 2 * Math.PI * focusWavelengths * w);
    const part = (i: number): Complex => times(wave, plus(scaled(field.x, ofX[i]!), scaled(field.y, ofY[i]!)));
    return { place: [x, y - centerY, z], area: area / radius ** 2, cosAngle: w, current: [part(0), part(1), part(2)] };
  };
  const shadowRadius = (k * (dish.blockageMm ?? 0)) / 2;
  const shadow = shadowRadius > Math.max(0, Math.abs(centerY) - radius) ? disc(0, shadowRadius, 2) : [];
  return {
    lit: disc(centerY, radius, lobes).map(patch),
    shadow: shadow.filter(([x, y]) => Math.hypot(x, y - centerY) < radius).map(([x, y, area]) => patch([x, y, -area])),
    center: patch([0, centerY, 0]),
    rim: Array.from({ length: 12 }, (_, i) =>
      patch([radius * Math.cos((i * Math.PI) / 6), centerY + radius * Math.sin((i * Math.PI) / 6), 0]),
    ),
  };
}

/** The far field along Ludwig's unit vectors toward the direction with these sines. The reflection has turned x over. */
export function radiated(patches: readonly Patch[], sinX: number, sinY: number): { x: Complex; y: Complex } {
  const cosZ = Math.sqrt(Math.max(0, 1 - sinX * sinX - sinY * sinY));
  const sums = [complex(0), complex(0), complex(0)] as const;
  for (const { place, area, current } of patches) {
    const phase = place[0] * sinX + place[1] * sinY + place[2] * cosZ;
    const cos = area * Math.cos(phase);
    const sin = area * Math.sin(phase);
    for (let i = 0; i < 3; i++) {
      sums[i]!.re += current[i]!.re * cos - current[i]!.im * sin;
      sums[i]!.im += current[i]!.re * sin + current[i]!.im * cos;
    }
  }
  const along = (x: number, y: number, z: number): Complex =>
    plus(plus(scaled(sums[0], x), scaled(sums[1], y)), scaled(sums[2], z));
  const mixed = (sinX * sinY) / (1 + cosZ);
  return { x: along(sinX ** 2 / (1 + cosZ) - 1, mixed, sinX), y: along(-mixed, 1 - sinY ** 2 / (1 + cosZ), -sinY) };
}
