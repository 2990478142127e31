import { z } from 'zod';
import { frequencySchema } from '../base/quantities.ts';
import { bounded } from '../base/validate.ts';
import { conditionsSchema, notesSchema } from './sweep.ts';

export const LEVEL_UNITS = ['db', 'power', 'amplitude'] as const;
export type LevelUnit = (typeof LEVEL_UNITS)[number];
export const ANGLE_UNITS = ['deg', 'rad'] as const;
export const MOTIONS = ['smooth', 'steps'] as const;

/** What the user can say of files where they are ambiguous. A column is a heading, or a number counted from 1. */
export const readOptionsSchema = z
  .object({
    format: z.string(),
    angleColumn: z.string(),
    /** Or `all`, for a cut from each. */
    levelColumn: z.string(),
    /** Or `none`, as for the cut's column. */
    phaseColumn: z.string(),
    cutColumn: z.string(),
    unit: z.enum(LEVEL_UNITS),
    angleUnit: z.enum(ANGLE_UNITS),
    mirror: z.boolean(),
    calculated: z.boolean(),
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
    angleStepDeg: bounded('The step', -180, 180, '°'),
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
export type ImportRequest = z.input<typeof importRequestSchema>;
