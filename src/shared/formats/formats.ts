import { InputError } from '../base/errors.ts';
import { quoted } from '../base/text.ts';
import type { ReadOptions, SourceFile } from '../records/import.ts';
import { chamber } from './chamber.ts';
import { phasepat } from './phasepat.ts';
import type { PatternFormat } from './reading/format.ts';
import { cstAscii } from './simulators/cst-ascii.ts';
import { cstFfs } from './simulators/cst-ffs.ts';
import { farField } from './simulators/far-field.ts';
import { feko } from './simulators/feko.ts';
import { grasp } from './simulators/grasp.ts';
import { hfssCsv } from './simulators/hfss-csv.ts';
import { hfssFfd } from './simulators/hfss-ffd.ts';
import { nec } from './simulators/nec.ts';

/** The formats that hold a pattern by themselves, the most particular first. Any other text is read as a table. */
const FORMATS: Record<string, PatternFormat> = {
  'cst-ffs': cstFfs,
  feko,
  nec,
  cst: cstAscii,
  'hfss-csv': hfssCsv,
  chamber,
  'far-field': farField,
  grasp,
  'hfss-ffd': hfssFfd,
  phasepat,
};

export const FORMAT_LABELS: Record<string, string> = {
  table: 'Table',
  ...Object.fromEntries(Object.entries(FORMATS).map(([name, { label }]) => [name, label])),
};

/** Undefined for a plain table. Naming a column, or the unit of bare numbers, also says that a file is one. */
export function formatOf(file: SourceFile, options: ReadOptions): PatternFormat | undefined {
  if (options.format !== undefined) {
    if (Object.hasOwn(FORMAT_LABELS, options.format)) return FORMATS[options.format];
    throw new InputError(
      `There is no format ${quoted(options.format)}. There are: ${Object.keys(FORMAT_LABELS).join(', ')}.`,
    );
  }
  const format = Object.values(FORMATS).find((candidate) => candidate.detect(file));
  if (format === phasepat && options.unit) return undefined;
  const hasPlainColumns = format === phasepat || format === farField;
  return hasPlainColumns && (options.angleColumn ?? options.levelColumn) ? undefined : format;
}
