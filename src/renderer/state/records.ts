import type { Dish, Feed, Saved } from '../../shared/records/equipment.ts';
import { isSameRecord, nameAmong } from '../../shared/records/sameness.ts';
import { post } from './api.ts';

/** The saved record that is the same as this one. If there is none, it is saved now, under a name that no other has. */
export async function savedRecord<T extends Feed | Dish>(
  path: '/feeds' | '/dishes',
  saved: readonly Saved<T>[],
  record: T,
): Promise<Saved<T>> {
  const same = saved.find((other) => isSameRecord(other, record));
  return same ?? post<Saved<T>>(path, { ...record, name: nameAmong(saved, record).name });
}
