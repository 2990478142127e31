import { InputError } from '../../base/errors.ts';
import { notice, type Notice } from '../../base/notice.ts';
import { quoted } from '../../base/text.ts';
import { cellNumber, isClock, MISSING } from './cell.ts';
import { lineList, type Row, type TextTable } from './cells.ts';

/** Keeps the rows with both values. An empty cell or a line of prose is left out; a damaged number is an error. */
export function dataRows(table: TextTable, axisColumn: number, levelColumn: number, warnings: Notice[]): Row[] {
  const isRead = ({ cells }: Row, column: number): boolean =>
    column === table.clockColumn ? isClock(cells[column] ?? '') : cellNumber(cells[column] ?? '') !== null;
  const isData = (row: Row): boolean => isRead(row, axisColumn) && isRead(row, levelColumn);
  const lastLine = table.rows.findLast(isData)?.line ?? Infinity;
  const skipped: Row[] = [];
  const rows = table.rows.filter((row) => {
    if (isData(row)) {
      if (row.cells.slice(table.headings.length).every((cell) => cellNumber(cell) === null)) return true;
      throw new InputError(
        `Line ${row.line} has more numbers than the other rows. Is a comma both separator and decimal mark?`,
      );
    }
    const damaged = [axisColumn, levelColumn].find((i) => !isRead(row, i) && !MISSING.test(row.cells[i] ?? ''));
    const prose = !isRead(row, axisColumn) && (!isRead(row, levelColumn) || row.line > lastLine);
    if (damaged !== undefined && !prose) {
      const kind = damaged === table.clockColumn ? 'time' : 'number';
      throw new InputError(`Line ${row.line}: ${quoted(row.cells[damaged]!)} is not a ${kind}.`);
    }
    // Beside a longer cut, a shorter one ends in empty cells.
    if (row.line < lastLine || row.cells[axisColumn] || row.cells[levelColumn]) skipped.push(row);
    return false;
  });
  if (rows.length === 0) throw new InputError('No row has a number in both the angle and the level column.');
  if (skipped.length > 0)
    warnings.push(notice('rows-left-out', `Left out for want of an angle or a level: ${lineList(skipped)}.`));
  return rows;
}
