import { commonest, differences } from '../../base/collections.ts';
import type { Line } from '../reading/lines.ts';
import { cellNumber } from './cell.ts';
import { COMMENT, uncommented } from './heading-line.ts';
import { FEW_ROWS, PROBE_LINES, type Row, type Table } from './table.ts';

// Tables whose rows are not an angle with its levels.

const LEAST_ANGLES_IN_ROW = 12;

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
export function singleColumn(lines: Line[]): Table | undefined {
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

/** The angles run along the first row, and each later row is a cut with its name or frequency first. */
export function transposed(all: Row[], lines: Line[]): Table | undefined {
  const start = all.slice(0, PROBE_LINES).findIndex(({ cells }) => cells.length > LEAST_ANGLES_IN_ROW);
  const top = all[start];
  if (!top || all.length - start >= top.cells.length) return undefined;
  const rows = all.slice(start).filter(({ cells }) => cells.length > 1);
  const angles = top.cells.slice(1).map((cell) => cellNumber(cell) ?? NaN);
  if (rows.length === 1) return singleColumn(top.cells.map((body) => ({ line: top.line, body })));
  if (!isEvenlyStepped(angles) || angles.some((angle) => Math.abs(angle) > 360)) return undefined;
  const [corner = ''] = top.cells;
  const unit = /[kmg]?hz/i.exec(corner)?.[0];
  const isNamed = cellNumber(corner) === null;
  const names = rows.slice(1).map(({ cells }) => (isNamed ? `${cells[0]} ${unit ?? ''}`.trim() : ''));
  return {
    headings: [unit || !isNamed || /freq/i.test(corner) ? 'Angle' : corner, ...names],
    rows: top.cells
      .map((_, i) => ({ line: top.line, cells: rows.map(({ cells }) => cells[i] ?? '') }))
      .slice(isNamed ? 1 : 0),
    numericColumns: [...rows.keys()],
    width: rows.length,
    clockColumn: undefined,
    title: lines.flatMap(({ line, body }) => (line < top.line ? body : [])).join('\n'),
  };
}
