import { tapesAt } from '../../antenna/mounted.ts';
import { TOLERATED_LOSS_DB } from '../../antenna/focusing.ts';
import { checkFinite } from '../../base/checks.ts';
import { mm, notice, phrase, type Notice, type Phrase } from '../../base/notice.ts';
import { rounded } from '../../base/text.ts';
import { combine, estimate, type Estimate } from '../../numerics/estimate.ts';
import { maximum, mean, minimum, standardDeviation } from '../../numerics/statistics.ts';
import { excessDb, yDbOfExcess } from '../../sky/g-over-t.ts';
import { bound95, focusCurves, indexOfMost, shortfallDb, type FocusCurves, type FocusPoint } from './focus-curves.ts';
import { focusPrior, rippleAngle, type FocusPrior, type FocusStation } from './focus-model.ts';
import { placeDigits } from './focus-places.ts';
import { placeByTape } from './tape.ts';

/** `tapeMm` is the first of the dish's tapes, and null where the run names no dish. */
export interface FocusPlace {
  apertureOffsetMm: number;
  tapeMm: number | null;
}

export interface FocusResult {
  /** The crest with the best G/T. Null, like the other figures, when the data cannot decide. */
  bestOffsetMm: Estimate | null;
  /** The same place, by tape. */
  tapes: { name: string; lengthMm: number }[];
  /** About it, the fitted curve stays within 0.1 dB over these lengths of the first tape. */
  goodTapeMm: [number, number] | null;
  /** With 95% confidence, no other place is better by more than this. Null also where the curve is too ragged to say. */
  shortfallDb: number | null;
  /** From the mouth, positive outward. It is not the best place, which the spillover and the ripple move. */
  phaseCenterMm: Estimate | null;
  /** The part of its standard uncertainty that is the focal length's. */
  focalSigmaMm: number;
  /** In the middle of the run. Its standard uncertainty is that of Y − 1. */
  peakYDb: number | null;
  peakSigmaDb: number | null;
  /** The G/T that the best place has over the feed as it was found, where the run began with a reading of that. */
  presentLossDb: Estimate | null;
  /** From crest to trough, about the best place. */
  rippleDb: Estimate | null;
  driftDbPerHour: number | null;
  advice: Phrase;
  /** The readings less drift, and the fitted curve to draw through them with its 95% band. */
  points: (FocusPlace & { yDb: number; sigmaDb: number })[];
  curve: (FocusPlace & { yDb: number; lowDb: number; highDb: number })[];
  warnings: Notice[];
}

/** χ² a reading, beyond which no curve fits. */
const MOST_MISFIT = 3;
/** How far a feed that is well built has its phase center from the model's. */
const MODEL_CENTER_WAVELENGTHS = 0.03;
const NOTABLE_SHORTFALL_DB = 2 * TOLERATED_LOSS_DB;
/** Where the model's curve has more than this rms that does not repeat, a dozen places cannot cover it. */
const RAGGED_DB = 0.5;
const RAGGED = notice(
  'focus-ragged',
  'This dish is so small for its feed that Sun noise changes irregularly with the place. This is the best one found, but another may be better by a decibel or more. A smaller feed would be less touchy.',
);

/** Places that are all multiples of a quarter wavelength apart see only two opposite phases of the ripple. */
function isAliased(offsetsMm: readonly number[], lambdaMm: number): boolean {
  const angles = offsetsMm.map((offsetMm) => 2 * rippleAngle(offsetMm, lambdaMm));
  return Math.hypot(mean(angles.map(Math.cos)), mean(angles.map(Math.sin))) > 0.6;
}

const spreadOf = (values: number[]): Estimate => estimate(mean(values), standardDeviation(values));

