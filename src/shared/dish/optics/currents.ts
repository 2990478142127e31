import { complex, polar, times, type Complex } from '../../numerics/complex.ts';
import { gaussLegendre } from '../../numerics/quadrature.ts';
import { dot3, type Vector } from '../../numerics/space.ts';
import { toRadians, wavelengthMm } from '../../numerics/units.ts';
import { fieldSampler, type Components } from '../../pattern/field-at.ts';
import type { FeedPattern } from '../feed-pattern.ts';
import { focalLengthMm } from '../geometry.ts';
import type { Reflector } from '../reflector.ts';

// The paraboloid is z = (x² + y²)/4f, with its beam along z and y upward. Lengths are in radians of phase.

/** The field of summed currents along Ludwig's unit vectors toward these sines. The reflection has turned x over. */
function acrossRay([a, b, c]: Patch['current'], sinX: number, sinY: number): Components {
  const cosZ = cosineOf(sinX, sinY);
  const mixed = (sinX * sinY) / (1 + cosZ);
  return {
    x: blend(blend(a, sinX ** 2 / (1 + cosZ) - 1, b, mixed), 1, c, sinX),
    y: blend(blend(a, -mixed, b, 1 - sinY ** 2 / (1 + cosZ)), 1, c, -sinY),
  };
}

const cosineOf = (sinX: number, sinY: number): number => Math.sqrt(Math.max(0, 1 - sinX * sinX - sinY * sinY));

/** What a unit area of a patch radiates toward the direction with these sines. */
export function radiatedBy({ place, current }: Patch, sinX: number, sinY: number): Components {
  const { x, y } = acrossRay(current, sinX, sinY);
  const wave = polar(1, place[0] * sinX + place[1] * sinY + place[2] * cosineOf(sinX, sinY));
  return { x: times(x, wave), y: times(y, wave) };
}

const PACKED = 9;

/** The far field of all the patches. They are packed into one array first, because a beam needs many directions. */
export function radiatorOf(patches: readonly Patch[]): (sinX: number, sinY: number) => Components {
  const packed = new Float64Array(PACKED * patches.length);
  patches.forEach(({ place, area, current }, i) => {
    const wave = polar(area, place[2]);
    for (let axis = 0; axis < 3; axis++) {
      const { re, im } = times(current[axis]!, wave);
      packed[PACKED * i + axis] = place[axis]!;
      packed[PACKED * i + 3 + 2 * axis] = re;
      packed[PACKED * i + 4 + 2 * axis] = im;
    }
  });
  return (sinX, sinY) => acrossRay(summed(packed, sinX, sinY), sinX, sinY);
}

function summed(packed: Float64Array, sinX: number, sinY: number): Patch['current'] {
  const lag = cosineOf(sinX, sinY) - 1;
  const sums = new Float64Array(6);
  for (let at = 0; at < packed.length; at += PACKED) {
    const phase = packed[at]! * sinX + packed[at + 1]! * sinY + packed[at + 2]! * lag;
    const cos = Math.cos(phase);
    const sin = Math.sin(phase);
    for (let i = 0; i < 6; i += 2) {
      sums[i]! += packed[at + 3 + i]! * cos - packed[at + 4 + i]! * sin;
      sums[i + 1]! += packed[at + 3 + i]! * sin + packed[at + 4 + i]! * cos;
    }
  }
  return [complex(sums[0]!, sums[1]), complex(sums[2]!, sums[3]), complex(sums[4]!, sums[5])];
}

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

const blend = (a: Complex, ofA: number, b: Complex, ofB: number): Complex =>
  complex(a.re * ofA + b.re * ofB, a.im * ofA + b.im * ofB);

/** n × (r̂ × E) */
function currentOf(e: Vector, ray: Vector, normal: Vector): Vector {
  const ofRay = dot3(e, normal);
  const ofE = dot3(ray, normal);
  return [ray[0] * ofRay - e[0] * ofE, ray[1] * ofRay - e[1] * ofE, ray[2] * ofRay - e[2] * ofE];
}

