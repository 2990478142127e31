import { z } from 'zod';
import { InputError, messageOf } from '../base/errors.ts';
import { notice, type Notice } from '../base/notice.ts';
import { quoted } from '../base/text.ts';
import { SAMPLE_FORMATS, sampleFormat, type SampleFormat } from '../radiometer/sample-format.ts';

const count = z.number().int().nonnegative().optional();
const metaSchema = z.object({
  global: z.object({
    'core:datatype': z.string(),
    'core:sample_rate': z.number().positive().optional(),
    'core:num_channels': count,
    'core:trailing_bytes': count,
    'core:dataset': z.string().optional(),
    'core:hw': z.string().optional(),
  }),
  captures: z
    .array(
      z.object({
        'core:sample_start': count,
        'core:frequency': z.number().optional(),
        'core:header_bytes': count,
      }),
    )
    .default([]),
});

export interface SigmfMeta {
  format: SampleFormat;
  rateHz: number | undefined;
  centerHz: number | undefined;
  hardware: string | undefined;
  warnings: Notice[];
}

function parseJson(text: string): unknown {
  try {
    // Scripts write null for what they do not know.
    return JSON.parse(text, (_key, value: unknown) => value ?? undefined);
  } catch (error) {
    throw new InputError(`The SigMF metadata is not JSON: ${messageOf(error).replace(/\s+/g, ' ')}`);
  }
}

/** Reads a `.sigmf-meta` file. It refuses what would be misread as one stream of samples on one frequency. */
export function readSigmfMeta(text: string): SigmfMeta {
  const { data, error } = metaSchema.safeParse(parseJson(text));
  if (!data) {
    const { path, message } = error.issues[0]!;
    throw new InputError(`The SigMF metadata is wrong at ${path.join('.') || 'its top'}: ${message}.`);
  }
  const { global, captures } = data;
  const format = sampleFormat(global['core:datatype']);
  if (!format) {
    const names = SAMPLE_FORMATS.map(({ name }) => name).join(', ');
    throw new InputError(`The SigMF datatype ${quoted(global['core:datatype'])} is none of the IQ types: ${names}.`);
  }
  if ((global['core:num_channels'] ?? 1) !== 1)
    throw new InputError('The SigMF recording does not have exactly one channel. Save one by itself.');
  if (global['core:dataset'] || global['core:trailing_bytes'] || captures.some((part) => part['core:header_bytes']))
    throw new InputError('The SigMF samples are in a file of another format. Save them as a plain .sigmf-data file.');
  const centersHz = new Set(captures.flatMap((part) => part['core:frequency'] ?? []));
  if (centersHz.size > 1)
    throw new InputError('The radio was retuned during the SigMF recording. Save one capture by itself.');
  const joined = notice(
    'captures-joined',
    `The recording joins ${captures.length} captures. Times leave out any samples dropped between them.`,
  );
  return {
    format,
    rateHz: global['core:sample_rate'],
    // Some programs write 0 where they do not know.
    centerHz: [...centersHz][0] || undefined,
    hardware: global['core:hw'],
    warnings: captures.length > 1 ? [joined] : [],
  };
}
