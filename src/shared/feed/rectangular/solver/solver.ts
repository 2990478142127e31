import { notice } from '../../../base/notice.ts';
import { rounded } from '../../../base/text.ts';
import { complex, minus, over, plus, polar, squaredSize, times, type Complex } from '../../../numerics/complex.ts';
import { powerToDb, wavelengthMm } from '../../../numerics/units.ts';
import type { FieldPlane } from '../../../pattern/far-field.ts';
import type { FeedSolution, MeshSetting } from '../../kind/kind.ts';
import type { OffsetAxis, Scatterer, ScattererPart, Scatterers } from '../../kind/scatterer.ts';
import { guideSides, hasSquareGuide, type HornGeometry } from '../shape/geometry.ts';
import { carriesBothWaves, checkHorn, diagonalMm } from './limits.ts';
import { meshHorn, type HornMesh } from './mesh.ts';
import { MomentSystem } from './moments.ts';
import { sequence, type CellTerm, type Surface } from './surface.ts';

// The currents that an offset dish adds to a horn: those that go as cos mφ or sin mφ for even m. They have other mirror
// walls than the horn's own wave, and so a matrix of their own.

/** Packed, this many take 32 MB. */
const MAX_UNKNOWNS = 2000;
/** The corners at the ends of each edge of a cell. */
const EDGE_CORNERS = [
  [0, 2],
  [1, 3],
  [0, 1],
  [2, 3],
] as const;

/** Current crosses an electric wall into its own image, and none crosses a magnetic one. The source stays last. */
function withWalls({ cells, unknowns }: Surface, areElectric: boolean): Surface {
  const metal = unknowns.slice(0, -1);
  const source = unknowns.slice(-1);
  if (!areElectric) return { cells, unknowns: [...metal.filter((terms) => terms.length > 1), ...source] };
  const metalCells = new Set(metal.flat().map(({ cell }) => cell));
  const crossing = [...metalCells].flatMap((cell) =>
    EDGE_CORNERS.flatMap((corners, edge): CellTerm[][] =>
      corners.every((corner) => cells[cell]![corner][0] === 0) ? [[{ cell, edge, weight: 1 }]] : [],
    ),
  );
  return { cells, unknowns: [...metal, ...crossing, ...source] };
}

/** None for a horn so large that its dish must be far larger still. */
export function evenOrders(mesh: HornMesh, axis: OffsetAxis, highestOrder: number): ScattererPart[] {
  if (mesh.unknowns.length > MAX_UNKNOWNS) return [];
  const isSine = axis === 'x';
  const surface = withWalls(mesh, isSine);
  const system = new MomentSystem({ atX: isSine, atY: isSine });
  system.solve(surface);
  return [
    {
      places: system.places(mesh.apertureZ),
      families: sequence(Math.floor(highestOrder / 2) + 1, (i) => ({ order: 2 * i, isSine })),
      // With no admittance, the source carries no current.
      induced: (field) => system.induced(surface, field, complex(0)),
    },
  ];
}

/** Steps in θ over 180° and in φ over 90°. Both are even. */
interface Sampling {
  thetaSteps: number;
  phiSteps: number;
}

/** A feed that is wider or longer has finer detail in its pattern. */
function sampling(horn: HornGeometry, frequencyMhz: number, setting: MeshSetting): Sampling {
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
function radiatedPlanes(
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
