import { commonest, differences } from '../../base/collections.ts';
import { InputError } from '../../base/errors.ts';
import type { Line } from '../reading/lines.ts';
import { cellNumber } from './cell.ts';
import { COMMENT, uncommented } from './heading-line.ts';
import { FEW_ROWS, PROBE_LINES, type Row, type TextTable } from './table.ts';

// Tables whose rows are not an angle with its levels.

const LEAST_ANGLES_IN_ROW = 12;
const FREQUENCY_TITLE = /^[\d.,]+ ?[MG]Hz$/i;

function isEvenlyStepped(values: number[]): boolean {
  const [first = 0, ...steps] = differences(values);
  return first !== 0 && steps.every((step) => Math.abs(step / first - 1) < 0.02);
}

/** Whether numbers go mostly one way, or to and fro in one step, as angles do and levels do not. */
function mayBeAngles(values: number[]): boolean {
  const steps = differences(values).filter((step) => step !== 0);
  return [Math.sign, Math.abs].some((key) => commonest(steps, key).length >= 0.8 * steps.length);
}

/** Levels alone, one a line, get the numbers of their rows as a first column. */
export function singleColumn(lines: Line[]): TextTable | undefined {
  const cellOf = ({ body }: Line): string => body.replace(/^[\s",;]+/, '').replace(/(?<![\s",;])[\s",;]+$/, '');
  const content = lines.filter(({ body }) => !COMMENT.test(body));
  const start = content.findIndex((line) => cellNumber(cellOf(line)) !== null);
  const probe = content.slice(start, start + PROBE_LINES).map(cellOf);
  const numbers = probe.filter((cell) => cellNumber(cell) !== null);
  const hasTwoHeadings =
    /\p{L}.*[,;\t].*\p{L}/u.test(content[start - 1]?.body.slice(0, 200) ?? '') &&
    /angle|az|offset|time/i.test(content[start - 1]!.body);
  if (start < 0 || hasTwoHeadings || numbers.length <= FEW_ROWS || numbers.length < 0.8 * probe.length)
    return undefined;
  // "-27,05" is one number only if all have as many decimals, and some begin with a zero as no whole number would.
  const decimals = numbers.flatMap((cell) => cell.split(',').slice(1));
  const areDecimals = new Set(decimals.map(({ length }) => length)).size === 1 && decimals.some((d) => /^0\d/.test(d));
  const isMarked = content.slice(start, start + PROBE_LINES).every(({ body }) => /^\s*"|;\s*$/.test(body));
  // A spreadsheet drops trailing zeros, and then neither side of the comma runs like angles.
  const hasAngles = [0, 1].some((side) => mayBeAngles(numbers.map((cell) => Number(cell.split(',')[side] ?? 0))));
  if (decimals.length > 0 && !areDecimals && !isMarked && (hasAngles || decimals.some((d) => d.endsWith('0'))))
    return undefined;
  // Evenly stepped numbers are angles that have lost their levels.
  if (isEvenlyStepped(numbers.map((cell) => cellNumber(cell)!))) return undefined;
  const above = lines.filter(({ line }) => line < content[start]!.line).map(({ body }) => body);
  return {
    headings: ['Row', cellOf({ line: 0, body: uncommented(above.at(-1) ?? '') })],
    rows: content.slice(start).map((line, i) => ({ line: line.line, cells: [String(i), cellOf(line)] })),
    numericColumns: [0, 1],
    width: 2,
    clockColumn: undefined,
    title: above.join('\n'),
  };
}

const holdsNumbers = ({ cells }: Row): boolean =>
  cells.filter((cell) => cellNumber(cell) !== null).length >= Math.max(FEW_ROWS, cells.filter(Boolean).length / 2);

/** A chamber's sheet repeats the row of angles under a title for each block, such as H, V and Total. */
function rowBlocks(all: Row[], top: Row): Pick<TextTable, 'headings'> & { columns: Row[] } {
  const isAngles = ({ cells }: Row): boolean => cells[0] === top.cells[0];
  const fixed = /^\p{L}+(?= ?[\\/])/u.exec(top.cells[0]!)?.[0];
  const titles = all.flatMap(({ cells }) => (cells.length === 1 ? cells : []));
  const hasFrequencies = new Set(titles.filter((text) => FREQUENCY_TITLE.test(text))).size > 1;
  // A bare V would be taken for volts.
  const spelled = new Map(titles.includes('V') ? Object.entries({ H: 'Horizontal', V: 'Vertical' }) : []);
  const headings: string[] = [];
  const columns: Row[] = [];
  let angles = top;
  let title = '';
  let frequency = '';
  for (const row of all) {
    const first = row.cells[0] ?? '';
    if (row.cells.length === 1 && !FREQUENCY_TITLE.test(first)) title = spelled.get(first) ?? first;
    else if (row.cells.length === 1 && hasFrequencies) frequency = first;
    if (row.line < top.line || !holdsNumbers(row)) continue;
    if (isAngles(row)) {
      angles = row;
      continue;
    }
    const name = fixed && /^(?:theta|phi|az|el)/i.test(fixed) ? `${fixed}=${first}` : first;
    headings.push('Angle', [frequency, title, name].filter(Boolean).join(', '));
    columns.push(angles, row);
  }
  return { headings, columns };
}

/** A hole in a row of angles that is otherwise even. Read on, the sheet would be refused for some other line. */
function checkNoAngleMissing({ line, cells }: Row, angles: number[]): void {
  const at = angles.findIndex(Number.isNaN);
  const filled = angles.map((angle, i) => (Number.isNaN(angle) ? (angles[i - 1]! + angles[i + 1]!) / 2 : angle));
  if (at >= 0 && isEvenlyStepped(filled))
    throw new InputError(`Line ${line} is a row of angles, and the one after ${cells[at]} is missing.`);
}

/** The angles run along the first row, and each later row is a cut with its name or frequency first. */
export function transposedTable(all: Row[], lines: Line[]): TextTable | undefined {
  const start = all
    .slice(0, PROBE_LINES)
    .findIndex(
      ({ cells }) => cells.filter(Boolean).length >= LEAST_ANGLES_IN_ROW && cells.length > LEAST_ANGLES_IN_ROW,
    );
  const top = all[start];
  if (!top || all.length - start >= top.cells.length) return undefined;
  // Captions and figures stand between the rows of a sheet, and under them.
  const rows = all.slice(start).filter((row) => row === top || holdsNumbers(row));
  const angles = top.cells.slice(1).map((cell) => cellNumber(cell) ?? NaN);
  if (all.slice(start + 1).every(({ cells }) => cells.length <= 1))
    return singleColumn(top.cells.map((body) => ({ line: top.line, body })));
  if (rows.length > 1) checkNoAngleMissing(top, angles);
  if (rows.length === 1 || !isEvenlyStepped(angles) || angles.some((angle) => Math.abs(angle) > 360)) return undefined;
  const [corner = ''] = top.cells;
  const unit = /[kmg]?hz/i.exec(corner)?.[0];
  const isNamed = cellNumber(corner) === null;
  const names = rows.slice(1).map(({ cells }) => (isNamed ? `${cells[0]} ${unit ?? ''}`.trim() : ''));
  const hasBlocks = isNamed && rows.some((row) => row !== top && row.cells[0] === corner);
  const { headings, columns } = hasBlocks
    ? rowBlocks(all, top)
    : { headings: [unit || !isNamed || /freq/i.test(corner) ? 'Angle' : corner, ...names], columns: rows };
  // A later block may go in finer steps than the first.
  const longest = columns.reduce((found, row) => (row.cells.length > found.cells.length ? row : found), top);
  return {
    headings,
    rows: (hasBlocks ? longest : top).cells
      .map((_, i) => ({ line: top.line, cells: columns.map(({ cells }) => cells[i] ?? '') }))
      .slice(isNamed ? 1 : 0),
    numericColumns: [...columns.keys()],
    width: columns.length,
    clockColumn: undefined,
    title: lines.flatMap(({ line, body }) => (line < top.line ? body : [])).join('\n'),
  };
}
