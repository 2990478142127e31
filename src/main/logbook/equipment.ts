import { notice, type Notice } from '../../shared/base/notice.ts';
import { quoted } from '../../shared/base/text.ts';
import type { Equipment } from '../../shared/formats/equipment/equipment-json.ts';
import type { Saved } from '../../shared/records/equipment.ts';
import { nameAmong } from '../../shared/records/sameness.ts';
import type { Logbook } from './logbook.ts';
import type { RecordStore } from './records.ts';

/** Adds records without touching any that is saved: one that is there already is not added, and a taken name is numbered. */
function addAll<T extends { name: string }>(
  store: RecordStore<T>,
  records: readonly T[],
  warnings: Notice[],
): Saved<T>[] {
  return records.map((record) => {
    const { name, same } = nameAmong(store.list(), record);
    if (same) warnings.push(notice('saved-already', `${quoted(name)} is saved already.`));
    else if (name !== record.name)
      warnings.push(
        notice('renamed', `Another record is named ${quoted(record.name)}, so this one is saved as ${quoted(name)}.`),
      );
    return same ?? store.add({ ...record, name });
  });
}

/** Stores the feeds and dishes of a shared file, all or none. Its station is not taken, since that would replace the user's. */
export function importEquipment(logbook: Logbook, { feeds, dishes }: Pick<Equipment, 'feeds' | 'dishes'>) {
  const warnings: Notice[] = [];
  return logbook.atomically(() => ({
    feeds: addAll(logbook.feeds, feeds, warnings),
    dishes: addAll(logbook.dishes, dishes, warnings),
    warnings,
  }));
}
