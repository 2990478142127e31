import { wavelengthMm } from '../numerics/units.ts';
import { overCone, type FeedPattern } from './feed-pattern.ts';

/** A paraboloid returns G·λ/(4π·f) of the wave, where G is the feed's gain on its axis (Silver). */
export const returnedWave = (feed: FeedPattern, frequencyMhz: number, focalMm: number): number =>
  ((2 / overCone(feed.power, 0, 180)) * wavelengthMm(frequencyMhz)) / (4 * Math.PI * focalMm);
