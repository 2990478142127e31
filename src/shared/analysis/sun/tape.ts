import { tapesAt } from '../../antenna/mounted.ts';
import { joined, mm, phrase, type Phrase } from '../../base/notice.ts';
import type { Reflector } from '../../dish/reflector.ts';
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

export const sideOfMouth = (phaseCenterMm: number): string => (phaseCenterMm < 0 ? 'inside' : 'outside');

/** A phase center without a sign: "12.6 ± 8.0 mm inside the mouth". */
export function fromMouth(center: Estimate | number): Phrase {
  if (typeof center === 'number') return phrase`${mm(Math.abs(center), 1)} ${sideOfMouth(center)} the mouth`;
  const distance = plusMinus({ ...center, value: Math.abs(center.value) }, ' mm', 1);
  return phrase`${distance} ${sideOfMouth(center.value)} the mouth`;
}
