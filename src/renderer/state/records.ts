import type { Dish, Feed, Saved } from '../../shared/records/equipment.ts';
import { post } from './api.ts';

const withoutLabels = (record: object): string =>
  JSON.stringify({ ...record, id: undefined, name: undefined }, (_, value: unknown) =>
    value && typeof value === 'object' && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).toSorted())
      : value,
  );

/** Whether two feeds or two dishes are the same but for their names. */
export const isSameRecord = (a: object, b: object): boolean => withoutLabels(a) === withoutLabels(b);

/** The saved record that is the same as this one. If there is none, it is saved now, under a name that no other has. */
export async function savedRecord<T extends Feed | Dish>(
  path: '/feeds' | '/dishes',
  saved: readonly Saved<T>[],
  record: T,
): Promise<Saved<T>> {
  const same = saved.find((other) => isSameRecord(other, record));
  if (same) return same;
  let name = record.name;
  for (let copy = 2; saved.some((other) => other.name === name); copy++) name = `${record.name} (${copy})`;
  return post<Saved<T>>(path, { ...record, name });
}
