import { checkRange } from '../../../base/checks.ts';
import { InputError } from '../../../base/errors.ts';
import { complex, over, scaled, times, type Complex } from '../../../numerics/complex.ts';
import { interpolate } from '../../../numerics/interpolate.ts';
import { dot, fitCurve } from '../../../numerics/least-squares.ts';
import { sum } from '../../../numerics/statistics.ts';
import { wavelengthMm } from '../../../numerics/units.ts';
import type { MeshSetting } from '../../kind/kind.ts';
import { carriesOneMode, checkTube } from '../shape/limits.ts';
import { OK1DFC, ok1dfcSeptum } from '../shape/ok1dfc.ts';
import { roundedToCutMm, type Septum, type Step, type Tube } from '../shape/septum.ts';
import { portWaves, senses, amplitudeOf, type ByWave, type PortWaves } from '../waves/ports.ts';
import type { SeptumSolver } from '../waves/solver.ts';

export interface StepSearch {
  tube: Tube;
  thicknessMm: number;
  frequencyMhz: number;
  stepCount?: number;
  /** On the axis, the normal wave's field over the parallel one's, where the feed ahead treats them unequally. */
  imbalance?: Complex;
}

export const STEP_COUNTS = { least: 3, usual: 4, most: 6 };

/**
 * Frequencies relative to the wanted one, and their weights: the neighbors keep the design broad, and so forgiving.
 * The upper one also pushes away the resonance of the next mode, which the steps trap a little below its cutoff.
 */
const BAND = [
  [1, 1],
  [0.97, 0.2],
  [1.04, 0.35],
] as const;
/** Holds the search near its start where the waves do not care, which also keeps its steps short. */
const TETHER = 0.025;
/**
 * Where four steps end, in wavelengths from the tip, in the two families of good septa. The long one does better in a
 * square guide from `WIDE` wavelengths on. The search takes the first start that ends with less than `GOOD` amiss.
 */
const SHORT = [0.34, 0.66, 0.98, 1.09];
const LONG = [0.51, 0.87, 1.18, 1.34];
const WIDE = 0.64;
const GOOD = 0.015;
/** In widths of the tube: a shorter step or a lower riser is hard to cut, and counts against a design. */
const SMALL = 0.08;

/** A search's numbers are the lengths and then the heights, in widths of the tube. */
function stepsOf(numbers: readonly number[], { sizeMm }: Tube): Step[] {
  const count = numbers.length / 2;
  return numbers.slice(0, count).map((length, i) => ({
    lengthMm: length * sizeMm,
    heightMm: numbers[count + i]! * sizeMm,
  }));
}

/** Each step's length, and each riser's height. */
function sizesOf(numbers: readonly number[]): number[] {
  const heights = numbers.slice(numbers.length / 2);
  const risers = [...heights, 1].map((height, i) => height - (heights[i - 1] ?? 0));
  return [...numbers.slice(0, heights.length), ...risers];
}

/** An outline in this many steps, with OK1DFC's heights. */
function startOf({ tube, frequencyMhz, stepCount = STEP_COUNTS.usual }: StepSearch, ends: number[]): number[] {
  const unit = wavelengthMm(frequencyMhz) / tube.sizeMm;
  const along = (values: readonly number[], place: number): number =>
    interpolate([0, 1, 2, 3, 4], [0, ...values], (4 * place) / stepCount)!;
  const places = Array.from({ length: stepCount }, (_, i) => i + 1);
  return [
    ...places.map((place) => unit * (along(ends, place) - along(ends, place - 1))),
    ...places.map((place) => along(OK1DFC.heights, place) / OK1DFC.tube.square),
  ];
}

/** A search's numbers, and how much of the waves is still amiss with them. */
interface Descent {
  numbers: number[];
  left: number;
}

/** Makes `amiss` least, near the start and with steps that can be cut. */
function descend(start: number[], amiss: (numbers: number[]) => number[]): Descent {
  let best = { numbers: start, cost: Infinity, left: Infinity };
  let count = 0;
  fitCurve(
    (numbers) => {
      const sizes = sizesOf(numbers);
      const tethers = [
        ...numbers.map((value, i) => TETHER * (value - start[i]!)),
        ...sizes.map((size) => Math.max(0, SMALL - size) / 2),
      ];
      const isBuildable = sizes.every((size) => size > SMALL / 8 && size < 4);
      if (!isBuildable) return [...Array.from({ length: count }, () => 10), ...tethers];
      const waves = amiss(numbers);
      count = waves.length;
      const cost = dot(waves, waves) + dot(tethers, tethers);
      if (cost < best.cost) best = { numbers, cost, left: Math.hypot(...waves) };
      return [...waves, ...tethers];
    },
    start,
    { enough: 0.02, iterations: 15 },
  );
  return best;
}

/** The wave of the wrong sense on the axis, over that of the right one. */
function wrongSense({ normal, parallel }: PortWaves, imbalance = complex(1)): Complex {
  const { right, left } = senses({ normal: times(normal, imbalance), parallel });
  return over(left, right);
}

