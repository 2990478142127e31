import { InputError } from '../../../base/errors.ts';
import { mm, phrase } from '../../../base/notice.ts';
import { minus, over, plus, scaled, type Complex } from '../../../numerics/complex.ts';
import { maximum, minimum } from '../../../numerics/statistics.ts';
import type { Step, Tube } from '../shape/septum.ts';
import { portFigures, senses, amplitudeOf, type PortFigures, type PortWaves } from '../waves/ports.ts';

export const USUAL_ERROR_MM = 0.5;

export type Worst = Pick<PortFigures, 'axialRatioDb' | 'reflectionDb' | 'couplingDb'>;

export interface CuttingCost {
  errorMm: number;
  /** Each figure with one dimension too long or too short by the error, whichever is worse. */
  each: (Worst & { step: number; dimension: 'length' | 'height' })[];
  /** Each figure with every dimension off by the error, in the directions that harm it most. */
  worst: Worst;
}

function worstOf(trials: PortWaves[]): Worst {
  const worst = (key: keyof Worst): number => maximum(trials.map((waves) => portFigures(waves)[key]));
  return { axialRatioDb: worst('axialRatioDb'), reflectionDb: worst('reflectionDb'), couplingDb: worst('couplingDb') };
}

/** The signs that make |start + Σ sign·change| greatest. They all push toward one direction, which is searched for. */
function worstSigns(start: Complex, changes: Complex[]): number[] {
  const trials = Array.from({ length: 36 }, (_, i) => {
    const c = Math.cos((i * Math.PI) / 18);
    const s = Math.sin((i * Math.PI) / 18);
    const signs = changes.map(({ re, im }) => (re * c + im * s < 0 ? -1 : 1));
    return {
      signs,
      size: amplitudeOf(changes.reduce((total, change, j) => plus(total, scaled(change, signs[j]!)), start)),
    };
  });
  return trials.reduce((a, b) => (b.size > a.size ? b : a)).signs;
}

/** What an error in cutting the steps does. `wavesOf` solves any steps in the feed at hand. */
export function cuttingCost(
  steps: readonly Step[],
  tube: Tube,
  wavesOf: (steps: Step[]) => PortWaves,
  errorMm = USUAL_ERROR_MM,
): CuttingCost {
  if (!(errorMm > 0 && errorMm <= tube.sizeMm / 4)) {
    throw new InputError(
      phrase`The cutting error must be above zero, and at most ${mm(tube.sizeMm / 4)} for this guide.`,
    );
  }
  /** Signs go by step, length before height. A step that is cut away wholly keeps a sliver, and none gets too high. */
  const miscut = (signs: number[]): PortWaves => {
    const sliverMm = tube.sizeMm / 1000;
    const heights = steps.map(({ heightMm }, i) => Math.max(sliverMm, heightMm + errorMm * signs[2 * i + 1]!));
    return wavesOf(
      steps.map(({ lengthMm }, i) => ({
        lengthMm: Math.max(sliverMm, lengthMm + errorMm * signs[2 * i]!),
        heightMm: minimum([tube.sizeMm - (i === 0 ? sliverMm : 0), ...heights.slice(i)]),
      })),
    );
  };
  const none = Array.from({ length: 2 * steps.length }, () => 0);
  const asDrawn = miscut(none);
  const singles = none.map((_, i) => [miscut(none.with(i, 1)), miscut(none.with(i, -1))] as const);
  const isRight = amplitudeOf(senses(asDrawn).right) > amplitudeOf(senses(asDrawn).left);
  const wrongSense = (waves: PortWaves): Complex => {
    const { right, left } = senses(waves);
    return isRight ? over(left, right) : over(right, left);
  };
  const harmed = [wrongSense, (waves: PortWaves) => waves.reflection, (waves: PortWaves) => waves.coupling];
  const together = harmed.map((part) => {
    const changes = singles.map(([more, less]) => scaled(minus(part(more), part(less)), 0.5));
    return miscut(worstSigns(part(asDrawn), changes));
  });
  return {
    errorMm,
    each: singles.map((pair, i) => ({
      step: 1 + (i >> 1),
      dimension: i % 2 ? 'height' : 'length',
      ...worstOf([...pair]),
    })),
    worst: worstOf([...together, ...singles.flat()]),
  };
}
