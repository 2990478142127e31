import { z } from 'zod';
import { bounded, frequencySchema } from '../base/validate.ts';
import type { FluxAdded } from './api.ts';
import { conditionsSchema, notesSchema } from './sweep.ts';

// What the user can choose among when a file is ambiguous.

export const FILE_KINDS = ['pattern', 'scan', 'flux'] as const;
export type FileKind = (typeof FILE_KINDS)[number];
/** `v` and `mv` are a logarithmic detector's, and need its slope. */
export const LEVEL_UNITS = ['db', 'db-down', 'power', 'amplitude', 'v', 'mv'] as const;
export type LevelUnit = (typeof LEVEL_UNITS)[number];
export const ANGLE_UNITS = ['deg', 'rad', 'arcmin', 'arcsec'] as const;
export type AngleUnit = (typeof ANGLE_UNITS)[number];
export const TIME_UNITS = ['ms', 's', 'min', 'h'] as const;
export type TimeUnit = (typeof TIME_UNITS)[number];
export const DATE_ORDERS = ['dmy', 'mdy'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];
export const AXES = ['time', 'angle'] as const;
export const MOTIONS = ['smooth', 'steps'] as const;

/** What the user can say of files where they are ambiguous. A column is a heading, or a number counted from 1. */
export const readOptionsSchema = z
  .object({
    kind: z.enum(FILE_KINDS),
    format: z.string(),
    /** Or the column of times, where the levels go by time. */
    angleColumn: z.string(),
    /** Or `all`, for a cut from each. */
    levelColumn: z.string(),
    /** Or `none`, as for the cut's column. */
    phaseColumn: z.string(),
    cutColumn: z.string(),
    unit: z.enum(LEVEL_UNITS),
    angleUnit: z.enum(ANGLE_UNITS),
    timeUnit: z.enum(TIME_UNITS),
    /** The time between rows that are only numbered. */
    timeStepS: bounded('The time of a step', 1e-6, 86_400, 's'),
    /** What a column without a heading holds. */
    axis: z.enum(AXES),
    /** Negative if the voltage falls as power rises. */
    millivoltsPerDb: z.number({ error: "The detector's slope must be a number." }),
    /** How fast the feed or the dish turned during a log in time. */
    rateDegPerS: bounded('The rate of turn', 1e-6, 1000, '°/s'),
    /** The day of a Sun scan, which gives the rate of a drift. */
    date: z.string(),
    /** The user says that the dish stood still. */
    parked: z.boolean(),
    dateOrder: z.enum(DATE_ORDERS),
    /** Turns a scan's angles of azimuth into angles on the sky. */
    elevationDeg: bounded('The elevation', -10, 89, '°'),
    /** The frequency that a table of flux was measured at. */
    fluxFrequencyMhz: frequencySchema,
    mirror: z.boolean(),
    calculated: z.boolean(),
    /** Saves a pattern as a feed too. */
    asFeed: z.boolean(),
    frequencyMhz: frequencySchema.nullable(),
    /** The planes to take from a sphere. */
    phisDeg: z.array(bounded('φ', -360, 360, '°')).min(1),
    /** A cone to take from a sphere instead. */
    thetaDeg: bounded('θ', -180, 180, '°'),
    /** One of a file's several patterns, counted from 1. */
    set: bounded('The set', 1, 100_000).int(),
    parameter: z.string().regex(/^s[1-9]{2}$/i, 'Name the S-parameter like S21.'),
    /** Which number in the files' names is the angle, counted from 1. */
    angleField: z.string(),
    /** One step of a motor, or from one row or file to the next. */
    angleStepDeg: bounded('The step', -180, 180, '°').refine(Boolean, 'The step cannot be 0°.'),
    angleLog: z.string(),
    /** Added to the power log's times. */
    timeOffsetS: z.number(),
    motion: z.enum(MOTIONS),
    bandwidthKhz: bounded('The bandwidth', 0.001, 1e7, 'kHz'),
  })
  .partial();
export type ReadOptions = z.infer<typeof readOptionsSchema>;

const sourceFileSchema = z.object({ name: z.string().max(1000), text: z.string() });
/** A file's text, or a workbook's sheet as text. */
export type SourceFile = z.infer<typeof sourceFileSchema>;

export const importRequestSchema = z.object({
  ...readOptionsSchema.shape,
  ...conditionsSchema.shape,
  files: z.array(sourceFileSchema).default([]),
  /** With `text`, the short way to send one file. */
  fileName: sourceFileSchema.shape.name.default(''),
  text: z.string().optional(),
  feedId: z.number().int().nullable().default(null),
  dishId: z.number().int().nullable().default(null),
  notes: notesSchema.default(''),
});

export const daySpan = (days: readonly string[]): string =>
  days.length > 1 ? `${days.length} days, ${days[0]} to ${days.at(-1)}` : days[0]!;

export const fluxAddedText = ({ days, completedRunIds: ids }: FluxAdded): string =>
  `The flux of ${daySpan(days)} is stored.${ids.length > 0 ? ` It was given to run ${ids.join(', ')}.` : ''}`;
