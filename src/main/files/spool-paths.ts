import { closeSync, openSync } from 'node:fs';
import { decodeFile, decodeFiles } from '../../shared/formats/files.ts';
import { checkFileSize, HEAD_BYTES, MAX_FILE_BYTES, utf16Kind } from '../../shared/formats/reading/decode.ts';
import { codeOf } from './causes.ts';
import { filesAt, type DiskFile } from './files.ts';
import { chunksOf, type Spool, type SpooledFile } from './spool.ts';

function spoolAs(encoding: string, { name, path, byteCount }: DiskFile, spool: Spool): SpooledFile {
  const decoder = new TextDecoder(encoding, { fatal: encoding === 'utf-8' });
  const entry = spool.open();
  const file = openSync(path, 'r');
  try {
    for (const piece of chunksOf(file, 0, byteCount)) entry.write(decoder.decode(piece, { stream: true }));
  } finally {
    closeSync(file);
  }
  return entry.as(name);
}

/** Only a run's export may be this long. It takes the encodings that `decodeText` does. */
async function spoolLongExport(file: DiskFile, spool: Spool): Promise<SpooledFile> {
  const head = await file.read(HEAD_BYTES);
  checkFileSize(file.byteCount, head);
  try {
    return spoolAs(utf16Kind(head) ?? 'utf-8', file, spool);
  } catch (error) {
    if (codeOf(error) !== 'ERR_ENCODING_INVALID_ENCODED_DATA') throw error;
    return spoolAs('windows-1252', file, spool);
  }
}

/** Decodes files and folders into a spool, one file at a time. */
export async function spoolPaths(paths: readonly string[], sheet: string | undefined, spool: Spool) {
  const files = paths.flatMap(filesAt);
  // One that is too large is refused before any is decoded.
  const large = files.filter(({ byteCount, inFolder }) => byteCount > MAX_FILE_BYTES && !inFolder);
  if (large.length > 0) {
    await decodeFiles(large, sheet, async ({ name, byteCount, read }) => {
      checkFileSize(byteCount, await read(HEAD_BYTES));
      return [{ name, text: '' }];
    });
  }
  const spooled = await decodeFiles(files, sheet, async (file) => {
    if (file.byteCount > MAX_FILE_BYTES) return [await spoolLongExport(file, spool)];
    return (await decodeFile(file, sheet)).map(({ name, text }) => spool.add(name, text));
  });
  spool.checkIsWhole();
  return spooled;
}
