import { z } from 'zod';
import { complex, type Complex } from '../numerics/complex.ts';

export const MOST_POINTS = 100_001;
/** Over all of a run's bands. It keeps the run's export within the size that can be imported again. */
export const MOST_RUN_POINTS = 1_000_000;

const isList = (value: unknown, most: number): value is number[] =>
  Array.isArray(value) && value.length > 0 && value.length <= most && value.every(Number.isFinite);

/** Checked in one pass, since a run holds hundreds of thousands of these numbers. */
const numbers = (most: number) => z.custom<number[]>((value) => isList(value, most));

/** The real and the imaginary part at each frequency in turn; null where it was not measured. */
const traceSchema = numbers(2 * MOST_POINTS).nullable();

/** One pass of a network analyzer over a band. In a pattern run it shares its step with the angle's readings. */
export const bandSampleSchema = z
  .object({
    timeS: z.number(),
    step: z.number().int().nullable(),
    /** Rising, but not always in equal steps. */
    frequenciesMhz: numbers(MOST_POINTS).refine((all) => all.every((mhz, i) => i === 0 || mhz > all[i - 1]!)),
    s11: traceSchema,
    s21: traceSchema,
    referenceOhm: z.number().positive(),
    /** Whether the analyzer applied its own calibration; null where that is not known, as of a file. */
    isCalibrated: z.boolean().nullable(),
  })
  .refine(({ frequenciesMhz, s11, s21 }) =>
    [s11, s21].every((trace) => trace === null || trace.length === 2 * frequenciesMhz.length),
  );
export type BandSample = z.infer<typeof bandSampleSchema>;

/** As a file gives it. */
export type FileBand = Omit<BandSample, 'timeS' | 'step'>;

export const toTrace = (values: readonly Complex[]): number[] => values.flatMap(({ re, im }) => [re, im]);

export const fromTrace = (trace: readonly number[]): Complex[] =>
  Array.from({ length: trace.length / 2 }, (_, i) => complex(trace[2 * i]!, trace[2 * i + 1]));
