import { kindOf } from '../feed/kinds.ts';
import { scaledSeptum } from '../feed/septum/shape/septum.ts';
import type { Feed } from './equipment.ts';

/** Computed sizes as a builder would write them, to four digits. Lists, such as a profile's points, stay exact. */
export function tidied<T>(sizes: T): T {
  if (typeof sizes === 'number') return Number(sizes.toPrecision(4)) as T;
  if (typeof sizes !== 'object' || sizes === null || Array.isArray(sizes)) return sizes;
  return Object.fromEntries(Object.entries(sizes).map(([key, value]) => [key, tidied(value)])) as T;
}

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
