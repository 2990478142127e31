import { kindOf, type FeedGeometry } from '../../feed/kinds.ts';
import { wavelengthMm } from '../../numerics/units.ts';

export const feedSizeMm = (geometry: FeedGeometry): number => kindOf(geometry).size(geometry)?.spanMm ?? 0;

/** 2D²/λ, and three wavelengths for a small feed. */
export function farFieldM(sizeMm: number, frequencyMhz: number): number {
  const lambdaMm = wavelengthMm(frequencyMhz);
  return Math.max((2 * sizeMm ** 2) / lambdaMm, 3 * lambdaMm) / 1000;
}
