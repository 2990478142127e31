import { InputError, phraseOf } from '../base/errors.ts';
import { joined, notice, phrase, setting, type Notice } from '../base/notice.ts';
import { quoted } from '../base/text.ts';
import type { SourceFile } from '../records/import.ts';
import { checkFileSize, checkTotals, decodeText, HEAD_BYTES, isZip } from './reading/decode.ts';

/** A file on disk or dropped on the page. */
export interface RawFile {
  name: string;
  byteCount: number;
  /** It came with its folder, which may hold anything. */
  inFolder: boolean;
  /** The whole file, or its first `byteCount` bytes. */
  read(byteCount?: number): Uint8Array | Promise<Uint8Array>;
}

/** What systems and office programs leave in folders. */
export const isLitter = (name: string): boolean => /^(?:\.|~\$|Thumbs\.db$|desktop\.ini$)/i.test(name);

export async function decodeFile({ name, byteCount, read }: RawFile, wantedSheet?: string): Promise<SourceFile[]> {
  if (byteCount > HEAD_BYTES) checkFileSize(byteCount, await read(HEAD_BYTES));
  const bytes = await read();
  if (!isZip(bytes)) return [{ name, text: decodeText(bytes) }];
  const all = await (await import('./reading/xlsx.ts')).sheetsOf(bytes);
  const sheets = all.filter(({ sheet }) => sheet.toLowerCase() === (wantedSheet ?? sheet).toLowerCase());
  if (sheets.length === 0)
    throw new InputError(
      phrase`It has no such sheet. Choose with ${setting('sheet')} from: ${all.map(({ sheet }) => quoted(sheet)).join(', ')}.`,
    );
  return sheets.map(({ sheet, text }) => ({ name: all.length > 1 ? `${name}, ${sheet}` : name, text }));
}

/**
 * Files as text, and a workbook as a text for each sheet. What cannot be read in a folder is left out and named.
 * With `decode`, the texts can be kept elsewhere than in memory.
 */
export async function decodeFiles<Raw extends RawFile, File extends SourceFile = SourceFile>(
  raw: readonly Raw[],
  sheet?: string,
  decode = (file: Raw) => decodeFile(file, sheet) as Promise<File[]>,
): Promise<{ files: File[]; warnings: Notice[] }> {
  checkTotals(raw.map(({ byteCount }) => byteCount));
  const files: File[] = [];
  const warnings: Notice[] = [];
  for (const file of raw) {
    try {
      files.push(...(await decode(file)));
    } catch (error) {
      if (!file.inFolder) throw new InputError(phrase`Cannot read ${file.name}: ${phraseOf(error)}`);
      warnings.push(notice('file-left-out', phrase`${file.name} was left out. ${phraseOf(error)}`));
    }
  }
  if (files.length === 0) throw new InputError(joined(['There is no file to read.', ...warnings.slice(0, 1)]));
  return { files, warnings };
}
