import { InputError } from '../../base/errors.ts';
import { about, notice, type Notice } from '../../base/notice.ts';
import { quoted } from '../../base/text.ts';
import type { ReadOptions, SourceFile } from '../../records/import.ts';
import { isFluxTable } from '../flux/flux-table.ts';
import { isAngleLog, isBareLog, joinLogs } from '../logs/join.ts';
import { checkFileSize, checkTotals } from '../reading/decode.ts';
import { aboutFile, Question } from '../reading/question.ts';
import { NoTable, type TextTable } from '../table/cells.ts';
import { angleColumns, levelColumns, timeColumn } from '../table/headings.ts';
import { listsFiles, touchstoneTable } from '../touchstone/folder.ts';
import { isTouchstone } from '../touchstone/network.ts';
import { sourceOf, tableSource, type LoadedSource, type TableSource } from './source.ts';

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

/** The log of angles among the sources, and the logs of levels that need it. */
export function logsToJoin(
  sources: LoadedSource[],
  options: ReadOptions,
): { log: TableSource; levels: TableSource[] } | undefined {
  const tables = sources.filter(
    (source): source is TableSource => source.table !== undefined && !isFluxTable(source.table),
  );
  const log = findAngleLog(tables, options);
  if (!log) return undefined;
  const needsAngles = (table: TextTable): boolean =>
    timeColumn(table) !== undefined || (options.angleLog !== undefined && angleColumns(table).length === 0);
  const levels = tables.filter((source) => source !== log && needsAngles(source.table));
  return levels.length > 0 ? { log, levels } : undefined;
}

/** Each log of levels gets its angles from the angle log, which is no source by itself. */
function withLogsJoined(sources: LoadedSource[], options: ReadOptions): LoadedSource[] {
  const joining = logsToJoin(sources, options);
  if (!joining) return sources;
  const { log, levels } = joining;
  return sources.flatMap((source) => {
    if (source === log) return [];
    if (!source.table || !levels.includes(source as TableSource)) return [source];
    const warnings = [...source.warnings, ...log.warnings.map((text) => about('In the angle log', text))];
    const table = joinLogs(log.table, source.table, options, warnings);
    const label = `${source.label}, joined by time with ${quoted(log.name)}`;
    return [tableSource(source, label, table, { ...options, angleUnit: 'deg', angleStepDeg: undefined }, warnings)];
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
export function sourcesOf(files: readonly SourceFile[], options: ReadOptions): LoadedSource[] {
  checkTotals(files.map(({ text }) => text.length));
  const networks: SourceFile[] = [];
  const skipped: Notice[] = [];
  let sources = files.flatMap((file) =>
    aboutFile(files.length > 1 ? file.name : '', () => {
      checkFileSize(file.text.length, file.text);
      try {
        if (!isTouchstone(file)) return [sourceOf(file, options)];
        networks.push(file);
      } catch (error) {
        if (!(error instanceof NoTable) || files.length === 1) throw error;
        skipped.push(notice('file-left-out', `${file.name} holds no table, and was left out.`));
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
      { ...options, kind: 'pattern', unit: 'db', ...(!list && { angleStepDeg: undefined }) },
      warnings,
    );
    sources = [folder, ...sources.filter((source) => source !== list)];
  }
  if (sources.length === 0) throw new InputError('None of the files holds a table, a pattern or a scan.');
  return withLogsJoined(sources, options).map((source) => ({ ...source, warnings: [...source.warnings, ...skipped] }));
}
