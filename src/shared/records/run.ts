import { z } from 'zod';
import { notice, type Notice } from '../base/notice.ts';
import { logged, noticeSchema } from '../base/stored-notices.ts';
import { duration } from '../base/text.ts';
import { frequencySchema } from '../base/validate.ts';
import { resolvedFluxSchema } from '../sky/flux/records.ts';
import { analysisSchema } from './analysis.ts';
import { bandSampleSchema } from './band.ts';
import { dishSchema, feedSchema, stationSchema } from './equipment.ts';
import { turnedSourceSchema } from './polarizer.ts';
import { sunSetupSchema } from './sun.ts';
import { conditionsSchema, notesSchema, sweepPlanSchema, titleSchema } from './sweep.ts';
import { angleText, levelText } from './typed-levels.ts';
import { playedRangeSchema } from './virtual-range.ts';

export const SIMULATED_WARNING = notice('simulated', 'These samples are simulated, not measured.');

/** What anyone who reads a run's figures should know about how it went. */
export function runWarnings({ run, samples }: RunData): Notice[] {
  const rejected = samples.events.filter((event) => event.kind === 'rejected');
  const gaps = samples.events.filter((event) => event.kind === 'gap');
  const endedEarly = run.status !== 'complete' && run.status !== 'running';
  return [
    ...(run.simulated ? [SIMULATED_WARNING] : []),
    ...(endedEarly ? [notice('incomplete', `The run is incomplete (${run.status}). ${run.message ?? ''}`.trim())] : []),
    ...(gaps[0] && !run.message?.includes(gaps[0].text)
      ? [notice('gaps', `Gaps in the run: ${gaps.length}. The first, at ${duration(gaps[0].timeS)}: ${gaps[0].text}`)]
      : []),
    ...samples.events.filter((event) => event.kind === 'warning').map((event) => event.notice ?? logged(event.text)),
    ...(run.analysis?.corrections ?? []).map(({ angleDeg, fromDb, toDb }) =>
      notice(
        'level-corrected',
        `The level at ${angleText(angleDeg)} was typed as ${levelText(fromDb)}, and corrected to ${levelText(toDb)}.`,
      ),
    ),
    ...(rejected[0]
      ? [notice('readings-rejected', `Unusable readings left out: ${rejected.length}. The first: ${rejected[0].text}`)]
      : []),
  ];
}

const instrumentSchema = z.object({ spec: z.string(), identity: z.string() });

/** All that a run was made with, copied at its start, so that later edits never change an old result. */
export const setupSchema = conditionsSchema.extend({
  frequencyMhz: frequencySchema.nullable().default(null),
  feed: feedSchema.nullable().default(null),
  dish: dishSchema.nullable().default(null),
  station: stationSchema.nullable().default(null),
  meter: instrumentSchema.nullable().default(null),
  rotator: instrumentSchema.nullable().default(null),
  angleResolutionDeg: z.number().min(0).default(0),
  sweep: sweepPlanSchema.nullable().default(null),
  /** In an axial-ratio run, `sweep` is the turn of the source. */
  turnedSource: turnedSourceSchema.nullable().default(null),
  sun: sunSetupSchema.nullable().default(null),
  virtualRange: playedRangeSchema.optional(),
  /** An imported pattern that a program computed, and nobody measured. */
  calculated: z.boolean().default(false),
  fileName: z.string().nullable().default(null),
});
export type RunSetup = z.infer<typeof setupSchema>;

export const runHeadSchema = z.object({
  uuid: z.uuid(),
  kind: z.enum([
    'sweep',
    'import',
    'axial-ratio',
    'ports',
    'sun-reading',
    'sun-scan',
    'sun-map',
    'sun-focus',
    'sun-linearity',
    'sun-log',
  ]),
  status: z.enum(['running', 'complete', 'stopped', 'failed', 'interrupted']),
  simulated: z.boolean(),
  /** UTC of the run's time zero. */
  startedAt: z.iso.datetime(),
  title: titleSchema,
  notes: notesSchema,
  /** Why the run ended early. */
  message: z.string().nullable(),
  setup: setupSchema,
  analysis: analysisSchema.optional(),
  /** Of a Sun reading's day; it can be added later. */
  flux: resolvedFluxSchema.nullable().default(null),
});
export type RunHead = z.infer<typeof runHeadSchema>;

export const endingSchema = z.object({
  status: runHeadSchema.shape.status.exclude(['running']),
  message: runHeadSchema.shape.message,
});
export type Ending = z.infer<typeof endingSchema>;

export interface Run extends RunHead {
  id: number;
  /** Meter readings kept. */
  sampleCount: number;
  deleted: boolean;
  /** Its part of the logbook's file cannot be read, as its message says. */
  damaged?: true;
}

/** A feed's level against its angle, swept or imported. */
export const isPattern = ({ kind, setup }: Pick<RunHead, 'kind' | 'setup'>): boolean =>
  !setup.sun && !isPolarizerRun({ kind });

export const isPolarizerRun = ({ kind }: Pick<RunHead, 'kind'>): boolean => kind === 'axial-ratio' || kind === 'ports';

export const canContinue = ({ kind, status, damaged }: RunHead & Pick<Run, 'damaged'>): boolean =>
  !damaged && kind === 'sweep' && status !== 'complete' && status !== 'running';

const stamp = {
  /** Arrival, on the run's monotonic clock. */
  timeS: z.number(),
  /** The dwell or the continuous leg that the sample belongs to; null while traveling, settling or paused. */
  step: z.number().int().nullable(),
};

const powerSampleSchema = z.object({
  ...stamp,
  powerDbm: z.number().min(-1000).max(1000),
  phaseDeg: z.number().nullable(),
  /** The meter's own number, before its unit and calibration were applied. */
  raw: z.number().nullable(),
  /** From a polled meter's trigger to its reply, or twice a stream's lag: the reading belongs to its middle. */
  exposureS: z.number(),
});
export type PowerSample = z.infer<typeof powerSampleSchema>;

const angleSampleSchema = z.object({
  ...stamp,
  /** As read back; null where the feed is turned by hand. */
  azimuthDeg: z.number().nullable(),
  elevationDeg: z.number().nullable(),
  commandedAzimuthDeg: z.number(),
  commandedElevationDeg: z.number().nullable(),
});
export type AngleSample = z.infer<typeof angleSampleSchema>;

const eventSchema = z.object({
  ...stamp,
  /**
   * A segment gives a step its meaning, such as the first cold sky. A later one for the same step replaces it.
   * A place is the offset in mm that a focus run chose next.
   */
  kind: z.enum(['warning', 'rejected', 'pause', 'gap', 'resume', 'segment', 'place']),
  text: z.string(),
  /** A warning of a file that has just been read. */
  notice: noticeSchema.optional(),
});
export type RunEvent = z.infer<typeof eventSchema>;

export const samplesSchema = z.object({
  power: z.array(powerSampleSchema),
  angle: z.array(angleSampleSchema),
  events: z.array(eventSchema),
  /** Absent where no network analyzer swept a band. */
  bands: z.array(bandSampleSchema).optional(),
});
export type Samples = z.infer<typeof samplesSchema>;
export type SampleCounts = { [Stream in keyof Samples]: number };

export const noSamples = (): Samples => ({ power: [], angle: [], events: [] });

export interface RunData {
  run: RunHead;
  samples: Samples;
}
