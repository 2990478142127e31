// A dish as rings of points about the center of its aperture. Lengths are in radians, in the feed's axes, from the focus.
import { complex, plus, polar, scaled, times, type Complex } from '../../numerics/complex.ts';
import { gaussLegendre } from '../../numerics/quadrature.ts';
import { cross, difference, dot3, stretched, unit, type Vector } from '../../numerics/space.ts';

export interface DishShape {
  radius: number;
  focal: number;
  /** The slope of the rim's plane along the aperture's x and y. The feed is aimed at the aperture's center. */
  tilt: readonly [x: number, y: number];
}

export interface Sampling {
  rings: number;
  around: number;
  /** The points cover x ≥ 0 and y ≥ 0 only. */
  isQuarter: boolean;
}

export interface DishSurface {
  radii: number[];
  /** Ring after ring, and then the rim, whose points carry no current. */
  places: Float32Array;
  /** For each point: what kernel/induce.ts needs. */
  shapes: Float32Array;
  /** For each point: what `ringHarmonics` needs. */
  turns: Float32Array;
}

const SHAPE = 13;
/** The rim's own currents fade out over this distance. Little of them is left there, and the dish has curved away. */
const FRINGE = 16;

/** A vector given across the aperture and along the beam, in the feed's axes. It is its own inverse. */
export function turned({ tilt }: DishShape, x: number, y: number, alongBeam: number): Vector {
  // The mirror in the dish's center takes the beam into the feed's axis.
  const twice = (2 * (tilt[0] * x + tilt[1] * y - alongBeam)) / (1 + tilt[0] * tilt[0] + tilt[1] * tilt[1]);
  return [x - twice * tilt[0], y - twice * tilt[1], alongBeam + twice];
}

function pointAt(dish: DishShape, radius: number, angleRad: number) {
  const { focal, tilt } = dish;
  const cos = Math.cos(angleRad);
  const sin = Math.sin(angleRad);
  const slopeX = tilt[0] + (radius * cos) / (2 * focal);
  const slopeY = tilt[1] + (radius * sin) / (2 * focal);
  const height = focal * (slopeX * slopeX + slopeY * slopeY);
  return {
    place: turned(dish, 2 * focal * slopeX, 2 * focal * slopeY, height - focal),
    distance: height + focal,
    /** Its length is the surface's area over the aperture's. */
    normal: turned(dish, -slopeX, -slopeY, 1),
    tangent: turned(dish, -sin, cos, slopeY * cos - slopeX * sin),
  };
}

/** erfc(a·e^{jπ/4}), by its series or its asymptote. */
function fresnelTail(a: number): Complex {
  if (a > 3.5) return times(polar(1 / (Math.sqrt(Math.PI) * a), -a * a - Math.PI / 4), complex(1, 0.5 / (a * a)));
  let re = 0;
  let im = 0;
  for (let n = 0, term = a; Math.abs(term) > 1e-6; n += 2) {
    re += term / (2 * n + 1);
    term *= (-a * a) / (n + 1);
    im += term / (2 * n + 3);
    term *= (a * a) / (n + 2);
  }
  return plus(complex(1), times(polar(-2 / Math.sqrt(Math.PI), Math.PI / 4), complex(re, im)));
}

type SurfacePoint = ReturnType<typeof pointAt>;

/** What the rim's currents have in common all along one radius. */
function edgeOf({ place, normal, tangent }: SurfacePoint) {
  const along = unit(tangent);
  const inward = unit(cross(along, normal));
  const ray = unit(place);
  return { place, along, inward, rayAlong: dot3(ray, along), rayInward: dot3(ray, inward) };
}

/**
 * What Sommerfeld's half plane adds to the current of physical optics, over that current at the edge: across the edge,
 * and along it (Born and Wolf, 11.5).
 */
function fringeAt(point: SurfacePoint, edge: ReturnType<typeof edgeOf>, fadesBy: number): [Complex, Complex] | null {
  const chord = difference(point.place, edge.place);
  const sideways = dot3(chord, edge.along);
  const distance = Math.sqrt(dot3(chord, chord) - sideways * sideways);
  if (distance >= fadesBy) return null;
  const a = Math.sqrt(distance * (Math.sqrt(1 - edge.rayAlong ** 2) - edge.rayInward));
  const fade = Math.cos((Math.PI / 2) * (distance / fadesBy) ** 2) ** 2;
  const wave = polar(fade, -distance * edge.rayInward - sideways * edge.rayAlong);
  const across = scaled(fresnelTail(a), -1);
  const along = plus(across, polar(1 / (Math.sqrt(Math.PI) * a), -a * a - Math.PI / 4));
  return [times(wave, across), times(wave, along)];
}

export function sampleSurface(dish: DishShape, { rings, around, isQuarter }: Sampling): DishSurface {
  const stepRad = (isQuarter ? Math.PI / 2 : 2 * Math.PI) / around;
  const count = rings * around;
  const places = new Float32Array(3 * (count + around));
  const shapes = new Float32Array(SHAPE * (count + around));
  const turns = new Float32Array(4 * count);
  const edges = Array.from({ length: around }, (_, j) => edgeOf(pointAt(dish, dish.radius, (j + 0.5) * stepRad)));
  edges.forEach(({ place, along, inward }, j) => {
    places.set(place, 3 * (count + j));
    shapes.set([...inward, ...along], SHAPE * (count + j));
  });
  const fadesBy = Math.min(FRINGE, dish.radius);
  const radii = gaussLegendre(rings).map(({ at, weight }, ring) => {
    // The sine takes out the inverse root with which the current grows toward the rim.
    const radius = dish.radius * Math.sin((Math.PI / 2) * at);
    const area = radius * stepRad * weight * (Math.PI / 2) * dish.radius * Math.cos((Math.PI / 2) * at);
    for (let j = 0, i = ring * around; j < around; j++, i++) {
      const angleRad = (j + 0.5) * stepRad;
      const point = pointAt(dish, radius, angleRad);
      places.set(point.place, 3 * i);
      shapes.set(stretched(point.normal, 2 * area), SHAPE * i);
      const { re, im } = polar(1, point.distance);
      turns.set([re, im, Math.cos(angleRad), Math.sin(angleRad)], 4 * i);
      const fringe = fringeAt(point, edges[j]!, fadesBy);
      if (!fringe) continue;
      // The rim's wave converges on the center.
      const size = 2 * area * Math.sqrt((dot3(point.normal, point.normal) * dish.radius) / radius);
      const along = unit(point.tangent);
      const [ofAcross, ofAlong] = fringe;
      shapes.set(stretched(unit(cross(along, point.normal)), size), SHAPE * i + 3);
      shapes.set(stretched(along, size), SHAPE * i + 6);
      shapes.set([ofAcross.re, ofAcross.im, ofAlong.re, ofAlong.im], SHAPE * i + 9);
    }
    return radius;
  });
  return { radii, places, shapes, turns };
}
