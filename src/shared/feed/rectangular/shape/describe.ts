import { rounded } from '../../../base/text.ts';
import type { HornGeometry } from './geometry.ts';

const mm = (lengthMm: number): string => rounded(lengthMm, lengthMm < 50 ? 2 : 1);

export function describeParts({ apertureHMm, apertureEMm, flareLengthMm, ring }: HornGeometry): string {
  const flare =
    flareLengthMm > 0
      ? `${mm(apertureHMm)} × ${mm(apertureEMm)} mm aperture, ${mm(flareLengthMm)} mm flare`
      : 'no flare';
  return ring
    ? `${flare}, ${mm(ring.diameterMm)} mm ring, ${mm(ring.depthMm)} deep, set back ${mm(ring.setbackMm)}`
    : flare;
}

export const describeHorn = (geometry: HornGeometry): string =>
  `${mm(geometry.guideMm)} mm guide, ${describeParts(geometry)}`;
