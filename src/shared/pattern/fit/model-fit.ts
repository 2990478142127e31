import { fitCurve } from '../../numerics/least-squares.ts';
import { mean, median } from '../../numerics/statistics.ts';
import { dbToPower, powerToDb } from '../../numerics/units.ts';
import { combine, type Estimate } from '../../sun/estimate.ts';
import type { Cut } from '../cut.ts';
import { roughnessDb } from '../noise.ts';
import { modelSigmaDb, type LevelAt } from './model.ts';

const MAX_POINTS = 180;
const MIN_FLOOR_POINTS = 5;

export interface ModelFit {
  /** Where the model's peak lies. */
  levelDb: number;
  /** From the rough peak, as `levelDb` is. Null unless the cut shows it. */
  floorDb: Estimate | null;
  misfit: number;
}

export const withFloorDb = (levelDb: number, floorDb: number | undefined): number =>
  floorDb === undefined ? levelDb : powerToDb(dbToPower(levelDb) + dbToPower(floorDb));

/** Its square is the pseudo-Huber loss, under which a far point pulls no harder than a near one. */
const softened = (miss: number): number => miss * Math.sqrt(2 / (1 + Math.sqrt(1 + miss * miss)));

/** A free floor would also soak up a wider beam. A true one is flat, and well above the pattern that it hides. */
function shownFloor(points: Cut, modelsDb: number[], floorDb: number): Estimate | null {
  const hidden = points.flatMap((point, i) => (modelsDb[i]! < floorDb - 2 ? [{ point, modelDb: modelsDb[i]! }] : []));
  if (hidden.length < Math.max(MIN_FLOOR_POINTS, 0.04 * points.length)) return null;
  const noiseDb = roughnessDb(hidden.map(({ point }) => point));
  const missesDb = hidden.map(({ point, modelDb }) => point.levelDb - withFloorDb(modelDb, floorDb));
  if (Math.sqrt(mean(missesDb.map((missDb) => missDb ** 2))) > Math.hypot(0.5, 1.5 * noiseDb)) return null;
  const liftDb = median(hidden.map(({ point, modelDb }) => point.levelDb - modelDb));
  const modelErrorDb = median(hidden.map(({ modelDb }) => modelSigmaDb(modelDb)));
  if (liftDb < 2 * modelErrorDb) return null;
  const share = mean(hidden.map(({ modelDb }) => dbToPower(modelDb - floorDb)));
  return combine(floorDb, [{ sigma: noiseDb / Math.sqrt(hidden.length) }, { sigma: share * modelErrorDb }]);
}

/** Fits level, boresight and floor. The points count from the rough axis and peak. Null if they miss the model. */
export function fitModel(cut: Cut, modelAt: LevelAt): ModelFit | null {
  const stride = Math.ceil(cut.length / MAX_POINTS);
  const points = cut.filter(({ angleDeg }, i) => i % stride === 0 && modelAt(angleDeg) !== null);
  const noiseDb = roughnessDb(points);
  const sigmasDb = points.map(({ levelDb }) => Math.hypot(noiseDb, modelSigmaDb(levelDb)));
  const modelsDb = (levelDb: number, axisDeg: number): number[] =>
    points.map(({ angleDeg }) => levelDb + (modelAt(angleDeg - axisDeg) ?? modelAt(angleDeg)!));
  const misses = ([levelDb, axisDeg, floorDb]: number[]): number[] =>
    modelsDb(levelDb!, axisDeg!).map((modelDb, i) =>
      softened((points[i]!.levelDb - withFloorDb(modelDb, floorDb)) / sigmasDb[i]!),
    );
  const lowDb = points.map(({ levelDb }) => levelDb).sort((a, b) => a - b)[Math.floor(points.length / 20)] ?? 0;
  // The last row keeps a floor that the cut does not reach from sinking without end.
  const floored = fitCurve((parameters) => [...misses(parameters), (lowDb - parameters[2]!) / 10], [0, 0, lowDb - 3]);
  const [levelDb = 0, axisDeg = 0, floorDb = 0] = floored?.parameters ?? [];
  const floor = floored && shownFloor(points, modelsDb(levelDb, axisDeg), floorDb);
  const fit = floor ? floored : fitCurve(misses, [levelDb, axisDeg]);
  return fit && { levelDb: fit.parameters[0]!, floorDb: floor, misfit: fit.sumOfSquares / points.length };
}
