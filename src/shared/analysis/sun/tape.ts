import { tapesAt } from '../../antenna/mounted.ts';
import { InputError } from '../../base/errors.ts';
import { joined, mm, phrase, type Phrase } from '../../base/notice.ts';
import { focalLengthMm } from '../../dish/geometry.ts';
import type { Reflector } from '../../dish/reflector.ts';
import { dishSection } from '../../dish/system/section.ts';
import { plusMinus } from '../../numerics/estimate-text.ts';
import type { Estimate } from '../../numerics/estimate.ts';
import { wavelengthMm } from '../../numerics/units.ts';
import { placeDigits } from './focus-places.ts';

/** Where the feed's mouth is, as one can measure it: "2013 mm from the center of the dish". */
export function placeByTape(offsetMm: number, dish: Reflector | null, frequencyMhz: number): Phrase {
  const digits = placeDigits(wavelengthMm(frequencyMhz));
  if (!dish)
    return phrase`${mm(Math.abs(offsetMm), digits)} ${offsetMm > 0 ? 'nearer to' : 'farther from'} the dish than its focus is`;
  return joined(
    tapesAt(dish, -offsetMm).map(({ name, lengthMm }) => phrase`${mm(lengthMm, digits)} from ${name}`),
    ' and ',
  );
}

/** As a share of the focal length: a tape that is farther from the focus is a slip, such as an offset in its place. */
const FARTHEST_SHARE = 0.5;

/** The place on the feed's axis at which the first of the dish's tapes has this length. */
export function offsetOfTape(tapeMm: number, dish: Reflector): number {
  const { tapes, toward, aimDeg } = dishSection(dish, 0);
  const { name, from, lengthMm } = tapes[0]!;
  const axis = toward(aimDeg, 1);
  const alongMm = from.x * axis.x + from.y * axis.y;
  const offsetMm = alongMm - Math.sqrt(tapeMm ** 2 - lengthMm ** 2 + alongMm ** 2);
  if (tapeMm > 0 && Math.abs(offsetMm) <= FARTHEST_SHARE * focalLengthMm(dish)) return offsetMm;
  throw new InputError(
    phrase`A tape of ${mm(tapeMm, 1)} is far from the focus, which is ${mm(lengthMm, 0)} from ${name}. Give the lengths from there to the feed's mouth.`,
  );
}

export const sideOfMouth = (phaseCenterMm: number): string => (phaseCenterMm < 0 ? 'inside' : 'outside');

/** A phase center without a sign: "12.6 ± 8.0 mm inside the mouth". */
export function fromMouth(center: Estimate | number): Phrase {
  if (typeof center === 'number') return phrase`${mm(Math.abs(center), 1)} ${sideOfMouth(center)} the mouth`;
  const distance = plusMinus({ ...center, value: Math.abs(center.value) }, ' mm', 1);
  return phrase`${distance} ${sideOfMouth(center.value)} the mouth`;
}
