import { affixed, figureOf, type Worded } from '../base/notice.ts';
import { measured } from '../base/text.ts';
import { estimate, type Contribution, type Estimate } from './estimate.ts';

/** A figure with its 95% interval, which is the only meaning that a printed ± has. */
export const plusMinus = <Unit extends string>(figure: Estimate | null, unit: Unit, digits = 2): Worded<Unit> =>
  figureOf(figure?.value ?? null, figure?.halfWidth95 ?? null, unit, digits);

/** The interval alone, of an error whose standard uncertainty is known: "± 0.04 dB". */
export const intervalOf = ({ sigma, degreesOfFreedom }: Contribution, unit: string, digits = 2): string =>
  measured(0, estimate(0, sigma, degreesOfFreedom).halfWidth95, unit, digits).replace(/^\S+ /, '');

export const withInterval = <Unit extends string>(figure: Estimate | null, unit: Unit, digits = 2): Worded<Unit> =>
  affixed('', plusMinus(figure, unit, digits), figure ? ' (95%)' : '');

/** The decimals of an angle that has no interval of its own: enough for a thirtieth of the beam that it belongs to. */
export function angleDecimals(widthDeg: number | null | undefined, usual: number): number {
  return widthDeg ? Math.min(6, Math.max(usual, Math.ceil(Math.log10(30 / widthDeg)))) : usual;
}
