import { createContext, use } from 'react';
import type { Catalog } from '../../shared/records/api.ts';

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
