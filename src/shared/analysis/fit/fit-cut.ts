import { rounded } from '../../base/text.ts';
import { loveApertureMm } from '../../feed/xe1xa/rule.ts';
import { estimate, propagate, type Estimate } from '../../numerics/estimate.ts';
import { maximum, mean } from '../../numerics/statistics.ts';
import { wavelengthMm, wrapDeg } from '../../numerics/units.ts';
import { arrangeCut } from '../../pattern/arrange.ts';
import { beamwidth } from '../../pattern/beamwidth.ts';
import { PLANE_NAMES, PLANES, type Cut, type CutPoint, type Prediction } from '../../pattern/cut.ts';
import { measureLobe } from './main-lobe.ts';
import { fitModel, withFloorDb } from './model-fit.ts';
import { compared, levelsOf, MODEL_SIGMA, predictedLevel } from './model.ts';
import { outerLobes } from './outer-lobes.ts';
import { findLobe, type SortedCut } from './prepare.ts';
import { seenFrom } from './range.ts';
import type { CutFit, CutInput, FitOptions, FittedPoint } from './types.ts';

const MAX_LISTED = 6;

const shifted = (figure: Estimate | null, by: number): Estimate | null =>
  figure && { ...figure, value: figure.value + by };

const allPoints = ({ used, leftOut }: SortedCut) =>
  [...used.map((point) => ({ ...point, use: 'used' as const })), ...leftOut].sort((a, b) => a.angleDeg - b.angleDeg);

function undetermined({ name = '', plane }: CutInput, sorted: SortedCut, reason: string): CutFit {
  const none = compared(null, null);
  const topDb = maximum((sorted.used.length > 0 ? sorted.used : sorted.leftOut).map(({ levelDb }) => levelDb));
  return {
    name,
    plane,
    undetermined: reason,
    boresightDeg: null,
    peakLevelDb: null,
    floorDb: null,
    width3dbDeg: none,
    width10dbDeg: none,
    rimLevelDb: none,
    frontToBackDb: none,
    effectiveApertureMm: none,
    sidelobes: [],
    residualRmsDb: null,
    rippleRmsDb: null,
    points: allPoints(sorted).map(({ angleDeg, levelDb, use }) => ({
      angleDeg,
      offAxisDeg: angleDeg,
      levelDb: levelDb - topDb,
      residualDb: null,
      use,
    })),
    fitted: [],
    lobe: [],
    warnings: [`The fit cannot be determined: ${reason}.`],
  };
}

function pointWarnings(points: FittedPoint[], mirrored: boolean): string[] {
  const wild = points.filter(({ use }) => use === 'wild').map(({ angleDeg }) => `${rounded(angleDeg)}°`);
  const listed = `${wild.slice(0, MAX_LISTED).join(', ')}${wild.length > MAX_LISTED ? ` and ${wild.length - MAX_LISTED} more` : ''}`;
  const beyond = points.filter(({ use, residualDb }) => use === 'used' && residualDb === null).length;
  return [
    wild.length > 0 && `The fit leaves out wild points at ${listed}.`,
    beyond > 0 && `The model ends before the cut does, so ${beyond} points are not compared with it.`,
    mirrored && 'The two sides are copies, so one is counted. Boresight error and ripple cannot be checked.',
  ].filter((text) => text !== false);
}

