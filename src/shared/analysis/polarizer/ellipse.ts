import { fitCorrelated } from '../../numerics/correlated-fit.ts';
import { estimate, type Estimate } from '../../numerics/estimate.ts';
import { dot, fitCurve, fitLinear } from '../../numerics/least-squares.ts';
import { maximum, mean, median, minimum } from '../../numerics/statistics.ts';
import { DB_PER_RELATIVE, dbToPower, powerToDb, toDegrees, toRadians } from '../../numerics/units.ts';

// A linear source at the angle θ gives the power 1 + m·cos 2(θ − tilt), and the axial ratio in dB is 8.686·artanh m.
// The fit's parameters are artanh m times the cosine and the sine of twice the tilt, which are smooth at 0 dB.
// A source that wobbles adds a term in θ, and drift one in time.

const DB_PER_NEPER = 2 * DB_PER_RELATIVE;
const PARAMETER_COUNT = 6;
export const LEAST_POINTS = PARAMETER_COUNT + 3;
const MOST_WILD = 3;
const WILD_DB = 1.5;
const WILD_SIGMAS = 8;
/** Below this scatter no point can be wild, which saves the search. */
const CLEAN_RMS_DB = 0.1;

export interface TurnPoint {
  angleDeg: number;
  levelDb: number;
  timeS: number;
}

export interface Ellipse {
  /** As fitted: noise alone makes it greater than zero. */
  ratioDb: Estimate;
  /** The standard uncertainty at right angles to the ratio, which is what biases it and blurs the tilt. */
  acrossSigmaDb: number;
  /** The source's angle at the greatest level, from −90° to 90°. */
  tiltDeg: number;
  /** Between the highest and the lowest level at the measured angles. The true null may lie deeper, between them. */
  swingDb: number;
  /** The amplitude of what repeats once a turn. */
  wobbleDb: number;
  /** From the first point to the last. */
  driftDb: number;
  residualRmsDb: number;
  wild: TurnPoint[];
  levelAtDb(angleDeg: number, timeS: number): number;
}

function fitOnce(points: readonly TurnPoint[], shareOf: (timeS: number) => number) {
  const levelOf = ([p = 0, q = 0, level = 0, drift = 0, a = 0, b = 0]: number[], angleDeg: number, timeS: number) => {
    const angle = toRadians(angleDeg);
    const size = Math.hypot(p, q) || 1e-12;
    const swing = (Math.tanh(size) / size) * (p * Math.cos(2 * angle) + q * Math.sin(2 * angle));
    return powerToDb(1 + swing + 1e-12) + level + drift * shareOf(timeS) + a * Math.cos(angle) + b * Math.sin(angle);
  };
  const middleDb = median(points.map(({ levelDb }) => levelDb));
  const first = fitLinear(
    points.map(({ angleDeg }) => [1, Math.cos(toRadians(2 * angleDeg)), Math.sin(toRadians(2 * angleDeg))]),
    points.map(({ levelDb }) => dbToPower(levelDb - middleDb)),
  );
  const [average = 0, c = 0, s = 0] = first?.parameters ?? [];
  if (average <= 0) return null;
  const scale = Math.atanh(Math.min(0.99, Math.hypot(c, s) / average)) / (Math.hypot(c, s) || 1);
  const fit = fitCurve(
    (parameters) => points.map(({ angleDeg, timeS, levelDb }) => levelDb - levelOf(parameters, angleDeg, timeS)),
    [scale * c, scale * s, middleDb + powerToDb(average), 0, 0, 0],
  );
  return (
    fit && {
      ...fit,
      points,
      rmsDb: Math.sqrt(fit.sumOfSquares / (points.length - PARAMETER_COUNT)),
      levelAtDb: (angleDeg: number, timeS: number) => levelOf(fit.parameters, angleDeg, timeS),
    }
  );
}

/** Leaves out the few points that lie far from the curve through all the others. */
function fitRobustly(points: readonly TurnPoint[], shareOf: (timeS: number) => number) {
  let best = fitOnce(points, shareOf);
  let trial = best;
  let kept = points;
  for (let count = 0; count < MOST_WILD && kept.length > LEAST_POINTS; count++) {
    if (trial && trial.rmsDb < CLEAN_RMS_DB) break;
    const fits = kept.flatMap((_, i) => fitOnce(kept.toSpliced(i, 1), shareOf) ?? []);
    const fit = fits.toSorted((a, b) => a.rmsDb - b.rmsDb)[0];
    if (!fit) break;
    trial = fit;
    kept = fit.points;
    const isWild = ({ angleDeg, timeS, levelDb }: TurnPoint): boolean =>
      Math.abs(levelDb - fit.levelAtDb(angleDeg, timeS)) > Math.max(WILD_DB, WILD_SIGMAS * fit.rmsDb);
    if (points.every((point) => fit.points.includes(point) || isWild(point))) best = fit;
  }
  return best;
}

/** A parameter's error from each point's own residual. An angle that is set wrong costs most where the curve is steep. */
function unevenSigma(column: readonly number[], residuals: readonly number[]): number {
  const middle = mean(column);
  const slopes = column.map((slope) => slope - middle);
  const pulls = slopes.map((slope, i) => slope * residuals[i]!);
  return Math.sqrt((dot(pulls, pulls) * column.length) / (column.length - PARAMETER_COUNT)) / dot(slopes, slopes);
}

/** The polarization ellipse from one whole turn, in the order of measurement. Null where the levels fit none. */
export function fitEllipse(points: readonly TurnPoint[]): Ellipse | null {
  const timesS = points.map(({ timeS }) => timeS);
  const middleS = mean(timesS);
  const spanS = maximum(timesS) - minimum(timesS) || 1;
  const fit = fitRobustly(points, (timeS) => (timeS - middleS) / spanS);
  if (!fit) return null;
  const [p = 0, q = 0, , driftDb = 0, a = 0, b = 0] = fit.parameters;
  const direction = Math.atan2(q, p);
  const cos = Math.cos(direction);
  const sin = Math.sin(direction);
  const design = fit.jacobian.map(([byP = 0, byQ = 0, ...rest]) => [
    cos * byP + sin * byQ,
    cos * byQ - sin * byP,
    ...rest,
  ]);
  // About the solution the fit is linear, and its errors can allow for a gain that wanders.
  const [along, across] =
    fitCorrelated(design.map((row, i) => ({ at: i, design: row, value: fit.residuals[i]!, variance: 1 }))) ?? [];
  if (!along || !across) return null;
  const sigmaDb = ({ sigma }: Estimate, column: number): number =>
    DB_PER_NEPER *
    Math.max(
      sigma,
      unevenSigma(
        design.map((row) => row[column]!),
        fit.residuals,
      ),
    );
  const fittedDb = fit.points.map(({ angleDeg }) => fit.levelAtDb(angleDeg, middleS));
  return {
    swingDb: maximum(fittedDb) - minimum(fittedDb),
    ratioDb: estimate(DB_PER_NEPER * Math.hypot(p, q), sigmaDb(along, 0), along.degreesOfFreedom),
    acrossSigmaDb: sigmaDb(across, 1),
    tiltDeg: toDegrees(direction / 2),
    wobbleDb: Math.hypot(a, b),
    driftDb,
    residualRmsDb: fit.rmsDb,
    wild: points.filter((point) => !fit.points.includes(point)),
    levelAtDb: fit.levelAtDb,
  };
}
