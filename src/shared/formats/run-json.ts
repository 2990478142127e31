import { z } from 'zod';
import { InputError, messageOf } from '../base/errors.ts';
import { validate } from '../base/validate.ts';
import { runHeadSchema, samplesSchema, type RunData } from '../records/run.ts';

const FORMAT = 'feedbench-run';
const VERSION = 1;

/** A whole run, with every raw sample. */
export function writeRunJson({ run, samples }: RunData): string {
  return `${JSON.stringify({ format: FORMAT, version: VERSION, run: runHeadSchema.parse(run), samples })}\n`;
}

export function readRunJson(text: string): RunData {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw new InputError(`The JSON is damaged or cut short: ${messageOf(error)}`);
  }
  const envelope = z.object({ format: z.literal(FORMAT), version: z.number() }).safeParse(value);
  if (!envelope.success) throw new InputError('This JSON file is not a run exported by Feedbench.');
  if (envelope.data.version > VERSION)
    throw new InputError('This run was exported by a newer Feedbench. Update to read it.');
  const { run, samples } = validate(z.object({ run: runHeadSchema, samples: samplesSchema }), value);
  if (run.status !== 'running') return { run, samples };
  return { run: { ...run, status: 'interrupted', message: 'It was exported while it was being recorded.' }, samples };
}
