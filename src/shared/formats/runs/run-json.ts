import { z } from 'zod';
import { InputError } from '../../base/errors.ts';
import { parseJson } from '../../base/json.ts';
import { asStored } from '../../base/stored-notices.ts';
import { validate } from '../../base/validate.ts';
import { runHeadSchema, samplesSchema, type RunData, type RunHead, type Samples } from '../../records/run.ts';

const FORMAT = 'feedbench-run';
/** Version 2 adds bands. A run without them is written as version 1, which older programs read whole. */
const VERSION = 2;

/** A whole run, with every raw sample. */
export function writeRunJson({ run, samples }: RunData): string {
  const version = samples.bands ? VERSION : 1;
  const head = runHeadSchema.parse(run);
  return `${JSON.stringify({ format: FORMAT, version, run: { ...head, flux: asStored(head.flux) }, samples })}\n`;
}

const list = z.custom<unknown[]>(Array.isArray, "The run's samples are missing from the file.");
const listsSchema = z.object({ power: list, angle: list, events: list, bands: list.optional() });

const ENTRIES = {
  power: { name: 'Meter reading', schema: samplesSchema.shape.power.element },
  angle: { name: 'Position', schema: samplesSchema.shape.angle.element },
  events: { name: 'Event', schema: samplesSchema.shape.events.element },
  bands: { name: 'Band sweep', schema: samplesSchema.shape.bands.unwrap().element },
};

export const isStream = (key: unknown): key is keyof Samples => typeof key === 'string' && Object.hasOwn(ENTRIES, key);

export function checkedSample(stream: keyof Samples, entry: unknown, index: number): unknown {
  const { name, schema } = ENTRIES[stream];
  const result = schema.safeParse(entry);
  if (result.success) return result.data;
  const key = result.error.issues[0]!.path.join('.');
  throw new InputError(`${name} ${index + 1} in the file is damaged${key && `: its "${key}" is missing or wrong`}.`);
}

export function checkEnvelope(value: unknown): void {
  const envelope = z.object({ format: z.literal(FORMAT), version: z.number() }).safeParse(value);
  if (!envelope.success) throw new InputError('This JSON file is not a run exported by Feedbench.');
  if (envelope.data.version > VERSION)
    throw new InputError('This run was exported by a newer Feedbench. Update to read it.');
}

/** Checks all of an export but the entries of its lists. */
export function headOfExport(value: unknown): RunHead {
  checkEnvelope(value);
  const { run } = validate(z.object({ run: runHeadSchema, samples: listsSchema }), value);
  if (run.status !== 'running') return run;
  return { ...run, status: 'interrupted', message: 'It was exported while it was being recorded.' };
}

export function readRunJson(text: string): RunData {
  const value = parseJson(text);
  const run = headOfExport(value);
  const lists = listsSchema.parse((value as { samples: unknown }).samples);
  // In place, so that a long run is not held twice.
  for (const stream of Object.keys(lists).filter(isStream)) {
    const entries = lists[stream] ?? [];
    for (const [index, entry] of entries.entries()) entries[index] = checkedSample(stream, entry, index);
  }
  return { run, samples: lists as Samples };
}
