import { rounded } from '../../../base/text.ts';

/** To a hundredth of a millimeter where a lathe can hold that, and else to a tenth. */
export const figure = (lengthMm: number): string => rounded(lengthMm, Math.abs(lengthMm) < 100 ? 2 : 1);

/** Where a plane lies, as a tape finds it. */
export function station(zMm: number): string {
  if (figure(zMm) === '0') return 'at the aperture';
  return `${figure(Math.abs(zMm))} mm ${zMm < 0 ? 'behind' : 'ahead of'} the aperture`;
}
