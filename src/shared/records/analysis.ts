import { z } from 'zod';
import { bounded } from '../base/validate.ts';
import { PLANES, PHASE_SIGNS } from '../pattern/cut.ts';
import { dishSchema, feedSchema } from './equipment.ts';

const maskAngle = bounded("A mask's angle", -720, 720, '°');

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
  apertureOffsetMm: bounded("The aperture's offset", -10_000, 10_000, 'mm').nullable().default(null),
  sign: z.enum(PHASE_SIGNS).default('auto'),
});
export type Analysis = z.infer<typeof analysisSchema>;
