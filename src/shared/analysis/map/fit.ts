import type { Reflector } from '../../dish/reflector.ts';
import { fitDamped } from '../../numerics/damped-fit.ts';
import { dot } from '../../numerics/least-squares.ts';
import { gaussLegendre } from '../../numerics/quadrature.ts';
import { maximum } from '../../numerics/statistics.ts';
import { applied, ApertureModel, type Lighting } from './aperture.ts';

/** Where the Sun was in the beam, in lobes, and the power then over cold sky's. `when` runs from −1 to 1. */
export interface BeamPoint {
  x: number;
  y: number;
  when: number;
  power: number;
}

/** Beside the lighting: levels as logarithms, cold sky's slope with elevation, gain drift, and the Sun's true area. */
export type MapState = Lighting & Record<'height' | 'cold' | 'tipping' | 'drift' | 'blur', number>;

/** Each value's start, and how far from it the value can usually be. */
type Priors = Record<keyof MapState, [usual: number, sigma: number]>;

/** What the model leaves out, such as struts and the corners of a square feed: a stray field 52 dB below the peak. */
export const STRAY_FIELD = 0.0025;
/** A Gaussian beam 1.2 lobes wide falls by this times p·√(−ln p) a lobe, at the level p. */
const GAUSSIAN_SLOPE = 2.8;
/** The farthest that the beam's figures look from its peak. */
export const RING_REACH_LOBES = 3.2;

/** No map reaches farther from the peak, unless a position was misread. */
const FARTHEST_LOBES = 10;
/** Shifts to the right and up, in wavelengths. */
// oxfmt-ignore
const FAR_STARTS = [[1.3, 0], [-1.3, 0], [0, 1.3], [0, -1.3]];

function priorsOf(dish: Reflector, isDishKnown: boolean, height: number): Priors {
  const shadow = dish.offset ? 0 : Math.max(0.005, ((dish.blockageMm ?? 0) / (1000 * dish.diameterM)) ** 2);
  return {
    height: [Math.log(height), 3],
    cold: [0, 1],
    tipping: [0, 0.02],
    drift: [0, 0.02],
    blur: [1, 0.1],
    size: [0, isDishKnown ? 0.02 : 0.3],
    taper: [1, 1.5],
    edge: [0, 1],
    oval: [0, 0.5],
    shadow: [shadow, 0.003 + shadow],
    astigmatism: [0, 0.1],
    bend: [0, 0.2],
    right: [0, 2],
    up: [0, 2],
    toward: [0, 2],
    aimX: [0, 1],
    aimY: [0, 1],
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
  state: MapState;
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

/** Fits a beam to points whose peak lies near x = y = 0. */
export function fitMap(points: readonly BeamPoint[], conditions: MapConditions): MapFit | null {
  const { dish, isDishKnown, wavelengthMm, sunLobes, noise, jitterLobes } = conditions;
  const farthest = maximum(points.map(({ x, y }) => Math.max(Math.abs(x), Math.abs(y)))) + sunLobes / 2;
  const model = new ApertureModel(dish, wavelengthMm, Math.min(FARTHEST_LOBES, Math.max(farthest, RING_REACH_LOBES)));
  const sharp = points.map((point) => model.stencil([{ ...point, weight: 1 }]));
  const blurred = points.map((point) => model.stencil(discAbout(point, sunLobes)));
  const height = maximum(points.map(({ power }) => power)) - 1;
  const sigmas = points.map(({ power }) => {
    const share = Math.min(0.9, Math.max(1e-9, (power - 1) / height));
    const slope = GAUSSIAN_SLOPE * share * Math.sqrt(-Math.log(share));
    return Math.hypot(noise * power, 2 * STRAY_FIELD * height * Math.sqrt(share), height * slope * jitterLobes);
  });

  const priors = priorsOf(dish, isDishKnown, height);
  const keys = Object.keys(priors) as (keyof MapState)[];
  const stateOf = (values: number[]): MapState =>
    Object.fromEntries(keys.map((key, j) => [key, values[j]!])) as Record<keyof MapState, number>;
  let last = { key: '', point: [0], disc: [0] };
  const errorsOf = ({ height: top, cold, tipping, drift, blur, ...light }: MapState): number[] => {
    const key = Object.values(light).join();
    if (key !== last.key) {
      const table = model.table(light);
      const [point, disc] = [sharp, blurred].map((stencils) => stencils.map((stencil) => applied(table, stencil)));
      last = { key, point: point!, disc: disc! };
    }
    return points.map(({ y, when, power }, i) => {
      const sun = (1 - blur) * last.point[i]! + blur * last.disc[i]!;
      return power - (Math.exp(cold + tipping * y) + Math.exp(top) * sun) * Math.exp(drift * when);
    });
  };
  const solve = (start: Partial<MapState>, widening = 1) => {
    const fit = fitDamped(
      (values) => [
        ...errorsOf(stateOf(values)).map((error, i) => error / sigmas[i]! / widening),
        ...keys.map((key, j) => (priors[key][0] - values[j]!) / priors[key][1]),
      ],
      keys.map((key) => start[key] ?? priors[key][0]),
    );
    return fit ? [{ ...fit, misfit: dot(fit.residuals, fit.residuals) }] : [];
  };
  const ranked = (fits: ReturnType<typeof solve>) => fits.toSorted((a, b) => a.misfit - b.misfit);
  // On an offset dish the side of the focus shows, and a shift mostly gives astigmatism, whose sign is hard to see.
  let fits = ranked((dish.offset ? [0.3, -0.3] : [0.2]).flatMap((toward) => solve({ toward })));
  if (dish.offset && (fits[0]?.misfit ?? Infinity) > points.length)
    fits = ranked([...fits, ...FAR_STARTS.flatMap(([right, up]) => solve({ right, up, toward: 0.1 }))]);
  const widening = Math.sqrt((fits[0]?.misfit ?? 0) / points.length);
  if (widening > 1.1) fits = ranked(fits.slice(0, 2).flatMap((fit) => solve(stateOf(fit.parameters), widening)));
  const [best, rival] = fits;
  if (!best) return null;
  const isRivalLikely = rival && rival.misfit - best.misfit < 9;
  const state = stateOf(best.parameters);
  return {
    model,
    state,
    leftOver: (Math.hypot(...errorsOf(state)) - 3 * Math.hypot(...sigmas)) / Math.sqrt(points.length) / height,
    estimates<Key extends string>(figuresOf: (state: MapState) => Record<Key, number>) {
      const figures = figuresOf(state);
      const moved = keys.map((key) => figuresOf({ ...state, [key]: state[key] + 1e-3 }));
      const other = isRivalLikely ? figuresOf(stateOf(rival.parameters)) : figures;
      const entries = (Object.keys(figures) as Key[]).map((name) => {
        const own = best.sigmaOf(moved.map((changed) => 1e3 * (changed[name] - figures[name])));
        return [name, { value: figures[name], sigma: Math.hypot(own, (other[name] - figures[name]) / 2) }];
      });
      return Object.fromEntries(entries) as Record<Key, { value: number; sigma: number }>;
    },
  };
}
