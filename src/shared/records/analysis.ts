import { z } from 'zod';
import { bounded, frequencySchema } from '../base/validate.ts';
import { PLANES, PHASE_SIGNS } from '../pattern/cut.ts';
import { dishSchema, feedSchema } from './equipment.ts';

const maskAngle = bounded("A mask's angle", -720, 720, '°');

/** What is kept of a band, in meters of path beyond the direct one. */
export const gateSchema = z.object({
  fromM: bounded("The gate's start", -1000, -0.001, 'm'),
  toM: bounded("The gate's end", 0.001, 1000, 'm'),
});
export type Gate = z.infer<typeof gateSchema>;

/** How the user reads a pattern run. It lies over the set-up and the samples, and changes neither. */
export const analysisSchema = z.object({
  /** Each of these three stands in for the set-up's own. */
  feed: feedSchema.nullable().default(null),
  dish: dishSchema.nullable().default(null),
  plane: z.enum(PLANES).nullable().default(null),
  masks: z
    .array(z.object({ fromDeg: maskAngle, toDeg: maskAngle }))
    .max(100, 'A run may have 100 masks at most.')
    .default([]),
  /** Of levels that were typed by hand, oldest first. The last for a step counts. */
  corrections: z
    .array(
      z.object({
        step: z.number().int(),
        angleDeg: z.number(),
        fromDb: z.number(),
        toDb: bounded('The level', -250, 250, 'dB'),
      }),
    )
    .max(1000, 'A run may have 1000 corrections at most.')
    .default([]),
  apertureOffsetMm: bounded("The aperture's offset", -10_000, 10_000, 'mm').nullable().default(null),
  sign: z.enum(PHASE_SIGNS).default('auto'),
  /** These two are for a run with bands. The frequency stands in for the set-up's own. */
  gate: z
    .union(
      [z.literal('auto'), gateSchema],
      'The gate must start before the direct path and end after it, within 1000 m.',
    )
    .nullable()
    .default(null),
  frequencyMhz: frequencySchema.nullable().default(null),
});
export type Analysis = z.infer<typeof analysisSchema>;
