import { z } from 'zod';
import { notice } from '../base/notice.ts';
import { noticeSchema } from '../base/stored-notices.ts';
import { estimateSchema } from '../numerics/estimate.ts';
import { STAR_IDS } from './position/position.ts';

export const readingSchema = z.lazy(() =>
  z.object({
    source: z.enum(['sun', 'moon', 'ground', ...STAR_IDS]),
    timeS: z.number(),
    /** Of the source, with refraction. Null for the ground, or without a site. */
    elevationDeg: z.number().nullable(),
    /** Source over cold sky. Null when it cannot be trusted; the warnings say why. */
    yDb: estimateSchema.nullable(),
    /** Cold sky after, less cold sky before. Null for a typed reading. */
    coldChangeDb: z.number().nullable(),
    warnings: z.array(noticeSchema),
  }),
);
export type Reading = z.infer<typeof readingSchema>;

export const NO_RISE = notice(
  'no-rise',
  'The source is no stronger than cold sky. Check the pointing, the LNA and the AGC.',
);
