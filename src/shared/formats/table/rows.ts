import { InputError } from '../../base/errors.ts';
import { quoted } from '../../base/text.ts';
import { cellNumber, lineList, type Row, type Table } from './cells.ts';

const MISSING = /^(?:|-+|[–—?]|n\/?a|#n\/a|#[\w/]+[!?]|nan|null|none|-?inf(?:inity)?)$/i;

/** Keeps the rows with both numbers. An empty cell or a line of prose is left out; a damaged number is an error. */
export function dataRows(table: Table, angleColumn: number, levelColumn: number, warnings: string[]): Row[] {
  const cellsOf = (row: Row): string[] => [row.cells[angleColumn] ?? '', row.cells[levelColumn] ?? ''];
  const isData = (row: Row): boolean => cellsOf(row).every((cell) => cellNumber(cell) !== null);
  const lastLine = table.rows.findLast(isData)?.line ?? Infinity;
  const skipped: Row[] = [];
  const rows = table.rows.filter((row) => {
    if (isData(row)) {
      if (row.cells.slice(table.headings.length).every((cell) => cellNumber(cell) === null)) return true;
      throw new InputError(
        `Line ${row.line} has more numbers than the other rows. Is a comma both separator and decimal mark?`,
      );
    }
    const [angle, level] = cellsOf(row) as [string, string];
    const damaged = [angle, level].find((cell) => cellNumber(cell) === null && !MISSING.test(cell));
    const prose = cellNumber(angle) === null && (cellNumber(level) === null || row.line > lastLine);
    if (damaged !== undefined && !prose) throw new InputError(`Line ${row.line}: ${quoted(damaged)} is not a number.`);
    skipped.push(row);
    return false;
  });
  if (rows.length === 0) throw new InputError('No row has a number in both the angle and the level column.');
  if (skipped.length > 0) warnings.push(`Left out for want of an angle or a level: ${lineList(skipped)}.`);
  return rows;
}
