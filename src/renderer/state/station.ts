import { use } from 'react';
import type { LengthUnits } from '../../shared/base/length-units.ts';
import type { Catalog } from '../../shared/records/api.ts';
import type { Station } from '../../shared/records/equipment.ts';
import { api } from './api.ts';
import { CatalogContext, useCatalog } from './catalog.ts';
import { write } from './queries.ts';

/** The station's own feed and dish. Each is null until the user has chosen one, and after it is deleted: no other stands in. */
export const antennaOf = ({ station, feeds, dishes }: Catalog) => ({
  feed: feeds.find(({ id }) => id === station.feedId) ?? null,
  dish: dishes.find(({ id }) => id === station.dishId) ?? null,
});

let lastSave: Promise<unknown> = Promise.resolve();

/** Saves take turns, so that the last thing typed is what stays. */
async function save(part: Partial<Station>): Promise<void> {
  const patch = () => write(api.station.$patch({ json: part }));
  lastSave = lastSave.then(patch, patch);
  await lastSave;
}

/** The station, which is entered once for every screen. */
export function useStation() {
  const catalog = useCatalog();
  return { station: catalog.station, ...antennaOf(catalog), save };
}

export const useUnits = (): LengthUnits => use(CatalogContext)?.station.units ?? 'metric';
