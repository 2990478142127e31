import { InputError } from '../../../base/errors.ts';
import { rounded } from '../../../base/text.ts';
import { complex, minus, over, plus, polar, squaredSize, times, type Complex } from '../../../numerics/complex.ts';
import { powerToDb, wavelengthMm } from '../../../numerics/units.ts';
import type { FieldPlane } from '../../../pattern/far-field.ts';
import type { FeedSolution } from '../../kind/kind.ts';
import { type MeshSetting } from '../../kind/kind.ts';
import type { HornGeometry } from '../shape/geometry.ts';
import { checkHorn, diagonalMm, MAX_UNKNOWNS } from './limits.ts';
import { meshHorn, type Mesh } from './mesh.ts';
import { MomentSystem } from './moments.ts';
import { sequence } from './surface.ts';

/**
 * Splits the field at the source into the wave toward the aperture and its reflection at the throat. The source sees the guide
 * ahead in parallel with the shorted stub behind; admittances are relative to that of TE10, which is β/η.
 */
function guideWaves({ source }: Mesh, admittance: Complex): { forward: Complex; reflection: Complex } {
  const beta = Math.sqrt(1 - (Math.PI / source.side) ** 2);
  const both = times(admittance, complex(0, (-Math.PI * (source.amplitude * source.side) ** 2) / (2 * beta)));
  const ahead = plus(both, complex(0, 1 / Math.tan(beta * source.fromBack)));
  const sum = plus(complex(1), ahead);
  const toThroat = polar(1, 2 * beta * source.toThroat);
  return { forward: over(sum, both), reflection: times(over(minus(complex(1), ahead), sum), toThroat) };
}

/** Steps in θ over 180° and in φ over 90°. A feed that is wider or longer has finer detail in its pattern. */
function sampling(horn: HornGeometry, frequencyMhz: number): { thetaSteps: number; phiSteps: number } {
  const lambdaMm = wavelengthMm(frequencyMhz);
  const width = Math.max(diagonalMm(horn, 0), horn.ring?.diameterMm ?? 0) / lambdaMm;
  const length = (horn.guideLengthMm + horn.flareLengthMm) / lambdaMm;
  return { thetaSteps: length > 5 ? 180 : 90, phiSteps: width > 2.5 ? 12 : 6 };
}

/** Solves feeds one after another. Keep one: it reuses the guide's part of the last solution. */
export class HornSolver {
  readonly #system = new MomentSystem();

  solve(geometry: HornGeometry, frequencyMhz: number, setting: MeshSetting = 'default'): FeedSolution<HornGeometry> {
    const warnings = checkHorn(geometry, frequencyMhz);
    const { apertureHMm, apertureEMm } = geometry;
    const alongY = this.#solveAlongY(geometry, frequencyMhz, setting);
    // E along x in this flare is E along y in the flare with its sides exchanged, mirrored in the diagonal.
    const exchanged = { ...geometry, apertureHMm: apertureEMm, apertureEMm: apertureHMm };
    const alongX = apertureHMm === apertureEMm ? alongY : this.#solveAlongY(exchanged, frequencyMhz, setting);
    const reflectionDb = powerToDb(Math.max(squaredSize(alongY.reflection), squaredSize(alongX.reflection)));
    if (!Number.isFinite(reflectionDb)) throw new Error('The solver broke down on this feed. Try the other mesh.');
    if (reflectionDb > -10) {
      warnings.push(`The open end reflects ${rounded(reflectionDb)} dB. The figures assume that this is tuned out.`);
    }
    const field = { frequencyMhz, alongY: alongY.planes, alongX: alongX.planes.toReversed() };
    const reflection = { alongY: alongY.reflection, alongX: alongX.reflection };
    return { geometry, field, reflection, reflectionDb, mesh: { setting, ...alongY.counts }, warnings };
  }

  #solveAlongY(horn: HornGeometry, frequencyMhz: number, setting: MeshSetting) {
    const mesh = meshHorn(horn, frequencyMhz, setting);
    const unknowns = mesh.unknowns.length;
    if (unknowns > MAX_UNKNOWNS) {
      throw new InputError(
        `This feed is too large for the ${setting} mesh: it needs ${unknowns} unknowns, and the limit is ${MAX_UNKNOWNS}.`,
      );
    }
    const { admittance, reusedUnknowns } = this.#system.solve(mesh);
    // A septum's ports absorb the reflection, so both polarizations are scaled to the same forward wave.
    const { forward, reflection } = guideWaves(mesh, admittance);
    const { thetaSteps, phiSteps } = sampling(horn, frequencyMhz);
    const planes = sequence(phiSteps + 1, (i) =>
      this.#plane((i * Math.PI) / 2 / phiSteps, thetaSteps, mesh.apertureZ, forward),
    );
    return { planes, reflection, counts: { unknowns, reusedUnknowns } };
  }

  #plane(phiRad: number, thetaSteps: number, apertureZ: number, forward: Complex): FieldPlane {
    const [c, s] = [Math.cos(phiRad), Math.sin(phiRad)];
    const plane: FieldPlane = { co: [], cross: [] };
    for (let i = 0; i <= thetaSteps; i++) {
      const cos = Math.cos((i * Math.PI) / thetaSteps);
      const sin = Math.sin((i * Math.PI) / thetaSteps);
      // Ludwig's third definition: co = θ̂·sin φ + φ̂·cos φ, and cross = θ̂·cos φ − φ̂·sin φ.
      const parts = this.#system.radiate(
        [sin * c, sin * s, cos],
        [(cos - 1) * s * c, cos * s * s + c * c, -sin * s],
        [cos * c * c + s * s, (cos - 1) * s * c, -sin * c],
      );
      const toAperture = over(polar(1, -apertureZ * cos), forward);
      plane.co.push(times(parts[0]!, toAperture));
      plane.cross.push(times(parts[1]!, toAperture));
    }
    return plane;
  }
}
