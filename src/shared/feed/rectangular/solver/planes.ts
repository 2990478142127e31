import { over, polar, type Complex } from '../../../numerics/complex.ts';
import { wavelengthMm } from '../../../numerics/units.ts';
import type { FieldPlane } from '../../../pattern/far-field.ts';
import type { MeshSetting } from '../../kind/kind.ts';
import type { HornGeometry } from '../shape/geometry.ts';
import { diagonalMm } from './limits.ts';
import type { MomentSystem } from './moments.ts';
import { sequence } from './surface.ts';

/** Steps in θ over 180° and in φ over 90°. Both are even. */
interface Sampling {
  thetaSteps: number;
  phiSteps: number;
}

/** A feed that is wider or longer has finer detail in its pattern. */
export function sampling(horn: HornGeometry, frequencyMhz: number, setting: MeshSetting): Sampling {
  const lambdaMm = wavelengthMm(frequencyMhz);
  const width = Math.max(diagonalMm(horn, 0), horn.ring?.diameterMm ?? 0) / lambdaMm;
  const length = (horn.guideLengthMm + horn.flareLengthMm) / lambdaMm;
  if (width > 4.25 || length > 12) return { thetaSteps: 360, phiSteps: 24 };
  if (setting === 'draft') return { thetaSteps: length > 5 ? 90 : 46, phiSteps: width > 2.6 ? 8 : 4 };
  return { thetaSteps: length > 5 ? 180 : 90, phiSteps: width > 2.5 ? 12 : 6 };
}

/** The part along (x, y, z) of the complex vector at `at`, times a factor. */
function along(n: Float64Array, at: number, x: number, y: number, z: number, factor: Complex): Complex {
  const re = x * n[at]! + y * n[at + 2]! + z * n[at + 4]!;
  const im = x * n[at + 1]! + y * n[at + 3]! + z * n[at + 5]!;
  return { re: re * factor.re - im * factor.im, im: re * factor.im + im * factor.re };
}

/** The field of the system's last solution for a unit forward wave, with its phase referred to the aperture. */
export function radiatedPlanes(
  system: MomentSystem,
  { thetaSteps, phiSteps }: Sampling,
  apertureZ: number,
  forward: Complex,
): FieldPlane[] {
  const toAperture = sequence(thetaSteps + 1, (i) =>
    over(polar(1, -apertureZ * Math.cos((i * Math.PI) / thetaSteps)), forward),
  );
  return sequence(phiSteps + 1, (index) => {
    const c = Math.cos((index * Math.PI) / 2 / phiSteps);
    const s = Math.sin((index * Math.PI) / 2 / phiSteps);
    const plane: FieldPlane = { co: toAperture.slice(), cross: toAperture.slice() };
    // Ludwig's third definition: co = θ̂·sin φ + φ̂·cos φ, and cross = θ̂·cos φ − φ̂·sin φ.
    const resolve = (i: number, cos: number, sin: number, vectors: Float64Array, at: number): void => {
      const both = (cos - 1) * s * c;
      plane.co[i] = along(vectors, at, both, cos * s * s + c * c, -sin * s, toAperture[i]!);
      plane.cross[i] = along(vectors, at, cos * c * c + s * s, both, -sin * c, toAperture[i]!);
    };
    for (let i = 0; i <= thetaSteps / 2; i++) {
      const cos = Math.cos((i * Math.PI) / thetaSteps);
      const sin = Math.sin((i * Math.PI) / thetaSteps);
      const vectors = system.radiate(sin * c, sin * s, cos);
      resolve(i, cos, sin, vectors, 0);
      resolve(thetaSteps - i, -cos, sin, vectors, 6);
    }
    return plane;
  });
}
