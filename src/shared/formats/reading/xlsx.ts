import { strFromU8, strToU8, Unzip, UnzipInflate, zipSync } from 'fflate';
import Papa from 'papaparse';
import readWorkbook from 'read-excel-file/universal';
import { InputError } from '../../base/errors.ts';
import { plainCharacters } from './decode.ts';
import { MAX_ROWS } from './lines.ts';

const MAX_UNPACKED_BYTES = 64 * 2 ** 20;
const MAX_CELLS = 4_000_000;
const MAX_CELL_LENGTH = 200;
/** Deflate expands 1,032-fold at most, so one such piece cannot run far past the limit. */
const PIECE_BYTES = 8192;

/** The XML parts. They are counted as they unpack, since the sizes that an archive states may be false. */
async function unpack(bytes: Uint8Array): Promise<Map<string, Uint8Array>> {
  const parts = new Map<string, Uint8Array<ArrayBuffer>[]>();
  let byteCount = 0;
  const unzip = new Unzip((file) => {
    if (!/\.(?:xml|rels)$/.test(file.name)) return;
    const pieces: Uint8Array<ArrayBuffer>[] = [];
    parts.set(file.name, pieces);
    file.ondata = (error, piece) => {
      if (error) throw error;
      byteCount += piece.length;
      pieces.push(piece.slice());
    };
    file.start();
  });
  unzip.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
    unzip.push(bytes.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= bytes.length);
    if (byteCount > MAX_UNPACKED_BYTES)
      throw new InputError(`The workbook unpacks to more than ${MAX_UNPACKED_BYTES / 2 ** 20} MB, which is the limit.`);
  }
  const whole = new Map<string, Uint8Array>();
  for (const [name, pieces] of parts) whole.set(name, new Uint8Array(await new Blob(pieces).arrayBuffer()));
  return whole;
}

/** A sheet without its empty cells, and the size of the rectangle that the reader would fill for it. */
function trimmed(bytes: Uint8Array): { xml: string; cellCount: number } {
  const xml = strFromU8(bytes)
    .replace(/<(?:\w+:)?(?:dimension|c|row)\b[^<>]*\/>/g, '')
    .replace(/<row\b[^<>]*><\/row>/g, '');
  let rows = 0;
  let columns = 1;
  for (const [, letters, digits] of xml.matchAll(/\sr\s*=\s*["']([A-Z]*)(\d+)["']/g)) {
    rows = Math.max(rows, Number(digits));
    columns = Math.max(
      columns,
      [...letters!].reduce((index, letter) => 26 * index + letter.charCodeAt(0) - 64, 0),
    );
  }
  if (rows > MAX_ROWS) throw new InputError(`A sheet has more than ${MAX_ROWS} rows, which is the limit.`);
  return { xml, cellCount: rows * columns };
}

function cellText(cell: unknown): string {
  // A time with no date falls in 1899.
  if (cell instanceof Date) return cell.toISOString().slice(cell.getUTCFullYear() < 1900 ? 11 : 0, -1);
  const text = typeof cell === 'string' || typeof cell === 'number' || typeof cell === 'boolean' ? String(cell) : '';
  return plainCharacters(text.slice(0, MAX_CELL_LENGTH)).replace(/\s/g, ' ');
}

async function readSheets(bytes: Uint8Array) {
  const parts = await unpack(bytes);
  if (!parts.has('xl/workbook.xml'))
    throw new InputError('This archive is no Excel workbook. Unpack it, or save the table as .xlsx or CSV.');
  let cellCount = 0;
  for (const [name, part] of parts) {
    if (!/sheetData/.test(strFromU8(part.subarray(0, 100_000)))) continue;
    const sheet = trimmed(part);
    parts.set(name, strToU8(sheet.xml));
    cellCount += sheet.cellCount;
    if (cellCount > MAX_CELLS)
      throw new InputError(`The workbook spans more than ${MAX_CELLS} cells, which is the limit.`);
  }
  // Stored without compression, so that the reader starts no worker, which the page's policy would refuse.
  return readWorkbook(zipSync(Object.fromEntries(parts), { level: 0 }).slice().buffer);
}

/** The sheets of an .xlsx workbook that hold numbers, as tab-separated text with a line for each row. */
export async function sheetsOf(bytes: Uint8Array): Promise<{ sheet: string; text: string }[]> {
  const sheets = await readSheets(bytes).catch((error: unknown) => {
    throw error instanceof InputError ? error : new InputError('The workbook is damaged or cut short.');
  });
  const found = sheets
    .map(({ sheet, data }) => ({ sheet, rows: data.map((row) => row.map(cellText)) }))
    .filter(({ rows }) => rows.some((row) => row.some((cell) => /\d/.test(cell))))
    .map(({ sheet, rows }) => ({ sheet, text: `${Papa.unparse(rows, { delimiter: '\t', newline: '\n' })}\n` }));
  if (found.length === 0) throw new InputError('No sheet of the workbook holds numbers.');
  return found;
}
