import { notice } from '../../base/notice.ts';
import { loveApertureMm } from '../../feed/xe1xa/rule.ts';
import { combine, estimate, propagate, type Estimate } from '../../numerics/estimate.ts';
import { mean } from '../../numerics/statistics.ts';
import { DB_PER_RELATIVE, dbToPower, powerToDb, wavelengthMm, wrapDeg } from '../../numerics/units.ts';
import { levelsOf, PLANE_NAMES, PLANES, type Prediction } from '../../pattern/cut.ts';
import { measureCut } from '../cut/measure.ts';
import type { MeasuredCut } from '../cut/types.ts';
import { compared, fitModel, MODEL_SIGMA, predictedLevel, withFloorDb } from './model.ts';
import type { Compared, CutFit, CutInput, FitOptions, FittedPoint } from './types.ts';

const SAME_LOBE_DEG = 12;
const MAX_SIDELOBES = 4;
const BACK_NULL_DB = -60;
/** A level that is less than this far above the floor is mostly the floor's. */
const CLEAR_OF_FLOOR_DB = 3;

type Figure = (cut: MeasuredCut) => Estimate | null;

function undetermined({ name = '', plane }: CutInput, { points }: MeasuredCut, reason: string): CutFit {
  const none = compared(null, null);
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
    points: points.map((point) => ({ ...point, residualDb: null })),
    fitted: [],
    lobe: [],
    warnings: [notice('no-fit', `The fit cannot be determined: ${reason}.`)],
  };
}

/** The same cut, measured again with a floor taken out of its points. */
function withoutFloor({ points }: MeasuredCut, floorDb: number, rimDeg: number): MeasuredCut {
  const floor = dbToPower(floorDb);
  const lowered = points
    .filter(({ use }) => use === 'used')
    .map(({ offAxisDeg, levelDb }) => ({
      angleDeg: offAxisDeg,
      levelDb: powerToDb(Math.max(dbToPower(levelDb) - floor, floor / 4)),
    }));
  return measureCut({ points: lowered, floorless: true }, rimDeg);
}

const isNear = (aDeg: number, bDeg: number): boolean => Math.abs(wrapDeg(aDeg - bDeg)) <= SAME_LOBE_DEG;

/** The lobes of either, each with the angle at which the model has it. The back lobe is not among them. */
function pairedLobes(cut: MeasuredCut, model: MeasuredCut): { angleDeg: number; modelDeg: number }[] {
  const [ownDeg, modelsDeg] = [cut, model].map(({ sidelobes }) =>
    sidelobes.map(({ offAxisDeg }) => offAxisDeg).filter((deg) => !isNear(deg, 180)),
  ) as [number[], number[]];
  return [...ownDeg, ...modelsDeg.filter((deg) => !ownDeg.some((own) => isNear(own, deg)))]
    .slice(0, 3 * MAX_SIDELOBES)
    .map((angleDeg) => ({ angleDeg, modelDeg: modelsDeg.find((deg) => isNear(deg, angleDeg)) ?? angleDeg }));
}

