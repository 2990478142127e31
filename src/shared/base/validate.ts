import { z } from 'zod';
import { InputError } from './errors.ts';

/** A number within limits, whose message names the quantity as the user knows it. */
export function bounded(name: string, min: number, max: number, unit = ''): z.ZodNumber {
  const error = `${name} must be a number from ${min} to ${max}${unit === '' || unit === '°' ? unit : ` ${unit}`}.`;
  return z.number({ error }).min(min, { error }).max(max, { error });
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
  const { message, path } = result.error.issues[0]!;
  // Our own messages are whole sentences; zod's need to be told which field they speak of.
  throw new InputError(message.endsWith('.') || path.length === 0 ? message : `${path.join('.')}: ${message}`);
}