/** The top of the best crest. Its interval is that crest's own: a rival crest shows in the shortfall. */
function bestCrest({ placesMm, curves, meanDb }: FocusCurves, lambdaMm: number) {
  const best = indexOfMost(meanDb);
  const stepMm = placesMm[1]! - placesMm[0]!;
  const before = meanDb[best - 1];
  const top = meanDb[best] ?? 0;
  const after = meanDb[best + 1];
  const share = before === undefined || after === undefined ? 0 : (after - before) / (2 * (2 * top - before - after));
  const bestMm = placesMm[best]! + stepMm * (share || 0);
  const steps = Math.ceil(lambdaMm / 4 / stepMm);
  const first = Math.max(0, best - steps);
  const near = (values: number[]): number[] => values.slice(first, best + steps + 1);
  const missesMm = curves.map(({ levelsDb }) => Math.abs(placesMm[first + indexOfMost(near(levelsDb))]! - bestMm));
  const ripplesDb = curves.map(({ levelsDb, smoothDb }) => {
    const wavesDb = near(levelsDb.map((levelDb, i) => levelDb - smoothDb[i]!));
    return maximum(wavesDb) - minimum(wavesDb);
  });
  const isPoor = (i: number): boolean => meanDb[i]! < top - TOLERATED_LOSS_DB;
  const poorAfter = meanDb.findIndex((_, i) => i > best && isPoor(i));
  return {
    offsetMm: estimate(bestMm, bound95(missesMm) / 1.96),
    levelDb: spreadOf(curves.map(({ levelsDb }) => levelsDb[best]!)),
    rippleDb: spreadOf(ripplesDb),
    goodMm: [
      placesMm[meanDb.findLastIndex((_, i) => i < best && isPoor(i)) + 1]!,
      placesMm.at(poorAfter < 0 ? -1 : poorAfter - 1)!,
    ],
  };
}

function doubts(found: FocusCurves, aliased: boolean): Notice[] {
  const warnings = [];
  const shortDb = shortfallDb(found);
  const better = `Another place may be up to ${rounded(shortDb, 1)} dB better.`;
  if (aliased && shortDb > TOLERATED_LOSS_DB) {
    const cause =
      'These places lie about a quarter of a wavelength apart, so they cannot tell where the crests of the standing wave are.';
    warnings.push(notice('places-aliased', `${cause} ${better} Take a new focus run at the suggested places.`));
  } else if (shortDb > NOTABLE_SHORTFALL_DB) {
    warnings.push(notice('focus-unsure', `${better} More places, or a longer time on each, would tell.`));
  }
  if (found.scatter > 2)
    warnings.push(
      notice('scatter', 'The readings scatter more than their errors explain. Peak the dish before each one.'),
    );
  return warnings;
}

/**
 * A run sees only the sum of the phase center and the focal length. Where it is far from the model, as on a dish of
 * flat panels between ribs, either may be the cause, so the interval takes in both.
 */
function phaseCenterOf(focused: Estimate, prior: FocusPrior, isModeled: boolean) {
  const center = combine(-focused.value, [focused, { sigma: prior.focalSigmaMm }]);
  const gapMm = center.value - prior.phaseCenterMm;
  const explainedMm = 2.5 * Math.hypot(center.sigma, MODEL_CENTER_WAVELENGTHS * prior.lambdaMm);
  if (!isModeled || Math.abs(gapMm) < explainedMm) return { center, warnings: [] };
  const gap = mm(Math.abs(gapMm), placeDigits(prior.lambdaMm));
  const text = phrase`The phase center is ${gap} from the model's. Either the feed differs from its model, or the dish's focal length is that much ${gapMm < 0 ? 'shorter' : 'longer'} than stated, so measure its depth again. The best place holds either way.`;
  return {
    center: combine(center.value, [center, { sigma: gapMm / 2 }]),
    warnings: [notice('focal-length-doubted', text)],
  };
}

