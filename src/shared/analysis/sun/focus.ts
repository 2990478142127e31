import { checkFinite, checkRange } from '../../base/checks.ts';
import { InputError } from '../../base/errors.ts';
import { mm, notice, phrase, type Notice, type Phrase } from '../../base/notice.ts';
import { rounded } from '../../base/text.ts';
import { combine, estimate, type Estimate } from '../../numerics/estimate.ts';
import { fitCurve } from '../../numerics/least-squares.ts';
import { maximum, mean, minimum } from '../../numerics/statistics.ts';
import { excessDb, yDbOfExcess } from '../../sky/g-over-t.ts';
import { defocusCurve, type DefocusCurve, type DefocusTable } from './defocus.ts';

// `apertureOffsetMm` is where the feed's aperture plane is, from the dish's focus, positive toward the dish.
// A phase center is measured from the aperture, also positive toward the dish. At best focus it lies on the focus,
// so phase center = −best offset: one 35 mm outside the aperture is in focus with the aperture at −35 mm.

export interface FocusPoint {
  apertureOffsetMm: number;
  timeS: number;
  yDb: Estimate;
}

export interface FocusOptions {
  /** How well each position is set. Default: 1 mm. */
  positionSigmaMm?: number;
  /** How well the dish's focus, the zero of all positions, is known. Default: 3 mm. It moves only the phase center. */
  focusSigmaMm?: number;
}

export interface FocusResult {
  /** Null, like the other figures, when the data cannot decide. */
  bestOffsetMm: Estimate | null;
  phaseCenterMm: Estimate | null;
  /** In the middle of the run. */
  peakYDb: number | null;
  driftDbPerHour: number | null;
  /** The readings, with drift removed where it was fitted, and the fitted curve to draw through them. */
  points: { apertureOffsetMm: number; yDb: number; sigmaDb: number }[];
  curve: { apertureOffsetMm: number; yDb: number }[];
  warnings: Notice[];
}

/** How far the real curve's depth may differ from the model's. */
const DEPTH_SIGMA = 0.15;
/** Drift over the whole run, allowed for when no position is repeated. */
const UNSEEN_DRIFT_DB = 0.1;

export interface FocusPlan {
  /** In the order in which to measure them. */
  apertureOffsetsMm: number[];
  warnings: Notice[];
}

/** Positions out to about 1 dB of loss each side, where the slope tells most. The order keeps drift from mimicking it. */
export function suggestFocusPositions(
  table: DefocusTable,
  { expectedPhaseCenterMm = 0, minOffsetMm = -Infinity, maxOffsetMm = Infinity } = {},
): FocusPlan {
  if (!(minOffsetMm < maxOffsetMm))
    throw new InputError("The feed's travel must rise from its first limit to its second.");
  checkRange('The expected phase center', expectedPhaseCenterMm, -2000, 2000, ' mm');
  const curve = defocusCurve(table);
  const halfMm = Math.min(curve.reachMm(1), (maxOffsetMm - minOffsetMm) / 2);
  const centerMm = Math.min(Math.max(-expectedPhaseCenterMm, minOffsetMm + halfMm), maxOffsetMm - halfMm);
  const stepMm = halfMm >= 50 ? 5 : halfMm >= 10 ? 1 : 0.25;
  const apertureOffsetsMm = [0, -1, 1, 0.5, -0.5, 1, -1, 0].map((share) => {
    const offsetMm = stepMm * Math.round((centerMm + share * halfMm) / stepMm) + 0;
    return Math.min(Math.max(offsetMm, minOffsetMm), maxOffsetMm);
  });
  const lossDb = curve.lossDb(halfMm);
  const short = notice(
    'travel-too-short',
    `This travel changes the Sun noise by only ${rounded(lossDb, 2)} dB, so the run may not be able to decide.`,
  );
  return { apertureOffsetsMm, warnings: lossDb < 0.3 ? [short] : [] };
}

/** Fits Y − 1 in dB = top − depth·loss(offset − best) + drift·time. */
function fitFocus(points: readonly FocusPoint[], curve: DefocusCurve, positionSigmaMm: number, repeated: boolean) {
  const timesS = points.map((point) => point.timeS);
  const middleS = mean(timesS);
  const spanS = maximum(timesS) - minimum(timesS) || 1;
  const levels = points.map((point) => excessDb(point.yDb));
  const top = levels.findIndex((level) => level.value === maximum(levels.map((other) => other.value)));
  let parameters = [points[top]!.apertureOffsetMm, levels[top]!.value, 1, 0];
  let fit = null;
  // A position's error counts through the slope there, which is known only once the best position is.
  for (let pass = 0; pass < 2; pass++) {
    const sigmasDb = points.map(({ apertureOffsetMm }, i) => {
      const fromBestMm = apertureOffsetMm - parameters[0]!;
      const slope = (curve.lossDb(fromBestMm + 0.01) - curve.lossDb(fromBestMm - 0.01)) / 0.02;
      return Math.hypot(Math.max(levels[i]!.sigma, 1e-3), slope * positionSigmaMm);
    });
    fit = fitCurve(
      ([bestMm, topDb, depth, driftDb]) => [
        ...points.map(({ apertureOffsetMm, timeS }, i) => {
          const modelDb =
            topDb! - depth! * curve.lossDb(apertureOffsetMm - bestMm!) + (driftDb! * (timeS - middleS)) / spanS;
          return (levels[i]!.value - modelDb) / sigmasDb[i]!;
        }),
        (1 - depth!) / DEPTH_SIGMA,
        -driftDb! / (repeated ? 10 : UNSEEN_DRIFT_DB),
      ],
      parameters,
    );
    if (!fit) return null;
    parameters = fit.parameters;
  }
  return fit && { ...fit, levels, middleS, spanS };
}

