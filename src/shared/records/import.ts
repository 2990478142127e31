import { z } from 'zod';
import { frequencySchema } from './equipment.ts';
import { conditionsSchema, notesSchema } from './sweep.ts';

export const LEVEL_UNITS = ['db', 'power', 'amplitude'] as const;
export type LevelUnit = (typeof LEVEL_UNITS)[number];

/** What the user can say of a table where it is ambiguous. A column is a heading, or a number counted from 1. */
const tableOptionsSchema = z.object({
  angleColumn: z.string().optional(),
  levelColumn: z.string().optional(),
  phaseColumn: z.string().optional(),
  cutColumn: z.string().optional(),
  unit: z.enum(LEVEL_UNITS).optional(),
  mirror: z.boolean().optional(),
});
export type TableOptions = z.infer<typeof tableOptionsSchema>;

export const importRequestSchema = z.object({
  ...tableOptionsSchema.shape,
  ...conditionsSchema.shape,
  fileName: z.string().max(1000),
  text: z.string(),
  frequencyMhz: frequencySchema.nullable().default(null),
  feedId: z.number().int().nullable().default(null),
  dishId: z.number().int().nullable().default(null),
  notes: notesSchema.default(''),
});
export type ImportRequest = z.input<typeof importRequestSchema>;
