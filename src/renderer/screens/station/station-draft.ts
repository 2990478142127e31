import { inWords } from '../../../shared/base/notice.ts';
import { describeDish, rimAngleDeg } from '../../../shared/dish/system/kinds.ts';
import type { Catalog } from '../../../shared/records/api.ts';
import { dishSchema, type Dish, type Feed } from '../../../shared/records/equipment.ts';
import { XE1XA_DISH } from '../../../shared/records/presets.ts';
import { scaledFeed } from '../../../shared/records/scaled-feed.ts';
import { feedOfPreset } from '../../panels/equipment/feeds.ts';
import { antennaOf } from '../../state/station.ts';

/** The station as it is being entered. NaN is a number that is not given yet. */
export interface StationDraft {
  frequencyMhz: number;
  dish: Dish;
  feed: Feed | null;
  /** While the feed is a preset whose sizes are untouched, it follows the band and the dish. */
  presetId: string | null;
  noiseFigureDb: number | null;
  powerW: number | null;
}

export const NO_DISH: Dish = { ...XE1XA_DISH, name: '', diameterM: NaN, fOverD: NaN };

export function initialStation(catalog: Catalog): StationDraft {
  const { feed, dish } = antennaOf(catalog);
  const { noiseFigureDb, powerW } = catalog.station;
  return {
    frequencyMhz: feed?.frequencyMhz ?? NaN,
    dish: dish ?? NO_DISH,
    feed,
    presetId: null,
    noiseFigureDb,
    powerW,
  };
}

export const hasShape = ({ diameterM, fOverD }: Dish): boolean => !Number.isNaN(diameterM + fOverD);

/** Until the dish is given, presets are made for the commonest one. */
export const rimDegOf = (dish: Dish): number =>
  rimAngleDeg(dishSchema.safeParse({ ...dish, name: 'any' }).success ? dish : XE1XA_DISH);

/** A dish that has been changed is named by its shape. */
export const namedDish = (dish: Dish): Dish => ({
  ...dish,
  name: dish.name || `My dish (${inWords(describeDish(dish))})`,
});

export function feedOf({ frequencyMhz, dish, feed, presetId }: StationDraft): Feed | null {
  if (!feed || !(frequencyMhz >= 1 && frequencyMhz <= 300_000)) return null;
  const name = (stem: string): string => `${stem.replace(/ for [\d.]+ MHz$/, '')} for ${frequencyMhz} MHz`;
  if (presetId !== null) {
    const made = feedOfPreset(presetId, frequencyMhz, rimDegOf(dish));
    return { ...made, name: name(made.name) };
  }
  // A feed is worked over its band as it is. For another band it is scaled.
  if (Math.abs(frequencyMhz / feed.frequencyMhz - 1) < 0.05) return { ...feed, frequencyMhz };
  return { ...scaledFeed(feed, frequencyMhz), name: name(feed.name) };
}
