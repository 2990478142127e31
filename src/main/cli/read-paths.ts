import type { Notice } from '../../shared/base/notice.ts';
import { decodeFiles } from '../../shared/formats/files.ts';
import { readFiles, type Imported } from '../../shared/formats/imports.ts';
import type { FileKind } from '../../shared/records/read-choices.ts';
import { filesAt } from '../files/files.ts';
import { type ReadFlags } from './read-flags.ts';
import { readOptionsFrom } from './read-options.ts';

/** Reads files and folders together, so that logs are joined and Touchstone files make one cut. */
export async function readPaths(
  paths: readonly string[],
  flags: ReadFlags,
  kind: FileKind,
): Promise<{ imported: Imported[]; warnings: Notice[] }> {
  const { files, warnings } = await decodeFiles(paths.flatMap(filesAt), flags.sheet);
  return { imported: readFiles(files, readOptionsFrom(flags, kind)), warnings };
}
