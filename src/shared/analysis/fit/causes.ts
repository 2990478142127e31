import { figureOf, meters, phrase, type Phrase } from '../../base/notice.ts';
import { rounded } from '../../base/text.ts';
import { peakBetween } from '../../numerics/peak-search.ts';
import { maximum, mean, minimum } from '../../numerics/statistics.ts';
import { dbToPower, powerToDb, wavelengthMm } from '../../numerics/units.ts';
import { levelsOf, type LevelAt, type Plane, type Prediction } from '../../pattern/cut.ts';
import { farFieldM, seenFrom } from '../cut/near-source.ts';
import { MODEL_SIGMA } from './model.ts';
import type { Cause, CutFit, FitOptions } from './types.ts';

/** Less than this moves no figure that matters. */
const RIPPLE_LIMIT_DB = 0.1;
/** How far from the rotation axis a feed may plausibly sit, in wavelengths. */
const MAX_OFFSET = 2.5;
const COMPARED_DB = -15;

export interface JudgedCut extends CutFit {
  plane: Plane;
  rangeM: number | null;
}

/** Faults that show in the set-up or the data, whether or not the model agrees. */
export function measurementFaults(cuts: readonly JudgedCut[], options: FitOptions): Cause[] {
  const causes: Cause[] = [];
  const rangeM = minimum(cuts.flatMap((cut) => cut.rangeM ?? []));
  const neededM = farFieldM(options.feedSizeMm ?? 0, options.frequencyMhz);
  if (rangeM < neededM) {
    const text = phrase`The range is too short: ${meters(rangeM)}, where the far field begins at ${meters(neededM, 2)}. The intervals do not allow for that. Move the source away.`;
    causes.push({ kind: 'range', text });
  }
  const floorDb = maximum(cuts.flatMap((cut) => cut.floorDb?.value ?? []));
  if (floorDb > -Infinity) {
    const text = `The noise floor shows, about ${rounded(-floorDb, 0)} dB below the peak. The figures are judged with it taken out, and lobes below it are not given. Use more signal, or a narrower bandwidth.`;
    causes.push({ kind: 'floor', text });
  }
  // Ripple that the model has too is the feed's own, and leaves no residual.
  const rippleDb = maximum(cuts.map((cut) => Math.min(cut.rippleRmsDb ?? 0, cut.residualRmsDb ?? 0)));
  if (rippleDb >= RIPPLE_LIMIT_DB) {
    const text = `Reflections ripple the main lobe by about ${rounded(rippleDb, 1)} dB rms. Raise both antennas, or move them away from walls and metal. If nothing changes, the feed itself is lopsided.`;
    causes.push({ kind: 'reflections', text });
  }
  return causes;
}

const modelsOf = ({ cuts }: Prediction): Record<Plane, LevelAt> => ({
  e: levelsOf(cuts.e),
  h: levelsOf(cuts.h),
  diagonal: levelsOf(cuts.diagonal),
});

type Shape = (angleDeg: number, cut: JudgedCut) => number | null;

/** The rms difference between the measured lobes and a shape, each at its best level. */
function misfitDb(cuts: readonly JudgedCut[], shape: Shape): number {
  const squares = cuts.flatMap((cut) => {
    const missesDb = cut.lobe.flatMap(({ angleDeg, levelDb }) => {
      const shapeDb = levelDb > COMPARED_DB ? shape(angleDeg, cut) : null;
      return shapeDb === null ? [] : [levelDb - shapeDb];
    });
    const offsetDb = mean(missesDb);
    return missesDb.map((missDb) => (missDb - offsetDb) ** 2);
  });
  return Math.sqrt(mean(squares));
}