/** Whether any of the feed's shadow falls on the dish. */
export const isShadowed = (dish: Reflector, aimDeg: number): boolean =>
  (dish.blockageMm ?? 0) / 2 >
  Math.max(0, Math.abs(2 * focalLengthMm(dish) * Math.tan(toRadians(aimDeg) / 2)) - 500 * dish.diameterM);

/** The currents that physical optics gives a dish: on the whole of it, in the feed's shadow, and along its rim. */
export function surfaceCurrents(feed: FeedPattern, dish: Reflector, pose: Pose, lobes: number) {
  const { aimDeg, tiltDeg = 0, focusWavelengths = 0, sidewaysMm = 0, upMm = 0 } = pose;
  const k = (2 * Math.PI) / wavelengthMm(feed.frequencyMhz);
  const f = k * focalLengthMm(dish);
  const radius = k * 500 * dish.diameterM;
  const aim = toRadians(aimDeg);
  const centerY = 2 * f * Math.tan(aim / 2);
  const source: Vector = [k * sidewaysMm, k * upMm * Math.cos(aim), f + k * upMm * Math.sin(aim)];
  // The feed's axes are (−1, 0, 0), (0, cos, sin) and (0, sin, −cos).
  const cos = Math.cos(aim + toRadians(tiltDeg));
  const sin = Math.sin(aim + toRadians(tiltDeg));
  const fieldAt = fieldSampler(feed.field, feed.polarization);

  const patch = (x: number, y: number, area: number): Patch => {
    const z = (x * x + y * y) / (4 * f);
    const distance = Math.sqrt((x - source[0]) ** 2 + (y - source[1]) ** 2 + (z - source[2]) ** 2);
    const ray: Vector = [(x - source[0]) / distance, (y - source[1]) / distance, (z - source[2]) / distance];
    const u = -ray[0];
    const v = ray[1] * cos + ray[2] * sin;
    const w = ray[1] * sin - ray[2] * cos;
    const field = fieldAt(Math.acos(Math.min(1, w)), Math.atan2(v, u));
    const normal: Vector = [-x / (2 * f), -y / (2 * f), 1];
    // Ludwig's unit vectors, from the feed's axes into the dish's.
    const mixed = (-u * v) / (1 + w);
    const upward = 1 - (v * v) / (1 + w);
    const ofX = currentOf([(u * u) / (1 + w) - 1, mixed * cos - u * sin, mixed * sin + u * cos], ray, normal);
    const ofY = currentOf([-mixed, upward * cos - v * sin, upward * sin + v * cos], ray, normal);
    const wave = polar(f / distance, f - distance - 2 * Math.PI * focusWavelengths * w);
    const alongX = times(wave, field.x);
    const alongY = times(wave, field.y);
    return {
      place: [x, y - centerY, z],
      area: area / radius ** 2,
      cosAngle: w,
      current: [
        blend(alongX, ofX[0], alongY, ofY[0]),
        blend(alongX, ofX[1], alongY, ofY[1]),
        blend(alongX, ofX[2], alongY, ofY[2]),
      ],
    };
  };
  const shadowRadius = (k * (dish.blockageMm ?? 0)) / 2;
  const shadow = isShadowed(dish, aimDeg) ? disc(0, shadowRadius, 2) : [];
  return {
    lit: disc(centerY, radius, lobes).map((point) => patch(point[0], point[1], point[2])),
    shadow: shadow.filter(([x, y]) => Math.hypot(x, y - centerY) < radius).map(([x, y, area]) => patch(x, y, -area)),
    center: patch(0, centerY, 0),
    rim: Array.from({ length: 12 }, (_, i) =>
      patch(radius * Math.cos((i * Math.PI) / 6), centerY + radius * Math.sin((i * Math.PI) / 6), 0),
    ),
  };
}
