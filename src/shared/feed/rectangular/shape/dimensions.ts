import { wavelengthMm } from '../../../numerics/units.ts';
import type { Dimension } from '../../kind/kind.ts';
import type { HornGeometry } from './geometry.ts';

/** Labels, and ranges in wavelengths. */
const BODY = {
  guideMm: ['Guide', 0.55, 0.75],
  apertureHMm: ['Aperture, H-plane', 0.55, 2],
  apertureEMm: ['Aperture, E-plane', 0.55, 2],
  flareLengthMm: ['Flare length', 0, 2],
} as const;
const RING = {
  diameterMm: ['Ring diameter', 1, 3],
  depthMm: ['Ring depth', 0.05, 1],
  setbackMm: ['Ring set-back', -0.3, 1],
} as const;

export function hornDimensions(horn: HornGeometry, frequencyMhz: number): Dimension[] {
  const lambdaMm = wavelengthMm(frequencyMhz);
  const values: Record<string, unknown> = { ...horn, ...horn.ring };
  const shown = { ...(horn.flareLengthMm > 0 ? BODY : { guideMm: BODY.guideMm }), ...(horn.ring && RING) };
  return Object.entries(shown).map(([key, [label, low, high]]) => ({
    key,
    label,
    unit: 'mm',
    value: Number(values[key]),
    range: [low * lambdaMm, high * lambdaMm],
  }));
}

export function withHornDimension(horn: HornGeometry, key: string, valueMm: number): HornGeometry {
  if (key in RING) return { ...horn, ring: horn.ring && { ...horn.ring, [key]: valueMm } };
  if (key !== 'guideMm') return { ...horn, [key]: valueMm };
  // A wall that does not flare moves with the guide.
  const side = (apertureMm: number): number => (apertureMm === horn.guideMm ? valueMm : apertureMm);
  return { ...horn, guideMm: valueMm, apertureHMm: side(horn.apertureHMm), apertureEMm: side(horn.apertureEMm) };
}

export function scaledHorn({ ring, ...horn }: HornGeometry, factor: number): HornGeometry {
  const scaled = <T extends object>(lengths: T): T =>
    Object.fromEntries(
      Object.entries(lengths).map(([key, value]) => [key, typeof value === 'number' ? value * factor : value]),
    ) as T;
  return { ...scaled(horn), ring: ring && scaled(ring) };
}
