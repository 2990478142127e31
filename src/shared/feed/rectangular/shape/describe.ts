import { bare, mm, phrase, type Length, type Phrase } from '../../../base/notice.ts';
import { guideSides, hasSquareGuide, stepOf, type HornGeometry } from './geometry.ts';

const size = (lengthMm: number): Length => mm(lengthMm, lengthMm < 50 ? 2 : 1);

export function describeParts(horn: HornGeometry): Phrase {
  const { apertureHMm, apertureEMm, flareLengthMm, ring } = horn;
  const step = stepOf(horn) > 0 ? phrase`, ${size(stepOf(horn))} step` : '';
  const flare =
    flareLengthMm > 0
      ? phrase`${bare(size(apertureHMm))} × ${size(apertureEMm)} aperture, ${size(flareLengthMm)} flare${step}`
      : 'no flare';
  return ring
    ? phrase`${flare}, ${size(ring.diameterMm)} ring, ${size(ring.depthMm)} deep, set back ${size(ring.setbackMm)}`
    : flare;
}

export const describeGuide = (horn: HornGeometry): Phrase =>
  hasSquareGuide(horn) ? size(horn.guideMm) : phrase`${bare(size(guideSides(horn)[0]))} × ${size(guideSides(horn)[1])}`;

export const describeHorn = (horn: HornGeometry): Phrase =>
  phrase`${describeGuide(horn)} guide, ${describeParts(horn)}`;
