import { toDegrees } from '../../numerics/units.ts';
import type { ReadOptions } from '../../records/import.ts';
import { numberAt, withColumns, type TextTable } from './cells.ts';
import { headed, only, PHASE } from './headings.ts';

/** A table of real and imaginary parts gets the level and the phase that they make, unless it has them already. */
export function fromComplex(table: TextTable, options: ReadOptions): TextTable {
  const [re, im] = [/\b(?:re|real)\b|^i$/i, /\b(?:im|imag|imaginary)\b|^q$/i].map((name) => only(headed(table, name)));
  if (re === undefined || im === undefined || options.levelColumn !== undefined || options.unit !== undefined)
    return table;
  if (headed(table, /\bdB/).length + headed(table, PHASE).length > 0) return table;
  const polar = withColumns(table, ['Level (dB)', 'Phase (deg)'], (row) => {
    const x = numberAt(row, re);
    const y = numberAt(row, im);
    if (x === null || y === null || (x === 0 && y === 0)) return null;
    return [20 * Math.log10(Math.hypot(x, y)), toDegrees(Math.atan2(y, x))];
  });
  // Rows without a value stay, to be named or to part stacked cuts.
  const byLine = new Map(polar.rows.map((row) => [row.line, row]));
  return {
    ...polar,
    numericColumns: polar.numericColumns.filter((i) => i !== re && i !== im),
    rows: table.rows.map((row) => byLine.get(row.line) ?? row),
  };
}
