import { edgeAngleDeg } from '../../../shared/dish/geometry.ts';
import { isRectangular, kindOf, PRESETS } from '../../../shared/feed/kinds.ts';
import { ownProfile, profileOf } from '../../../shared/feed/round/families/geometry.ts';
import { scaledSeptum } from '../../../shared/feed/septum/shape/septum.ts';
import type { Feed } from '../../../shared/records/equipment.ts';
import { attempt } from '../../components/attempt.ts';

const USUAL_RIM_DEG = edgeAngleDeg(0.4);

/** Computed sizes as a builder would write them, to four digits. Lists, such as a profile's points, stay exact. */
export function tidied<T>(sizes: T): T {
  if (typeof sizes === 'number') return Number(sizes.toPrecision(4)) as T;
  if (typeof sizes !== 'object' || sizes === null || Array.isArray(sizes)) return sizes;
  return Object.fromEntries(Object.entries(sizes).map(([key, value]) => [key, tidied(value)])) as T;
}

/** A well-known feed for this band, on a dish that fills `rimDeg` to each side. */
export function presetFeed(id: string, frequencyMhz: number, rimDeg = USUAL_RIM_DEG): Feed {
  const preset = PRESETS.find((candidate) => candidate.id === id)!;
  const geometry = tidied(preset.make(frequencyMhz, rimDeg > 0 ? rimDeg : USUAL_RIM_DEG));
  const guide = kindOf(geometry).guide(geometry);
  const hasSeptum = isRectangular(geometry) && guide?.widthMm === guide?.heightMm;
  return { name: preset.name, frequencyMhz, geometry, polarization: hasSeptum ? 'circular' : 'linear' };
}

/** A profile to edit: that of `start` if it is a round feed for this band, or else a can's. */
export function profileFeed(frequencyMhz: number, start: Feed | null): Feed {
  const wallsOf = ({ geometry }: Feed) =>
    geometry.kind === 'round' ? attempt(() => profileOf(geometry).walls).value : undefined;
  const walls = (start?.frequencyMhz === frequencyMhz && wallsOf(start)) || wallsOf(presetFeed('can', frequencyMhz))!;
  return { name: 'My round feed', frequencyMhz, geometry: ownProfile({ walls }), polarization: 'linear' };
}

export const namedFeed = (frequencyMhz: number): Feed => ({
  name: 'My feed',
  frequencyMhz,
  geometry: { kind: 'named' },
  polarization: 'linear',
});

/** The feed with every length scaled to another band. A pattern from a file holds for its own band only, so it stays. */
export function scaledFeed(feed: Feed, frequencyMhz: number): Feed {
  const { geometry, septum } = feed;
  if (geometry.kind === 'file') return { ...feed, frequencyMhz };
  const factor = feed.frequencyMhz / frequencyMhz;
  const plate = septum && scaledSeptum(septum, factor);
  return {
    ...feed,
    frequencyMhz,
    geometry: tidied(kindOf(geometry).scaled(geometry, factor)),
    ...(plate && { septum: { ...tidied(plate), steps: plate.steps.map(tidied) } }),
  };
}
