import { differences } from '../../base/collections.ts';
import { notice, type Notice } from '../../base/notice.ts';
import { measured, rounded } from '../../base/text.ts';
import { combine, estimate, type Estimate } from '../../numerics/estimate.ts';
import { maximum } from '../../numerics/statistics.ts';
import { firstTurnDeg, toDegrees } from '../../numerics/units.ts';
import { USUAL_CROSS_POLAR_DB } from '../../records/polarizer.ts';
import { runWarnings, type RunData } from '../../records/run.ts';
import { angleText } from '../../records/typed-levels.ts';
import { cutOfRun } from '../pattern-runs/run-cut.ts';
import { fitEllipse, LEAST_POINTS, type Ellipse, type TurnPoint } from './ellipse.ts';

/** Sides of an interval that differ by less than this share are written as one ±, by the longer. */
const EVEN_SHARE = 0.3;

/** An axial ratio with its 95% interval, in the form that the interval allows. */
export function ratioText({ valueDb, lowDb, highDb }: AxialRatio): string {
  const digits = valueDb < 5 ? 2 : 1;
  const scale = 10 ** digits;
  const low = measured(Math.floor(lowDb * scale) / scale, null, '', digits);
  if (highDb === null) return `over ${low} dB`;
  const high = measured(Math.ceil(highDb * scale) / scale, null, '', digits);
  if (lowDb === 0) return `under ${high} dB`;
  const belowDb = valueDb - lowDb;
  const aboveDb = highDb - valueDb;
  if (aboveDb - belowDb < EVEN_SHARE * aboveDb) return measured(valueDb, Math.max(belowDb, aboveDb), ' dB', digits);
  return `${measured(valueDb, null, ' dB', digits)} (${low} to ${high})`;
}

/** Wobble and drift can be told from the ellipse only over a whole turn. */
const WIDEST_GAP_DEG = 75;
/** Wobble, and drift that is not even, have a part that repeats twice a turn, and no fit can tell that from the feed. */
const HIDDEN_SHARE_OF_WOBBLE = 0.15;
/** The meter's scale is taken as right to this share, as a standard uncertainty. */
const SCALE_SIGMA = 0.01;
/** The reach of a 95% circle in two dimensions, over that of a 95% interval in one. */
const CIRCLE_OVER_INTERVAL = 1.25;
/** From this swing on, the null can be too narrow for the steps to find its depth. */
const LINEAR_DB = 15;
const NOTABLE = { wobbleDb: 0.5, driftDb: 0.5, residualRmsDb: 0.3 };

export interface AxialRatio {
  valueDb: number;
  /** The 95% interval, which is lopsided near 0 dB and for a nearly linear feed. No upper end means no bound. */
  lowDb: number;
  highDb: number | null;
  /** The source's angle at the greatest level. Null for a feed that cannot be told from a circular one. */
  tiltDeg: Estimate | null;
  /** The part of the interval that is not from the source's leak. */
  scatterHalfWidth95Db: number;
  sourceCrossPolarDb: number;
  wobbleDb: number;
  driftDb: number;
  residualRmsDb: number;
}

export interface AxialRatioResult {
  points: TurnPoint[];
  wild: TurnPoint[];
  /** The fitted level at each point's time, and between the points. */
  fitted: TurnPoint[];
  ratio: AxialRatio | null;
  warnings: Notice[];
}

/** A leak ρ in quadrature makes the voltage ratio A read as (A ± ρ)/(1 ± A·ρ). This undoes it, for a signed ρ. */
function withoutLeakDb(ratioDb: number, leak: number): number {
  const ratio = 10 ** (ratioDb / 20);
  return ratio * leak >= 1 ? Infinity : 20 * Math.log10((ratio - leak) / (1 - ratio * leak));
}

/** A leak of random phase lies mostly near its bounds, so squares would add to too little. This power gives 95%. */
const withLeak = (halfWidth95: number, bound: number): number =>
  (halfWidth95 ** 1.5 + Math.abs(bound) ** 1.5) ** (2 / 3);

/** A null between two steps lets the fit run away to any depth. Only the swing that was seen is then known. */
function asFarAsSeen(ellipse: Ellipse): Ellipse & { isLowerBound: boolean } {
  const { ratioDb, swingDb, residualRmsDb, wobbleDb } = ellipse;
  const isLowerBound = swingDb > LINEAR_DB && !(ratioDb.halfWidth95 < swingDb / 5);
  if (!isLowerBound) return { ...ellipse, isLowerBound };
  return {
    ...ellipse,
    isLowerBound,
    ratioDb: estimate(swingDb, Math.SQRT2 * residualRmsDb + wobbleDb),
    acrossSigmaDb: (ellipse.acrossSigmaDb * swingDb) / ratioDb.value,
  };
}

