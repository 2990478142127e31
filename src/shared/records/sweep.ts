import { z } from 'zod';
import { frequencySchema } from '../base/quantities.ts';
import { bounded, boundedText } from '../base/validate.ts';
import { PLANES } from '../pattern/cut.ts';

export const POLARIZATIONS = ['co', 'cross', 'rhcp', 'lhcp'] as const;
export const POLARIZATION_NAMES: Record<(typeof POLARIZATIONS)[number], string> = {
  co: 'Linear, co-polar',
  cross: 'Linear, cross-polar',
  rhcp: 'Right-hand circular',
  lhcp: 'Left-hand circular',
};

export const notesSchema = boundedText('The notes', 20_000);
export const titleSchema = boundedText('The title', 200);

/** How the feed is turned. Angles are relative to the rotator azimuth `boresightDeg`. */
export const sweepPlanSchema = z
  .object({
    mode: z.enum(['stepped', 'continuous', 'timed']).default('stepped'),
    fromDeg: bounded('The first angle', -360, 360, '°').default(-90),
    toDeg: bounded('The last angle', -360, 360, '°').default(90),
    stepDeg: bounded('The step', 0.05, 90, '°').default(2),
    boresightDeg: bounded('The boresight azimuth', -360, 720, '°').default(180),
    settleS: bounded('The settling time', 0, 600, 's').default(0.5),
    averageS: bounded('The averaging time', 0, 600, 's').default(0.3),
    checkFloor: z.boolean().default(false),
    checkDrift: z.boolean().default(false),
    thereAndBack: z.boolean().default(false),
  })
  .refine((plan) => plan.fromDeg !== plan.toDeg, 'The first and the last angle must differ.')
  .refine((plan) => Math.abs(plan.toDeg - plan.fromDeg) <= 360, 'A sweep covers 360° at most.');
export type SweepPlan = z.infer<typeof sweepPlanSchema>;

export const conditionsSchema = z.object({
  plane: z.enum(PLANES).nullable().default(null),
  polarization: z.enum(POLARIZATIONS).nullable().default(null),
  rangeM: bounded('The range length', 0.01, 100_000, 'm').nullable().default(null),
});

/** What a request for any kind of run holds. */
export const runRequestSchema = z.object({
  frequencyMhz: frequencySchema,
  feedId: z.number().int().nullable().default(null),
  dishId: z.number().int().nullable().default(null),
  title: titleSchema.default(''),
  notes: notesSchema.default(''),
});

export const sweepRequestSchema = runRequestSchema.extend({ ...conditionsSchema.shape, plan: sweepPlanSchema });
export type SweepRequest = z.infer<typeof sweepRequestSchema>;

/** Every step from the first angle, and the last angle even where the step does not divide the span. */
export function sweepAnglesDeg({ fromDeg, toDeg, stepDeg }: SweepPlan): number[] {
  const count = Math.ceil(Math.abs(toDeg - fromDeg) / stepDeg - 1e-9);
  const signedStepDeg = Math.sign(toDeg - fromDeg) * stepDeg;
  return [...Array.from({ length: count }, (_, i) => Number((fromDeg + i * signedStepDeg).toFixed(6))), toDeg];
}

/** A part of a sweep, as its steps are labeled. `opening` and `closing` are the readings on the boresight. */
export type Stage = 'floor' | 'opening' | 'out' | 'back' | 'closing';

export function sweepStages({ checkFloor, checkDrift, thereAndBack }: SweepPlan): Stage[] {
  const stages = [
    checkFloor && 'floor',
    checkDrift && 'opening',
    'out',
    thereAndBack && 'back',
    checkDrift && 'closing',
  ] as const;
  return stages.filter((stage) => stage !== false);
}
