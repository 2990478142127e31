import { memoized } from '../../base/memo.ts';
import { factorInPlace, whitened } from '../../numerics/cholesky.ts';
import type { Estimate } from '../../numerics/estimate.ts';
import { dot } from '../../numerics/least-squares.ts';
import { seededRandom, type Random } from '../../numerics/random.ts';
import { clamp, maximum, mean, minimum, sum } from '../../numerics/statistics.ts';
import { excessDb } from '../../sky/g-over-t.ts';
import { alongSpan, modelRippleDb, rippleAngle, type FocusPrior } from './focus-model.ts';

// Few readings of a rippled curve can fit several crests, so one best fit would hide the doubt. Given where the focus
// is and how the ripple is turned, all else is linear. Those two are stepped through, and curves are drawn from the lot.

export interface FocusPoint {
  apertureOffsetMm: number;
  timeS: number;
  yDb: Estimate;
}

/** One curve that the readings allow. */
export interface DrawnCurve {
  /** The offset at which the phase center is on the dish's true focus. */
  focusedMm: number;
  driftDbPerS: number;
  /** Y − 1 in the middle of the run, at each of `placesMm`. */
  levelsDb: number[];
  /** The same without the ripple. */
  smoothDb: number[];
}

export interface FocusCurves {
  /** Even steps over the readings' places, and a little beyond. */
  placesMm: number[];
  /** All are equally likely. */
  curves: DrawnCurve[];
  meanDb: number[];
  middleS: number;
  /** How many times their stated errors the readings scatter. */
  scatter: number;
  /** The least χ² a reading, with the errors at their widest. */
  misfit: number;
}

const DRAWS = 400;
const FOCUS_STEPS = 31;
const TURNS = 16;
const MOST_PLACES = 200;
/** Standard deviations of what the model may miss. The drift is over the whole run, and the skew at 1 dB of loss. */
const SIGMA = { topDb: 30, driftDb: 0.15, depth: 0.2, skewDb: 0.05, rippleSize: 0.4, turn: 0.6 };
/** A hub's plate or a mismatched LNA can turn the ripple by any angle. */
const ANY_TURN_CHANCE = 0.3;
/** Waves by way of the rim have longer periods than the ripple, and waves that pass twice have shorter ones. */
const OTHER_ORDERS = [0.4, 0.7, 1.4, 2];
const SCATTERS = [
  { scale: 1, chance: 0.85 },
  { scale: 2.5, chance: 0.12 },
  { scale: 6, chance: 0.03 },
];

/** A part of the curve at one place: what is expected, and what one standard deviation of each unknown adds. */
interface Part {
  levelDb: number;
  terms: number[];
}

/** The unknowns are, in order: the drift, a nudge of the focus between its steps, and the rest of both parts' terms. */
function smoothPart(prior: FocusPrior, fromFocusMm: number, nudgeMm: number): Part {
  const { defocus, depth, reachMm } = prior;
  const lossDb = depth * defocus.lossDb(fromFocusMm);
  const perMm = (depth * (defocus.lossDb(fromFocusMm + 0.01) - defocus.lossDb(fromFocusMm - 0.01))) / 0.02;
  return {
    levelDb: prior.slopeDbPerMm * fromFocusMm - lossDb,
    terms: [
      nudgeMm * perMm,
      SIGMA.topDb,
      SIGMA.depth * lossDb,
      prior.slopeSigmaDbPerMm * fromFocusMm,
      SIGMA.skewDb * (fromFocusMm / reachMm) ** 3,
    ],
  };
}

/** The ripple follows the tape from the dish's center, so it stays where it is if the focus is not where it was thought. */
function ripplePart(prior: FocusPrior, offsetMm: number, turn: number): Part {
  const { lambdaMm, phaseCenterMm } = prior;
  const fromFocusMm = offsetMm + phaseCenterMm;
  const turnedDb = (by: number): number => modelRippleDb(prior, offsetMm + ((turn + by) * lambdaMm) / (4 * Math.PI));
  const levelDb = turnedDb(0);
  const betweenTurnsDb = 0.6 * (turnedDb(Math.PI / TURNS) - turnedDb(-Math.PI / TURNS));
  const angle = rippleAngle(fromFocusMm, lambdaMm);
  const wave = (order: number, sizeDb: number): number[] =>
    [Math.cos(order * angle), Math.sin(order * angle)].map((value) => value * sizeDb * Math.SQRT1_2);
  const sizeDb = prior.unknownRippleDb;
  const otherDb = prior.otherWavesDb;
  const changeDb = 0.8 * sizeDb * alongSpan(fromFocusMm, lambdaMm);
  return {
    levelDb,
    terms: [
      SIGMA.rippleSize * levelDb,
      betweenTurnsDb,
      ...wave(1, sizeDb),
      ...wave(1, changeDb),
      ...OTHER_ORDERS.flatMap((order) => wave(order, otherDb)),
    ],
  };
}