function ratioOf(ellipse: Ellipse, sourceCrossPolarDb: number): AxialRatio {
  const { ratioDb, acrossSigmaDb, wobbleDb, driftDb, residualRmsDb, isLowerBound } = asFarAsSeen(ellipse);
  // The length of a noisy vector is too great, by the noise across it.
  const valueDb = Math.sqrt(Math.max(0, ratioDb.value ** 2 - acrossSigmaDb ** 2));
  const hidden = { sigma: HIDDEN_SHARE_OF_WOBBLE * wobbleDb };
  const { halfWidth95 } = combine(valueDb, [ratioDb, hidden, { sigma: SCALE_SIGMA * valueDb }]);
  // The leak's phase is not known, so its whole effect counts on either side.
  const leak = 10 ** (-sourceCrossPolarDb / 20);
  const isRound = ratioDb.value <= CIRCLE_OVER_INTERVAL * halfWidth95;
  const lowDb = isRound ? 0 : valueDb - withLeak(halfWidth95, valueDb - withoutLeakDb(valueDb, -leak));
  const highDb = ratioDb.value + withLeak(halfWidth95, withoutLeakDb(valueDb, leak) - valueDb);
  const turnSigmaDeg = (sigmaDb: number): number => toDegrees(sigmaDb / ratioDb.value) / 2;
  return {
    valueDb,
    lowDb: Math.max(0, lowDb),
    highDb: Number.isFinite(highDb) && !isLowerBound ? highDb : null,
    tiltDeg: isRound
      ? null
      : combine(ellipse.tiltDeg, [
          { sigma: turnSigmaDeg(acrossSigmaDb), degreesOfFreedom: ratioDb.degreesOfFreedom },
          { sigma: turnSigmaDeg(hidden.sigma) },
          // The part of the leak that is in phase turns the source's own polarization.
          { sigma: toDegrees(leak) / Math.SQRT2 },
        ]),
    scatterHalfWidth95Db: halfWidth95,
    sourceCrossPolarDb,
    wobbleDb,
    driftDb,
    residualRmsDb,
  };
}

function doubtsAbout({ wobbleDb, driftDb, residualRmsDb, wild }: Ellipse): Notice[] {
  return [
    wild.length > 0 &&
      notice(
        'wild-points',
        `Points left out for lying far from the curve: ${wild.map(({ angleDeg }) => angleText(angleDeg)).join(', ')}.`,
      ),
    wobbleDb > NOTABLE.wobbleDb &&
      notice(
        'once-a-turn',
        `The level rises and falls by ${rounded(2 * wobbleDb)} dB once a turn. That was removed, but it widens the interval. Make the source turn about the line to the feed.`,
      ),
    Math.abs(driftDb) > NOTABLE.driftDb &&
      notice(
        'drift',
        `The level drifted by ${rounded(driftDb)} dB. It was removed as if even in time; let source and meter warm up.`,
      ),
    residualRmsDb > NOTABLE.residualRmsDb &&
      notice(
        'scatter',
        `The points scatter by ${rounded(residualRmsDb)} dB about the curve. Look for reflections, a loose cable or a weak signal.`,
      ),
  ].filter((text) => text !== false);
}

function coversTurn(points: readonly TurnPoint[]): boolean {
  const anglesDeg = points.map(({ angleDeg }) => firstTurnDeg(angleDeg)).toSorted((a, b) => a - b);
  return points.length >= LEAST_POINTS && maximum(differences([...anglesDeg, anglesDeg[0]! + 360])) <= WIDEST_GAP_DEG;
}

const CURVE_PARTS = 5;

function curveOf(points: readonly TurnPoint[], { levelAtDb }: Ellipse): TurnPoint[] {
  const sorted = points.toSorted((a, b) => a.angleDeg - b.angleDeg);
  return sorted.flatMap((from, i) => {
    const to = sorted[i + 1] ?? from;
    return Array.from({ length: to === from ? 1 : CURVE_PARTS }, (_, part) => {
      const between = (key: keyof TurnPoint): number => from[key] + ((to[key] - from[key]) * part) / CURVE_PARTS;
      const angleDeg = between('angleDeg');
      const timeS = between('timeS');
      return { angleDeg, timeS, levelDb: levelAtDb(angleDeg, timeS) };
    });
  });
}

/** `crossPolarDb` is how far the source's cross-polar level is down, if that is known. */
export function axialRatioOf(points: TurnPoint[], crossPolarDb: number | null): AxialRatioResult {
  const none = (why: string): AxialRatioResult => ({
    points,
    wild: [],
    fitted: [],
    ratio: null,
    warnings: [notice('no-axial-ratio', why)],
  });
  if (!coversTurn(points)) return none('There is no axial ratio until the source has made a whole turn.');
  const ellipse = fitEllipse(points);
  if (!ellipse) return none('There is no axial ratio: the levels do not rise and fall as a turning source makes them.');
  const ratio = ratioOf(ellipse, crossPolarDb ?? USUAL_CROSS_POLAR_DB);
  const assumed = notice(
    'cross-polar-assumed',
    `The source's cross-polar level is not given, so the interval assumes ${USUAL_CROSS_POLAR_DB} dB down.`,
  );
  return {
    points,
    wild: ellipse.wild,
    fitted: curveOf(points, ellipse),
    ratio,
    warnings: [...doubtsAbout(ellipse), ...(crossPolarDb === null ? [assumed] : [])],
  };
}

export function analyzeAxialRatio(data: RunData): AxialRatioResult {
  const points = cutOfRun(data).points.map(({ angleDeg, levelDb, timeS }) => ({ angleDeg, levelDb, timeS }));
  const result = axialRatioOf(points, data.run.setup.turnedSource?.crossPolarDb ?? null);
  return { ...result, warnings: [...runWarnings(data), ...result.warnings] };
}
