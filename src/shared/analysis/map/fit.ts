import type { Reflector } from '../../dish/reflector.ts';
import { fitCurve } from '../../numerics/least-squares.ts';
import { gaussLegendre } from '../../numerics/quadrature.ts';
import { clamp, maximum, sum } from '../../numerics/statistics.ts';
import { applied, ApertureModel, type Lighting } from './aperture.ts';
import { NO_WARPS, WARP_KEYS, WARP_PRIORS } from './warps.ts';

/** Where the Sun was in the beam, in lobes, and the power then over cold sky's. `when` runs from −1 to 1. */
export interface BeamPoint {
  x: number;
  y: number;
  when: number;
  power: number;
  /** Of the raster. Each row has a sky of its own brightness. */
  row: number;
  /** The dish's elevation, in lobes. It changes along the rows of a wide map. */
  rise: number;
}

/** Beside the lighting: the Sun's level as a logarithm, the sky's slope, gain drift, the Sun's true area, and the receiver's law. */
export type MapState = Lighting & Record<'height' | 'tipping' | 'drift' | 'blur' | 'slope' | 'squeeze', number>;

/** Each value's start, and how far from it the value can usually be. */
type Priors = Record<keyof MapState, [usual: number, sigma: number]>;

/** What the model leaves out, such as struts and the corners of a square feed: a stray field 52 dB below the peak. */
export const STRAY_FIELD = 0.0025;
/** A Gaussian beam 1.2 lobes wide falls by this times p·√(−ln p) a lobe, at the level p. */
const GAUSSIAN_SLOPE = 2.8;
/** The horizon's warmth is ragged: by about the system's own noise at the horizon, and by e less for each such rise. */
const RAGGED_LOBES = 0.6;
/** The farthest that the beam's figures look from its peak. */
export const RING_REACH_LOBES = 3.2;

/** No map reaches farther from the peak, unless a position was misread. */
const FARTHEST_LOBES = 10;
/** Shifts to the right and up, in wavelengths. */
// oxfmt-ignore
const FAR_STARTS = [[1.3, 0], [-1.3, 0], [0, 1.3], [0, -1.3]];
/** Power shows a warp only by its square, so the search cannot start from none. A saddle and its opposite look alike. */
const WARPED_STARTS: Partial<MapState>[] = [
  { saddle: 0.08, turnedSaddle: 0.03, fourWaves: 0.01, turnedFourWaves: 0.01, toward: 0.03 },
  { saddle: -0.03, turnedSaddle: 0.08, fourWaves: -0.01, turnedFourWaves: 0.01, toward: 0.03 },
];
/** A badly bent dish has a beam far from a true one's, so these are tried afresh where the fit is still poor. */
const BENT_STARTS: Partial<MapState>[] = [
  { saddle: 0.18, toward: 0.2 },
  { saddle: -0.18, toward: 0.2 },
  { turnedSaddle: 0.18, toward: 0.2 },
  { turnedSaddle: -0.18, toward: 0.2 },
];
/** A fit is poor beyond both of these: χ² a point, and the root mean square of its errors as a share of the peak. */
const POOR_FIT = { misfit: 2.5, ofPeak: 0.004 };
/** In χ²: what the warps must gain to be believed (chance gives as much once in a thousand), and how near a rival must be to count. */
const WARPS_COST = 24;
const RIVAL_WITHIN = 12;

function priorsOf(dish: Reflector, isDishKnown: boolean, height: number): Priors {
  const shadow = dish.offset ? 0 : Math.max(0.005, ((dish.blockageMm ?? 0) / (1000 * dish.diameterM)) ** 2);
  return {
    height: [Math.log(height), 3],
    tipping: [0, 0.1],
    drift: [0, 0.02],
    blur: [1, 0.1],
    slope: [1, 0.02],
    squeeze: [0, 0.04],
    size: [0, isDishKnown ? 0.02 : 0.3],
    taper: [1, 1.5],
    edge: [0, 1],
    oval: [0, 0.5],
    shadow: [shadow, 0.003 + shadow],
    astigmatism: [0, 0.1],
    bend: [0, 0.3],
    right: [0, 2],
    up: [0, 2],
    toward: [0, 2],
    aimX: [0, 1],
    aimY: [0, 1],
    ...WARP_PRIORS,
  };
}

