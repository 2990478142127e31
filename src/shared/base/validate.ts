import { z } from 'zod';
import { InputError } from './errors.ts';
import { inWords, phrase, span, type Phrase } from './notice.ts';

/** Zod's messages are strings, so each limit's phrase is kept here by its message. */
const LIMITS = new Map<string, Phrase>();

export const frequencySchema = bounded('The frequency', 1, 300_000, 'MHz');
export const fOverDSchema = bounded('f/D', 0.15, 3);
export const diameterSchema = bounded('The dish diameter', 0.1, 500, 'm');
export const lengthSchema = (name: string, minMm = 0.1): z.ZodNumber => bounded(name, minMm, 100_000, 'mm');

/** A number within limits, whose message names the quantity as the user knows it. */
export function bounded(name: string, min: number, max: number, unit = ''): z.ZodNumber {
  const limit = phrase`${name} must be a number from ${span(min, max, unit === '' || unit === '°' ? unit : ` ${unit}`)}.`;
  const error = inWords(limit);
  LIMITS.set(error, limit);
  return z.number({ error }).check(z.gte(min, { error }), z.lte(max, { error }));
}

export function boundedText(name: string, maxLength: number): z.ZodString {
  return z
    .string({ error: `${name} must be text.` })
    .max(maxLength, `${name} may have ${maxLength} characters at most.`);
}

/** Zod otherwise lists every fault, which for a million bad entries takes a gigabyte. */
export const FIRST_FAULT: z.core.ParseContextInternal<z.core.$ZodIssue> = { abortEarly: true };

export function validate<Schema extends z.ZodType>(schema: Schema, value: unknown): z.output<Schema> {
  const result = schema.safeParse(value, FIRST_FAULT);
  if (result.success) return result.data;
  const issue = result.error.issues[0]!;
  const { message, path } = issue;
  const own = issue.code === 'custom' ? (issue.params?.phrase as Phrase | undefined) : LIMITS.get(message);
  if (own) throw new InputError(own);
  // Our own messages are whole sentences; zod's need to be told which field they speak of.
  throw new InputError(message.endsWith('.') || path.length === 0 ? message : `${path.join('.')}: ${message}`);
}
