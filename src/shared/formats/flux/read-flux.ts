import { InputError } from '../../base/errors.ts';
import type { Notice } from '../../base/notice.ts';
import type { ReadOptions, SourceFile } from '../../records/import.ts';
import { formatOf, type Formats } from '../reading/format.ts';
import { NoTable, splitTable } from '../table/cells.ts';
import { fluxOfTable } from './flux-table.ts';
import type { FluxFormat, FluxValues } from './format.ts';
import { penticton, pentictonOld } from './penticton.ts';
import { swpcDaily, swpcJson, swpcTable } from './swpc.ts';

/** The observatories' own files. Any other text is read as a table. */
export const FLUX_FORMATS: Formats<FluxValues> = {
  'swpc-json': swpcJson,
  penticton,
  'penticton-old': pentictonOld,
  'swpc-table': swpcTable,
  'swpc-daily': swpcDaily,
};

export interface FluxFile extends FluxValues {
  format: string;
  warnings: Notice[];
}

const anyTable: Omit<FluxFormat, 'detect'> = {
  label: 'Flux table',
  read({ text }, options) {
    try {
      return fluxOfTable(splitTable(text), options);
    } catch (error) {
      if (!(error instanceof NoTable)) throw error;
      throw new InputError("This is no flux file: neither NOAA's nor Penticton's, nor a table of dates and flux.");
    }
  },
};

/** Reads any flux file, from the text that `decodeText` gives. */
export function readFlux(text: string, options: ReadOptions = {}): FluxFile {
  const file: SourceFile = { name: '', text };
  const { label, read } = formatOf(FLUX_FORMATS, file, options) ?? anyTable;
  const values = read(file, options);
  if (values.observations.length === 0) throw new InputError(`The file (${label}) holds no usable flux.`);
  return { format: label, warnings: [], ...values };
}