/** Points of a uniform disc, closer together than a beam is wide. */
function discAbout({ x, y }: BeamPoint, diameter: number) {
  const rings = gaussLegendre(Math.ceil(1.5 * diameter));
  const spokes = 2 + 4 * rings.length;
  return rings.flatMap(({ at, weight }) =>
    Array.from({ length: spokes }, (_, i) => {
      const radius = (Math.sqrt(at) * diameter) / 2;
      const turn = (2 * Math.PI * i) / spokes;
      return { x: x + radius * Math.cos(turn), y: y + radius * Math.sin(turn), weight: weight / spokes };
    }),
  );
}

export interface MapFit {
  model: ApertureModel;
  /** It has no warps, unless the map asks for them. */
  state: MapState;
  isWarped: boolean;
  /** At each point: the power that is left when the Sun's is taken away. */
  sky: number[];
  /** The root mean square of what the model leaves over, beyond three times what is expected, as a share of the peak. */
  leftOver: number;
  /** Some figures of the best state, each with its standard uncertainty. */
  estimates<Key extends string>(
    figuresOf: (state: MapState) => Record<Key, number>,
  ): Record<Key, { value: number; sigma: number }>;
}

export interface MapConditions {
  dish: Reflector;
  isDishKnown: boolean;
  wavelengthMm: number;
  sunLobes: number;
  /** The relative scatter of one point. */
  noise: number;
  /** How far the dish may be from where its rotator says. */
  jitterLobes: number;
}

/** How any state meets the points: the sky that it leaves at each, and how far that is from its row's. */
function comparison(
  points: readonly BeamPoint[],
  model: ApertureModel,
  { sunLobes, noise, jitterLobes }: MapConditions,
) {
  const sharp = points.map((point) => model.stencil([{ ...point, weight: 1 }]));
  const blurred = points.map((point) => model.stencil(discAbout(point, sunLobes)));
  const height = maximum(points.map(({ power }) => power)) - 1;
  const sigmas = points.map(({ power, rise }) => {
    const share = clamp((power - 1) / height, 1e-9, 0.9);
    const slope = GAUSSIAN_SLOPE * share * Math.sqrt(-Math.log(share));
    const stray = 2 * STRAY_FIELD * height * Math.sqrt(share);
    return Math.hypot(noise * power, stray, height * slope * jitterLobes, Math.exp(-rise / RAGGED_LOBES));
  });
  const byRow = (valueAt: (i: number) => number): number[] => {
    const totals: number[] = [];
    for (const [i, { row }] of points.entries()) totals[row] = (totals[row] ?? 0) + valueAt(i) / sigmas[i]! ** 2;
    return totals;
  };
  const rowWeights = byRow(() => 1);

  let last = { key: '', point: [0], disc: [0] };
  const skyOf = ({ height: top, drift, blur, slope, squeeze, ...light }: Omit<MapState, 'tipping'>): number[] => {
    const key = Object.values(light).join();
    if (key !== last.key) {
      const table = model.table(light);
      const [point, disc] = [sharp, blurred].map((stencils) => stencils.map((stencil) => applied(table, stencil)));
      last = { key, point: point!, disc: disc! };
    }
    return points.map(({ when, power }, i) => {
      const sun = Math.exp(top) * ((1 - blur) * last.point[i]! + blur * last.disc[i]!);
      const shown = Math.max(0.01, 1 + sun) ** slope * Math.exp((-squeeze * sun) / height);
      return power * Math.exp(-drift * when) - shown + 1;
    });
  };
  const errorsOf = ({ tipping, ...state }: MapState): number[] => {
    const level = skyOf(state).map((sky, i) => sky - tipping * points[i]!.rise);
    const totals = byRow((i) => level[i]!);
    return points.map(({ row }, i) => level[i]! - totals[row]! / rowWeights[row]!);
  };
  return { height, sigmas, skyOf, errorsOf };
}

