import { z } from 'zod';
import { bounded } from '../base/validate.ts';

export const USUAL_WALL_EXTRA_M = 3;

/** What the virtual range can be given. */
export const virtualRangeSchema = z.object({
  /** How much longer the path by way of a wall is than the direct one; null for no wall. */
  wallExtraM: bounded("The wall's extra path", 0.1, 100, 'm').nullable().default(null),
  /** A network analyzer takes the place of the power meter. */
  vna: z.boolean().default(false),
});
export type VirtualRange = z.infer<typeof virtualRangeSchema>;
