import { notice } from '../../../base/notice.ts';
import { rounded } from '../../../base/text.ts';
import { complex, minus, over, plus, polar, squaredSize, times, type Complex } from '../../../numerics/complex.ts';
import { powerToDb } from '../../../numerics/units.ts';
import type { FieldPlane } from '../../../pattern/far-field.ts';
import type { FeedSolution, MeshSetting } from '../../kind/kind.ts';
import type { Scatterer, Scatterers } from '../../kind/scatterer.ts';
import { guideSides, hasSquareGuide, type HornGeometry } from '../shape/geometry.ts';
import { evenOrders } from './even-orders.ts';
import { carriesBothWaves, checkHorn } from './limits.ts';
import { meshHorn, type HornMesh } from './mesh.ts';
import { MomentSystem } from './moments.ts';
import { radiatedPlanes, sampling } from './planes.ts';

/**
 * Splits the field at the source into the wave toward the aperture and its reflection at the throat. The source sees the guide
 * ahead in parallel with the shorted stub behind; admittances are relative to that of TE10, which is β/η.
 * The forward wave is taken at the throat, and scaled so that its square goes as its power. `matched` is the share
 * of the admittance that is left when a load in the source's place absorbs all that comes back.
 */
function guideWaves({ source }: HornMesh, admittance: Complex): Record<'forward' | 'reflection' | 'matched', Complex> {
  const beta = Math.sqrt(1 - (Math.PI / source.width) ** 2);
  const both = times(
    admittance,
    complex(0, (-Math.PI * source.amplitude ** 2 * source.width * source.height) / (2 * beta)),
  );
  const stub = complex(0, -1 / Math.tan(beta * source.fromBack));
  const ahead = minus(both, stub);
  const sum = plus(complex(1), ahead);
  const toThroat = polar(1, 2 * beta * source.toThroat);
  return {
    forward: times(over(sum, both), polar(source.amplitude / Math.sqrt(beta), -beta * source.toThroat)),
    reflection: times(over(minus(complex(1), ahead), sum), toThroat),
    matched: over(minus(complex(1), stub), sum),
  };
}

/** E along x in a horn is E along y in the horn with its sides exchanged, mirrored in the diagonal. */
function exchanged(horn: HornGeometry): HornGeometry {
  const [guideEMm, guideMm] = guideSides(horn);
  return { ...horn, guideMm, guideEMm, apertureHMm: horn.apertureEMm, apertureEMm: horn.apertureHMm };
}

const isSquare = (horn: HornGeometry): boolean => hasSquareGuide(horn) && horn.apertureHMm === horn.apertureEMm;

const dark = ({ co }: FieldPlane): FieldPlane => {
  const none = co.map(() => complex(0));
  return { co: none, cross: none };
};

/** Solves feeds one after another. Keep one: it reuses the guide's part of the last solution. */
export class HornSolver {
  readonly #system = new MomentSystem();

  solve(geometry: HornGeometry, frequencyMhz: number, setting: MeshSetting = 'default'): FeedSolution<HornGeometry> {
    const warnings = checkHorn(geometry, frequencyMhz);
    const alongY = this.#solveAlongY(geometry, frequencyMhz, setting);
    const isLinearOnly = !carriesBothWaves(geometry, frequencyMhz);
    const alongX =
      isSquare(geometry) || isLinearOnly ? alongY : this.#solveAlongY(exchanged(geometry), frequencyMhz, setting);
    const reflectionDb = powerToDb(Math.max(squaredSize(alongY.reflection), squaredSize(alongX.reflection)));
    if (!Number.isFinite(reflectionDb)) throw new Error('The solver broke down on this feed. Try the other mesh.');
    if (reflectionDb > -10) {
      warnings.push(
        notice(
          'mouth-reflects',
          `The open end reflects ${rounded(reflectionDb)} dB. The figures assume that this is tuned out.`,
        ),
      );
    }
    if (alongY.isThinned && setting !== 'fine') {
      warnings.push(
        notice(
          'coarse-mesh',
          'This horn is so large that it was solved on a coarser mesh. Levels below −15 dB are less sure.',
        ),
      );
    }
    const mesh = { setting, ...alongY.counts };
    const field = {
      frequencyMhz,
      alongY: alongY.planes,
      alongX: isLinearOnly ? alongY.planes.map(dark) : alongX.planes.toReversed(),
    };
    // A guide that is cut off for a wave sends all of it back.
    const reflection = { alongY: alongY.reflection, alongX: isLinearOnly ? complex(-1) : alongX.reflection };
    return { geometry, field, reflection, reflectionDb, mesh, warnings };
  }

  scatterers(geometry: HornGeometry, frequencyMhz: number, setting: MeshSetting): Scatterers {
    const isLinearOnly = !carriesBothWaves(geometry, frequencyMhz);
    // The wave along x comes first, since a solve leaves its factors behind.
    const unequal =
      isLinearOnly || isSquare(geometry) ? null : this.#scatterer(exchanged(geometry), frequencyMhz, setting);
    const alongY = this.#scatterer(geometry, frequencyMhz, setting);
    return { alongY, alongX: isLinearOnly ? null : (unequal ?? alongY) };
  }

  #scatterer(horn: HornGeometry, frequencyMhz: number, setting: MeshSetting): Scatterer {
    const system = this.#system;
    const mesh = meshHorn(horn, frequencyMhz, setting);
    const { forward, reflection, matched } = guideWaves(mesh, system.solve(mesh).admittance);
    return {
      places: system.places(mesh.apertureZ),
      symmetry: 'mirrors',
      driven: system.currents(over(complex(1), forward)),
      reflection,
      induced: (field) => system.induced(mesh, field, matched),
      others: (...asked) => evenOrders(meshHorn(horn, frequencyMhz, 'draft'), ...asked),
    };
  }

  #solveAlongY(horn: HornGeometry, frequencyMhz: number, setting: MeshSetting) {
    const mesh = meshHorn(horn, frequencyMhz, setting);
    const { admittance, reusedUnknowns } = this.#system.solve(mesh);
    // A septum's ports absorb the reflection, so both polarizations are scaled to the same forward wave.
    const { forward, reflection } = guideWaves(mesh, admittance);
    const planes = radiatedPlanes(this.#system, sampling(horn, frequencyMhz, setting), mesh.apertureZ, forward);
    return {
      planes,
      reflection,
      isThinned: mesh.isThinned,
      counts: { unknowns: mesh.unknowns.length, reusedUnknowns },
    };
  }
}
