import { z } from 'zod';
import { bounded, frequencySchema } from '../base/validate.ts';
import { runRequestSchema } from './sweep.ts';

/** What is assumed of a source whose cross-polar level is not given: a carefully made dipole or horn. */
export const USUAL_CROSS_POLAR_DB = 30;

/** A linear source that is turned about its axis, in front of a feed that stands still. */
export const turnedSourceSchema = z.object({
  /** How far its cross-polar level lies below the co-polar one. People write that with either sign. */
  crossPolarDb: z.preprocess(
    (value) => (typeof value === 'number' ? Math.abs(value) : value),
    bounded("The source's cross-polar level", 10, 80, 'dB down').nullable().default(null),
  ),
});

export const axialRatioRequestSchema = runRequestSchema.extend({
  ...turnedSourceSchema.shape,
  stepDeg: bounded('The step', 5, 30, '°').default(15),
  /** The rotator's azimuth at which the source is vertical. */
  uprightDeg: bounded('The azimuth at which the source is vertical', -360, 720, '°').default(180),
  settleS: bounded('The settling time', 0, 600, 's').default(0.5),
  averageS: bounded('The averaging time', 0, 600, 's').default(0.3),
});
export type AxialRatioRequest = z.infer<typeof axialRatioRequestSchema>;

export const portSweepRequestSchema = runRequestSchema.extend({
  spanPercent: bounded('The band', 0.1, 30, '% to either side').default(5),
  pointCount: bounded('The number of points', 2, 2001).int('The number of points must be whole.').default(101),
});
export type PortSweepRequest = z.infer<typeof portSweepRequestSchema>;

export const portFileRequestSchema = runRequestSchema.extend({
  /** The working frequency. By default it is the feed's, or else the middle of the file's band. */
  frequencyMhz: frequencySchema.nullable().default(null),
  file: z.object({ name: z.string().max(1000), text: z.string() }),
});