/** One cut against the model. The model gives the fitted curve and helps to find the floor; the figures are the data's. */
export function fitCut(input: CutInput, sorted: SortedCut, prediction: Prediction, options: FitOptions): CutFit {
  const rough = findLobe(input, sorted);
  if (typeof rough === 'string') return undetermined(input, sorted, rough);
  const { rimDeg, apertureOffsetMm: aheadMm } = options;
  const rangeMm = input.rangeM ? 1000 * input.rangeM : null;
  const placed = ({ angleDeg, levelDb }: CutPoint, axisDeg: number, peakDb: number): CutPoint => {
    const view = (deg: number) => (rangeMm && aheadMm ? seenFrom(deg, rangeMm, aheadMm) : { angleDeg: deg, gainDb: 0 });
    const seen = view(wrapDeg(angleDeg - axisDeg));
    return { angleDeg: seen.angleDeg, levelDb: levelDb - peakDb - seen.gainDb + view(0).gainDb };
  };
  const roughly = sorted.used.map((point) => placed(point, rough.axisDeg, rough.peakDb));
  const [best] = (input.plane ? [input.plane] : PLANES)
    .flatMap((plane) => {
      const levelAt = levelsOf(prediction.cuts[plane]);
      const fit = fitModel(roughly, levelAt);
      return fit ? [{ plane, levelAt, ...fit }] : [];
    })
    .sort((a, b) => a.misfit - b.misfit);
  if (!best) return undetermined(input, sorted, 'the model cannot be laid over it');

  const warnings: string[] = [];
  const { plane, levelAt } = best;
  if (!input.plane) warnings.push(`No plane is stated, so the ${PLANE_NAMES[plane]} is taken, which fits best.`);
  const lobe = measureLobe({ ...sorted, ...rough, points: roughly, floorDb: best.floorDb, rimDeg }, warnings);
  if (!lobe) return undetermined(input, sorted, 'too few points lie in the main lobe');
  const axisDeg = rough.axisDeg + (lobe.axisDeg?.value ?? 0);
  const floorDb = shifted(best.floorDb, -lobe.peakDb.value);
  const fittedDb = (modelDb: number): number => withFloorDb(modelDb + best.levelDb - lobe.peakDb.value, floorDb?.value);
  const points = allPoints(sorted).map((point): FittedPoint => {
    const { angleDeg: offAxisDeg, levelDb } = placed(point, axisDeg, rough.peakDb + lobe.peakDb.value);
    const modelDb = levelAt(offAxisDeg);
    const residualDb = modelDb === null ? null : levelDb - fittedDb(modelDb);
    return { angleDeg: point.angleDeg, offAxisDeg, levelDb, residualDb, use: point.use };
  });
  points.sort((a, b) => a.offAxisDeg - b.offAxisDeg);
  const used = points.filter(({ use }) => use === 'used');
  const squares = used.flatMap(({ offAxisDeg, residualDb }) =>
    residualDb !== null && Math.abs(offAxisDeg) <= lobe.reachDeg ? [residualDb ** 2] : [],
  );

  const cut: Cut = prediction.cuts[plane];
  const arranged = arrangeCut(cut);
  const [model3, model10] = [3, 10].map((dropDb) => {
    const width = beamwidth(arranged, dropDb, 0, []);
    return width && estimate(width.widthDeg, MODEL_SIGMA.widthDeg);
  }) as [Estimate | null, Estimate | null];
  const aperture = (widthDeg: Estimate | null): Estimate | null => {
    if (!widthDeg || plane === 'diagonal') return null;
    const apertureMm = loveApertureMm(widthDeg.value, wavelengthMm(options.frequencyMhz));
    return propagate(widthDeg, apertureMm, apertureMm / widthDeg.value);
  };
  const centered = used.map(({ offAxisDeg, levelDb }) => ({ angleDeg: offAxisDeg, levelDb }));
  return {
    name: input.name ?? '',
    plane,
    undetermined: null,
    boresightDeg: shifted(lobe.axisDeg, rough.axisDeg),
    peakLevelDb: shifted(lobe.peakDb, rough.peakDb),
    floorDb,
    width3dbDeg: compared(lobe.width3dbDeg, model3),
    width10dbDeg: compared(lobe.width10dbDeg, model10),
    rimLevelDb: compared(lobe.rimLevelDb, predictedLevel(levelAt(rimDeg))),
    effectiveApertureMm: compared(aperture(lobe.width10dbDeg), aperture(model10)),
    ...outerLobes(
      centered,
      lobe,
      { floorDb, floorless: input.floorless ?? false },
      { cut, levelAt, width10dbDeg: model10?.value ?? null },
    ),
    residualRmsDb: squares.length > 0 ? Math.sqrt(mean(squares)) : null,
    rippleRmsDb: lobe.rippleRmsDb,
    points,
    fitted: cut.map(({ angleDeg, levelDb }) => ({ angleDeg, levelDb: fittedDb(levelDb) })),
    lobe: lobe.curve,
    warnings: [...pointWarnings(points, sorted.mirrored), ...warnings],
  };
}
