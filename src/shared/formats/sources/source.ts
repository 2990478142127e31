import { InputError } from '../../base/errors.ts';
import type { Notice } from '../../base/notice.ts';
import { quoted } from '../../base/text.ts';
import type { FileKind, ReadOptions, SourceFile } from '../../records/import.ts';
import type { RunData } from '../../records/run.ts';
import { isFluxTable } from '../flux/flux-table.ts';
import { FLUX_FORMATS, readFlux, type FluxFile } from '../flux/read-flux.ts';
import { isAngleLog } from '../logs/join.ts';
import { isRtlPower, rtlPowerTable } from '../logs/rtl-power.ts';
import { PATTERN_FORMATS, patternFormatOf } from '../patterns/formats.ts';
import { isJson } from '../reading/decode.ts';
import { formatOf, type FilePattern } from '../reading/format.ts';
import { withoutBrokenEnd } from '../reading/lines.ts';
import { readRunJson } from '../runs/run-json.ts';
import type { Scans } from '../scans/format.ts';
import { SCAN_FORMATS } from '../scans/formats.ts';
import { isSunScan } from '../scans/recognize.ts';
import { scansOfTable } from '../scans/scan-table.ts';
import { NoTable, splitTable, type TextTable } from '../table/cells.ts';
import { patternOfTable } from '../table/pattern-table.ts';

type SourceContent = { pattern: FilePattern } | { scans: Scans } | { flux: FluxFile } | { exported: RunData };

/** One file, or several that belong together, whose layout is known but whose columns are not yet chosen. */
export interface LoadedSource extends SourceFile {
  label: string;
  /** Where the content comes from columns that the user can choose. */
  table?: TextTable;
  warnings: Notice[];
  /** Undefined for an exported run. Of a plain table it may have to be asked. */
  kind(): FileKind | undefined;
  read(): SourceContent;
}

export type TableSource = LoadedSource & { table: TextTable };

export const KIND_NAMES: Record<FileKind, string> = { pattern: 'Pattern', scan: 'Sun scan', flux: 'Solar flux' };

export const FORMAT_LABELS: Record<string, string> = {
  table: 'Table',
  ...Object.fromEntries(
    Object.entries({ ...PATTERN_FORMATS, ...SCAN_FORMATS, ...FLUX_FORMATS }).map(([name, { label }]) => [name, label]),
  ),
};

export function tableSource(
  file: SourceFile,
  label: string,
  table: TextTable,
  options: ReadOptions,
  warnings: Notice[],
): TableSource {
  let known = options.kind;
  const kind = (): FileKind =>
    (known ??= isFluxTable(table) ? 'flux' : isSunScan(file.name, table, options) ? 'scan' : 'pattern');
  const read = (): SourceContent => {
    if (options.angleColumn === undefined && isAngleLog(table))
      throw new InputError('This log has times and angles, but no levels. Give it together with the log of levels.');
    if (kind() === 'flux') return { flux: readFlux(file.text, { ...options, format: 'table' }) };
    return kind() === 'scan' ? { scans: scansOfTable(table, options) } : { pattern: patternOfTable(table, options) };
  };
  return { ...file, label, table, warnings, kind, read };
}

/** A program's own format, of whatever kind. */
function ownFormat(file: SourceFile, options: ReadOptions): Pick<LoadedSource, 'label' | 'kind' | 'read'> | undefined {
  const flux = formatOf(FLUX_FORMATS, file, options);
  if (flux) return { label: flux.label, kind: () => 'flux', read: () => ({ flux: readFlux(file.text, options) }) };
  const scan = formatOf(SCAN_FORMATS, file, options);
  if (scan) return { label: scan.label, kind: () => 'scan', read: () => ({ scans: scan.read(file, options) }) };
  const pattern = options.kind === 'scan' || options.kind === 'flux' ? undefined : patternFormatOf(file, options);
  return (
    pattern && { label: pattern.label, kind: () => 'pattern', read: () => ({ pattern: pattern.read(file, options) }) }
  );
}

/** A list of records that lack the keys of SWPC's. */
const isOtherJson = (text: string): boolean =>
  /^\s*\[\s*[{\]]/.test(text) && !['"time_tag"', '"frequency"', '"flux"'].every((key) => text.includes(key));

/** Recognizes one file. */
export function sourceOf({ name, text: whole }: SourceFile, options: ReadOptions): LoadedSource {
  if (options.format !== undefined && !Object.hasOwn(FORMAT_LABELS, options.format))
    throw new InputError(
      `There is no format ${quoted(options.format)}. There are: ${Object.keys(FORMAT_LABELS).join(', ')}.`,
    );
  if (isJson(whole) && options.kind !== 'flux') {
    const read = (): SourceContent => ({ exported: readRunJson(whole) });
    return { name, text: '', label: 'Feedbench run', warnings: [], kind: () => undefined, read };
  }
  if (isOtherJson(whole) && options.kind !== 'flux')
    throw new NoTable('This is not a known kind of file: its JSON holds no run, no equipment and no solar flux.');
  const warnings: Notice[] = [];
  const file = { name, text: withoutBrokenEnd(whole, warnings) };
  if (isRtlPower(file.text))
    return tableSource(file, 'rtl_power', rtlPowerTable(file.text, options, warnings), options, warnings);
  const own = ownFormat(file, options);
  if (own && (options.kind ?? own.kind()) === own.kind()) return { ...file, warnings, ...own };
  if (own && options.angleColumn === undefined && options.levelColumn === undefined)
    throw new InputError(
      `This file (${own.label}) holds ${own.kind() === 'flux' ? 'solar flux' : 'a Sun scan'}, and cannot be read as anything else.`,
    );
  return tableSource(file, 'Table', splitTable(file.text), options, warnings);
}