/** The best place for the feed, and its phase center, out of Sun noise at several places. */
export function analyzeFocus(
  points: readonly FocusPoint[],
  station: FocusStation,
  asFound: Omit<FocusPoint, 'apertureOffsetMm'> | null = null,
): FocusResult {
  checkFinite(
    "A focus run's positions, times and readings",
    points.flatMap((point) => [point.apertureOffsetMm, point.timeS, point.yDb.value, point.yDb.sigma]),
  );
  const { dish, frequencyMhz } = station;
  const prior = focusPrior(station);
  const placeOf = (apertureOffsetMm: number): FocusPlace => ({
    apertureOffsetMm,
    tapeMm: dish && tapesAt(dish, -apertureOffsetMm)[0]!.lengthMm,
  });
  const raw = points.map(({ apertureOffsetMm, yDb }) => ({
    ...placeOf(apertureOffsetMm),
    yDb: yDb.value,
    sigmaDb: yDb.sigma,
  }));
  const undecided = (why: Phrase): FocusResult => ({
    bestOffsetMm: null,
    tapes: [],
    goodTapeMm: null,
    shortfallDb: null,
    phaseCenterMm: null,
    focalSigmaMm: prior.focalSigmaMm,
    peakYDb: null,
    peakSigmaDb: null,
    presentLossDb: null,
    rippleDb: null,
    driftDbPerHour: null,
    advice: 'This run cannot tell where the best focus is.',
    points: raw,
    curve: [],
    warnings: [notice('focus-undecided', phrase`The run cannot decide: ${why}`)],
  });
  if (raw.some((point) => point.yDb <= 0))
    return undecided('a reading is no stronger than cold sky. Repeat it or leave it out.');
  const offsetsMm = [...new Set(raw.map((point) => point.apertureOffsetMm))];
  if (offsetsMm.length < 3 || points.length < 4)
    return undecided('it needs four readings, at three positions or more.');

  const found = focusCurves(points, prior);
  const { placesMm, curves, meanDb, middleS } = found;
  if (!(found.misfit <= MOST_MISFIT)) return undecided("the readings do not follow the model's defocus curve.");
  const focused = spreadOf(curves.map(({ focusedMm }) => focusedMm));
  const crest = bestCrest(found, prior.lambdaMm);
  const bestMm = crest.offsetMm.value;
  const smoothPeaksMm = curves.map(({ smoothDb }) => placesMm[indexOfMost(smoothDb)]!);
  const fromMm = minimum(offsetsMm);
  const toMm = maximum(offsetsMm);
  if (focused.halfWidth95 > prior.reachMm)
    return undecided('its uncertainty is too great. Move the feed farther, or integrate for longer.');
  // A crest may lie a little beyond the last place, but the peak beneath the ripple may not.
  const beyondMm = Math.max(fromMm - mean(smoothPeaksMm), mean(smoothPeaksMm) - toMm);
  if (beyondMm > 0 && (bestMm < fromMm || bestMm > toMm)) {
    const end = placeByTape(bestMm < fromMm ? fromMm : toMm, dish, frequencyMhz);
    return undecided(phrase`the Sun noise is still rising with the mouth ${end}. Add positions beyond that.`);
  }

  const drift = spreadOf(curves.map(({ driftDbPerS }) => driftDbPerS));
  const steadyDb = ({ yDb, timeS }: Omit<FocusPoint, 'apertureOffsetMm'>): number =>
    excessDb(yDb).value - drift.value * (timeS - middleS);
  const { center, warnings } = phaseCenterOf(focused, prior, station.model !== undefined);
  const isRagged = prior.roughDb > RAGGED_DB;
  const goodTapesMm = crest.goodMm.map((offsetMm) => placeOf(offsetMm).tapeMm ?? NaN);
  return {
    bestOffsetMm: crest.offsetMm,
    tapes: dish ? tapesAt(dish, -bestMm) : [],
    goodTapeMm: dish && [minimum(goodTapesMm), maximum(goodTapesMm)],
    shortfallDb: isRagged ? null : shortfallDb(found),
    phaseCenterMm: center,
    focalSigmaMm: prior.focalSigmaMm,
    peakYDb: yDbOfExcess(crest.levelDb.value),
    peakSigmaDb: crest.levelDb.sigma,
    presentLossDb:
      asFound &&
      combine(crest.levelDb.value - steadyDb(asFound), [
        crest.levelDb,
        excessDb(asFound.yDb),
        { sigma: found.scatter * prior.repeatDb },
        { sigma: drift.sigma * Math.abs(asFound.timeS - middleS) },
      ]),
    rippleDb: crest.rippleDb,
    driftDbPerHour: 3600 * drift.value,
    advice: phrase`Set the feed's mouth ${placeByTape(bestMm, dish, frequencyMhz)}.`,
    points: raw.map((point, i) => ({ ...point, yDb: yDbOfExcess(steadyDb(points[i]!)) })),
    curve: placesMm.map((offsetMm, i) => {
      const { halfWidth95 } = spreadOf(curves.map(({ levelsDb }) => levelsDb[i]!));
      return {
        ...placeOf(offsetMm),
        yDb: yDbOfExcess(meanDb[i]!),
        lowDb: yDbOfExcess(meanDb[i]! - halfWidth95),
        highDb: yDbOfExcess(meanDb[i]! + halfWidth95),
      };
    }),
    warnings: [...(isRagged ? [RAGGED] : doubts(found, isAliased(offsetsMm, prior.lambdaMm))), ...warnings],
  };
}
