import { factorInPlace, whitened } from '../../numerics/cholesky.ts';
import { Lattice, representatives } from '../../numerics/lattice.ts';
import { dot } from '../../numerics/least-squares.ts';
import { mean } from '../../numerics/statistics.ts';
import { dbToPower, toRadians } from '../../numerics/units.ts';

// A cut is taken as a trend, plus even detail (the feed's own), plus ripple (the range's), plus white noise.
// Each is a Gaussian process. Their sizes, in units of the noise, are unknown, so all are weighed by their marginal
// likelihood. Beforehand, some ripple is held as likely as none.

export interface CutBin {
  /** The angle, as a share of the reach: −1 to 1. */
  at: number;
  value: number;
  trend: number[];
  count: number;
}

/** In units of the noise's variance: so wide that it leaves the trend free. */
export const TREND_VARIANCE = 1e8;
const DETAIL_SIZES = [0.3, 1, 3, 9, 27, 81, 243];
/**
 * Currents along the guide give detail that is evenly spaced in cos θ, and so absent near the axis, where ripple is
 * not. A large aperture gives detail that is evenly spaced in θ.
 */
const DETAILS = [
  { along: 'cosine', length: 0.3 },
  { along: 'cosine', length: 0.15 },
  { along: 'angle', length: 0.2 },
] as const;
const RIPPLE_SIZES = [0, 0.6, 1.5, 4, 10, 25, 60];
/** The scale of the prior on a ripple's size. Slow ripples are also held likelier than fast ones. */
const USUAL_RIPPLE_DB = 0.5;
/** How far a ripple keeps its phase. */
const RIPPLE_LENGTHS = [3, 0.9, 0.25];
/** A stray wave or a receiver's noise matters more as the pattern falls; a gain error does not. */
const GROWTHS = [0, 0.5, 1];
const FEWEST_CYCLES = 1.5;
const LEAST_NOISE_DB = 0.001;
/** One ripple is a sample of one, so errors have heavier tails than a Gaussian's. Set by trials (docs/methods/fit.md). */
const WIDENING = { smooth: 1.03, rippled: 1.32 };
const REPRESENTATIVES = 16;
const EXPLORED = 200;

export interface Scales {
  reachDeg: number;
  /** How far the pattern has fallen at the reach. */
  dropDb: number;
  /** What an error of 1 dB amounts to in the values. */
  perDb: number;
}

export interface ErrorModel {
  share: number;
  /** Of the bins' covariance, in units of `noiseVariance`. */
  factor: Float64Array;
  /** The bins' values, whitened. */
  innovations: number[];
  noiseVariance: number;
  /** For `detailCovariance`, and its multiple. */
  detailKind: number;
  detailVariance: number;
  rippleRms: number;
}

/** The inverse of the pattern's amplitude, roughly. */
const growthAt = (at: number, dropDb: number): number => dbToPower((dropDb * at * at) / 2);
const bell = (distance: number, length: number): number => Math.exp(-0.5 * (distance / length) ** 2);

/** The covariance of even detail of unit size, between each of `rows` and each of `columns`. */
export function detailCovariance(kind: number, rows: number[], columns: number[], scales: Scales): number[][] {
  const { along, length } = DETAILS[kind]!;
  const versine = (at: number): number => 1 - Math.cos(toRadians(at * scales.reachDeg));
  const placed = (at: number) => ({
    place: along === 'angle' ? at : versine(at) / versine(1),
    size: Math.sqrt(growthAt(at, scales.dropDb)),
  });
  const others = columns.map(placed);
  return rows.map(placed).map((a) =>
    others.map((b) => {
      const mirror = along === 'angle' ? bell(a.place + b.place, length) : 0;
      return a.size * b.size * (bell(a.place - b.place, length) + mirror);
    }),
  );
}

