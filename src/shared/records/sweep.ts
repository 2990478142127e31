import { z } from 'zod';
import { bounded, boundedText, frequencySchema } from '../base/validate.ts';
import { wavelengthMm } from '../numerics/units.ts';
import { PLANES } from '../pattern/cut.ts';
import { MOST_RUN_POINTS } from './band.ts';

export const SOURCE_POLARIZATIONS = ['co', 'cross', 'rhcp', 'lhcp'] as const;
export const POLARIZATION_NAMES: Record<(typeof SOURCE_POLARIZATIONS)[number], string> = {
  co: 'Linear, co-polar',
  cross: 'Linear, cross-polar',
  rhcp: 'Right-hand circular',
  lhcp: 'Left-hand circular',
};

export const notesSchema = boundedText('The notes', 20_000);
export const titleSchema = boundedText('The title', 200);

export const USUAL_BAND_POINTS = 101;
export const MOST_POSITIONS = 8;

const bandSchema = z
  .object({
    startMhz: bounded("The band's start", 0.05, 100_000, 'MHz'),
    stopMhz: bounded("The band's end", 0.05, 100_000, 'MHz'),
    pointCount: bounded('The number of frequencies', 11, 4001)
      .int('Give a whole number of frequencies.')
      .default(USUAL_BAND_POINTS),
  })
  .refine(({ startMhz, stopMhz }) => stopMhz > startMhz, 'The band must end above its start.');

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
    /** A network analyzer sweeps this at each angle, so that echoes can be gated out. */
    band: bandSchema.nullable().default(null),
    /** The sweep is made this many times, with the source moved in between, so that echoes average out. */
    positionCount: bounded('The number of positions', 1, MOST_POSITIONS)
      .int('Give a whole number of positions.')
      .default(1),
  })
  .refine((plan) => plan.fromDeg !== plan.toDeg, 'The first and the last angle must differ.')
  .refine((plan) => Math.abs(plan.toDeg - plan.fromDeg) <= 360, 'A sweep covers 360° at most.')
  .refine((plan) => !plan.band || plan.mode === 'stepped', 'A band can be taken only in a stepped sweep.')
  .refine((plan) => !plan.band || plan.positionCount === 1, 'Take either a band or several positions, and not both.')
  .refine(
    ({ band, fromDeg, toDeg, stepDeg, thereAndBack }) =>
      !band || (band.pointCount * Math.abs(toDeg - fromDeg) * (thereAndBack ? 2 : 1)) / stepDeg <= MOST_RUN_POINTS,
    'A run holds a million frequencies at most, over all its angles. Take fewer frequencies, or larger steps.',
  );
export type SweepPlan = z.infer<typeof sweepPlanSchema>;

export const conditionsSchema = z.object({
  plane: z.enum(PLANES).nullable().default(null),
  polarization: z.enum(SOURCE_POLARIZATIONS).nullable().default(null),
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

/** The label of a stage's steps. Positions of the source count from 0, and the first has the plain labels. */
export const stageLabel = (stage: Stage, position: number): string =>
  position === 0 ? stage : `${stage}, position ${position + 1}`;

/** In the order of measurement. The floor is read once, and the rest at each position of the source. */
export function sweepStages(plan: SweepPlan): { stage: Stage; position: number }[] {
  const { checkFloor, checkDrift, thereAndBack, positionCount } = plan;
  return Array.from({ length: positionCount }, (_, position) =>
    (
      [
        checkFloor && position === 0 && 'floor',
        checkDrift && 'opening',
        'out',
        thereAndBack && 'back',
        checkDrift && 'closing',
      ] as const
    )
      .filter((stage) => stage !== false)
      .map((stage) => ({ stage, position })),
  ).flat();
}

/**
 * How far the source stands to the right of its place at each position, as seen from the feed. A step turns the phase
 * of an echo that leaves the source at an angle α by 288° sin α, which spreads the positions well for α over 15°.
 * They lie evenly about the place, so that their mean has the true boresight.
 */
export function sourceOffsetsMm(frequencyMhz: number, positionCount: number): number[] {
  const halfStepMm = Math.max(1, Math.round(0.4 * wavelengthMm(frequencyMhz)));
  return Array.from({ length: positionCount }, (_, position) => halfStepMm * (2 * position + 1 - positionCount));
}
