import { z } from 'zod';
import { InputError, messageOf } from '../../base/errors.ts';
import { validate } from '../../base/validate.ts';
import {
  dishSchema,
  feedSchema,
  stationSchema,
  type Dish,
  type Feed,
  type Saved,
  type Station,
} from '../../records/equipment.ts';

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

const placeSchema = z.number().int().nonnegative().optional();

const equipmentSchema = z.object({
  feeds: listOf(feedSchema),
  dishes: listOf(dishSchema),
  /** A pointing correction fits no other mount. */
  station: stationSchema
    .omit({ feedId: true, dishId: true, pointing: true, virtualPointing: true })
    .nullable()
    .default(null),
  /** The station's feed and dish, by their places in the lists, from 0. */
  inUse: z.object({ feed: placeSchema, dish: placeSchema }).optional(),
});
export type EquipmentFile = z.infer<typeof equipmentSchema>;

export interface RecordsToExport {
  feeds?: Saved<Feed>[];
  dishes?: Saved<Dish>[];
  station?: Station;
}

function placeOf(id: number | null, records: { id: number }[] = []): number | undefined {
  const place = records.findIndex((record) => record.id === id);
  return place < 0 ? undefined : place;
}

/** Feeds, dishes and a station as a file to share, without the numbers that they have in this logbook. */
export function writeEquipmentJson({ feeds, dishes, station }: RecordsToExport): string {
  const inUse = station && { feed: placeOf(station.feedId, feeds), dish: placeOf(station.dishId, dishes) };
  const equipment = equipmentSchema.parse({ feeds, dishes, station, inUse });
  return `${JSON.stringify({ format: FORMAT, version: VERSION, ...equipment }, null, 2)}\n`;
}

export const isEquipmentJson = (text: string): boolean =>
  text.trimStart().startsWith('{') && text.length <= MAX_LENGTH && text.includes(`"${FORMAT}"`);

function checkInUse(place: number | undefined, records: readonly object[], what: 'feed' | 'dish'): void {
  if (place === undefined || place < records.length) return;
  throw new InputError(
    `The station's ${what} is not in the file: "inUse" names place ${place}, counted from 0, in a list of ${records.length}.`,
  );
}

export function readEquipmentJson(text: string): EquipmentFile {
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
  const equipment = validate(equipmentSchema, value);
  checkInUse(equipment.inUse?.feed, equipment.feeds, 'feed');
  checkInUse(equipment.inUse?.dish, equipment.dishes, 'dish');
  return equipment;
}
