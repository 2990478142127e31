import { z } from 'zod';
import { InputError } from '../../base/errors.ts';
import { parseJson } from '../../base/json.ts';
import { validate } from '../../base/validate.ts';
import { runHeadSchema, samplesSchema, type RunData } from '../../records/run.ts';

const FORMAT = 'feedbench-run';
/** Version 2 adds bands. A run without them is written as version 1, which older programs read whole. */
const VERSION = 2;

/** A whole run, with every raw sample. */
export function writeRunJson({ run, samples }: RunData): string {
  const version = samples.bands ? VERSION : 1;
  return `${JSON.stringify({ format: FORMAT, version, run: runHeadSchema.parse(run), samples })}\n`;
}

const list = z.custom<unknown[]>(Array.isArray, "The run's samples are missing from the file.");
const listsSchema = z.object({ power: list, angle: list, events: list, bands: list.optional() });

/** Stops at the first bad entry, and works in place so that a long run is not held twice. */
function checked<Entry>(entries: unknown[], schema: z.ZodType<Entry>, name: string): Entry[] {
  for (const [i, entry] of entries.entries()) {
    const result = schema.safeParse(entry);
    if (!result.success) {
      const key = result.error.issues[0]!.path.join('.');
      throw new InputError(`${name} ${i + 1} in the file is damaged${key && `: its "${key}" is missing or wrong`}.`);
    }
    entries[i] = result.data;
  }
  return entries as Entry[];
}

export function readRunJson(text: string): RunData {
  const value = parseJson(text);
  const envelope = z.object({ format: z.literal(FORMAT), version: z.number() }).safeParse(value);
  if (!envelope.success) throw new InputError('This JSON file is not a run exported by Feedbench.');
  if (envelope.data.version > VERSION)
    throw new InputError('This run was exported by a newer Feedbench. Update to read it.');
  const { run, samples: lists } = validate(z.object({ run: runHeadSchema, samples: listsSchema }), value);
  const { power, angle, events, bands } = samplesSchema.shape;
  const samples = {
    power: checked(lists.power, power.element, 'Meter reading'),
    angle: checked(lists.angle, angle.element, 'Position'),
    events: checked(lists.events, events.element, 'Event'),
    ...(lists.bands && { bands: checked(lists.bands, bands.unwrap().element, 'Band sweep') }),
  };
  if (run.status !== 'running') return { run, samples };
  return { run: { ...run, status: 'interrupted', message: 'It was exported while it was being recorded.' }, samples };
}
