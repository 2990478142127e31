import { z } from 'zod';
import { messageOf, phraseOf } from '../base/errors.ts';
import { LENGTH_UNITS } from '../base/length-units.ts';
import { bounded, boundedText, diameterSchema, fOverDSchema, frequencySchema, lengthSchema } from '../base/validate.ts';
import { checkOffsetShape } from '../dish/offset/shape.ts';
import { checkSupports, supportsSchema } from '../dish/supports/supports.ts';
import { geometrySchema, isRectangular, type FeedGeometry } from '../feed/kinds.ts';
import type { HornGeometry } from '../feed/rectangular/shape/geometry.ts';
import { septumSchema } from '../feed/septum/shape/septum.ts';
import type { Site } from '../sky/position/site.ts';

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

export const MAX_NAME_LENGTH = 200;

const nameSchema = boundedText('The name', MAX_NAME_LENGTH).trim().min(1, 'Give it a name.');

export const feedSchema = z.object({
  name: nameSchema,
  frequencyMhz: frequencySchema,
  geometry: geometrySchema,
  /** A septum feed's is circular. */
  polarization: z.enum(['linear', 'circular']).default('circular'),
  /** Without one, a circular feed's polarizer is taken as perfect. */
  septum: septumSchema.nullish(),
});
export type Feed<Geometry = FeedGeometry> = Omit<z.infer<typeof feedSchema>, 'geometry'> & { geometry: Geometry };

export const dishSchema = z
  .object({
    name: nameSchema,
    diameterM: diameterSchema,
    fOverD: fOverDSchema,
    /** Null for a prime-focus dish. An offset dish's width is `diameterM`, and `fOverD` its focal length over that. */
    offset: z
      .object({ heightMm: bounded("The dish's height", 100, 1e6, 'mm'), inverted: z.boolean().default(false) })
      .nullable()
      .default(null),
    /** The central shadow's diameter, where it is larger than the feed's own. */
    blockageMm: lengthSchema('The shadow', 0).default(0),
    surfaceRmsMm: bounded('The surface error', 0, 1000, 'mm').default(0),
    /** Null for a solid dish. */
    mesh: z
      .object({ pitchMm: lengthSchema("The mesh's pitch"), wireMm: lengthSchema("The mesh's wire", 0.01) })
      .nullable()
      .default(null),
    supports: supportsSchema.prefault({}),
    /** Whatever the other fields do not describe. */
    otherLossDb: bounded('The other loss', 0, 30, 'dB').default(0),
    otherNoiseK: bounded('The other noise', 0, 1000, 'K').default(0),
  })
  .superRefine((dish, context) => {
    try {
      if (dish.offset) checkOffsetShape(dish);
      checkSupports(dish.supports, dish);
    } catch (error) {
      context.addIssue({ code: 'custom', message: messageOf(error), params: { phrase: phraseOf(error) } });
    }
  });
export type Dish = z.infer<typeof dishSchema>;

export const correctionSchema = bounded('The pointing correction', -30, 30, '°');
/** Added, on the sky, to a source's computed position. */
export const pointingSchema = z.object({ acrossDeg: correctionSchema.default(0), upDeg: correctionSchema.default(0) });

export const stationSchema = z.object({
  name: boundedText('The name', MAX_NAME_LENGTH).default(''),
  latitudeDeg: bounded('The latitude', -90, 90, '°').nullable().default(null),
  longitudeDeg: bounded('The longitude', -180, 180, '°').nullable().default(null),
  noiseFigureDb: bounded("The LNA's noise figure", 0, 20, 'dB').nullable().default(null),
  lineLossDb: bounded('The loss ahead of the LNA', 0, 20, 'dB').nullable().default(null),
  skyK: bounded('The sky temperature', 0, 10_000, 'K').nullable().default(null),
  /** At the feed. */
  powerW: bounded('The transmit power', 0.001, 1e6, 'W').nullable().default(null),
  /** The saved feed and dish that the station works with. Every screen starts from them. */
  feedId: z.number().int().nullable().default(null),
  dishId: z.number().int().nullable().default(null),
  pointing: pointingSchema.prefault({}),
  /** The virtual sky has a mount of its own, so that a rehearsal cannot misdirect the real dish. */
  virtualPointing: pointingSchema.prefault({}),
  /** What screens and drawings show lengths in. All that is stored is metric. */
  units: z.enum(LENGTH_UNITS).default('metric'),
});
export type Station = z.infer<typeof stationSchema>;

export function siteOfStation({ latitudeDeg, longitudeDeg }: Station): Site | null {
  return latitudeDeg === null || longitudeDeg === null ? null : { latitudeDeg, longitudeDeg };
}

export type Saved<T> = T & { id: number };

export const hasHorn = <T extends Feed>(feed: T): feed is T & Feed<HornGeometry> => isRectangular(feed.geometry);
