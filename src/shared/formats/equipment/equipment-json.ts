import { z } from 'zod';
import { InputError, messageOf } from '../../base/errors.ts';
import { validate } from '../../base/validate.ts';
import { dishSchema, feedSchema, stationSchema } from '../../records/equipment.ts';

const FORMAT = 'feedbench-equipment';
const VERSION = 1;
const MAX_LENGTH = 5e6;
const MAX_RECORDS = 200;

const listOf = <T extends z.ZodType>(record: T) =>
  z
    .array(z.unknown())
    .max(MAX_RECORDS, `A file may hold ${MAX_RECORDS} feeds or dishes at most.`)
    .pipe(z.array(record))
    .default([]);

const equipmentSchema = z.object({
  feeds: listOf(feedSchema),
  dishes: listOf(dishSchema),
  station: stationSchema.omit({ feedId: true, dishId: true }).nullable().default(null),
});
export type Equipment = z.infer<typeof equipmentSchema>;

/** Feeds, dishes and a station as a file to share, without the numbers that they have in this logbook. */
export const writeEquipmentJson = (equipment: Partial<Equipment>): string =>
  `${JSON.stringify({ format: FORMAT, version: VERSION, ...equipmentSchema.parse(equipment) }, null, 2)}\n`;

export const isEquipmentJson = (text: string): boolean =>
  text.trimStart().startsWith('{') && text.length <= MAX_LENGTH && text.includes(`"${FORMAT}"`);

export function readEquipmentJson(text: string): Equipment {
  if (text.length > MAX_LENGTH)
    throw new InputError(`A file of feeds and dishes may have ${MAX_LENGTH / 1e6} MB at most.`);
  if (!isEquipmentJson(text)) throw new InputError('This file is not a feed, dish or station exported by Feedbench.');
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw new InputError(`The JSON is damaged or cut short: ${messageOf(error)}`);
  }
  const { version } = validate(z.object({ format: z.literal(FORMAT), version: z.number() }), value);
  if (version > VERSION) throw new InputError('This file was exported by a newer Feedbench. Update to read it.');
  return validate(equipmentSchema, value);
}
