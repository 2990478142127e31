import { wavelengthMm } from '../../numerics/units.ts';
import { kindOf, type FeedGeometry } from '../kinds.ts';
import { TIE_DB } from './tolerance.ts';

interface Entry {
  kind: string;
  geometry: FeedGeometry;
  frequencyMhz: number;
}

/** What is left of a family's feed when one of its parts is taken away. */
const SIMPLER: Record<string, string[]> = {
  flareAndRing: ['ring', 'flare', 'bare'],
  unequalFlare: ['flare', 'bare'],
  ring: ['bare'],
  flare: ['bare'],
  cone: ['can'],
};
/** In wavelengths. */
const SAME_SIZE = 0.04;

function haveSameSizes(a: Entry, b: Entry): boolean {
  const sizesOf = ({ geometry, frequencyMhz }: Entry) => kindOf(geometry).dimensions(geometry, frequencyMhz);
  const others = new Map(sizesOf(b).map(({ key, value }) => [key, value]));
  const nearMm = SAME_SIZE * wavelengthMm(a.frequencyMhz);
  const sizes = sizesOf(a);
  return (
    sizes.length === others.size &&
    sizes.every(({ key, unit, value }) => Math.abs(value - (others.get(key) ?? NaN)) <= (unit === 'mm' ? nearMm : 0))
  );
}

/**
 * The feed that makes this one needless, in a list that is best first: one with fewer parts that does as well, or a
 * better one that has the same sizes under another name.
 */
export function twinOf<Feed extends Entry>(
  feed: Feed,
  list: readonly Feed[],
  scoreDb: (feed: Feed) => number,
): Feed | undefined {
  const isSimpler = (simpler: Feed, other: Feed): boolean => SIMPLER[other.kind]?.includes(simpler.kind) ?? false;
  return list.find((other, i) =>
    isSimpler(other, feed)
      ? scoreDb(feed) - scoreDb(other) < TIE_DB
      : i < list.indexOf(feed) && !isSimpler(feed, other) && haveSameSizes(feed, other),
  );
}
