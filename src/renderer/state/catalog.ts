import { createContext, use } from 'react';
import type { Catalog } from '../../shared/records/api.ts';
import { isSameRecord, nameAmong, type Dish, type Feed, type Saved } from '../../shared/records/equipment.ts';
import { api } from './api.ts';
import { write } from './queries.ts';

/** The saved record that is the same as this one. If there is none, it is saved now, under a name that no other has. */
export async function savedRecord<T extends Feed | Dish>(
  saved: readonly Saved<T>[],
  record: T,
): Promise<{ id: number }> {
  const same = saved.find((other) => isSameRecord(other, record));
  if (same) return same;
  const json: Feed | Dish = { ...record, name: nameAmong(saved, record).name };
  return write('geometry' in json ? api.feeds.$post({ json }) : api.dishes.$post({ json }));
}

export const CatalogContext = createContext<Catalog | null>(null);

/** The saved feeds, dishes and station, and the drivers on offer. */
export const useCatalog = (): Catalog => use(CatalogContext)!;

/** A form's choice of feed and dish, less any that has been deleted since. */
export function withExistingRecords<T extends { feedId: number | null; dishId: number | null }>(
  draft: T,
  catalog: Catalog,
): T {
  const existing = (records: { id: number }[], wanted: number | null): number | null =>
    records.find(({ id }) => id === wanted)?.id ?? null;
  return { ...draft, feedId: existing(catalog.feeds, draft.feedId), dishId: existing(catalog.dishes, draft.dishId) };
}