/** A few models of the errors that stand for all, each with its share of the belief. */
export function errorModels(bins: readonly CutBin[], scales: Scales): ErrorModel[] {
  const { dropDb, perDb } = scales;
  const ats = bins.map((bin) => bin.at);
  const size = bins.length;
  const dof = size - bins[0]!.trend.length;
  const values = bins.map((bin) => bin.value);
  const usualCount = mean(bins.map((bin) => bin.count));
  const table = (entry: (a: CutBin, b: CutBin) => number): Float64Array => {
    const entries = new Float64Array(size * size);
    bins.forEach((a, i) => {
      for (let j = 0; j <= i; j++) entries[i * size + j] = entry(a, bins[j]!);
    });
    return entries;
  };
  const trend = table((a, b) => TREND_VARIANCE * dot(a.trend, b.trend));
  const details = DETAILS.map((_, kind) => new Float64Array(detailCovariance(kind, ats, ats, scales).flat()));
  const envelopes = RIPPLE_LENGTHS.map((length) => table((a, b) => bell(a.at - b.at, length)));
  const growths = GROWTHS.map((power) =>
    bins.map((bin) => (growthAt(bin.at, dropDb) / growthAt(0.6, dropDb)) ** power),
  );
  const waves = Array.from({ length: Math.max(1, size - 3) }, (_, i) => {
    const phases = bins.map((bin) => Math.PI * (FEWEST_CYCLES + i / 2) * bin.at);
    return { cos: phases.map(Math.cos), sin: phases.map(Math.sin) };
  });
  const sizes = [DETAIL_SIZES, DETAILS, GROWTHS, RIPPLE_SIZES, waves, RIPPLE_LENGTHS, GROWTHS].map(
    (axis) => axis.length,
  );
  const rippleModels = waves.length * RIPPLE_LENGTHS.length * GROWTHS.length;

  /** `at` holds an index into each of the lists that make up `sizes`. A model without ripple needs only three. */
  function solve(at: number[], factor: Float64Array) {
    const [detailSize = 0, detailKind = 0, noiseGrowth = 0, rippleSize = 0, wave = 0, length = 0, rippleGrowth = 0] =
      at;
    const detailVariance = DETAIL_SIZES[detailSize]! ** 2;
    const rippleVariance = RIPPLE_SIZES[rippleSize]! ** 2;
    const detail = details[detailKind]!;
    const noise = growths[noiseGrowth]!;
    const envelope = envelopes[length]!;
    const { cos, sin } = waves[wave]!;
    const swell = growths[rippleGrowth]!;
    for (let i = 0; i < size; i++) {
      const cosI = rippleVariance * swell[i]! * cos[i]!;
      const sinI = rippleVariance * swell[i]! * sin[i]!;
      for (let j = 0, k = i * size; j <= i; j++, k++) {
        const ripple = envelope[k]! * swell[j]! * (cosI * cos[j]! + sinI * sin[j]!);
        factor[k] = trend[k]! + detailVariance * detail[k]! + ripple;
      }
      factor[i * size + i]! += (noise[i]! ** 2 * usualCount) / bins[i]!.count;
    }
    const logDeterminant = factorInPlace(factor, size);
    const innovations = whitened(factor, values);
    const noiseVariance = dot(innovations, innovations) / dof + (LEAST_NOISE_DB * perDb) ** 2;
    const excess = (rippleVariance * noiseVariance) / (USUAL_RIPPLE_DB * perDb) ** 2;
    const cycles = FEWEST_CYCLES + wave / 2;
    const ripplePrior = (8 * Math.sqrt(excess)) / (1 + excess) ** 1.5 / cycles / rippleModels;
    const logPrior = rippleSize === 0 ? 0 : Math.log(ripplePrior);
    const logWeight = logPrior - (logDeterminant + dof * Math.log(noiseVariance)) / 2;
    return { innovations, noiseVariance, logWeight, detailKind, detailVariance, rippleSize };
  }

  const scratch = new Float64Array(size * size);
  const smooth = new Lattice(sizes.slice(0, 3), (at) => solve(at, scratch).logWeight);
  DETAILS.forEach((_, kind) => [1, 4].forEach((detailSize) => smooth.visit([detailSize, kind, 0])));
  smooth.explore(40);
  const rippled = new Lattice(sizes, (at) => (at[3] === 0 ? -Infinity : solve(at, scratch).logWeight));
  // Without ripple in the model, detail grows to mimic it, so a start with little detail is tried too.
  for (const start of [smooth.best().at, [2, 1, 0]]) {
    waves.forEach((_, wave) => wave % 2 === 0 && rippled.visit([...start, 3, wave, 1, 0]));
  }
  rippled.explore(EXPLORED);

  const visits = [
    ...smooth.visits().map(({ at, logWeight }) => ({ at: [...at, 0, 0, 0, 0], logWeight })),
    ...rippled.visits(),
  ];
  return representatives(visits, REPRESENTATIVES).map(({ at, share }) => {
    const factor = new Float64Array(size * size);
    const { innovations, noiseVariance, detailKind, detailVariance, rippleSize } = solve(at, factor);
    return {
      share,
      factor,
      innovations,
      noiseVariance: noiseVariance * (rippleSize === 0 ? WIDENING.smooth : WIDENING.rippled) ** 2,
      detailKind,
      detailVariance,
      rippleRms: RIPPLE_SIZES[rippleSize]! * Math.sqrt(noiseVariance),
    };
  });
}
