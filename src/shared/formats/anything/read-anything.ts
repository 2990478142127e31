import { InputError } from '../../base/errors.ts';
import { sum } from '../../numerics/statistics.ts';
import type { ReadOptions, SourceFile } from '../../records/import.ts';
import { checkCutCount, readSources, type Imported } from '../imports.ts';
import { checkFileSize, checkTotals, isRunExport, MAX_FILE_BYTES } from '../reading/decode.ts';
import { linesOf, MAX_ROWS } from '../reading/lines.ts';
import { aboutFile } from '../reading/question.ts';
import { sourceOf, type LoadedSource } from '../sources/source.ts';
import { logsToJoin, sourcesOf } from '../sources/sources.ts';
import { listsFiles } from '../touchstone/folder.ts';
import { isTouchstone } from '../touchstone/network.ts';
import { equipmentOf, feedOfPattern, type FileEquipment } from './feeds.ts';

/** Read, a table takes some eighty times the memory of its text. */
const READ_AT_ONCE_CHARACTERS = 1_000_000;

/** A file whose `text` is fetched only when it is asked for. */
export interface WaitingFile extends SourceFile {
  /** Enough of its start to tell what it holds. */
  head: string;
  length: number;
  lineCount: number;
}

/** Files that must be read together, or one long export, which can be read as a stream. */
export type Group<File> = { files: File[]; options: ReadOptions } | { longExport: File };

/** A fault is left for the reading of the whole file to report. */
function unlessRefused<T>(guess: () => T): T | undefined {
  try {
    return guess();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function headSource({ name, head, length }: WaitingFile, options: ReadOptions): LoadedSource | undefined {
  const text = head.length < length ? head.slice(0, head.lastIndexOf('\n') + 1) : head;
  return unlessRefused(() => sourceOf({ name, text }, options));
}

/** What the files' heads show them to be. A limit that shows this early is applied at once. */
function recognized<File extends WaitingFile>(files: File[], options: ReadOptions): Map<LoadedSource, File> {
  const bySource = new Map<LoadedSource, File>();
  let patternCount = 0;
  for (const file of files) {
    const source = headSource(file, options);
    if (!source) continue;
    bySource.set(source, file);
    if (unlessRefused(() => source.kind()) === 'pattern') patternCount++;
    // One may be the log of angles, which gives no cut.
    checkCutCount(patternCount - 1);
  }
  return bySource;
}

/** The cuts of one feed are all held at once. */
function checkFitAsOne(files: WaitingFile[]): void {
  const rowCount = sum(files.map(({ lineCount }) => lineCount));
  if (files.length < 2 || (rowCount <= MAX_ROWS && sum(files.map(({ length }) => length)) <= MAX_FILE_BYTES)) return;
  throw new InputError(
    `The files of one feed may have ${MAX_FILE_BYTES / 2 ** 20} MB and ${MAX_ROWS} rows together, which is the limit.`,
  );
}

/** Parts files into the smallest groups that give the same runs as all of them would together. */
export function groupsOf<File extends WaitingFile>(files: File[], options: ReadOptions): Group<File>[] {
  checkTotals(files.map(({ length }) => length));
  for (const { name, length, head } of files)
    aboutFile(files.length > 1 ? name : '', () => checkFileSize(length, head));
  if (sum(files.map(({ length }) => length)) <= READ_AT_ONCE_CHARACTERS) return [{ files, options }];
  const alone = (file: File): Group<File> =>
    isRunExport(file.head) ? { longExport: file } : { files: [file], options };
  if (files.length === 1) return files.map(alone);

  const networks = files.filter(({ name, head }) => isTouchstone({ name, text: head }));
  const others = files.filter((file) => !networks.includes(file));
  if (options.asFeed) {
    checkFitAsOne(others);
    return [{ files, options }];
  }
  for (const file of others) {
    if (file.lineCount <= MAX_ROWS || !headSource(file, options)?.table) continue;
    // It is refused now, and not after the minutes that the files before it may take.
    aboutFile(file.name, () => linesOf(file.text));
  }
  const bySource = recognized(others, options);
  const list = [...bySource.keys()].find(({ table }) => table && listsFiles(table, networks));
  const joining = logsToJoin(
    [...bySource.keys()].filter((source) => source !== list),
    options,
  );
  const listFile = list && bySource.get(list);
  const logFile = joining && bySource.get(joining.log);
  const levelFiles = new Set(joining?.levels.map((source) => bySource.get(source)));

  const groups: Group<File>[] = [];
  if (networks.length > 0) groups.push({ files: listFile ? [listFile, ...networks] : networks, options });
  for (const file of others) {
    if (logFile && levelFiles.has(file))
      groups.push({ files: [logFile, file], options: { ...options, angleLog: logFile.name } });
    else if (file !== logFile && file !== listFile) groups.push(alone(file));
  }
  return groups;
}

export interface Anything extends FileEquipment {
  imported: Imported[];
}

/**
 * Reads whatever a user drops: patterns, Sun scans, flux, exported runs, feeds and dishes.
 * `onSources` gets the files as they were recognized, before a question or a fault can stop the reading.
 */
export function readAnything(
  files: readonly SourceFile[],
  options: ReadOptions,
  onSources?: (sources: LoadedSource[]) => void,
): Anything {
  checkTotals(files.map(({ text }) => text.length));
  const found = files.map((file) => aboutFile(files.length > 1 ? file.name : '', () => equipmentOf(file, options)));
  const equipment = found.filter((each) => each !== undefined);
  const rest = files.filter((_, i) => !found[i]);
  const sources = equipment.length > 0 && rest.length === 0 ? [] : sourcesOf(rest, options);
  onSources?.(sources);
  const imported = readSources(sources, options);
  if (options.asFeed) equipment.push(feedOfPattern(imported, options));
  const feeds = equipment.flatMap((each) => each.feeds);
  const dishes = equipment.flatMap((each) => each.dishes);
  if (imported.length + feeds.length + dishes.length === 0) throw new InputError('The file holds no feed and no dish.');
  return { imported, feeds, dishes, warnings: equipment.flatMap((each) => each.warnings) };
}
