import { InputError } from '../../base/errors.ts';
import type { FeedPattern } from '../../dish/feed-pattern.ts';
import { dishCurves, type DishCurves } from '../../dish/system/figures.ts';
import { misalignedFeeds, type Misalignment } from '../../dish/system/misalignment.ts';
import type { Prediction } from '../../pattern/cut.ts';
import type { FarField, Polarization } from '../../pattern/far-field.ts';
import type { FeedSolution, MeshSetting } from '../kind/kind.ts';
import { FeedSolver, type FeedGeometry } from '../kinds.ts';
import { meshDifference, type MeshDifference } from '../model/convergence.ts';
import {
  checkInstallation,
  feedFigures,
  patternOf,
  ratingOf,
  septumInUse,
  shadowed,
  type BandPoint,
  type FeedFigures,
  type Installation,
  type Rating,
} from '../model/figures.ts';
import { knownPrediction } from '../model/known.ts';
import { checkPolarization } from '../model/polarization.ts';
import type { HornGeometry } from '../rectangular/shape/geometry.ts';
import { SeptumSolver } from '../septum/waves/solver.ts';
import { wholeFeed } from '../septum/whole/whole-feed.ts';
import { compareHornParts, type HornFigures } from '../studies/compare.ts';
import { sensitivity } from '../studies/sensitivity.ts';
import { unequalApertures } from '../studies/unequal.ts';
import { reflectionOnCableDb } from '../wire/solver/solver.ts';

export interface FeedPrediction {
  figures: FeedFigures;
  /** For `predictionOf`, `fieldCuts` and `axialRatioCut`. */
  field: FarField;
  /** For the functions in dish/. */
  feed: FeedPattern;
  /** Without its septum, for solving it with its dish. */
  alone: FeedSolution<FeedGeometry>;
  /** With `fine`. The figures are then the fine mesh's. */
  meshDifference?: MeshDifference;
  /** With `curves`. */
  curves?: DishCurves;
}

/** One warm solver behind calls that take and return plain data: what a worker exposes, in Node or in a browser. */
export function createFeedService(solver = new FeedSolver(), septa = new SeptumSolver()) {
  /** The feed's solution, and with a septum in use, the real one. */
  const solveWhole = (geometry: FeedGeometry, installation: Installation, mesh: MeshSetting = 'default') => {
    const { frequencyMhz, dish } = installation;
    const septum = septumInUse(installation);
    const solution = solver.solve(geometry, frequencyMhz, mesh);
    if (!septum) return { solution, alone: solution, figures: undefined };
    return { ...wholeFeed(septa, solution, septum, dish, mesh), alone: solution };
  };
  return {
    predict(geometry: FeedGeometry, installation: Installation, options: { fine?: boolean; curves?: boolean } = {}) {
      checkInstallation(geometry, installation);
      const { polarization, dish, system } = installation;
      const {
        solution,
        alone,
        figures: septum,
      } = solveWhole(geometry, installation, options.fine ? 'fine' : 'default');
      const feed = patternOf(solution, polarization);
      const result: FeedPrediction = {
        figures: { ...feedFigures(solution, installation, feed), ...(septum && { septum }) },
        field: solution.field,
        feed,
        alone,
      };
      if (options.fine) {
        const { difference, warnings } = meshDifference(
          solveWhole(geometry, installation).solution,
          solution,
          installation,
        );
        result.meshDifference = difference;
        result.figures.warnings.push(...warnings);
      }
      if (options.curves)
        result.curves = dishCurves(feed, shadowed(dish, geometry), system, installation.skyByElevationK);
      return result;
    },
    /** The cuts alone, which need no dish. */
    pattern(geometry: FeedGeometry, frequencyMhz: number, polarization: Polarization): Prediction {
      checkPolarization(geometry, frequencyMhz, polarization);
      return knownPrediction(solver.solve(geometry, frequencyMhz), polarization);
    },
    /** At a feed point, while the feed faces the sky. */
    impedances: (geometry: FeedGeometry, frequencyMhz: number, bandMhz: readonly number[]): BandPoint[] =>
      solver.impedancesOhm(geometry, frequencyMhz, bandMhz).map((impedanceOhm, i) => ({
        frequencyMhz: bandMhz[i]!,
        impedanceOhm,
        reflectionDb: reflectionOnCableDb(impedanceOhm),
      })),
    /** What the feed costs when it is off its place: by these errors, or by some usual ones. */
    misalignment(geometry: FeedGeometry, installation: Installation, errors?: Partial<Misalignment>[]) {
      const { polarization, dish, system } = installation;
      const feed = patternOf(solveWhole(geometry, installation).solution, polarization);
      return misalignedFeeds(feed, shadowed(dish, geometry), system.elevationDeg, errors);
    },
    /** `figuresOf` is for a caller in the same thread. */
    compare: (geometry: HornGeometry, installation: Installation, figuresOf?: HornFigures) =>
      compareHornParts(solver, geometry, installation, figuresOf),
    unequal: (geometry: HornGeometry, installation: Installation) => unequalApertures(solver, geometry, installation),
    sensitivity: (geometry: FeedGeometry, installation: Installation, toleranceMm?: number) =>
      sensitivity(solver, geometry, installation, toleranceMm),
    /** For the optimizer: a feed with a perfect polarizer, and little more than is needed to put it into its dish. */
    rated(geometry: FeedGeometry, installation: Installation, mesh: MeshSetting) {
      const alone = solver.solve(geometry, installation.frequencyMhz, mesh);
      return { alone, feed: patternOf(alone, installation.polarization), rating: ratingOf(alone, installation) };
    },
    /** For the optimizer. Null for a feed that is refused. */
    rate(geometry: FeedGeometry, installation: Installation, mesh: MeshSetting, withReturn = false): Rating | null {
      try {
        return ratingOf(solver.solve(geometry, installation.frequencyMhz, mesh), installation, withReturn);
      } catch (error) {
        if (error instanceof InputError) return null;
        throw error;
      }
    },
  };
}

export type FeedService = ReturnType<typeof createFeedService>;

/** A service itself, or a wrapper of one in a worker. */
export type Anywhere<Service> = {
  [Name in keyof Service]: Service[Name] extends (...given: infer Given) => infer Result
    ? (...given: Given) => Result | Promise<Result>
    : never;
};

export type RemoteFeedService = Anywhere<FeedService>;