/** Fits a beam to points whose peak lies near x = y = 0: of a true dish and of a warped one, and takes the likelier. */
export function fitMap(points: readonly BeamPoint[], conditions: MapConditions): MapFit | null {
  const { dish, isDishKnown, wavelengthMm, sunLobes } = conditions;
  const farthest = maximum(points.map(({ x, y }) => Math.max(Math.abs(x), Math.abs(y)))) + sunLobes / 2;
  const model = new ApertureModel(dish, wavelengthMm, clamp(farthest, RING_REACH_LOBES, FARTHEST_LOBES));
  const { height, sigmas, skyOf, errorsOf } = comparison(points, model, conditions);
  const priors = priorsOf(dish, isDishKnown, height);
  const allKeys = Object.keys(priors) as (keyof MapState)[];

  const solve = (start: Partial<MapState>, isWarped: boolean, widening = 1) => {
    const keys = allKeys.filter((key) => isWarped || !(WARP_KEYS as string[]).includes(key));
    const stateOf = (values: number[]) =>
      ({ ...NO_WARPS, ...Object.fromEntries(keys.map((key, j) => [key, values[j]!])) }) as MapState;
    const fit = fitCurve(
      (values) => [
        ...errorsOf(stateOf(values)).map((error, i) => error / sigmas[i]! / widening),
        ...keys.map((key, j) => (priors[key][0] - values[j]!) / priors[key][1]),
      ],
      keys.map((key) => start[key] ?? priors[key][0]),
      { damped: true },
    );
    if (!fit) return [];
    const misfit = fit.sumOfSquares + (isWarped ? WARPS_COST : 0);
    return [{ ...fit, keys, isWarped, state: stateOf(fit.parameters), misfit }];
  };
  const isPoor = ({ misfit, state }: { misfit: number; state: MapState }): boolean =>
    misfit > POOR_FIT.misfit * points.length &&
    Math.hypot(...errorsOf(state)) > POOR_FIT.ofPeak * height * Math.sqrt(points.length);
  const ranked = (fits: ReturnType<typeof solve>) => fits.toSorted((a, b) => a.misfit - b.misfit);
  // On an offset dish the side of the focus shows, and a shift mostly gives astigmatism, whose sign is hard to see.
  let rigid = ranked((dish.offset ? [0.3, -0.3] : [0.2]).flatMap((toward) => solve({ toward }, false)));
  if (dish.offset && (rigid[0]?.misfit ?? Infinity) > points.length)
    rigid = ranked([...rigid, ...FAR_STARTS.flatMap(([right, up]) => solve({ right, up, toward: 0.1 }, false))]);
  let warped = ranked(WARPED_STARTS.flatMap((start) => solve({ ...rigid[0]?.state, ...start }, true)));
  if (warped.every(isPoor)) warped = ranked([...warped, ...BENT_STARTS.flatMap((start) => solve(start, true))]);
  let fits = ranked([...rigid.slice(0, 2), ...warped.slice(0, 1)]);
  const widening = Math.sqrt((fits[0]?.misfit ?? 0) / points.length);
  if (widening > 1.1) fits = ranked(fits.flatMap((fit) => solve(fit.state, fit.isWarped, widening)));
  const [best, ...others] = fits;
  if (!best) return null;
  const rivals = others.filter(({ misfit }) => misfit - best.misfit < RIVAL_WITHIN);
  const { state, isWarped } = best;
  return {
    model,
    state,
    isWarped,
    sky: skyOf(state),
    leftOver: (Math.hypot(...errorsOf(state)) - 3 * Math.hypot(...sigmas)) / Math.sqrt(points.length) / height,
    estimates<Key extends string>(figuresOf: (state: MapState) => Record<Key, number>) {
      const figures = figuresOf(state);
      const moved = best.keys.map((key) => figuresOf({ ...state, [key]: state[key] + 1e-3 }));
      const ofRivals = rivals.map((rival) => figuresOf(rival.state));
      const entries = (Object.keys(figures) as Key[]).map((name) => {
        const own = best.sigmaOf(moved.map((changed) => 1e3 * (changed[name] - figures[name])));
        const apart = sum(ofRivals.map((other) => ((other[name] - figures[name]) / 2) ** 2));
        return [name, { value: figures[name], sigma: Math.sqrt(own ** 2 + apart) }];
      });
      return Object.fromEntries(entries) as Record<Key, { value: number; sigma: number }>;
    },
  };
}
