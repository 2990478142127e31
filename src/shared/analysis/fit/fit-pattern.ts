import { checkRange } from '../../base/checks.ts';
import { InputError } from '../../base/errors.ts';
import { about, distinct } from '../../base/notice.ts';
import { differenceOf, type Estimate } from '../../numerics/estimate.ts';
import type { Prediction } from '../../pattern/cut.ts';
import { measureCut } from '../cut/measure.ts';
import { fitCut } from './fit-cut.ts';
import { compared } from './model.ts';
import { phaseCenters } from './phase-centers.ts';
import type { Compared, CutInput, FitOptions, PatternFit } from './types.ts';
import { verdictOf } from './verdict.ts';

const less = (a: Estimate | null | undefined, b: Estimate | null | undefined): Estimate | null =>
  a && b ? differenceOf(a, b) : null;

function symmetryOf(e: Compared | undefined, h: Compared | undefined): Compared {
  const measured = less(e?.measured, h?.measured);
  const predicted = less(e?.predicted, h?.predicted);
  if (!e?.lessFloor && !h?.lessFloor) return compared(measured, predicted);
  const lessFloor = less(e?.lessFloor ?? e?.measured, h?.lessFloor ?? h?.measured);
  return { ...compared(lessFloor, predicted), measured, lessFloor };
}

function check(inputs: readonly CutInput[], { apertureOffsetMm, rimDeg, spanDeg = rimDeg }: FitOptions): void {
  if (inputs.length === 0) throw new InputError('There is no cut to fit.');
  checkRange("The phase center's span", spanDeg, 1, 180, '°');
  checkRange("The aperture's offset", apertureOffsetMm ?? 0, -10_000, 10_000, ' mm');
  if (inputs.some(({ rangeM }) => rangeM && Math.abs(apertureOffsetMm ?? 0) > 500 * rangeM)) {
    throw new InputError("The aperture's offset, in mm, is over half the range's length.");
  }
}

/** Fits cuts of one feed against its model. Each has its own level, boresight and floor; the verdict is of all. */
export function fitPattern(inputs: readonly CutInput[], prediction: Prediction, options: FitOptions): PatternFit {
  check(inputs, options);
  const parts = inputs.map((input, i) => {
    const cut = measureCut({ ...input, apertureOffsetMm: options.apertureOffsetMm }, options.rimDeg);
    const fit = fitCut({ ...input, name: input.name || `Cut ${i + 1}` }, cut, prediction, options);
    const { rangeM = null, smoothErrorDb } = input;
    return { fit, points: cut.used, mirrored: cut.mirrored, rangeM, smoothErrorDb };
  });
  const cuts = parts.map(({ fit }) => fit);
  const warnings = cuts.flatMap(({ name, warnings: own }) =>
    own.map((text) => (cuts.length > 1 ? about(name, text) : text)),
  );
  const phase = phaseCenters(parts, prediction, options, warnings);
  const [e, h] = ['e', 'h'].map(
    (wanted) => cuts.find(({ plane, width10dbDeg }) => plane === wanted && width10dbDeg.measured)?.width10dbDeg,
  );
  const judged = parts.map(({ fit, rangeM }) => ({ ...fit, rangeM }));
  return {
    model: prediction.label,
    rimDeg: options.rimDeg,
    cuts,
    symmetryDeg: symmetryOf(e, h),
    phase,
    verdict: verdictOf(judged, phase, prediction, options),
    warnings: distinct([...prediction.warnings, ...warnings]),
  };
}