/** Sets a measured cut beside the model, which gives the fitted curve and finds the floor, but moves no measured figure. */
export function fitCut(input: CutInput, cut: MeasuredCut, prediction: Prediction, options: FitOptions): CutFit {
  if (cut.unfit) return undetermined(input, cut, cut.unfit);
  const { rimDeg } = options;
  const used = cut.points.flatMap(({ offAxisDeg: angleDeg, levelDb, use }) =>
    use === 'used' ? [{ angleDeg, levelDb }] : [],
  );
  const [best] = (input.plane ? [input.plane] : PLANES)
    .flatMap((plane) => {
      const levelAt = levelsOf(prediction.cuts[plane]);
      const fit = fitModel(used, levelAt, !input.calculated);
      return fit ? [{ plane, levelAt, ...fit }] : [];
    })
    .sort((a, b) => a.misfit - b.misfit);
  if (!best) return undetermined(input, cut, 'the model cannot be laid over it');

  const { plane, levelAt, floorDb } = best;
  const fittedDb = (modelDb: number): number => withFloorDb(modelDb + best.levelDb, floorDb?.value);
  const points = cut.points.map((point): FittedPoint => {
    const modelDb = levelAt(point.offAxisDeg);
    return { ...point, residualDb: modelDb === null ? null : point.levelDb - fittedDb(modelDb) };
  });
  const residuals = points.filter(({ use }) => use === 'used');
  const squares = residuals.flatMap(({ offAxisDeg, residualDb }) =>
    residualDb !== null && Math.abs(offAxisDeg) <= (cut.curve.at(-1)?.angleDeg ?? 0) ? [residualDb ** 2] : [],
  );
  const beyond = residuals.filter(({ residualDb }) => residualDb === null).length;

  const lowered = floorDb && withoutFloor(cut, floorDb.value, rimDeg);
  const beside = (figure: Figure, predicted: Estimate | null): Compared => {
    const measured = figure(cut);
    if (!lowered || !measured) return compared(measured, predicted);
    const less = figure(lowered);
    // What the floor adds is known as well as the floor is.
    const doubt = { sigma: ((less?.value ?? 0) - measured.value) * (floorDb.sigma / DB_PER_RELATIVE) };
    const lessFloor = less && combine(less.value, [less, doubt]);
    return { ...compared(lessFloor, predicted), measured, lessFloor };
  };
  const isClear = (levelDb: number): boolean => levelDb > (floorDb?.value ?? -Infinity) + CLEAR_OF_FLOOR_DB;

  const model = measureCut({ points: prediction.cuts[plane], calculated: true }, rimDeg);
  const [model3, model10] = [model.figures.width3dbDeg, model.figures.width10dbDeg].map(
    (width) => width && estimate(width.value, MODEL_SIGMA.widthDeg),
  ) as [Estimate | null, Estimate | null];
  const aperture = (widthDeg: Estimate | null): Estimate | null => {
    if (!widthDeg || plane === 'diagonal') return null;
    const apertureMm = loveApertureMm(widthDeg.value, wavelengthMm(options.frequencyMhz));
    return propagate(widthDeg, apertureMm, apertureMm / widthDeg.value);
  };
  const frontDb = levelAt(0);
  const back = predictedLevel(levelAt(180));
  const modelRatioDb = back && frontDb !== null ? propagate(back, frontDb - back.value, 1) : null;
  // Straight behind a feed the polarization is reversed in the 45° plane, and in any plane if it is circular.
  const hasBack = (back?.value ?? 0) >= BACK_NULL_DB && isClear(-(cut.frontToBackDb?.value ?? 0));
  return {
    name: input.name ?? '',
    plane,
    undetermined: null,
    boresightDeg: cut.mirrored ? null : cut.figures.axisDeg,
    peakLevelDb: cut.figures.peakDb,
    floorDb,
    width3dbDeg: beside(({ figures }) => figures.width3dbDeg, model3),
    width10dbDeg: beside(({ figures }) => figures.width10dbDeg, model10),
    rimLevelDb: beside(({ figures }) => figures.rimLevelDb, predictedLevel(levelAt(rimDeg))),
    effectiveApertureMm: beside(({ figures }) => aperture(figures.width10dbDeg), aperture(model10)),
    frontToBackDb: hasBack ? beside(({ frontToBackDb }) => frontToBackDb, modelRatioDb) : compared(null, null),
    sidelobes: pairedLobes(cut, model)
      .map(({ angleDeg, modelDeg }) => ({
        angleDeg,
        ...beside(({ levelNear }) => levelNear(angleDeg), predictedLevel(levelAt(modelDeg))),
      }))
      .filter(({ measured }) => measured && isClear(measured.value))
      .sort((a, b) => b.measured!.value - a.measured!.value)
      .slice(0, MAX_SIDELOBES),
    residualRmsDb: squares.length > 0 ? Math.sqrt(mean(squares)) : null,
    rippleRmsDb: cut.rippleRmsDb,
    points,
    fitted: prediction.cuts[plane].map(({ angleDeg, levelDb }) => ({ angleDeg, levelDb: fittedDb(levelDb) })),
    lobe: (lowered ?? cut).curve,
    warnings: [
      ...cut.warnings,
      beyond > 0 &&
        notice('model-ends-early', `The model ends before the cut does, so ${beyond} points are not compared with it.`),
      cut.mirrored &&
        notice(
          'mirrored-cut',
          'The two sides are copies, so one is counted. Boresight error and ripple cannot be checked.',
        ),
      !input.plane &&
        notice('plane-assumed', `No plane is stated, so the ${PLANE_NAMES[plane]} is taken, which fits best.`),
    ].filter((text) => text !== false),
  };
}