const partsOf = (waves: Complex[], weight = 1): number[] => waves.flatMap(({ re, im }) => [weight * re, weight * im]);

const bandOf = ({ tube, thicknessMm, frequencyMhz }: StepSearch) =>
  BAND.filter(([ratio]) => carriesOneMode(tube, thicknessMm, ratio * frequencyMhz));

const cutSteps = (numbers: readonly number[], { tube, frequencyMhz }: StepSearch): Step[] =>
  stepsOf(numbers, tube).map(({ lengthMm, heightMm }) => ({
    lengthMm: roundedToCutMm(lengthMm, frequencyMhz),
    heightMm: roundedToCutMm(heightMm, frequencyMhz),
  }));

/** The steps that give the least reflection, coupling and wrong sense, in a matched guide. The tube stays as it is. */
export function optimizeSteps(solver: SeptumSolver, search: StepSearch): Septum {
  const { tube, thicknessMm, frequencyMhz, stepCount = STEP_COUNTS.usual, imbalance } = search;
  checkTube(tube, thicknessMm, frequencyMhz);
  checkRange('The number of steps', stepCount, STEP_COUNTS.least, STEP_COUNTS.most, '');
  if (!Number.isInteger(stepCount)) throw new InputError('The number of steps must be a whole number.');
  const septum = { ...ok1dfcSeptum(tube, frequencyMhz), thicknessMm };
  const band = bandOf(search);

  const amissOn = (setting: MeshSetting) => (numbers: number[]) =>
    band.flatMap(([ratio, weight]) => {
      const trial = { ...septum, steps: stepsOf(numbers, tube) };
      const waves = portWaves(solver.steps(trial, tube, ratio * frequencyMhz, setting));
      // A thick sheet reflects some of the normal wave whatever the steps are, and that must not cost axial ratio.
      return partsOf([waves.reflection, waves.coupling, scaled(wrongSense(waves, imbalance), 2)], weight);
    });

  const isWide = tube.shape === 'square' && tube.sizeMm > WIDE * wavelengthMm(frequencyMhz);
  let best = descend(startOf(search, isWide ? LONG : SHORT), amissOn('draft'));
  for (const ends of [isWide ? SHORT : LONG, LONG.map((end) => 1.3 * end)]) {
    if (best.left < GOOD) break;
    const found = descend(startOf(search, ends), amissOn('draft'));
    // A later design must be clearly better.
    if (found.left < 0.85 * best.left) best = found;
  }
  return { ...septum, steps: cutSteps(descend(best.numbers, amissOn('default')).numbers, search) };
}

/** A coupling of −26 dB is enough. Steps that cancel a wave reflect about as much into their own port. */
const ENOUGH_COUPLING = 0.05;
const REFLECTION_WEIGHT = 0.25;

/**
 * Steps near the given ones whose own coupling cancels a part of what comes back from ahead. The reflections are those
 * at the tip, so the steps keep their whole length, and the tip its place.
 */
export function isolateSteps(
  solver: SeptumSolver,
  search: StepSearch,
  septum: Septum,
  ahead: Record<'inDish' | 'facingSky', ByWave<Complex>>,
): Septum {
  const { tube, frequencyMhz, imbalance } = search;
  const lengthOf = (steps: readonly Step[]): number => sum(steps.map(({ lengthMm }) => lengthMm));
  const wholeMm = lengthOf(septum.steps);
  const neighbors = bandOf(search).filter(([ratio]) => ratio !== 1);
  const amissOn = (setting: MeshSetting) => (numbers: number[]) => {
    const trial = { ...septum, steps: stepsOf(numbers, tube) };
    const steps = solver.steps(trial, tube, frequencyMhz, setting);
    const inDish = portWaves(steps, ahead.inDish);
    const excess = scaled(inDish.coupling, Math.max(0, 1 - ENOUGH_COUPLING / amplitudeOf(inDish.coupling)));
    return [
      (lengthOf(trial.steps) - wholeMm) / tube.sizeMm,
      ...partsOf([excess, scaled(inDish.reflection, REFLECTION_WEIGHT), wrongSense(inDish, imbalance)]),
      ...partsOf([wrongSense(portWaves(steps, ahead.facingSky), imbalance)], 2),
      ...neighbors.flatMap(([ratio, weight]) =>
        partsOf([wrongSense(portWaves(solver.steps(trial, tube, ratio * frequencyMhz, 'draft')), imbalance)], weight),
      ),
    ];
  };
  const start = [...septum.steps.map(({ lengthMm }) => lengthMm), ...septum.steps.map(({ heightMm }) => heightMm)];
  const rough = descend(
    start.map((sizeMm) => sizeMm / tube.sizeMm),
    amissOn('draft'),
  );
  const [tip, ...others] = cutSteps(descend(rough.numbers, amissOn('default')).numbers, search);
  return {
    ...septum,
    steps: [{ ...tip!, lengthMm: roundedToCutMm(wholeMm - lengthOf(others), frequencyMhz) }, ...others],
  };
}
