import { InputError } from '../base/errors.ts';
import { quoted } from '../base/text.ts';
import type { ReadOptions, SourceFile } from '../records/import.ts';
import type { RunData } from '../records/run.ts';
import { checkTotals } from './files.ts';
import { formatOf } from './formats.ts';
import { isAngleLog, isBareLog, joinLogs } from './logs/join.ts';
import { isRtlPower, rtlPowerTable } from './logs/rtl-power.ts';
import { checkFileSize, isJson } from './reading/decode.ts';
import type { Pattern } from './reading/format.ts';
import { withoutBrokenEnd } from './reading/lines.ts';
import { aboutFile, Question } from './reading/question.ts';
import { readRunJson } from './run-json.ts';
import { NoTable, splitTable, type Table } from './table/cells.ts';
import { angleColumns, levelColumns, timeColumn } from './table/headings.ts';
import { patternOfTable } from './table/pattern-table.ts';
import { listsFiles, touchstoneTable } from './touchstone/folder.ts';
import { isTouchstone } from './touchstone/network.ts';

/** One file, or several that belong together, whose kind is known but whose columns are not yet chosen. */
export interface Source extends SourceFile {
  label: string;
  /** Where the cuts come from columns that the user can choose. */
  table?: Table;
  warnings: string[];
  read(): Pattern | RunData;
}

type TableSource = Source & { table: Table };

function tableSource(
  file: SourceFile,
  label: string,
  table: Table,
  options: ReadOptions,
  warnings: string[],
): TableSource {
  const read = (): Pattern => {
    if (
      options.angleColumn === undefined &&
      (isAngleLog(table) || (isBareLog(table) && table.clockColumn !== undefined))
    ) {
      const [has, lacks] = isAngleLog(table) ? ['angles', 'levels'] : ['levels', 'angles'];
      throw new InputError(
        `This log has times and ${has}, but no ${lacks}. Give it together with the log of ${lacks}.`,
      );
    }
    return patternOfTable(table, options);
  };
  return { ...file, label, table, warnings, read };
}

function sourceOf({ name, text: whole }: SourceFile, options: ReadOptions): Source {
  if (isJson(whole)) return { name, text: '', label: 'Feedbench run', warnings: [], read: () => readRunJson(whole) };
  const warnings: string[] = [];
  const file = { name, text: withoutBrokenEnd(whole, warnings) };
  if (isRtlPower(file.text))
    return tableSource(file, 'rtl_power', rtlPowerTable(file.text, options, warnings), options, warnings);
  const format = formatOf(file, options);
  if (format) return { ...file, label: format.label, warnings, read: () => format.read(file, options) };
  return tableSource(file, 'Table', splitTable(file.text), options, warnings);
}

function findAngleLog(tables: TableSource[], { angleLog }: ReadOptions): TableSource | undefined {
  if (tables.length < 2) return undefined;
  const headed = tables.filter(({ table }) => isAngleLog(table));
  if (angleLog === undefined && headed.length === 1) return headed[0];
  const named = tables.find(({ name }) => name === angleLog?.split(/[\\/]/).at(-1));
  if (named) return named;
  const bare = tables.filter(({ table }) => isBareLog(table));
  const unnamed = bare.filter(({ table }) => levelColumns(table).length === 0);
  if (angleLog === undefined && headed.length === 0) {
    if (bare.length < 2 || unnamed.length === 0) return undefined;
    if (unnamed.length === 1) return unnamed[0];
  }
  throw new Question(
    'Which file is the log of angles?',
    'angleLog',
    tables.map(({ name }) => [name, name]),
  );
}

/** Each log of levels gets its angles from the angle log, which is no source by itself. */
function withLogsJoined(sources: Source[], options: ReadOptions): Source[] {
  const tables = sources.filter((source): source is TableSource => source.table !== undefined);
  const log = findAngleLog(tables, options);
  if (!log) return sources;
  const needsAngles = (table: Table): boolean =>
    timeColumn(table) !== undefined || (options.angleLog !== undefined && angleColumns(table).length === 0);
  if (!tables.some((source) => source !== log && needsAngles(source.table))) return sources;
  return sources.flatMap((source) => {
    if (source === log) return [];
    if (!source.table || !needsAngles(source.table)) return [source];
    const warnings = [...source.warnings, ...log.warnings.map((text) => `In the angle log: ${text}`)];
    const table = joinLogs(log.table, source.table, options, warnings);
    const label = `${source.label}, joined by time with ${quoted(log.name)}`;
    return [tableSource(source, label, table, { ...options, angleUnit: undefined }, warnings)];
  });
}

/** What the names of a folder's files begin with, up to their angle. */
function commonName(files: SourceFile[]): string {
  const { name } = files[0]!;
  if (files.length === 1) return name;
  let length = name.length;
  while (!files.every((file) => file.name.startsWith(name.slice(0, length)))) length--;
  return `${name.slice(0, length).replace(/[-_ +]*\d*$/, '')} (${files.length} Touchstone files)`.trim();
}

/** Sorts files into the sources of runs. Among several, one that holds no table is left out with a warning. */
export function sourcesOf(files: readonly SourceFile[], options: ReadOptions): Source[] {
  checkTotals(files.map(({ text }) => text.length));
  const networks: SourceFile[] = [];
  const skipped: string[] = [];
  let sources = files.flatMap((file) =>
    aboutFile(files.length > 1 ? file.name : '', () => {
      checkFileSize(file.text.length, file.text);
      try {
        if (!isTouchstone(file)) return [sourceOf(file, options)];
        networks.push(file);
      } catch (error) {
        if (!(error instanceof NoTable) || files.length === 1) throw error;
        skipped.push(`${file.name} holds no table, and was left out.`);
      }
      return [];
    }),
  );
  if (networks.length > 0) {
    const list = sources.find(({ table }) => table && listsFiles(table, networks));
    const warnings = [...(list?.warnings ?? [])];
    const table = touchstoneTable(networks, list?.table, options, warnings);
    const folder = tableSource(
      { name: commonName(networks), text: '' },
      'Touchstone',
      table,
      { ...options, unit: 'db' },
      warnings,
    );
    sources = [folder, ...sources.filter((source) => source !== list)];
  }
  if (sources.length === 0) throw new InputError('None of the files holds a table or a pattern.');
  return withLogsJoined(sources, options).map((source) => ({ ...source, warnings: [...source.warnings, ...skipped] }));
}