/** What would turn the model into the measurement. Each fault is tried, and those that do it about best are named. */
export function explanations(cuts: readonly JudgedCut[], prediction: Prediction, options: FitOptions): Cause[] {
  const models = modelsOf(prediction);
  const tried: (Cause & { misfitDb: number })[] = [];
  const attempt = (
    kind: Cause['kind'],
    [low, high]: [number, number],
    shapeFor: (amount: number) => Shape,
    describe: (amount: number) => Phrase,
  ): void => {
    const amount = peakBetween((value) => -misfitDb(cuts, shapeFor(value)), low, high, (high - low) / 300);
    tried.push({ kind, text: describe(amount), misfitDb: misfitDb(cuts, shapeFor(amount)) });
  };

  const other = { e: 'h', h: 'e', diagonal: 'diagonal' } as const;
  tried.push({
    kind: 'planes-swapped',
    text: "The planes may be swapped: the measurement fits the model's other plane. In the E-plane, the probe turns in the plane of the sweep.",
    misfitDb: misfitDb(cuts, (angleDeg, { plane }) => models[other[plane]](angleDeg)),
  });
  // A soft limiter, P / (1 + P/P₀), and a hard one. Each takes `lossDb` off the peak.
  const limiters = [
    (levelDb: number, lossDb: number) => levelDb - powerToDb(1 + (dbToPower(lossDb) - 1) * dbToPower(levelDb)),
    (levelDb: number, lossDb: number) => Math.min(levelDb, -lossDb),
  ];
  for (const limited of limiters) {
    attempt(
      'compression',
      [0, 12],
      (lossDb) => (angleDeg, cut) => {
        const levelDb = models[cut.plane](angleDeg);
        return levelDb === null ? null : limited(levelDb, lossDb);
      },
      (lossDb) =>
        `The receiver may be compressing: the top of the lobe is flattened by about ${rounded(lossDb)} dB. Repeat the sweep with 10 dB less signal.`,
    );
  }
  const others = (options.otherFrequencies ?? []).map((other) => ({ ...other, models: modelsOf(other.prediction) }));
  others.slice(1).forEach((high, i) => {
    const low = others[i]!;
    attempt(
      'frequency',
      [0, 1],
      (share) =>
        (angleDeg, { plane }) => {
          const lowDb = low.models[plane](angleDeg);
          const highDb = high.models[plane](angleDeg);
          return lowDb === null || highDb === null ? null : lowDb + share * (highDb - lowDb);
        },
      (share) =>
        `The frequency may be wrong, or the feed's size: the measurement fits the model at about ${Number((low.frequencyMhz + share * (high.frequencyMhz - low.frequencyMhz)).toPrecision(3))} MHz, not ${options.frequencyMhz} MHz. Check the source, and that the meter is not hearing another signal.`,
    );
  });
  const rangeMm = 1000 * minimum(cuts.flatMap((cut) => cut.rangeM ?? []));
  if (rangeMm < Infinity && (options.apertureOffsetMm ?? null) === null) {
    const limitMm = Math.min(MAX_OFFSET * wavelengthMm(options.frequencyMhz), rangeMm / 2);
    attempt(
      'range',
      [-limitMm, limitMm],
      (aheadMm) => (angleDeg, cut) => {
        const seen = seenFrom(angleDeg, 1000 * (cut.rangeM ?? 1e6), aheadMm);
        const levelDb = models[cut.plane](seen.angleDeg);
        return levelDb === null ? null : levelDb + seen.gainDb;
      },
      (aheadMm) =>
        phrase`The range may be too short for a feed that turns off its aperture: an offset of about ${figureOf(aheadMm, null, ' mm', 0)} from the rotation axis would explain the beam. Give the aperture's offset, or move the source away.`,
    );
  }

  const noiseDb = Math.sqrt(mean(cuts.flatMap(({ lobe }) => lobe.map(({ sigmaDb }) => sigmaDb ** 2))));
  const limitDb = minimum([
    Math.hypot(MODEL_SIGMA.levelDb, noiseDb),
    misfitDb(cuts, (angleDeg, { plane }) => models[plane](angleDeg)) / 2,
    1.5 * Math.hypot(minimum(tried.map((cause) => cause.misfitDb)), noiseDb / 2),
  ]);
  return tried
    .filter((cause) => cause.misfitDb <= limitDb)
    .sort((a, b) => a.misfitDb - b.misfitDb)
    .filter((cause, i, all) => all.findIndex(({ kind }) => kind === cause.kind) === i)
    .map(({ kind, text }) => ({ kind, text }));
}