/** The best feed position, and from it the phase center, out of Sy at several positions. */
export function analyzeFocus(
  points: readonly FocusPoint[],
  table: DefocusTable,
  options: FocusOptions = {},
): FocusResult {
  const { positionSigmaMm = 1, focusSigmaMm = 3 } = options;
  checkFinite("A focus run's positions, times and readings", [
    positionSigmaMm,
    focusSigmaMm,
    ...points.flatMap((point) => [point.apertureOffsetMm, point.timeS, point.yDb.value, point.yDb.sigma]),
  ]);
  const curve = defocusCurve(table);
  const raw = points.map(({ apertureOffsetMm, yDb }) => ({ apertureOffsetMm, yDb: yDb.value, sigmaDb: yDb.sigma }));
  const warnings: Notice[] = [];
  const undecided = (why: Phrase): FocusResult => ({
    bestOffsetMm: null,
    phaseCenterMm: null,
    peakYDb: null,
    driftDbPerHour: null,
    points: raw,
    curve: [],
    warnings: [...warnings, notice('focus-undecided', phrase`The run cannot decide: ${why}`)],
  });
  if (raw.some((point) => point.yDb <= 0))
    return undecided('a reading is no stronger than cold sky. Repeat it or leave it out.');
  const offsetsMm = [...new Set(raw.map((point) => point.apertureOffsetMm))];
  if (offsetsMm.length < 3 || points.length < 4)
    return undecided('it needs four readings, at three positions or more.');
  const repeated = offsetsMm.length < points.length;
  if (!repeated)
    warnings.push(
      notice('no-repeat', 'No position was repeated, so drift can only be allowed for. Repeat the first position.'),
    );

  const fit = fitFocus(points, curve, positionSigmaMm, repeated);
  const [bestMm = 0, topDb = 0, depth = 0, driftDb = 0] = fit?.parameters ?? [];
  if (!fit || depth < 0.5 || depth > 2) return undecided("the readings do not follow the model's defocus curve.");
  // Scatter beyond the readings' own errors widens the result; a lucky fit never narrows it.
  const dof = Math.max(1, points.length - 4);
  const misfit = fit.sumOfSquares / dof;
  const inconsistent = misfit > 1 + 2.5 * Math.sqrt(2 / dof);
  if (inconsistent)
    warnings.push(
      notice('scatter', 'The readings scatter more than their errors explain. Peak the dish before each one.'),
    );
  const sigmaMm = Math.sqrt(fit.unitVariances[0]! * (inconsistent ? misfit : Math.max(1, (1 + misfit) / 2)));
  const best = estimate(bestMm, sigmaMm, inconsistent ? dof : undefined);
  const fromMm = minimum(offsetsMm);
  const toMm = maximum(offsetsMm);
  if (best.halfWidth95 > curve.reachMm(0.05)) {
    return undecided(
      phrase`its uncertainty is ±${mm(best.halfWidth95, 0)}. Move the feed farther, or integrate for longer.`,
    );
  }
  if (bestMm < fromMm || bestMm > toMm) {
    return undecided(
      phrase`the Sun noise is still rising at ${mm(bestMm < fromMm ? fromMm : toMm)}. Add positions beyond that.`,
    );
  }
  return {
    bestOffsetMm: best,
    phaseCenterMm: combine(-bestMm, [best, { sigma: focusSigmaMm }]),
    peakYDb: yDbOfExcess(topDb),
    driftDbPerHour: repeated ? (driftDb * 3600) / fit.spanS : null,
    points: raw.map((point, i) => ({
      ...point,
      yDb: yDbOfExcess(fit.levels[i]!.value - (driftDb * (points[i]!.timeS - fit.middleS)) / fit.spanS),
    })),
    curve: Array.from({ length: 61 }, (_, i) => {
      const apertureOffsetMm = fromMm + ((toMm - fromMm) * i) / 60;
      return { apertureOffsetMm, yDb: yDbOfExcess(topDb - depth * curve.lossDb(apertureOffsetMm - bestMm)) };
    }),
    warnings,
  };
}
