import { groupBy } from '../../base/collections.ts';
import { whitened } from '../../numerics/cholesky.ts';
import { estimate, type Estimate } from '../../numerics/estimate.ts';
import { dot, fitLinear } from '../../numerics/least-squares.ts';
import { mean, sum } from '../../numerics/statistics.ts';
import { detailCovariance, errorModels, TREND_VARIANCE, type CutBin, type Scales } from './error-models.ts';

const MAX_BINS = 40;

export interface EvenProblem extends Scales {
  /** `odd` is the shape of an error that is not the feed's, such as a pointing error; absent for a one-sided cut. */
  samples: readonly { angleDeg: number; value: number; odd?: number }[];
  /** Even functions of order one, whose multiples are free. */
  trendAt(angleDeg: number): number[];
  /** Where the curve is wanted. */
  anglesDeg: readonly number[];
}

export interface EvenCurve {
  values: number[];
  /** A weighted sum of `values`, with an interval that allows for noise and ripple. */
  weighted(weights: readonly number[]): Estimate;
  /** The multiple of the odd shape. */
  odd: Estimate | null;
  /** Zero unless ripple is all but certain. */
  rippleRms: number;
}

function binsOf({ samples, reachDeg, trendAt }: EvenProblem): CutBin[] {
  const binOf = (angleDeg: number): number => Math.floor(((angleDeg / reachDeg) * MAX_BINS) / 2.001);
  const groups = groupBy(samples, ({ angleDeg }) => (samples.length > MAX_BINS ? binOf(angleDeg) : angleDeg));
  return [...groups.values()].map((group) => {
    const trends = group.map(({ angleDeg, odd }) => [...trendAt(angleDeg), ...(odd === undefined ? [] : [odd])]);
    return {
      at: mean(group.map(({ angleDeg }) => angleDeg)) / reachDeg,
      value: mean(group.map(({ value }) => value)),
      trend: trends[0]!.map((_, j) => mean(trends.map((trend) => trend[j]!))),
      count: group.length,
    };
  });
}

/** The symmetric curve under noisy, rippled samples. It knows no model of the feed. Null if they are too few. */
export function evenCurve(problem: EvenProblem): EvenCurve | null {
  const { reachDeg, anglesDeg, trendAt } = problem;
  const bins = binsOf(problem);
  const plain = fitLinear(
    bins.map((bin) => bin.trend),
    bins.map((bin) => bin.value),
  );
  const dof = bins.length - (plain?.parameters.length ?? 0);
  if (!plain || dof < 2) return null;
  const models = errorModels(
    bins.map((bin, i) => ({ ...bin, value: plain.residuals[i]! })),
    problem,
  );
  const ats = anglesDeg.map((angleDeg) => angleDeg / reachDeg);
  const trends = anglesDeg.map(trendAt);
  const withBins = (trend: number[]): number[] => bins.map((bin) => TREND_VARIANCE * dot(trend, bin.trend));
  const trendsWithBins = trends.map(withBins);
  const binAts = bins.map((bin) => bin.at);
  const details = new Map(
    [...new Set(models.map((model) => model.detailKind))].map((kind) => [
      kind,
      { toBins: detailCovariance(kind, ats, binAts, problem), own: detailCovariance(kind, ats, ats, problem) },
    ]),
  );
  const posteriors = models.map((model) => {
    const { toBins, own } = details.get(model.detailKind)!;
    const links = toBins.map((row, k) =>
      whitened(
        model.factor,
        row.map((detail, i) => trendsWithBins[k]![i]! + model.detailVariance * detail),
      ),
    );
    const values = links.map((link, k) => dot(trends[k]!, plain.parameters) + dot(link, model.innovations));
    return { model, links, values, own };
  });
  const average = (values: number[]): number => sum(values.map((value, m) => value * models[m]!.share));
  // The models' disagreement is part of the uncertainty.
  const mixed = (parts: { value: number; unitVariance: number }[]): Estimate => {
    const value = average(parts.map((part) => part.value));
    const variances = parts.map(
      (part, m) => Math.max(0, part.unitVariance) * models[m]!.noiseVariance + (part.value - value) ** 2,
    );
    return estimate(value, Math.sqrt(average(variances)), dof);
  };

  function weighted(weights: readonly number[]): Estimate {
    const used = weights.flatMap((weight, k) => (weight === 0 ? [] : [k]));
    const total = (term: (k: number) => number): number => used.reduce((all, k) => all + weights[k]! * term(k), 0);
    const trend = trends[0]!.map((_, j) => total((k) => trends[k]![j]!));
    return mixed(
      posteriors.map(({ model, links, values, own }) => {
        const link = bins.map(() => 0);
        for (const k of used) for (let i = 0; i < link.length; i++) link[i]! += weights[k]! * links[k]![i]!;
        const prior =
          TREND_VARIANCE * dot(trend, trend) + model.detailVariance * total((k) => total((l) => own[k]![l]!));
        return { value: total((k) => values[k]!), unitVariance: prior - dot(link, link) };
      }),
    );
  }

  const oddWithBins = bins.map((bin) => TREND_VARIANCE * bin.trend.at(-1)!);
  const oddParts = models.map(({ factor, innovations }) => {
    const link = whitened(factor, oddWithBins);
    return { value: plain.parameters.at(-1)! + dot(link, innovations), unitVariance: TREND_VARIANCE - dot(link, link) };
  });
  const ripples = models.map((model) => model.rippleRms);
  return {
    values: ats.map((_, k) => average(posteriors.map(({ values }) => values[k]!))),
    weighted,
    odd: plain.parameters.length > trends[0]!.length ? mixed(oddParts) : null,
    rippleRms: ripples.includes(0) ? 0 : average(ripples),
  };
}
