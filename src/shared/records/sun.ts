import { z } from 'zod';
import { noticeSchema } from '../base/stored-notices.ts';
import { bounded, frequencySchema, lengthSchema } from '../base/validate.ts';
import { siteSchema } from '../sky/position/site.ts';
import { correctionSchema, pointingSchema, stationSchema } from './equipment.ts';
import { runRequestSchema } from './sweep.ts';

export const SOURCES = {
  sun: 'Sun',
  moon: 'Moon',
  ground: 'Ground',
  'cas-a': 'Cas A',
  'cyg-a': 'Cyg A',
  'tau-a': 'Tau A',
} as const;
export type Source = keyof typeof SOURCES;
const source = z.enum(Object.keys(SOURCES) as Source[]).default('sun');
/** What a ground reading sets against cold sky. */
export const GROUND_TARGETS = {
  ground: 'Ground of any kind',
  grass: 'Grass or crops',
  soil: 'Bare, flat soil',
  trees: 'Dense trees',
  absorber: 'An absorber over the feed',
} as const;
export type GroundTarget = keyof typeof GROUND_TARGETS;
const target = z.enum(Object.keys(GROUND_TARGETS) as GroundTarget[]).optional();
const segmentS = bounded('The time on each part', 0.5, 600, 's').default(20);
const listOf = (item: z.ZodNumber, least: number, what: string): z.ZodArray<z.ZodNumber> =>
  z.array(item).min(least, `Give at least ${least} ${what}.`).max(40, `Give at most 40 ${what}.`);
const distinct = (values: number[]): boolean => new Set(values).size >= 3;

/** The whole antenna's G/T against the feed's place, in the parts that `analysis/sun/focus-model.ts` fits. */
const focusModelSchema = z.object({
  phaseCenterMm: lengthSchema('The phase center', -100_000),
  /** Of the loss of focus, as a share of the defocus curve's. */
  depth: bounded("The curve's depth", 0.1, 10),
  slopeDbPerMm: bounded("The curve's slope", -100, 100, 'dB/mm'),
  /** What is left of the curve without that loss and slope, at even steps of the offset. */
  rippleDb: z.array(bounded('The ripple', -100, 100, 'dB')).max(1000),
  firstOffsetMm: lengthSchema("The ripple's first place", -100_000),
  stepMm: bounded("The ripple's step", 0.001, 10_000, 'mm'),
  /** The rms of the ripple that does not repeat, which is the part least to be trusted. */
  roughDb: bounded("The curve's roughness", 0, 100, 'dB'),
});
export type FocusModel = z.infer<typeof focusModelSchema>;

const guidedTasks = [
  z.object({
    kind: z.literal('reading'),
    source,
    target,
    segmentS,
    /** Of off, on and off, for a radio star. */
    cycles: bounded('The number of cycles', 3, 100).int('The number of cycles must be whole.').optional(),
  }),
  z.object({
    kind: z.literal('map'),
    /** Along each side. */
    points: bounded("The points along a map's side", 7, 31)
      .int("The points along a map's side must be whole.")
      .default(13),
    reachBeamwidths: bounded("The map's reach", 1.5, 4, 'beamwidths').default(2.3),
    dwellS: bounded('The time on each point', 0.1, 600, 's').default(2),
  }),
  z.object({
    kind: z.literal('scan'),
    pattern: z.enum(['drift', 'cross']),
    reachBeamwidths: bounded("The scan's reach", 2, 10, 'beamwidths').default(4),
    dwellS: bounded('The time on each point', 0.1, 600, 's').default(2),
  }),
  z.object({
    kind: z.literal('focus'),
    /** Where the aperture is set, from the dish's focus, positive toward the dish. */
    offsetsMm: listOf(lengthSchema('A feed position', -100_000), 4, 'feed positions').refine(
      distinct,
      'Give three different positions or more.',
    ),
    /** The model's curve, kept so that the run's result never changes. */
    defocus: z.array(z.object({ offsetMm: z.number(), lossDb: z.number() })).max(1000),
    model: focusModelSchema.optional(),
    /** The run first reads the feed as it is, and after `offsetsMm` goes on to places that it chooses. */
    adaptive: z.boolean().optional(),
    segmentS,
  }),
  z.object({
    kind: z.literal('linearity'),
    attenuationsDb: listOf(bounded('An attenuation', 0, 100, 'dB'), 3, 'attenuator settings')
      .refine(distinct, 'Give three different settings or more.')
      .default([0, 3, 6, 10, 15, 20]),
    segmentS,
  }),
  z.object({ kind: z.literal('log'), hours: bounded("The recording's length", 0.0001, 240, 'hours').default(8) }),
] as const;

