import { notice, type Notice } from '../../shared/base/notice.ts';
import { quoted } from '../../shared/base/text.ts';
import type { EquipmentFile } from '../../shared/formats/equipment/equipment-json.ts';
import { nameAmong, type Saved } from '../../shared/records/equipment.ts';
import type { Logbook } from './logbook.ts';
import type { RecordStore } from './records.ts';

const renamed = (wanted: string, given: string): Notice =>
  notice('renamed', `Another record is named ${quoted(wanted)}, so this one is saved as ${quoted(given)}.`);

/** Released versions let a request rename a record to a name that is in use. It still succeeds, with a number after the name. */
export function replaceRecord<T extends { name: string }>(
  store: RecordStore<T>,
  id: number,
  record: T,
): Saved<T> & { warnings?: Notice[] } {
  const others = store.list().filter((other) => other.id !== id);
  // Marked, so that an equal record does not pass for this one.
  const { name } =
    store.snapshot(id)?.name === record.name ? record : nameAmong(others, { ...record, isEdited: true } as T);
  const saved = store.replace(id, { ...record, name });
  return name === record.name ? saved : { ...saved, warnings: [renamed(record.name, name)] };
}

/** Adds records without touching any that is saved: one that is there already is not added, and a taken name is numbered. */
function addAll<T extends { name: string }>(
  store: RecordStore<T>,
  records: readonly T[],
  warnings: Notice[],
): Saved<T>[] {
  return records.map((record) => {
    const { name, same } = nameAmong(store.list(), record);
    if (same) warnings.push(notice('saved-already', `${quoted(name)} is saved already.`));
    else if (name !== record.name) warnings.push(renamed(record.name, name));
    return same ?? store.add({ ...record, name });
  });
}

/** Stores the feeds and dishes of a shared file, all or none. Its station is not taken, since that would replace the user's. */
export function importEquipment(logbook: Logbook, { feeds, dishes }: Pick<EquipmentFile, 'feeds' | 'dishes'>) {
  const warnings: Notice[] = [];
  return logbook.atomically(() => ({
    feeds: addAll(logbook.feeds, feeds, warnings),
    dishes: addAll(logbook.dishes, dishes, warnings),
    warnings,
  }));
}
