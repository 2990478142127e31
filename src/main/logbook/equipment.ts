import { quoted } from '../../shared/base/text.ts';
import type { Equipment } from '../../shared/formats/equipment/equipment-json.ts';
import type { Saved } from '../../shared/records/equipment.ts';
import type { Logbook } from './logbook.ts';
import type { RecordStore } from './records.ts';

const MAX_STEM_LENGTH = 190;

/** Adds records without touching any that is saved: one that is there already is not added, and a taken name is numbered. */
function addAll<T extends { name: string }>(
  store: RecordStore<T>,
  records: readonly T[],
  warnings: string[],
): Saved<T>[] {
  return records.map((record) => {
    for (let copy = 1; ; copy++) {
      const name = copy === 1 ? record.name : `${record.name.slice(0, MAX_STEM_LENGTH)} (${copy})`;
      const taken = store.list().find((saved) => saved.name.toLowerCase() === name.toLowerCase());
      if (taken && JSON.stringify(taken) !== JSON.stringify({ ...record, name, id: taken.id })) continue;
      if (taken) warnings.push(`${quoted(name)} is saved already.`);
      else if (copy > 1)
        warnings.push(`Another record is named ${quoted(record.name)}, so this one is saved as ${quoted(name)}.`);
      return taken ?? store.add({ ...record, name });
    }
  });
}

/** Stores the feeds and dishes of a shared file, all or none. Its station is not taken, since that would replace the user's. */
export function importEquipment(logbook: Logbook, { feeds, dishes }: Pick<Equipment, 'feeds' | 'dishes'>) {
  const warnings: string[] = [];
  return logbook.atomically(() => ({
    feeds: addAll(logbook.feeds, feeds, warnings),
    dishes: addAll(logbook.dishes, dishes, warnings),
    warnings,
  }));
}
