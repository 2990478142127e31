import { InputError } from '../../base/errors.ts';
import { feedFromField, type FeedPattern } from '../../dish/feed-pattern.ts';
import { dishCurves, type DishCurves } from '../../dish/figures.ts';
import type { Prediction } from '../../pattern/cut.ts';
import { predictionOf, type FarField, type Polarization } from '../../pattern/far-field.ts';
import type { HornGeometry } from '../rectangular/geometry.ts';
import { meshDifference, type MeshDifference } from '../rectangular/solver/convergence.ts';
import {
  checkInstallation,
  hornFigures,
  shadowed,
  type HornFigures,
  type Installation,
} from '../rectangular/solver/figures.ts';
import type { MeshSetting } from '../rectangular/solver/mesh.ts';
import { HornSolver } from '../rectangular/solver/solver.ts';
import { compareFeeds } from './compare.ts';
import { ratingOf, type Rating } from './rating.ts';
import { sensitivity } from './sensitivity.ts';
import { unequalApertures } from './unequal.ts';

export interface HornPrediction {
  figures: HornFigures;
  /** For `predictionOf`, `fieldCuts` and `axialRatioCut`. */
  field: FarField;
  /** For the functions in dish/. */
  feed: FeedPattern;
  /** With `fine`. The figures are then the fine mesh's. */
  meshDifference?: MeshDifference;
  /** With `curves`. */
  curves?: DishCurves;
}

/** One warm solver behind calls that take and return plain data: what a worker exposes, in Node or in a browser. */
export function createHornService() {
  const solver = new HornSolver();
  return {
    predict(horn: HornGeometry, installation: Installation, options: { fine?: boolean; curves?: boolean } = {}) {
      checkInstallation(horn, installation);
      const { frequencyMhz, polarization, dish, system } = installation;
      const solution = solver.solve(horn, frequencyMhz, options.fine ? 'fine' : 'default');
      const feed = feedFromField(solution.field, polarization);
      const result: HornPrediction = {
        figures: hornFigures(solution, installation, feed),
        field: solution.field,
        feed,
      };
      if (options.fine) {
        const { difference, warnings } = meshDifference(solver.solve(horn, frequencyMhz), solution, installation);
        result.meshDifference = difference;
        result.figures.warnings.push(...warnings);
      }
      if (options.curves) result.curves = dishCurves(feed, shadowed(dish, horn), system);
      return result;
    },
    /** The cuts alone, which need no dish. */
    pattern(horn: HornGeometry, frequencyMhz: number, polarization: Polarization): Prediction {
      const { field, warnings } = solver.solve(horn, frequencyMhz);
      return predictionOf(field, polarization, warnings);
    },
    compare: (horn: HornGeometry, installation: Installation) => compareFeeds(solver, horn, installation),
    unequal: (horn: HornGeometry, installation: Installation) => unequalApertures(solver, horn, installation),
    sensitivity: (horn: HornGeometry, installation: Installation, toleranceMm?: number) =>
      sensitivity(solver, horn, installation, toleranceMm),
    /** For the optimizer. Null for a feed that is refused. */
    rate(horn: HornGeometry, installation: Installation, mesh: MeshSetting): Rating | null {
      try {
        return ratingOf(solver.solve(horn, installation.frequencyMhz, mesh), installation);
      } catch (error) {
        if (error instanceof InputError) return null;
        throw error;
      }
    },
  };
}

export type HornService = ReturnType<typeof createHornService>;

/** The service itself, or comlink's wrapper of one in a worker. */
export type RemoteHornService = {
  [Name in keyof HornService]: (
    ...parameters: Parameters<HornService[Name]>
  ) => ReturnType<HornService[Name]> | Promise<ReturnType<HornService[Name]>>;
};
