import { combine, estimate, type Estimate } from '../../numerics/estimate.ts';
import { fitCurve } from '../../numerics/least-squares.ts';
import { mean } from '../../numerics/statistics.ts';
import { DB_PER_RELATIVE, dbToPower, powerToDb } from '../../numerics/units.ts';
import { levelsOf, type Cut, type LevelAt } from '../../pattern/cut.ts';
import { roughnessDb } from '../../pattern/noise.ts';
import type { Compared } from './types.ts';

const MAX_POINTS = 180;
const MIN_PLATEAU_POINTS = 5;
/** In mean squares of the model's standard error. No openEMS feed comes to this much against its own model. */
const MODEL_MISFIT = 0.55;

export interface ModelFit {
  /** Where the model's peak lies. */
  levelDb: number;
  /** From the peak, as `levelDb` is. Null unless the cut shows it. */
  floorDb: Estimate | null;
  misfit: number;
}

export const withFloorDb = (levelDb: number, floorDb: number | undefined): number =>
  floorDb === undefined ? levelDb : powerToDb(dbToPower(levelDb) + dbToPower(floorDb));

/** Its square is the pseudo-Huber loss, under which a far point pulls no harder than a near one. */
const softened = (miss: number): number => miss * Math.sqrt(2 / (1 + Math.sqrt(1 + miss * miss)));

/** What the two sides differ by is noise and ripple, which no symmetric model can fit. */
function unavoidableMisfit(points: Cut, axisDeg: number, sigmasDb: number[]): number {
  const levelAt = levelsOf(points.toSorted((a, b) => a.angleDeg - b.angleDeg));
  const squares = points.flatMap(({ angleDeg, levelDb }, i) => {
    const twinDb = levelAt(2 * axisDeg - angleDeg);
    return twinDb === null ? [] : softened((levelDb - twinDb) / Math.SQRT2 / sigmasDb[i]!) ** 2;
  });
  // Beyond this, the beam is too lopsided for a floor to be told.
  return Math.min(1, mean(squares) || 0);
}

/** The floor is as sure as the model is of what lies under it. With no plateau, its interval reaches to none at all. */
function floorEstimate(floorDb: number, modelsDb: number[], noiseDb: number): Estimate {
  const hiddenDb = modelsDb.filter((modelDb) => modelDb < floorDb - 2);
  if (hiddenDb.length < MIN_PLATEAU_POINTS) return estimate(floorDb, DB_PER_RELATIVE / 2);
  const modelErrorDb = mean(hiddenDb.map((modelDb) => dbToPower(modelDb - floorDb) * modelSigmaDb(modelDb)));
  return combine(floorDb, [{ sigma: noiseDb / Math.sqrt(hiddenDb.length) }, { sigma: modelErrorDb }]);
}

/** Fits level, boresight and floor. The points count from the axis and the peak. Null if they miss the model. */
export function fitModel(cut: Cut, modelAt: LevelAt, canHaveFloor: boolean): ModelFit | null {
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
  const plain = fitCurve(misses, [levelDb, axisDeg]);
  if (!plain) return null;
  const misfit = plain.sumOfSquares / points.length;
  const flooredMisfit = (floored?.sumOfSquares ?? Infinity) / points.length;
  // A free floor would also soak up a wider beam, so it must explain all that is there, and more than the model's error.
  const isShown =
    canHaveFloor &&
    misfit - flooredMisfit > MODEL_MISFIT &&
    flooredMisfit < MODEL_MISFIT + unavoidableMisfit(points, axisDeg, sigmasDb);
  if (!isShown) return { levelDb: plain.parameters[0]!, floorDb: null, misfit };
  return { levelDb, floorDb: floorEstimate(floorDb, modelsDb(levelDb, axisDeg), noiseDb), misfit: flooredMisfit };
}

/** The default mesh's standard errors, from its differences from openEMS over ten feeds (docs/methods/fit.md). */
export const MODEL_SIGMA = { widthDeg: 1, levelDb: 0.25, phaseCenterWavelengths: 0.01 };

/** The model's error is roughly a fixed stray field, so below −12 dB it grows in dB as the pattern falls. */
const modelSigmaDb = (levelDb: number): number =>
  Math.min(4, MODEL_SIGMA.levelDb * Math.max(1, dbToPower((-12 - levelDb) / 1.5)));

export const predictedLevel = (levelDb: number | null): Estimate | null =>
  levelDb === null ? null : estimate(levelDb, modelSigmaDb(levelDb));

/** Several figures are judged at once, so a 95% limit on each would often condemn a good feed. This is about 3σ. */
const LIMIT_IN_HALF_WIDTHS = 1.5;

export function compared(measured: Estimate | null, predicted: Estimate | null): Compared {
  if (!measured || !predicted) return { measured, predicted, agrees: null };
  const limit = LIMIT_IN_HALF_WIDTHS * Math.hypot(measured.halfWidth95, predicted.halfWidth95);
  return { measured, predicted, agrees: Math.abs(measured.value - predicted.value) <= limit };
}
