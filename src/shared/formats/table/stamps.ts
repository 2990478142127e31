import { cellNumber } from './cell.ts';
import type { Row, TextTable } from './table.ts';

// Times of day that are not written with colons in one cell. They are rewritten so that they are.

const PARTS = [/^(?:h+|hrs?|hours?|std|stunde)$/i, /^(?:m+|mn|min(?:ute)?s?)$/i, /^(?:s+|se[ck](?:ond|unde)?s?)$/i];
const DOTTED = /^(\d\d?)\.([0-5]\d)\.([0-5]\d)$/;

const isWithin = (rows: Row[], column: number, from: number, to: number): boolean =>
  rows.map(({ cells }) => cellNumber(cells[column] ?? '') ?? NaN).every((value) => value >= from && value <= to);

/** The columns of the hour, the minute and perhaps the second: by their headings, or after a year, month and day. */
function partColumns({ headings, width }: TextTable, rows: Row[]): number[] {
  const hour = headings.findIndex((heading, i) => PARTS[0]!.test(heading) && PARTS[1]!.test(headings[i + 1] ?? ''));
  if (hour >= 0) return PARTS[2]!.test(headings[hour + 2] ?? '') ? [hour, hour + 1, hour + 2] : [hour, hour + 1];
  const isDated = isWithin(rows, 0, 1990, 2100) && [12, 31, 23, 59, 60].every((to, i) => isWithin(rows, i + 1, 0, to));
  return isDated && width > 6 && !headings.some(Boolean) ? [3, 4, 5] : [];
}

/** As in 11.20.00, which is no date if a month or a day would be 0 or too large. */
function dottedColumn({ headings }: TextTable, rows: Row[]): number {
  return headings.findIndex((_, i) => {
    const parts = rows.map(({ cells }) => DOTTED.exec(cells[i] ?? '')?.map(Number));
    return parts.every((own) => own && own[1]! < 24) && parts.some((own) => own![2] === 0 || own![2]! > 31);
  });
}

/** The table with a column of clock times, where it has them in parts or with dots. `usual` are rows of data. */
export function withClock(table: TextTable, usual: Row[]): TextTable {
  if (table.clockColumn !== undefined) return table;
  const parts = partColumns(table, usual);
  const clockColumn = parts[0] ?? dottedColumn(table, usual);
  if (clockColumn < 0) return table;
  const clockOf = ({ cells }: Row): string =>
    parts.length > 0
      ? parts.map((i) => (cells[i] ?? '').replace(/^\d(?!\d)/, '0$&')).join(':')
      : cells[clockColumn]!.replace(DOTTED, '$1:$2:$3');
  const hasDay = parts[0] === 3 && isWithin(usual, 0, 1990, 2100);
  return {
    ...table,
    clockColumn,
    numericColumns: table.numericColumns.filter((i) => !parts.includes(i) && !(hasDay && i < 3)),
    rows: table.rows.map((row) =>
      /^\d/.test(row.cells[clockColumn] ?? '') ? { ...row, cells: row.cells.with(clockColumn, clockOf(row)) } : row,
    ),
  };
}
