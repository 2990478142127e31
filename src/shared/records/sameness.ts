import { MAX_NAME_LENGTH } from './equipment.ts';

const withoutLabels = (record: object): string =>
  JSON.stringify({ ...record, id: undefined, name: undefined }, (_, value: unknown) =>
    value && typeof value === 'object' && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).toSorted(([a], [b]) => (a < b ? -1 : 1)))
      : value,
  );

/** Whether two feeds or two dishes are the same but for their names. */
export const isSameRecord = (a: object, b: object): boolean => withoutLabels(a) === withoutLabels(b);

/** The name under which a record joins the saved ones: its own, or a numbered one. `same` is the record, saved under it already. */
export function nameAmong<Saved extends { name: string }>(
  saved: readonly Saved[],
  record: { name: string },
): { name: string; same: Saved | undefined } {
  for (let copy = 1; ; copy++) {
    const number = copy === 1 ? '' : ` (${copy})`;
    const name = record.name.slice(0, MAX_NAME_LENGTH - number.length) + number;
    const namesakes = saved.filter((other) => other.name.toLowerCase() === name.toLowerCase());
    const same = namesakes.find((other) => isSameRecord(other, record));
    if (same || namesakes.length === 0) return { name, same };
  }
}
