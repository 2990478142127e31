import { groupBy } from '../../base/collections.ts';
import { figureOf, mm, notice, phrase, type Notice } from '../../base/notice.ts';
import { rounded } from '../../base/text.ts';
import { combine, estimate, propagate, type Estimate } from '../../numerics/estimate.ts';
import { maximum, mean, minimum, sum } from '../../numerics/statistics.ts';
import { toRadians, wavelengthMm } from '../../numerics/units.ts';
import type { Cut, Plane, Prediction } from '../../pattern/cut.ts';
import { MODEL_SIGMA } from './model.ts';
import { fitPhaseCenter, fitSphere, NULL_DB, type PhaseSetting } from './phase-plane.ts';
import type { CutFit, FitOptions, PhaseCenters, PlanePhaseCenter } from './types.ts';

/** In wavelengths from the model's phase center: a real one lies within the first, and not beyond the second. */
const PLAUSIBLE = 1 / 3;
const IMPLAUSIBLE = 1 / 2;
/** Around the axis there are four diagonals, and two of each principal half-plane. */
const PLANE_WEIGHTS: Record<Plane, number> = { e: 1, h: 1, diagonal: 2 };

export interface PhaseCut {
  fit: CutFit;
  points: Cut;
  mirrored: boolean;
  rangeM?: number | null;
  smoothErrorDb?: number;
}

/** A cut with the sign reversed is that of a feed as far on the other side of the axis; only a known offset tells. */
function chooseSign(
  cuts: { aheadMm: number; predictedMm: number }[],
  { apertureOffsetMm = null, sign = 'auto', frequencyMhz }: FitOptions,
  warnings: Notice[],
): Pick<PhaseCenters, 'sign' | 'signFrom'> {
  const aheadMm = mean(cuts.map((cut) => cut.aheadMm));
  const expectedMm = mean(cuts.map((cut) => cut.predictedMm)) + (apertureOffsetMm ?? NaN);
  const [plus, minus] = [aheadMm, -aheadMm].map((mm) => Math.abs(mm - expectedMm) / wavelengthMm(frequencyMhz));
  const isShown = Math.min(plus!, minus!) < PLAUSIBLE && Math.max(plus!, minus!) > IMPLAUSIBLE;
  const shown = isShown ? (plus! < minus! ? 'plus' : 'minus') : null;
  if (Math.min(plus!, minus!) > IMPLAUSIBLE) {
    warnings.push(
      notice(
        'phase-center-far',
        "With either sign, the phase center is far from the model's. Check the aperture's offset.",
      ),
    );
  }
  if (sign !== 'auto') {
    if (shown && shown !== sign)
      warnings.push(notice('phase-sign-doubted', `The phase sign is set to ${sign}, but the data suggest ${shown}.`));
    return { sign, signFrom: 'setting' };
  }
  if (shown === 'minus') {
    warnings.push(
      notice(
        'phase-sign-minus',
        "The phases are taken as exp(−jωt). If they are not, the aperture's offset has the wrong sign.",
      ),
    );
  }
  if (shown) return { sign: shown, signFrom: 'data' };
  warnings.push(
    notice(
      'phase-sign-assumed',
      phrase`The data cannot tell the phase's sign convention, so exp(+jωt) is assumed, as a VNA gives it. With the other, the phase center is about ${figureOf(-aheadMm, null, ' mm', 0)} from the rotation axis. To check: the phase must fall as the feed moves away from the source.`,
    ),
  );
  return { sign: 'plus', signFrom: 'assumption' };
}

function weightsOf(planes: PlanePhaseCenter[]): number[] {
  const groups = groupBy(planes, ({ plane }) => plane);
  const weights = planes.map(({ plane }) => PLANE_WEIGHTS[plane!] / groups.get(plane)!.length);
  return weights.map((weight) => weight / sum(weights));
}

