import { notice, type Notice } from '../../base/notice.ts';
import { rounded } from '../../base/text.ts';
import { combine, propagate, type Contribution, type Estimate } from '../../numerics/estimate.ts';
import { maximum, standardDeviation } from '../../numerics/statistics.ts';
import { wrapDeg } from '../../numerics/units.ts';
import { arrangeCut, type ArrangedCut } from '../../pattern/arrange.ts';
import { dipBeforeNearLobe } from '../../pattern/beamwidth.ts';
import type { CutPoint } from '../../pattern/cut.ts';
import { flatTop, nearFloor, noMainLobe } from '../../pattern/doubts.ts';
import { atAperture } from './near-source.ts';
import { outerLobes } from './outer-lobes.ts';
import { findLobe, sortPoints, type SortedCut } from './prepare.ts';
import { noLobe, readLobe } from './read-lobe.ts';
import { smoothLobe } from './smooth-lobe.ts';
import type { CutSource, LobeFigures, MainLobe, MeasuredCut } from './types.ts';

/** A lobe is near a parabola in dB, so at −10 dB its width changes by a twentieth for each decibel. */
const WIDTH_SHARE_PER_DB = 1 / 20;

/** The repeats' echoes are spread in phase on purpose, so their mean is better than a random sample's. Set by trials. */
const SPREAD_SHARE = 0.6;

/** Adds to the intervals what a cut's own points cannot show: see `repeats` and `smoothErrorDb` of `CutSource`. */
function withAllowances(figures: LobeFigures, repeats: LobeFigures[], smoothErrorDb = 0): LobeFigures {
  const widened = (name: keyof LobeFigures, perDb = 0): LobeFigures[typeof name] => {
    const own = figures[name];
    const values = repeats.flatMap((repeat) => repeat[name]?.value ?? []);
    const parts: Contribution[] = smoothErrorDb > 0 ? [{ sigma: perDb * smoothErrorDb }] : [];
    if (values.length > 1)
      parts.push({
        sigma: (SPREAD_SHARE * standardDeviation(values)) / Math.sqrt(values.length),
        degreesOfFreedom: values.length - 1,
      });
    return own && parts.length > 0 ? combine(own.value, [own, ...parts]) : own;
  };
  const perDb = (name: keyof LobeFigures): number => WIDTH_SHARE_PER_DB * (figures[name]?.value ?? 0);
  return {
    axisDeg: widened('axisDeg', perDb('width10dbDeg') / 4),
    // The peak's level depends on where the source stood.
    peakDb: figures.peakDb,
    width3dbDeg: widened('width3dbDeg', perDb('width3dbDeg')),
    width10dbDeg: widened('width10dbDeg', perDb('width10dbDeg')),
    rimLevelDb: widened('rimLevelDb', 1),
  };
}

/** The 95% interval of a width, as a share of it. */
const SURE_SHARE = 0.05;
const USELESS_SHARE = 0.25;
/** Sides that differ by more than this, rms, are not those of a symmetric feed on a usable range. */
const LOPSIDED_DB = 1;
const LOPSIDED_WARNING = notice(
  'lopsided',
  'The two sides of the beam differ, so the figures are read from the points as they stand. If reflections are the cause, the intervals are too narrow.',
);
const MAX_LISTED = 6;

/** The points' own value, with an interval that takes in all of the curve's. */
function widened(read: Estimate | null, smooth: Estimate | null): Estimate | null {
  if (!read || !smooth) return read;
  return propagate(smooth, read.value, 1 + Math.abs(read.value - smooth.value) / smooth.halfWidth95);
}

/**
 * The curve takes the feed to be symmetric, so it sets the figures only where the data bear that out: where it knows
 * the width well, or at least twice as well as the points do. A mirrored cut is symmetric whatever the feed is like.
 */
