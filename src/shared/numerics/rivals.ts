import { estimate, type Estimate } from './estimate.ts';
import { fitCurve } from './least-squares.ts';
import { maximum, sum } from './statistics.ts';

// Bayes's comparison of rival explanations, any of which may hold together. Each mix is fitted, and weighed by
// Laplace's approximation of its evidence, which charges it for every unknown that it needed.

/** The unknowns of one mix, each in standard deviations from its usual value. Those of an absent rival are missing. */
export type Unknowns<Key extends string> = Partial<Record<Key, number>>;

export interface Contest<Key extends string, Name extends Key> {
  /** The unknowns that every mix has. */
  common: readonly Key[];
  /** Each rival brings an unknown of its own name, and perhaps `more`. `chance` is before the data are seen. */
  rivals: readonly { name: Name; chance: number; more?: readonly Key[] }[];
  /** Data less model, in standard deviations. */
  residualsOf(unknowns: Unknowns<Key>): number[];
}

export interface Weighed<Key extends string, Name extends Key> {
  /** χ² of the likeliest mix, its unknowns included. */
  misfit: number;
  /** That at least one of these holds. */
  chanceOf(...names: Name[]): number;
  /** Any figure, over all mixes, or over those in which one of `given` holds. Null if there is none. */
  estimateOf(figureOf: (unknowns: Unknowns<Key>) => number, given?: readonly Name[]): Estimate | null;
}

const MOST_AT_ONCE = 4;
/** So many of the best mixes of each size are tried with one more rival, if they are not hopeless. */
const MIXES_GROWN = 5;
const NEGLIGIBLE = 1e-4;
const STEP = 1e-3;

function fitMix<Key extends string, Name extends Key>(
  contest: Contest<Key, Name>,
  names: Name[],
  start: Unknowns<Key>,
) {
  const rivals = contest.rivals.filter(({ name }) => names.includes(name));
  const keys = [...contest.common, ...rivals.flatMap(({ name, more = [] }) => [name, ...more])];
  const unknownsOf = (values: number[]): Unknowns<Key> => {
    const unknowns: Unknowns<Key> = {};
    for (let j = 0; j < keys.length; j++) unknowns[keys[j]!] = values[j];
    return unknowns;
  };
  const fit = fitCurve(
    (values) => contest.residualsOf(unknownsOf(values)).concat(values),
    keys.map((key) => start[key] ?? 0),
    { damped: true },
  );
  if (!fit) return [];
  const misfit = fit.sumOfSquares;
  const logOdds = sum(rivals.map(({ chance }) => Math.log(chance / (1 - chance))));
  const logWeight = logOdds - (misfit + fit.logDeterminant) / 2;
  return Number.isFinite(logWeight)
    ? [{ fit, names, keys, unknowns: unknownsOf(fit.parameters), misfit, logWeight }]
    : [];
}

/** The mixes that matter, the likeliest first. */
function likelyMixes<Key extends string, Name extends Key>(contest: Contest<Key, Name>) {
  const mixes = fitMix(contest, [], {});
  const tried = new Set<string>();
  let growing = [...mixes];
  for (let size = 1; size <= MOST_AT_ONCE; size++) {
    const grown = growing.flatMap(({ names, unknowns }) =>
      contest.rivals.flatMap(({ name, chance }) => {
        const more = [...names, name].toSorted();
        if (chance === 0 || names.includes(name) || tried.has(more.join())) return [];
        tried.add(more.join());
        return fitMix(contest, more, unknowns);
      }),
    );
    mixes.push(...grown);
    const least = maximum(mixes.map(({ logWeight }) => logWeight)) + Math.log(NEGLIGIBLE) / 2;
    growing = grown
      .filter(({ logWeight }) => logWeight > least)
      .toSorted((a, b) => b.logWeight - a.logWeight)
      .slice(0, MIXES_GROWN);
  }
  return mixes.toSorted((a, b) => b.logWeight - a.logWeight);
}

export function weighRivals<Key extends string, Name extends Key>(contest: Contest<Key, Name>): Weighed<Key, Name> {
  const found = likelyMixes(contest);
  const mixes = found
    .map((mix) => ({ ...mix, weight: Math.exp(mix.logWeight - found[0]!.logWeight) }))
    .filter(({ weight }) => weight > NEGLIGIBLE);
  const weightOf = (some: typeof mixes): number => sum(some.map(({ weight }) => weight));
  const holding = (given: readonly Name[]) => mixes.filter(({ names }) => given.some((name) => names.includes(name)));
  return {
    misfit: mixes[0]?.misfit ?? Infinity,
    chanceOf: (...names) => weightOf(holding(names)) / (weightOf(mixes) || 1),
    estimateOf(figureOf, given) {
      const among = given ? holding(given) : mixes;
      if (among.length === 0) return null;
      const figures = among.map(({ fit, keys, unknowns, weight }) => {
        const value = figureOf(unknowns);
        const slopes = keys.map((key) => (figureOf({ ...unknowns, [key]: unknowns[key]! + STEP }) - value) / STEP);
        return { value, sigma: fit.sigmaOf(slopes), share: weight / weightOf(among) };
      });
      const mean = sum(figures.map(({ value, share }) => share * value));
      const variance = sum(figures.map(({ value, sigma, share }) => share * (sigma ** 2 + (value - mean) ** 2)));
      return estimate(mean, Math.sqrt(variance));
    },
  };
}
