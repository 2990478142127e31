import { z } from 'zod';
import { inWords, notice, type Notice, type Phrase } from './notice.ts';
import { rounded } from './text.ts';

const lengthSchema = z.lazy(() =>
  z.object({
    length: z.number(),
    unit: z.enum(['mm', 'm']),
    digits: z.int().min(0).max(12).optional(),
    halfWidth95: z.number().nullish(),
    bare: z.boolean().optional(),
  }),
);
const settingSchema = z.lazy(() => z.object({ setting: z.string(), value: z.string().optional(), asked: z.boolean() }));

/** Deeper than any notice, so that a damaged file cannot exhaust the stack. */
const MOST_DEPTH = 8;

function sentenceSchema(depth: number) {
  return z.object({ words: z.array(z.string()), values: z.array(z.union([z.number(), phraseSchema(depth - 1)])) });
}

function phraseSchema(depth: number): z.ZodType<Phrase> {
  if (depth === 0) return z.string();
  return z.union([z.string(), lengthSchema, settingSchema, z.lazy(() => sentenceSchema(depth))]);
}

export const noticeSchema: z.ZodType<Notice> = z.lazy(() =>
  sentenceSchema(MOST_DEPTH).extend({ code: z.string(), advice: phraseSchema(MOST_DEPTH).optional() }),
);

/** A stored run is read long after, when advice on how to read its file is of no use. */
export const withoutAdvice = ({ code, words, values }: Notice): Notice => ({ code, words, values });

export const storedText = (given: Notice): string => inWords(withoutAdvice(given));

const NEAREST_POINT = 'The nearest point of the sweep was taken';

export const nearestPoint = (frequencyMhz: number): Notice =>
  notice('nearest-frequency', `${NEAREST_POINT}, at ${rounded(frequencyMhz, 6)} MHz.`);

/** A warning that a logbook or a file has kept as a sentence. One of these gets its code back, since a gate withdraws it. */
export const logged = (text: string): Notice =>
  notice(text.startsWith(NEAREST_POINT) ? 'nearest-frequency' : 'logged', text);

/** The logbook keeps only the text. */
export const warningEvent = (given: Notice) =>
  ({ timeS: 0, step: null, kind: 'warning', text: storedText(given), notice: given }) as const;

/** A record as it is stored and exported: its `warnings` are sentences, and its `notices` stand beside them. */
export function asStored(record: unknown): unknown {
  if (typeof record !== 'object' || !record || !('warnings' in record)) return record;
  const notices = record.warnings as Notice[];
  return { ...record, warnings: notices.map(storedText), notices };
}

/** The reverse, before a schema checks it. An older record has only the sentences. */
export function fromStored(record: unknown): unknown {
  const { warnings, notices } = (record ?? {}) as { warnings?: unknown; notices?: unknown };
  if (!Array.isArray(warnings)) return record;
  const typed = warnings.map((each: unknown) => (typeof each === 'string' ? logged(each) : each));
  return { ...(record as object), warnings: notices ?? typed };
}
