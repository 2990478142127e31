import { use } from 'react';
import { inUnits, type LengthUnits } from '../../shared/base/length-units.ts';
import type { Catalog } from '../../shared/records/api.ts';
import type { Station } from '../../shared/records/equipment.ts';
import { call, get } from './api.ts';
import { CatalogContext, useCatalog } from './catalog.ts';

/** The station's own feed and dish. Each is null until the user has chosen one, and after it is deleted: no other stands in. */
export const antennaOf = ({ station, feeds, dishes }: Catalog) => ({
  feed: feeds.find(({ id }) => id === station.feedId) ?? null,
  dish: dishes.find(({ id }) => id === station.dishId) ?? null,
});

let lastSave: Promise<unknown> = Promise.resolve();

/** Saves take turns, and each starts from what is stored, so that none undoes another. */
function saveStation(part: Partial<Station>): Promise<unknown> {
  const put = async () => call('PUT', '/station', { ...(await get<Catalog>('/catalog')).station, ...part });
  return (lastSave = lastSave.then(put, put));
}

/** The station, which is entered once for every screen. */
export function useStation() {
  const catalog = useCatalog();
  const { station, reload } = catalog;
  const save = async (part: Partial<Station>): Promise<void> => {
    await saveStation(part);
    await reload();
  };
  return { station, ...antennaOf(catalog), save };
}

export const useUnits = (): LengthUnits => use(CatalogContext)?.station.units ?? 'metric';

/** Puts the lengths in the program's own words into the user's units. Never give it the user's text. */
export function useInUnits(): (text: string) => string {
  const units = useUnits();
  return (text) => inUnits(text, units);
}
