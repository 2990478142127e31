import { measured } from '../base/text.ts';
import type { Estimate } from './estimate.ts';

/** A figure with its 95% interval, which is rounded up. */
export function plusMinus(figure: Estimate | null, unit: string, digits = 2): string {
  return measured(
    figure?.value ?? null,
    figure && Math.ceil(figure.halfWidth95 * 10 ** digits) / 10 ** digits,
    unit,
    digits,
  );
}

export const withInterval = (figure: Estimate | null, unit: string, digits = 2): string =>
  `${plusMinus(figure, unit, digits)}${figure ? ' (95%)' : ''}`;
