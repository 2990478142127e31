import type { Dish, Feed, Saved } from '../../shared/records/equipment.ts';
import { isSameRecord, nameAmong } from '../../shared/records/sameness.ts';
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
