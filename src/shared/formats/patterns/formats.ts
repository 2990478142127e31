import type { ReadOptions, SourceFile } from '../../records/import.ts';
import { formatOf, type Formats, type FilePattern, type PatternFormat } from '../reading/format.ts';
import { cstAscii, cstFfs } from '../simulators/cst.ts';
import { eznec } from '../simulators/eznec.ts';
import { farField } from '../simulators/far-field-csv.ts';
import { feko, fekoListing } from '../simulators/feko.ts';
import { grasp } from '../simulators/grasp.ts';
import { hfssCsv, hfssFfd } from '../simulators/hfss.ts';
import { mmana } from '../simulators/mmana.ts';
import { nec } from '../simulators/nec.ts';
import { chamber } from './chamber.ts';
import { phasepat } from './phasepat.ts';
import { planet } from './planet.ts';

/** The formats that hold a pattern by themselves, the most particular first. Any other text is read as a table. */
export const PATTERN_FORMATS: Formats<FilePattern> = {
  'cst-ffs': cstFfs,
  feko,
  'feko-out': fekoListing,
  nec,
  eznec,
  mmana,
  planet,
  cst: cstAscii,
  'hfss-csv': hfssCsv,
  chamber,
  'far-field': farField,
  grasp,
  'hfss-ffd': hfssFfd,
  phasepat,
};

/** Undefined for a plain table. Naming a column, or the unit of bare numbers, also says that a file is one. */
export function patternFormatOf(file: SourceFile, options: ReadOptions): PatternFormat | undefined {
  const format = formatOf(PATTERN_FORMATS, file, options);
  if (options.format !== undefined) return format;
  if (format === phasepat && (options.unit ?? options.millivoltsPerDb)) return undefined;
  const hasPlainColumns = format === phasepat || format === farField;
  return hasPlainColumns && (options.angleColumn ?? options.levelColumn) ? undefined : format;
}
