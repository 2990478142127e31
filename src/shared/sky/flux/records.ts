import { z } from 'zod';
import { fromStored, noticeSchema } from '../../base/stored-notices.ts';
import { estimateSchema } from '../../numerics/estimate.ts';

/** One observatory's value at one frequency, as observed: not adjusted to 1 AU. */
export const fluxObservationSchema = z.object({
  station: z.string().min(1),
  timeUtc: z.iso.datetime(),
  frequencyMhz: z.number().positive(),
  fluxSfu: z.number().positive(),
});
export type FluxObservation = z.infer<typeof fluxObservationSchema>;

/** The flux at the working frequency on one UTC day, with what it came from. */
export const resolvedFluxSchema = z.preprocess(
  fromStored,
  z.object({
    method: z.enum(['observed', 'typed', 'typed-10.7cm', 'moon', 'star']),
    day: z.iso.date(),
    frequencyMhz: z.number().positive(),
    fluxSfu: estimateSchema.nullable(),
    sourceDiameterDeg: z.number().positive(),
    observations: z.array(fluxObservationSchema),
    warnings: z.array(noticeSchema),
  }),
);
export type ResolvedFlux = z.infer<typeof resolvedFluxSchema>;
