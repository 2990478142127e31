import { rounded } from '../../../base/text.ts';
import { guideSides, hasSquareGuide, stepOf, type HornGeometry } from './geometry.ts';

const mm = (lengthMm: number): string => rounded(lengthMm, lengthMm < 50 ? 2 : 1);

export function describeParts(horn: HornGeometry): string {
  const { apertureHMm, apertureEMm, flareLengthMm, ring } = horn;
  const step = stepOf(horn) > 0 ? `, ${mm(stepOf(horn))} mm step` : '';
  const flare =
    flareLengthMm > 0
      ? `${mm(apertureHMm)} × ${mm(apertureEMm)} mm aperture, ${mm(flareLengthMm)} mm flare${step}`
      : 'no flare';
  return ring
    ? `${flare}, ${mm(ring.diameterMm)} mm ring, ${mm(ring.depthMm)} mm deep, set back ${mm(ring.setbackMm)} mm`
    : flare;
}

export const describeGuide = (horn: HornGeometry): string =>
  `${hasSquareGuide(horn) ? mm(horn.guideMm) : guideSides(horn).map(mm).join(' × ')} mm`;

export const describeHorn = (horn: HornGeometry): string => `${describeGuide(horn)} guide, ${describeParts(horn)}`;
