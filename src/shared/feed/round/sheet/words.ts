import { mm, phrase, type Length, type Phrase } from '../../../base/notice.ts';

/** To a hundredth of a millimeter where a lathe can hold that, and else to a tenth. */
export const latheLength = (lengthMm: number): Length => mm(lengthMm, Math.abs(lengthMm) < 100 ? 2 : 1);

/** Where a plane lies, as a tape finds it. */
export function station(zMm: number): Phrase {
  if (Math.abs(zMm) < 0.005) return 'at the aperture';
  return phrase`${latheLength(Math.abs(zMm))} ${zMm < 0 ? 'behind' : 'ahead of'} the aperture`;
}
