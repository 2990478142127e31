import { InputError } from '../../base/errors.ts';
import { quoted } from '../../base/text.ts';
import { cellUnit } from './cell.ts';
import type { TextTable } from './cells.ts';

/** How the lines above a table speak of each kind of column. */
const SUBJECTS = {
  angle: 'angles?|angular|azimuths?|elevations?|offsets?|positions?|theta|x|first column|column 1',
  time: 'times?|x|first column|column 1',
  level: 'levels?|powers?|values?|signals?|amplitudes?|gains?|readings?|outputs?|y|second column|column 2',
};

/** The one unit that the cells of a column carry, or ''. */
function unitInCells({ rows }: TextTable, column: number): string {
  const unitOf = (cells: string[]): string => cellUnit(cells[column] ?? '').replace(/^(?:º|deg)$/i, '°');
  const first = rows.find(({ cells }) => unitOf(cells));
  if (!first) return '';
  const unit = unitOf(first.cells);
  const other = rows.find(({ cells }) => unitOf(cells) && unitOf(cells).toLowerCase() !== unit.toLowerCase());
  if (other)
    throw new InputError(
      `Line ${other.line}: ${quoted(other.cells[column]!)} has another unit than ${quoted(first.cells[column]!)} in line ${first.line}.`,
    );
  return `(${unit})`;
}

/**
 * The texts that may name a column's unit, the nearest first: its cells, its heading, and what the lines above the
 * table say of it, as in "Angles in radians", "Level unit: mV" or "Units: arcmin, dBm".
 */
export function unitTexts(table: TextTable, column: number, kind: keyof typeof SUBJECTS): string[] {
  const statement = new RegExp(
    `\\b(?:(?:${SUBJECTS[kind]})(?:[-_ ]axis)?(?:[-_ ]units?\\b[\\s",;:=]*|(?: (?:is|are))?(?: given)? in | ?[:=] ?(?=\\p{L})| ?(?=[([]))([^\\n,;.]{1,25})|units? ?[:=,;\\t]([^\\n]{1,60}))`,
    'giu',
  );
  // A number after the word makes it a setting, as in "Elevation: 35 deg" or "Time (s): 2".
  const said = [...table.title.slice(-20_000).matchAll(statement)].map(([, own, shared]) => own ?? shared!);
  const heading = table.headings[column]!.replace(/(?<=[a-z]{2})(?=[A-Z][a-z])/g, ' ');
  return [unitInCells(table, column), heading, ...said.filter((text) => !/\d/.test(text))].map((text) =>
    text.replaceAll('_', ' '),
  );
}

/** What the nearest text that names a unit gives. */
export const firstStated = <Unit>(texts: string[], unitIn: (text: string) => Unit | undefined): Unit | undefined =>
  texts.map(unitIn).find((unit) => unit !== undefined);
