import { wavelengthMm } from '../../../numerics/units.ts';
import type { Dimension } from '../../kind/kind.ts';
import { bareGuide, guideSides, isFlared, type HornGeometry } from './geometry.ts';

/** Labels, and ranges in wavelengths. */
const RING = {
  diameterMm: ['Ring diameter', 1, 3],
  depthMm: ['Ring depth', 0.05, 1],
  setbackMm: ['Ring set-back', -0.3, 1],
} as const;

/** The sizes that open a bare guide into a horn. */
export const FLARE_KEYS = ['apertureHMm', 'apertureEMm', 'flareLengthMm'];

/** No range follows its own value unless that lies outside it, so a slider keeps its scale while it is dragged. */
export function hornDimensions(horn: HornGeometry, frequencyMhz: number): Dimension[] {
  const lambdaMm = wavelengthMm(frequencyMhz);
  const inMm = (key: string, label: string, value: number, lowMm: number, highMm: number): Dimension => ({
    key,
    label,
    unit: 'mm',
    value,
    range: [Math.min(value, lowMm), Math.max(value, highMm)],
  });
  const dimension = (key: string, label: string, value: number, low: number, high: number): Dimension =>
    inMm(key, label, value, low * lambdaMm, high * lambdaMm);
  const { guideMm, guideEMm, flareLengthMm, ring } = horn;
  const guide =
    guideEMm === undefined
      ? [dimension('guideMm', 'Guide', guideMm, 0.55, 0.75)]
      : [
          dimension('guideMm', 'Guide, H-plane', guideMm, 0.55, 1),
          dimension('guideEMm', 'Guide, E-plane', guideEMm, 0.2, 0.75),
        ];
  const [widest, longest] = guideEMm === undefined ? [2.5, 3] : [5, 10];
  const [hMm, eMm] = guideSides(horn);
  return [
    ...guide,
    inMm('apertureHMm', 'Aperture, H-plane', horn.apertureHMm, hMm, widest * lambdaMm),
    inMm('apertureEMm', 'Aperture, E-plane', horn.apertureEMm, eMm, widest * lambdaMm),
    dimension('flareLengthMm', 'Flare length', flareLengthMm, isFlared(horn) ? 0.05 : 0, longest),
    ...(isFlared(horn)
      ? [{ ...dimension('flareStepMm', 'Step at the throat', horn.flareStepMm ?? 0, 0, 0.1), fixed: true }]
      : []),
    ...(ring ? Object.entries(RING) : []).map(([key, [label, low, high]]) =>
      dimension(key, label, ring![key as keyof typeof RING], low, high),
    ),
  ];
}

/** A wall that does not flare moves with the guide, and so does one that the guide overtakes. */
function withGuide(horn: HornGeometry, changed: HornGeometry): HornGeometry {
  const before = guideSides(horn);
  const after = guideSides(changed);
  const side = (apertureMm: number, plane: 0 | 1): number =>
    apertureMm === before[plane] ? after[plane] : Math.max(apertureMm, after[plane]);
  return { ...changed, apertureHMm: side(horn.apertureHMm, 0), apertureEMm: side(horn.apertureEMm, 1) };
}

export function withHornDimension(horn: HornGeometry, key: string, valueMm: number): HornGeometry {
  if (key in RING) return { ...horn, ring: horn.ring && { ...horn.ring, [key]: valueMm } };
  const changed = { ...horn, [key]: valueMm };
  if (key === 'guideMm' || key === 'guideEMm') return withGuide(horn, changed);
  if (key === 'flareLengthMm' && valueMm === 0) return { ...bareGuide(horn), ring: horn.ring };
  // A bare guide that is opened needs a flare of some length.
  return isFlared(changed) && changed.flareLengthMm === 0 ? { ...changed, flareLengthMm: horn.guideMm } : changed;
}

export function scaledHorn({ ring, ...horn }: HornGeometry, factor: number): HornGeometry {
  const scaled = <T extends object>(lengths: T): T =>
    Object.fromEntries(
      Object.entries(lengths).map(([key, value]) => [key, typeof value === 'number' ? value * factor : value]),
    ) as T;
  return { ...scaled(horn), ring: ring && scaled(ring) };
}
