import { figureOf, joined, phrase, type Phrase } from '../../base/notice.ts';
import { rounded } from '../../base/text.ts';
import { estimate } from '../../numerics/estimate.ts';
import { levelsOf, PLANE_NAMES, type Prediction } from '../../pattern/cut.ts';
import { explanations, measurementFaults, type JudgedCut } from './causes.ts';
import { compared, predictedLevel } from './model.ts';
import type { Compared, CutFit, FitOptions, PhaseCenters, FitVerdict } from './types.ts';

/** A width less sure than this share of itself would agree with almost any feed. */
const VAGUE_SHARE = 0.08;
const SHAPE_DEPTH_DB = -15;

const gap = (figure: Compared): number => (figure.lessFloor ?? figure.measured)!.value - figure.predicted!.value;

function differencesOf(cut: JudgedCut, prediction: Prediction): string[] {
  const where = `the ${PLANE_NAMES[cut.plane]}`;
  const told = (figure: Compared, name: string, unit: string, more: string, less: string): string[] =>
    figure.agrees === false
      ? [`${where}'s ${name} is ${rounded(Math.abs(gap(figure)))}${unit} ${gap(figure) > 0 ? more : less}`]
      : [];
  const figures = [
    ...told(cut.width10dbDeg, '−10 dB width', '°', 'wider', 'narrower'),
    ...told(cut.width3dbDeg, '−3 dB width', '°', 'wider', 'narrower'),
    ...told(cut.rimLevelDb, 'level at the rim', ' dB', 'higher', 'lower'),
  ];
  if (figures.length > 0) return figures.slice(0, 1);
  const modelAt = levelsOf(prediction.cuts[cut.plane]);
  const [worst] = cut.lobe
    .filter(({ levelDb }) => levelDb > SHAPE_DEPTH_DB)
    .map(({ angleDeg, levelDb, sigmaDb }) => ({
      angleDeg,
      ...compared(estimate(levelDb, sigmaDb), predictedLevel(modelAt(angleDeg))),
    }))
    .filter(({ agrees }) => agrees === false)
    .sort((a, b) => Math.abs(gap(b)) - Math.abs(gap(a)));
  return worst ? told(worst, `level at ±${rounded(worst.angleDeg, 0)}°`, ' dB', 'higher', 'lower') : [];
}

const isTelling = ({ measured: width, agrees }: Compared): boolean =>
  agrees !== null && width!.halfWidth95 <= VAGUE_SHARE * width!.value;

/** What an agreement of main lobes leaves open. */
function reservations(all: readonly CutFit[], telling: readonly JudgedCut[], phase: PhaseCenters | null): Phrase[] {
  const center = compared(phase?.combined.fromApertureMm ?? null, phase?.combined.predictedMm ?? null);
  const outer = telling.flatMap((cut) => [cut.frontToBackDb, ...cut.sidelobes]);
  return [
    telling.length < all.length && `${all.length - telling.length} of the ${all.length} cuts could not be judged.`,
    telling.some((cut) => !cut.width10dbDeg.measured) && 'The −10 dB width was not measured in every plane.',
    outer.some(({ agrees }) => agrees === false) &&
      'Side or back lobes differ, as they often do when a mount is in the way.',
    center.agrees === false &&
      phrase`The phase center is ${figureOf(Math.abs(gap(center)), null, ' mm', 0)} from the model's.`,
  ].filter((text) => text !== false);
}

/** Judges the main lobe, which is what the dish sees and what the model knows well. */
export function verdictOf(
  all: readonly (CutFit & Pick<JudgedCut, 'rangeM'>)[],
  phase: PhaseCenters | null,
  prediction: Prediction,
  options: FitOptions,
): FitVerdict {
  const cuts = all.filter((cut): cut is JudgedCut => cut.undetermined === null);
  const faults = measurementFaults(cuts, options);
  const differences = cuts.flatMap((cut) => differencesOf(cut, prediction));
  if (differences.length > 0) {
    const explained = explanations(
      cuts.filter(({ lobe }) => lobe.length > 0),
      prediction,
      options,
    );
    const isNear = faults.some(({ kind }) => kind === 'range');
    const causes = [...explained.filter(({ kind }) => !(isNear && kind === 'range')), ...faults];
    const sentences = [
      `The measurement differs from the model: ${differences.join('; ')}.`,
      explained.length > 1 && 'More than one cause fits.',
      explained.length > 0 &&
        new Set(cuts.map(({ plane }) => plane)).size === 1 &&
        'One plane cannot tell such a fault from a feed that differs, so measure another.',
      explained.length === 0 &&
        !isNear &&
        'No usual fault of a range explains that, so check the feed against its dimensions.',
    ];
    return { outcome: 'differs', text: sentences.filter(Boolean).join(' '), causes };
  }
  const telling = cuts.filter((cut) => isTelling(cut.width10dbDeg) || isTelling(cut.width3dbDeg));
  if (telling.length === 0) {
    const reason = cuts.length > 0 ? 'no width is known well enough' : all[0]!.undetermined;
    return {
      outcome: 'undetermined',
      text: `Agreement with the model cannot be determined: ${reason}.`,
      causes: faults,
    };
  }
  const planes = [...new Set(telling.map(({ plane }) => PLANE_NAMES[plane]))].join(' and the ');
  const agreed = `The main lobe agrees with the model in the ${planes}, within the uncertainties of both.`;
  return { outcome: 'agrees', text: joined([agreed, ...reservations(all, telling, phase)]), causes: faults };
}