/** The phase center of each cut that has phase, and their mean around the axis. */
export function phaseCenters(
  cuts: readonly PhaseCut[],
  prediction: Prediction,
  options: FitOptions,
  warnings: Notice[],
): PhaseCenters | null {
  const { frequencyMhz, apertureOffsetMm = null, apertureOffsetSigmaMm = 1, spanDeg = options.rimDeg } = options;
  const modelSigmaMm = MODEL_SIGMA.phaseCenterWavelengths * wavelengthMm(frequencyMhz);
  const predictedAt = (plane: Plane, reachDeg: number): number | null => {
    const sphere = fitSphere(prediction.cuts[plane], { axisDeg: 0, spanDeg: reachDeg, frequencyMhz });
    return 'reason' in sphere ? null : sphere.aheadMm;
  };
  const failed = ({ name }: CutFit, reason: string): [] => {
    warnings.push(
      notice(
        'no-phase-center',
        `${cuts.length > 1 ? `${name}: ` : ''}The phase center cannot be determined: ${reason}.`,
      ),
    );
    return [];
  };
  const usable = cuts.flatMap(({ fit, points, mirrored, rangeM, smoothErrorDb }) => {
    if (fit.undetermined || !points.some((point) => point.phaseDeg !== undefined)) return [];
    const setting: PhaseSetting = { axisDeg: fit.boresightDeg?.value ?? 0, spanDeg, frequencyMhz, mirrored };
    const sphere = fitSphere(points, setting);
    if ('reason' in sphere) return failed(fit, sphere.reason);
    const levelsDb = sphere.samples.map(({ levelDb }) => levelDb);
    if (maximum(levelsDb) - minimum(levelsDb) > NULL_DB) {
      return failed(
        fit,
        `the level falls over ${NULL_DB} dB within the span, where phase means little. Narrow the span`,
      );
    }
    const predictedMm = predictedAt(fit.plane!, spanDeg) ?? 0;
    return [{ fit, points, setting: { ...setting, rangeM, smoothErrorDb }, aheadMm: sphere.aheadMm, predictedMm }];
  });
  if (usable.length === 0) return null;
  const convention = chooseSign(usable, options, warnings);
  const fromAperture = (fromAxisMm: Estimate): Estimate | null =>
    apertureOffsetMm === null
      ? null
      : combine(fromAxisMm.value - apertureOffsetMm, [fromAxisMm, { sigma: apertureOffsetSigmaMm }]);

  const planes = usable.flatMap(({ fit, points, setting }): PlanePhaseCenter[] => {
    const center = fitPhaseCenter(points, { ...setting, reversed: convention.sign === 'minus' });
    if ('reason' in center) return failed(fit, center.reason);
    const { fromAxisMm, sidewaysMm, residuals, residualRmsDeg, reachDeg } = center;
    const isShort = reachDeg < 0.85 * spanDeg;
    if (isShort)
      warnings.push(
        notice(
          'phase-span-short',
          `The phase reaches only ±${rounded(reachDeg, 0)}° of the ±${rounded(spanDeg, 0)}° wanted.`,
        ),
      );
    if (!setting.rangeM && Math.abs(fromAxisMm.value) > wavelengthMm(frequencyMhz) / 4) {
      const errorMm = (0.8 * fromAxisMm.value ** 2) / 3000;
      warnings.push(
        notice(
          'range-assumed',
          phrase`No range length is stated, so the source is taken as distant. At 3 m, the phase center would be off by about ${mm(errorMm, 0)}.`,
        ),
      );
    }
    const predictedMm = predictedAt(fit.plane!, isShort ? reachDeg : spanDeg);
    // An error in the axis turns some of the forward offset into a sideways one.
    const turnedMm = Math.abs(fromAxisMm.value) * toRadians(fit.boresightDeg?.sigma ?? 0);
    return [
      {
        name: fit.name,
        plane: fit.plane,
        fromAxisMm,
        fromApertureMm: fromAperture(fromAxisMm),
        sidewaysMm: sidewaysMm && combine(sidewaysMm.value, [sidewaysMm, { sigma: turnedMm }]),
        predictedMm: predictedMm === null ? null : estimate(predictedMm, modelSigmaMm),
        residuals,
        residualRmsDeg,
      },
    ];
  });
  if (planes.length === 0) return null;
  if (apertureOffsetMm === null) {
    warnings.push(
      notice(
        'offset-unknown',
        "The phase center is from the rotation axis. Give the aperture's offset to have it from the aperture.",
      ),
    );
  }
  const weights = weightsOf(planes);
  const average = (values: number[]): number => sum(values.map((value, i) => value * weights[i]!));
  const fromAxisMm = combine(
    average(planes.map((plane) => plane.fromAxisMm.value)),
    planes.map((plane, i) => propagate(plane.fromAxisMm, 0, weights[i]!)),
  );
  const predictedMm = average(planes.map((plane) => plane.predictedMm?.value ?? NaN));
  const combined = {
    fromAxisMm,
    fromApertureMm: fromAperture(fromAxisMm),
    predictedMm: Number.isNaN(predictedMm) ? null : estimate(predictedMm, modelSigmaMm),
  };
  return { planes, combined, spanDeg, ...convention };
}
