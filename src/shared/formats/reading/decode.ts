import { InputError } from '../../base/errors.ts';
import { sum } from '../../numerics/statistics.ts';

export const MAX_FILES = 2000;
export const MAX_FILE_BYTES = 20 * 2 ** 20;
/** A run's own export holds every raw sample, some two million of them at this size. */
export const MAX_RUN_BYTES = 256 * 2 ** 20;
/** As much of a file's start as `checkFileSize` looks at. */
export const HEAD_BYTES = 400;

export const isJson = (text: string): boolean => /^\s*\{/.test(text);

export const isRunExport = (text: string): boolean => /^\s*\{\s*"format"\s*:\s*"feedbench-run"/.test(text);

/** Without the file's `head`, the limit is that of text. */
export function checkFileSize(byteCount: number, head: Uint8Array | string = ''): void {
  const start = typeof head === 'string' ? head : decodeBytes(head.subarray(0, HEAD_BYTES));
  const limit = isRunExport(start) ? MAX_RUN_BYTES : MAX_FILE_BYTES;
  if (byteCount > limit) {
    throw new InputError(`The file has ${(byteCount / 2 ** 20).toFixed(1)} MB; the limit is ${limit / 2 ** 20} MB.`);
  }
}

export function checkTotals(byteCounts: readonly number[]): void {
  if (byteCounts.length > MAX_FILES)
    throw new InputError(`There are more than ${MAX_FILES} files, which is the limit.`);
  if (byteCounts.length > 1 && sum(byteCounts) > MAX_RUN_BYTES)
    throw new InputError(`The files have more than ${MAX_RUN_BYTES / 2 ** 20} MB together, which is the limit.`);
}

export const isZip = (bytes: Uint8Array): boolean => bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3;

export function utf16Kind(bytes: Uint8Array): string | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // Without a mark, digits and Latin letters still leave every other byte zero.
  const head = bytes.subarray(0, HEAD_BYTES);
  const mostlyZero = (parity: number): boolean =>
    head.filter((byte, index) => byte === 0 && index % 2 === parity).length > head.length * 0.4;
  if (mostlyZero(0) === mostlyZero(1)) return null;
  return mostlyZero(1) ? 'utf-16le' : 'utf-16be';
}

/** In Windows' Cyrillic code page every letter is a high byte, and no western word has four accented letters in a row. */
function legacyCodePage(bytes: Uint8Array): string {
  const head = new TextDecoder('windows-1252').decode(bytes.subarray(0, 2 ** 16));
  return /[À-ÿ][à-ÿ]{3}/.test(head) ? 'windows-1251' : 'windows-1252';
}

function decodeBytes(bytes: Uint8Array): string {
  try {
    return new TextDecoder(utf16Kind(bytes) ?? 'utf-8', { fatal: true }).decode(bytes);
  } catch {
    // Legacy code pages agree on digits and signs, so a wrong guess can only misspell a heading.
    return new TextDecoder(utf16Kind(bytes) ?? legacyCodePage(bytes)).decode(bytes);
  }
}

/** Full-width digits and no-break spaces become plain ones. */
export const plainCharacters = (text: string): string =>
  text.replace(/[\uFF01-\uFF5E\u00A0\u202F\u3000]/g, (character) => character.normalize('NFKC'));

/** The one place where a file's bytes become text: any usual encoding in, `\n` line ends out. */
export function decodeText(bytes: Uint8Array): string {
  checkFileSize(bytes.length, bytes);
  if (bytes[0] === 0xd0 && bytes[1] === 0xcf && bytes[2] === 0x11) {
    throw new InputError('This is an old or locked Excel workbook. Save it as .xlsx with no password, or as CSV.');
  }
  if (isZip(bytes)) {
    throw new InputError('This is a workbook or a zip archive. Save the table as CSV and use that.');
  }
  const text = decodeBytes(bytes);
  let end = text.length;
  // DOS programs end a file with Ctrl-Z, and a logger that lost power pads it with NULs.
  while (end > 0 && '\0\x1a'.includes(text.charAt(end - 1))) end--;
  const body = text.slice(0, end);
  if (body.includes('\0')) throw new InputError('This is a binary file, not text.');
  if (body.trim() === '') throw new InputError('The file is empty.');
  // The texts in a run's export must come back unchanged.
  const plain = isJson(body) ? body : plainCharacters(body);
  return plain
    .replaceAll('\uFEFF', '')
    .replace(/\r+\n?/g, (ends) => (ends.endsWith('\n') ? '\n' : '\n'.repeat(ends.length)));
}
