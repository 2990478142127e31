import { memoized } from '../base/memo.ts';
import { complex, minus, over, plus, polar, scaled, times, type Complex } from '../numerics/complex.ts';
import {
  alongCut,
  handOf,
  type FarField,
  type FieldPlane,
  type MirroredField,
  type Polarization,
  type WholeField,
} from './far-field.ts';

/** A field along the two unit vectors of Ludwig's third definition. */
export interface Components {
  x: Complex;
  y: Complex;
}

/** With two mirror planes, the co-polar field is a series in cos 2mφ and the cross-polar one in sin 2mφ. */
function harmonics(planes: readonly FieldPlane[]): FieldPlane[] {
  const steps = planes.length - 1;
  const endWeight = (index: number): number => (index % steps === 0 ? 0.5 : 1);
  const series = (part: keyof FieldPlane, wave: (angleRad: number) => number, m: number): Complex[] => {
    const sums = planes[0]![part].map(() => complex(0));
    planes.forEach((plane, p) => {
      const weight = (2 / steps) * endWeight(p) * endWeight(m) * wave((Math.PI * m * p) / steps);
      plane[part].forEach(({ re, im }, i) => {
        sums[i]!.re += weight * re;
        sums[i]!.im += weight * im;
      });
    });
    return sums;
  };
  return planes.map((_, m) => ({ co: series('co', Math.cos, m), cross: series('cross', Math.sin, m) }));
}

const harmonicsOf = memoized(harmonics, new WeakMap());

function waveAt(series: readonly FieldPlane[], thetaRad: number, phiRad: number): { co: Complex; cross: Complex } {
  const co = complex(0);
  const cross = complex(0);
  const turn = polar(1, 2 * phiRad);
  let wave = complex(1);
  for (let m = 0; m < series.length; m++, wave = times(wave, turn)) {
    const even = alongCut(series[m]!.co, thetaRad / Math.PI);
    const odd = alongCut(series[m]!.cross, thetaRad / Math.PI);
    co.re += even.re * wave.re;
    co.im += even.im * wave.re;
    cross.re += odd.re * wave.im;
    cross.im += odd.im * wave.im;
  }
  return { co, cross };
}

/** The parts of a field in the wanted polarization and in the other. Circular is ŷ + jx̂. */
export function resolved({ x, y }: Components, polarization: Polarization): { co: Complex; cross: Complex } {
  if (polarization === 'linear') return { co: y, cross: x };
  const turned = complex(x.im, -x.re);
  return { co: scaled(plus(y, turned), Math.SQRT1_2), cross: scaled(minus(y, turned), Math.SQRT1_2) };
}

type Sampler = (thetaRad: number, phiRad: number) => Components;

/** Cubic in φ. A left-hand feed is given as its mirror image in x, which has the hand of `resolved` and suits a dish as well. */
function wholeSampler(field: WholeField, polarization: Polarization): Sampler {
  const { around } = field;
  const side = polarization === 'circular' && handOf(field) === 'left' ? -1 : 1;
  return (thetaRad, phiRad) => {
    const place = ((side < 0 ? Math.PI - phiRad : phiRad) * around.length) / (2 * Math.PI);
    const first = Math.floor(place) - 1;
    const planes = [0, 1, 2, 3].map((i) => around.at((first + i) % around.length)!);
    const at = (part: keyof FieldPlane): Complex =>
      alongCut(
        planes.map((plane) => alongCut(plane[part], thetaRad / Math.PI)),
        (place - first) / 3,
      );
    return { x: scaled(at('cross'), side), y: at('co') };
  };
}

function mirroredSampler(field: MirroredField, polarization: Polarization): Sampler {
  const alongY = harmonicsOf(field.alongY);
  const alongX = polarization === 'circular' ? harmonicsOf(field.alongX) : null;
  return (thetaRad, phiRad) => {
    const { co: y, cross: x } = waveAt(alongY, thetaRad, phiRad);
    if (!alongX) return { x, y };
    const { co, cross } = waveAt(alongX, thetaRad, phiRad);
    return { x: plus(x, complex(-co.im, co.re)), y: plus(y, complex(-cross.im, cross.re)) };
  };
}

/** The field toward any direction, relative to the co-polar field on the axis. */
export function fieldSampler(field: FarField, polarization: Polarization): Sampler {
  const sample = 'around' in field ? wholeSampler(field, polarization) : mirroredSampler(field, polarization);
  const unit = over(complex(1), resolved(sample(0, 0), polarization).co);
  return (thetaRad, phiRad) => {
    const { x, y } = sample(thetaRad, phiRad);
    return { x: times(x, unit), y: times(y, unit) };
  };
}
