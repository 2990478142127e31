import { InputError } from '../../base/errors.ts';
import type { Phrase } from '../../base/notice.ts';
import type { Polarization } from '../../pattern/far-field.ts';
import { isRectangular, kindOf, type FeedGeometry } from '../kinds.ts';
import { hasSquareGuide } from '../rectangular/shape/geometry.ts';

/** Undefined for a feed that can be either. */
export const ownPolarization = (geometry: FeedGeometry, frequencyMhz: number): Polarization | undefined =>
  kindOf(geometry).ownPolarization?.(geometry, frequencyMhz);

/** A square guide is chosen for its septum. */
export const usualPolarization = (geometry: FeedGeometry, frequencyMhz: number): Polarization =>
  ownPolarization(geometry, frequencyMhz) ??
  (isRectangular(geometry) && hasSquareGuide(geometry) ? 'circular' : 'linear');

/** Null for a feed that can be circular. */
export const whyLinearOnly = (geometry: FeedGeometry, frequencyMhz: number): Phrase | null =>
  kindOf(geometry).whyLinearOnly?.(geometry, frequencyMhz) ?? null;

export function checkPolarization(geometry: FeedGeometry, frequencyMhz: number, polarization: Polarization): void {
  const reason = polarization === 'circular' && whyLinearOnly(geometry, frequencyMhz);
  if (reason) throw new InputError(reason);
}