function mainLobe(cut: ArrangedCut, read: MainLobe, smooth: MainLobe | null): MainLobe & Pick<MeasuredCut, 'readFrom'> {
  const key = smooth?.figures.width3dbDeg ? 'width3dbDeg' : 'width10dbDeg';
  const width = smooth?.figures[key];
  if (!smooth || !width) return { ...read, readFrom: 'points' };
  const { curve, rippleRmsDb, isSymmetric } = smooth;
  const isSure = isSymmetric && width.halfWidth95 <= SURE_SHARE * width.value;
  const [left, right] = ([-1, 1] as const).map((side) => dipBeforeNearLobe(cut, side) !== null);
  if (rippleRmsDb > LOPSIDED_DB || (left !== right && !isSure)) {
    return { ...read, curve, rippleRmsDb, readFrom: 'points', warnings: [...read.warnings, LOPSIDED_WARNING] };
  }
  const isSurer = width.halfWidth95 < Math.min(USELESS_SHARE * width.value, (read.figures[key]?.halfWidth95 ?? 0) / 2);
  if (isSure || isSurer) return { ...smooth, readFrom: 'curve' };
  if (!isSymmetric) return { ...read, readFrom: 'points' };
  const figures = { ...read.figures };
  for (const name of Object.keys(figures) as (keyof typeof figures)[]) {
    figures[name] = widened(figures[name], smooth.figures[name]);
  }
  return { ...read, figures, curve, rippleRmsDb, isSymmetric, readFrom: 'points' };
}

function wildWarning({ leftOut }: SortedCut): Notice | null {
  const wild = leftOut.filter(({ use }) => use === 'wild').map(({ angleDeg }) => `${rounded(angleDeg)}°`);
  if (wild.length === 0) return null;
  const more = wild.length > MAX_LISTED ? ` and ${wild.length - MAX_LISTED} more` : '';
  return notice(
    'wild-points',
    `Left out for lying far from its neighbors: the point at ${wild.slice(0, MAX_LISTED).join(', ')}${more}.`,
  );
}

/** Every figure of a cut that is shown, printed or fitted comes from here. It knows no model of the feed. */
export function measureCut(source: CutSource, rimDeg: number): MeasuredCut {
  const sorted = sortPoints(source);
  const { used, mirrored } = sorted;
  const arranged = arrangeCut(used);
  const absent = noMainLobe({ ...arranged, repeats: sorted.repeats });
  const rough = absent ?? findLobe(sorted);
  const seen = typeof rough === 'string' ? (point: CutPoint) => point : atAperture(source, rough.axisDeg);
  const seenPoints = used.map(seen);
  const levelsDb = seenPoints.map(({ levelDb }) => levelDb);
  const cut = { ...arranged, points: seenPoints, peakIndex: levelsDb.indexOf(maximum(levelsDb)) };

  const read = absent ? noLobe(absent) : readLobe(cut, rimDeg, source.resolutionDeg ?? 0);
  const isSmoothed = typeof rough !== 'string' && !source.calculated;
  const lobe = mainLobe(cut, read, isSmoothed ? smoothLobe(cut, rough, rimDeg) : null);
  const { axisDeg, peakDb } = lobe.figures;
  const all = [...used.map((point) => ({ ...point, use: 'used' as const })), ...sorted.leftOut];
  const topDb = peakDb?.value ?? maximum((used.length > 0 ? used : all).map(({ levelDb }) => levelDb));
  const points = all.map((point) => {
    const { angleDeg, levelDb } = seen(point);
    const offAxisDeg = axisDeg ? wrapDeg(angleDeg - axisDeg.value) : angleDeg;
    return { angleDeg: point.angleDeg, offAxisDeg, levelDb: levelDb - topDb, use: point.use };
  });
  const warnings = [
    wildWarning(sorted),
    ...lobe.warnings,
    lobe.edges3dbDeg && flatTop(cut, lobe.edges3dbDeg),
    lobe.edges10dbDeg && nearFloor(cut, lobe.edges10dbDeg),
  ];
  const repeats = (source.repeats ?? []).map(
    (own) => measureCut({ ...source, points: own, repeats: [] }, rimDeg).figures,
  );
  return {
    ...lobe,
    figures: withAllowances(lobe.figures, repeats, source.smoothErrorDb),
    ...outerLobes(cut, lobe, Boolean(source.floorless || source.calculated)),
    unfit: typeof rough === 'string' ? rough : axisDeg ? null : 'no width of the main lobe can be determined',
    points: points.sort((a, b) => a.offAxisDeg - b.offAxisDeg),
    used,
    mirrored,
    warnings: warnings.filter((text) => text !== null),
  };
}