function turnsOf({ rippleDb }: FocusPrior): { turn: number; chance: number }[] {
  if (rippleDb.length === 0) return [{ turn: 0, chance: 1 }];
  return Array.from({ length: TURNS }, (_, i) => {
    const turn = 2 * Math.PI * (i / TURNS - 0.5);
    const near = Math.exp(-0.5 * (turn / SIGMA.turn) ** 2) / (SIGMA.turn * Math.sqrt(2 * Math.PI));
    return { turn, chance: (1 - ANY_TURN_CHANCE) * near + ANY_TURN_CHANCE / (2 * Math.PI) };
  });
}

/** Least squares for unknowns that each have a standard normal prior, with the evidence for the whole. */
function solve(rows: readonly number[][], restsDb: readonly number[], sigmasDb: readonly number[]) {
  const size = rows[0]!.length;
  const factor = new Float64Array(size * size);
  const right = rows[0]!.map(() => 0);
  let squares = 0;
  let logSpread = 0;
  for (const [k, row] of rows.entries()) {
    const weight = 1 / sigmasDb[k]! ** 2;
    for (let i = 0; i < size; i++) {
      right[i]! += weight * row[i]! * restsDb[k]!;
      for (let j = 0; j <= i; j++) factor[i * size + j]! += weight * row[i]! * row[j]!;
    }
    squares += weight * restsDb[k]! ** 2;
    logSpread -= Math.log(weight);
  }
  for (let i = 0; i < size; i++) factor[i * size + i]! += 1;
  logSpread += factorInPlace(factor, size);
  const white = whitened(factor, right);
  const chiSquare = squares - dot(white, white);
  return { factor, white, chiSquare, logEvidence: -0.5 * (chiSquare + logSpread) };
}

/** Solves Lᵀ·x = white + noise, which has the posterior's mean and covariance. */
function drawUnknowns({ factor, white }: ReturnType<typeof solve>, noise: readonly number[]): number[] {
  const size = white.length;
  const unknowns = white.map((value, i) => value + noise[i]!);
  for (let i = size - 1; i >= 0; i--) {
    for (let k = i + 1; k < size; k++) unknowns[i]! -= factor[k * size + i]! * unknowns[k]!;
    unknowns[i]! /= factor[i * size + i]!;
  }
  return unknowns;
}

/** Pairs of opposite draws, which leave the mean free of the drawing's own noise. */
function opposedNoise(random: Random, size: number): number[][] {
  return Array.from({ length: DRAWS / 2 }, () => Array.from({ length: size }, () => random.normal())).flatMap(
    (noise) => [noise, noise.map((value) => -value)],
  );
}

/** Picks evenly through the cases, by their weights. */
function pickByWeight<Case extends { logWeight: number }>(cases: readonly Case[]): Case[] {
  const most = maximum(cases.map(({ logWeight }) => logWeight));
  const weights = cases.map(({ logWeight }) => Math.exp(logWeight - most));
  const total = sum(weights);
  const picked: Case[] = [];
  let reached = 0;
  for (const [i, weight] of weights.entries()) {
    reached += (DRAWS * weight) / total;
    while (picked.length + 0.5 < reached) picked.push(cases[i]!);
  }
  return picked;
}

function placesAround(offsetsMm: readonly number[], { lambdaMm, reachMm, mostOffsetMm }: FocusPrior): number[] {
  const beyondMm = Math.max(lambdaMm / 4, reachMm / 2);
  const fromMm = minimum(offsetsMm) - beyondMm;
  const toMm = clamp(mostOffsetMm, maximum(offsetsMm), maximum(offsetsMm) + beyondMm);
  const steps = Math.min(MOST_PLACES, Math.ceil((60 * (toMm - fromMm)) / lambdaMm));
  return Array.from({ length: steps + 1 }, (_, i) => fromMm + ((toMm - fromMm) * i) / steps);
}

