// The far field of currents that have no symmetry.
import { complex, squaredSize, type Complex } from '../../../numerics/complex.ts';
import { powerToDb, toDegrees } from '../../../numerics/units.ts';
import { handOf, type FieldPlane, type Hand, type Polarization, type WholeField } from '../../../pattern/far-field.ts';
import type { MeshSetting } from '../../kind/kind.ts';

type Radiator = (x: number, y: number, z: number) => Float64Array;

export interface Radiation {
  field: WholeField;
  /** Which of the two holds more of the power on the axis. */
  polarization: Polarization;
  hand: Hand;
  /** A linear feed is turned by this about its axis, so that E lies along y, as for every other feed. */
  turnRad: number;
  /** Of the radiation vector's transverse part, over the sphere. */
  meanSquare: number;
  /** On the axis, in both polarizations. */
  directivityDbi: number;
  peak: { thetaDeg: number; phiDeg: number; aboveAxisDb: number };
}

/** Of triples of x, y and z. */
export function turnedAboutZ(triples: Float32Array, angleRad: number): Float32Array {
  const cos = Math.cos(angleRad);
  const sin = Math.sin(angleRad);
  const result = triples.slice();
  for (let i = 0; i < triples.length; i += 3) {
    result[i] = cos * triples[i]! - sin * triples[i + 1]!;
    result[i + 1] = sin * triples[i]! + cos * triples[i + 1]!;
  }
  return result;
}

/** From the Stokes parameters on the axis. */
function ellipseOf([xRe, xIm, yRe, yIm]: Float64Array): Pick<Radiation, 'polarization' | 'turnRad'> {
  const q = yRe! ** 2 + yIm! ** 2 - xRe! ** 2 - xIm! ** 2;
  const u = 2 * (xRe! * yRe! + xIm! * yIm!);
  const v = 2 * (xIm! * yRe! - xRe! * yIm!);
  if (Math.abs(v) > Math.hypot(q, u)) return { polarization: 'circular', turnRad: 0 };
  return { polarization: 'linear', turnRad: Math.atan2(u, q) / 2 };
}

/** A pattern has no finer detail than its currents' distance from the origin, or in φ from the axis, allows. */
function stepsFor(places: Float32Array, setting: MeshSetting): { thetaSteps: number; phiSteps: number } {
  let wide = 0;
  let far = 0;
  for (let i = 0; i < places.length; i += 3) {
    const squared = places[i]! ** 2 + places[i + 1]! ** 2;
    wide = Math.max(wide, squared);
    far = Math.max(far, squared + places[i + 2]! ** 2);
  }
  const least = Math.sqrt(far) * (setting === 'draft' ? 3 : 5);
  const thetaSteps = [setting === 'draft' ? 36 : 60, 90, 180].find((steps) => steps >= least) ?? 360;
  return {
    thetaSteps,
    phiSteps: Math.min(144, 8 * Math.ceil((3 * Math.sqrt(wide) + (setting === 'draft' ? 6 : 12)) / 8)),
  };
}

export function radiationOf(
  radiate: Radiator,
  places: Float32Array,
  frequencyMhz: number,
  setting: MeshSetting,
): Radiation {
  const { polarization, turnRad } = ellipseOf(radiate(0, 0, 1));
  const { thetaSteps, phiSteps } = stepsFor(places, setting);
  const around = Array.from({ length: phiSteps }, (): FieldPlane => ({ co: [], cross: [] }));
  const peak = { power: 0, thetaDeg: 0, phiDeg: 0 };
  let meanSquare = 0;
  const record = (plane: number, step: number, vectors: Float64Array, at: number): void => {
    const thetaRad = (Math.PI * step) / thetaSteps;
    const phiRad = (2 * Math.PI * plane) / phiSteps;
    const cos = Math.cos(phiRad - turnRad);
    const sin = Math.sin(phiRad - turnRad);
    const ofTheta = (i: number): number =>
      Math.cos(thetaRad) * (cos * vectors[i]! + sin * vectors[i + 2]!) - Math.sin(thetaRad) * vectors[i + 4]!;
    const ofPhi = (i: number): number => cos * vectors[i + 2]! - sin * vectors[i]!;
    const theta = complex(ofTheta(at), ofTheta(at + 1));
    const phi = complex(ofPhi(at), ofPhi(at + 1));
    const mixed = (a: number, b: number): Complex => complex(a * theta.re + b * phi.re, a * theta.im + b * phi.im);
    // Ludwig's third definition.
    around[plane]!.co[step] = mixed(Math.sin(phiRad), Math.cos(phiRad));
    around[plane]!.cross[step] = mixed(Math.cos(phiRad), -Math.sin(phiRad));
    const power = squaredSize(theta) + squaredSize(phi);
    meanSquare += (power * Math.sin(thetaRad) * Math.PI) / (2 * thetaSteps * phiSteps);
    if (power > 1.0001 * peak.power) {
      Object.assign(peak, { power, thetaDeg: toDegrees(thetaRad), phiDeg: toDegrees(Math.atan2(sin, cos)) });
    }
  };
  for (let plane = 0; plane < phiSteps / 2; plane++) {
    const phiRad = (2 * Math.PI * plane) / phiSteps - turnRad;
    for (let step = 0; step <= thetaSteps; step++) {
      const sin = Math.sin((Math.PI * step) / thetaSteps);
      const vectors = radiate(sin * Math.cos(phiRad), sin * Math.sin(phiRad), Math.cos((Math.PI * step) / thetaSteps));
      record(plane, step, vectors, 0);
      record(plane + phiSteps / 2, thetaSteps - step, vectors, 6);
    }
  }
  const field = { frequencyMhz, around };
  const onAxis = squaredSize(around[0]!.co[0]!) + squaredSize(around[0]!.cross[0]!);
  return {
    field,
    polarization,
    hand: handOf(field),
    turnRad,
    meanSquare,
    directivityDbi: powerToDb(onAxis / meanSquare),
    peak: { thetaDeg: peak.thetaDeg, phiDeg: peak.phiDeg, aboveAxisDb: powerToDb(peak.power / onAxis) },
  };
}
