import { InputError } from '../../base/errors.ts';
import type { FluxValues } from './format.ts';
import { penticton } from './penticton.ts';
import { swpcJson } from './swpc-json.ts';
import { swpcTable } from './swpc-table.ts';

const FORMATS = [swpcJson, penticton, swpcTable];

export interface FluxFile extends FluxValues {
  format: string;
  warnings: string[];
}

/** Reads any known flux file, from the text that `decodeText` gives. */
export function readFlux(text: string): FluxFile {
  const format = FORMATS.find((candidate) => candidate.detect(text));
  if (!format) {
    throw new InputError(`This is no flux file of a known kind (${FORMATS.map((known) => known.name).join(', ')}).`);
  }
  const values = format.read(text);
  if (values.observations.length === 0) throw new InputError(`This ${format.name} file holds no usable flux.`);
  return { format: format.name, ...values, warnings: [] };
}
