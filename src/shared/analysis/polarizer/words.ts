import { measured } from '../../base/text.ts';
import type { AxialRatio } from './axial-ratio.ts';

/** Sides of an interval that differ by less than this share are written as one ±, by the longer. */
const EVEN_SHARE = 0.3;

/** An axial ratio with its 95% interval, in the form that the interval allows. */
export function ratioText({ valueDb, lowDb, highDb }: AxialRatio): string {
  const digits = valueDb < 5 ? 2 : 1;
  const scale = 10 ** digits;
  const low = measured(Math.floor(lowDb * scale) / scale, null, '', digits);
  if (highDb === null) return `over ${low} dB`;
  const high = measured(Math.ceil(highDb * scale) / scale, null, '', digits);
  if (lowDb === 0) return `under ${high} dB`;
  const belowDb = valueDb - lowDb;
  const aboveDb = highDb - valueDb;
  if (aboveDb - belowDb < EVEN_SHARE * aboveDb) return measured(valueDb, Math.max(belowDb, aboveDb), ' dB', digits);
  return `${measured(valueDb, null, ' dB', digits)} (${low} to ${high})`;
}
