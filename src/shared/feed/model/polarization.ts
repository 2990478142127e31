import { InputError } from '../../base/errors.ts';
import type { Phrase } from '../../base/notice.ts';
import type { Polarization } from '../../pattern/far-field.ts';
import { isRectangular, kindOf, type FeedGeometry } from '../kinds.ts';
import { hasSquareGuide } from '../rectangular/shape/geometry.ts';

/** A square guide is chosen for its septum. */
export const usualPolarization = (geometry: FeedGeometry): Polarization =>
  isRectangular(geometry) && hasSquareGuide(geometry) ? 'circular' : 'linear';

/** Null for a feed that can be circular. */
export const whyLinearOnly = (geometry: FeedGeometry, frequencyMhz: number): Phrase | null =>
  kindOf(geometry).whyLinearOnly?.(geometry, frequencyMhz) ?? null;

export function checkPolarization(geometry: FeedGeometry, frequencyMhz: number, polarization: Polarization): void {
  const reason = polarization === 'circular' && whyLinearOnly(geometry, frequencyMhz);
  if (reason) throw new InputError(reason);
}
