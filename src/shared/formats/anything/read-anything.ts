import { InputError } from '../../base/errors.ts';
import type { ReadOptions, SourceFile } from '../../records/import.ts';
import { readSources, type Imported } from '../imports.ts';
import { checkTotals } from '../reading/decode.ts';
import { aboutFile } from '../reading/question.ts';
import type { LoadedSource } from '../sources/source.ts';
import { sourcesOf } from '../sources/sources.ts';
import { equipmentOf, feedOfPattern, type FileEquipment } from './feeds.ts';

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