export const STAR_CYCLES = 8;

export const typedValueSchema = z.object({
  yDb: bounded('The reading', -50, 50, 'dB'),
  sigmaDb: bounded("The reading's uncertainty", 0, 10, 'dB').nullable().default(null),
});

const typedTask = typedValueSchema.extend({
  kind: z.literal('typed'),
  source,
  target,
  /** The values that it had before it was corrected, oldest first. */
  earlier: z
    .array(typedValueSchema.extend({ correctedAt: z.iso.datetime() }))
    .max(1000)
    .optional(),
});

/** A scan from another program's file. Its rows hold degrees on the sky, or seconds where the rate is not known. */
const importedScanSchema = z.object({
  kind: z.enum(['drift', 'azimuth', 'elevation', 'sweep', 'on-off']),
  unit: z.enum(['deg', 's']),
  centered: z.boolean(),
  firstStep: z.number().int(),
  frequencyMhz: frequencySchema.nullable(),
  warnings: z.array(z.string()),
  /** The same as data, which older runs lack. */
  notices: z.array(noticeSchema).optional(),
});
export type ImportedScan = z.infer<typeof importedScanSchema>;
const importedTask = z.object({
  kind: z.literal('imported'),
  scans: z.array(importedScanSchema).max(400, 'A file may hold 400 scans at most.'),
});

const beamwidthDeg = bounded('The beamwidth', 0.01, 60, '°').nullable().default(null);
export const sunSetupSchema = z.object({
  task: z.discriminatedUnion('kind', [...guidedTasks, typedTask, importedTask]),
  site: siteSchema.nullable(),
  beamwidthDeg,
  correction: pointingSchema.prefault({}),
  /** From that day's attenuator check, if there was one. */
  linearitySigmaDb: z.number().nullable().default(null),
});
export type SunSetup = z.infer<typeof sunSetupSchema>;
export type SunTask = SunSetup['task'];
export type FocusTask = Extract<SunTask, { kind: 'focus' }>;

/** Without a site the station's is used, and without a beamwidth one that is usual for the dish's size. */
const requestBase = runRequestSchema.extend({
  site: siteSchema.nullable().default(null),
  beamwidthDeg,
  /** In place of the station's. */
  receiver: z
    .object({ noiseFigureDb: stationSchema.shape.noiseFigureDb, lineLossDb: stationSchema.shape.lineLossDb })
    .optional(),
});

export const sunRequestSchema = requestBase.extend({
  task: z.discriminatedUnion('kind', guidedTasks),
  /** What is left out is the station's. */
  correction: z.object({ acrossDeg: correctionSchema, upDeg: correctionSchema }).partial().default({}),
});
export type SunRequest = z.infer<typeof sunRequestSchema>;

export const typedReadingSchema = requestBase.extend({ task: typedTask.omit({ earlier: true }), time: z.string() });

export const typedFluxSchema = z.object({
  fluxSfu: bounded('The flux', 0.001, 1e6, 'sfu'),
  at: z.enum(['working', '10.7cm']).default('working'),
  frequencyMhz: frequencySchema,
  day: z.string(),
});

const SCAN_NAMES = { drift: 'Drift scan', cross: 'Cross scan' };

export function taskName(task: SunTask): string {
  if (task.kind === 'scan') return SCAN_NAMES[task.pattern];
  if (task.kind === 'imported') return 'Imported Sun scan';
  if (task.kind === 'map') return 'Sun map';
  if (task.kind === 'log') return 'Noise recording';
  if (task.kind === 'focus') return 'Focus run';
  if (task.kind === 'linearity') return 'Attenuator check';
  const name = task.source === 'ground' && task.target === 'absorber' ? 'Absorber' : SOURCES[task.source];
  return `${name} reading${task.kind === 'typed' ? ' (typed)' : ''}`;
}

/** The rise over cold sky, as its users call it: "Sun noise". */
export const noiseName = (source: Source): string => `${SOURCES[source]} noise`;