/** The curves of Sun noise against the feed's place that these readings allow. The same readings give the same curves. */
export function focusCurves(points: readonly FocusPoint[], prior: FocusPrior): FocusCurves {
  const offsetsMm = points.map((point) => point.apertureOffsetMm);
  const timesS = points.map((point) => point.timeS);
  const middleS = mean(timesS);
  const driftDbPerS = SIGMA.driftDb / (maximum(timesS) - minimum(timesS) || 1);
  const levels = points.map((point) => excessDb(point.yDb));
  const baseDb = mean(levels.map(({ value }) => value));
  const ownDb = levels.map(({ halfWidth95 }) => Math.hypot(halfWidth95 / 2, prior.repeatDb));
  const halfMm = Math.max(3 * prior.reachMm, (maximum(offsetsMm) - minimum(offsetsMm)) / 2);
  const stepMm = (2 * halfMm) / (FOCUS_STEPS - 1);
  const nudgeMm = 0.6 * stepMm;
  const smoothAt = (placesMm: number[]) =>
    memoized((focusedMm: number) => placesMm.map((placeMm) => smoothPart(prior, placeMm - focusedMm, nudgeMm)));
  const rippleAt = (placesMm: number[]) =>
    memoized((turn: number) => placesMm.map((placeMm) => ripplePart(prior, placeMm, turn)));

  // A place that is set wrongly counts through the curve's slope there.
  const missedMm = offsetsMm.map((offsetMm) => offsetMm + prior.placeSigmaMm);
  const unknownMissDb = prior.unknownRippleDb * Math.SQRT1_2 * rippleAngle(prior.placeSigmaMm, prior.lambdaMm);
  const set = { smooth: smoothAt(offsetsMm), ripple: rippleAt(offsetsMm) };
  const missed = { smooth: smoothAt(missedMm), ripple: rippleAt(missedMm) };
  const focusedPlacesMm = Array.from({ length: FOCUS_STEPS }, (_, i) => mean(offsetsMm) - halfMm + i * stepMm);
  const cases = focusedPlacesMm.flatMap((focusedMm) =>
    turnsOf(prior).flatMap(({ turn, chance }) => {
      const levelsOf = ({ smooth, ripple }: typeof set): number[] =>
        smooth(focusedMm).map(({ levelDb }, i) => levelDb + ripple(turn)[i]!.levelDb);
      const expectedDb = levelsOf(set);
      const missesDb = levelsOf(missed).map((levelDb, i) => Math.hypot(levelDb - expectedDb[i]!, unknownMissDb));
      const restsDb = levels.map(({ value }, i) => value - baseDb - expectedDb[i]!);
      const rows = timesS.map((timeS, i) =>
        [driftDbPerS * (timeS - middleS)].concat(set.smooth(focusedMm)[i]!.terms, set.ripple(turn)[i]!.terms),
      );
      return SCATTERS.map((scatter) => {
        const sigmasDb = ownDb.map((sigmaDb, i) => Math.hypot(scatter.scale * sigmaDb, missesDb[i]!));
        const fit = solve(rows, restsDb, sigmasDb);
        const logWeight = fit.logEvidence + Math.log(chance * scatter.chance);
        return { focusedMm, turn, fit, scale: scatter.scale, logWeight };
      });
    }),
  );

  const placesMm = placesAround(offsetsMm, prior);
  const drawn = { smooth: smoothAt(placesMm), ripple: rippleAt(placesMm) };
  const picked = pickByWeight(cases);
  const noise = opposedNoise(seededRandom(1), cases[0]!.fit.white.length);
  const curves = picked.map(({ focusedMm, turn, fit }, k): DrawnCurve => {
    const [drift = 0, ...unknowns] = drawUnknowns(fit, noise[k]!);
    const smooth = drawn.smooth(focusedMm);
    const ofRipple = unknowns.slice(smooth[0]!.terms.length);
    const smoothDb = smooth.map(({ levelDb, terms }) => baseDb + levelDb + dot(terms, unknowns));
    return {
      focusedMm: focusedMm + nudgeMm * unknowns[0]!,
      driftDbPerS: drift * driftDbPerS,
      levelsDb: drawn.ripple(turn).map(({ levelDb, terms }, i) => smoothDb[i]! + levelDb + dot(terms, ofRipple)),
      smoothDb,
    };
  });
  return {
    placesMm,
    curves,
    meanDb: placesMm.map((_, i) => mean(curves.map(({ levelsDb }) => levelsDb[i]!))),
    middleS,
    scatter: mean(picked.map(({ scale }) => scale)),
    misfit: minimum(cases.map(({ fit }) => fit.chiSquare)) / points.length,
  };
}

export const indexOfMost = (values: readonly number[]): number => values.indexOf(maximum(values));

/** What 95% of the values do not exceed. */
export const bound95 = (values: readonly number[]): number =>
  values.toSorted((a, b) => a - b)[Math.floor(0.95 * values.length)]!;

/** How far below its own peak the place with the best mean may be, with 95% confidence. */
export function shortfallDb({ curves, meanDb }: FocusCurves): number {
  const best = indexOfMost(meanDb);
  return bound95(curves.map(({ levelsDb }) => maximum(levelsDb) - levelsDb[best]!));
}
