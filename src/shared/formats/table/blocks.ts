import { differences, groupBy } from '../../base/collections.ts';
import { InputError } from '../../base/errors.ts';
import { maximum, median, minimum, standardDeviation } from '../../numerics/statistics.ts';
import { isValue } from './cell.ts';
import { numberAt, numbersIn, type Row, type TextTable } from './cells.ts';
import { findHeadings } from './heading-line.ts';
import { angleColumns, levelColumns, timeColumn } from './headings.ts';
import { FEW_ROWS } from './table.ts';

export const MAX_CUTS = 400;

export const tooManyCuts = (count: number): InputError =>
  new InputError(`The table has ${count} cuts; the limit is ${MAX_CUTS}.`);

/** One of several cuts that stand one under another. */
export interface StackedCut {
  name: string;
  rows: Row[];
  /** Where it has other headings than the table's first, and so perhaps other units or another order. */
  headings?: string[] | undefined;
}

interface Piece {
  /** The text above it; undefined where it follows the row before with no mark at all. */
  label: string[] | undefined;
  /** Its own rows, after the `labelRows` that hold that text. */
  rows: Row[];
  labelRows: Row[];
}

const goesOneWay = (values: number[]): boolean =>
  new Set(differences(values).map(Math.sign)).size === 1 && values[0] !== values[1];

/** Cuts the rows wherever text or an empty line stands between them, and wherever the angle jumps back to start over. */
function piecesOf({ rows }: TextTable, axis: number): Piece[] {
  const pieces: Piece[] = [{ label: [], rows: [], labelRows: [] }];
  const values = numbersIn(rows, axis);
  const isDoubleSpaced = rows.filter(({ gap }) => gap).length > rows.length / 2;
  let labelRows = [] as Row[];
  let at = 0;
  for (const row of rows) {
    if (numberAt(row, axis) === null) {
      if (/^\W*\p{L}/u.test(row.cells.join(' ')) && !/^(?:nan|n\/a)$/i.test(row.cells[axis] ?? '')) labelRows.push(row);
      else pieces.at(-1)!.rows.push(row);
      continue;
    }
    const label = [...labelRows.flatMap(({ gap = [], cells }) => [...gap, cells.join(' ')]), ...(row.gap ?? [])];
    const wayBefore = Math.sign(values[at - 1]! - values[at - 2]!);
    const turns = at >= FEW_ROWS && Math.sign(values[at]! - values[at - 1]!) !== wayBefore;
    const startsOver =
      turns && goesOneWay(values.slice(at - FEW_ROWS, at)) && goesOneWay(values.slice(at, at + FEW_ROWS));
    const isMarked = label.length > 0 || (row.gap !== undefined && !isDoubleSpaced);
    if (
      at > 0 &&
      isMarked &&
      (startsOver || (label.length > 0 && !goesOneWay(values.slice(Math.max(0, at - 2), at + 1))))
    )
      pieces.push({ label, rows: [row], labelRows });
    else if (startsOver && Math.sign(values[at + 1]! - values[at]!) === wayBefore)
      pieces.push({ label: undefined, rows: [row], labelRows });
    else pieces.at(-1)!.rows.push(...labelRows, row);
    labelRows = [];
    at = at + 1;
  }
  pieces.at(-1)!.rows.push(...labelRows);
  return pieces;
}

/** Whether two passes differ by more than their noise, in the upper half of their levels. */
function differ(first: Row[], second: Row[], axis: number, level: number): boolean {
  const levels = new Map(first.map((row) => [numberAt(row, axis), numberAt(row, level)]));
  const all = numbersIn(second, level);
  const middle = median(all);
  const gaps = second.flatMap((row) => {
    const own = numberAt(row, level);
    const other = levels.get(numberAt(row, axis)) ?? null;
    return own === null || other === null || own < middle ? [] : [own - other];
  });
  const spread = standardDeviation(gaps);
  const noise = standardDeviation(differences(gaps)) / Math.SQRT2;
  return gaps.length > FEW_ROWS && spread > 1.5 * noise && spread > 0.005 * (maximum(all) - minimum(all));
}

function namesOf(labels: string[][], above: string[]): string[] {
  const tidy = (line: string): string => line.replace(/[\s",;#!%*/|]+/g, ' ').trim();
  const count = maximum(labels.map(({ length }) => length));
  const all = [count > 0 ? above.slice(-count) : [], ...labels.slice(1)].map((lines) => lines.map(tidy));
  // The first block's label may stand above headings that the others do not repeat.
  const firstWord = (line = ''): string => line.replace(/^[EH]\b|[\d.-]+/gi, '');
  all[0] = all[0]!.map(
    (line, i) => above.map(tidy).findLast((own) => firstWord(own) === firstWord(all[1]![i])) ?? line,
  );
  const names = all.map((lines) => lines.filter((line) => !all.every((other) => other.includes(line))).join(', '));
  const areDistinct = new Set(names).size === names.length;
  return names.map((name, i) => (name && areDistinct ? name.slice(0, 60) : `block ${i + 1}`));
}

/** The headings above a later piece, if they name an angle or a time and a level in other words than the first. */
function ownHeadings(table: TextTable, { label = [], labelRows }: Piece): string[] | undefined {
  const separator = table.spaced ? ' ' : '\t';
  const lines = labelRows.length > 0 ? labelRows.map(({ cells }) => cells.join(separator)) : label;
  const shape = { separator, width: table.width, lastNumeric: table.numericColumns.at(-1)!, clockColumn: undefined };
  const found = findHeadings(lines, shape);
  const own = { ...table, headings: table.headings.map((_, i) => found[i] ?? '') };
  const namesBoth = levelColumns(own).length > 0 && (angleColumns(own).length > 0 || timeColumn(own) !== undefined);
  return namesBoth && own.headings.join() !== table.headings.join() ? own.headings : undefined;
}

/** Cuts that carry their name in every row. Some programs pad each to one length, with rows that hold no readings. */
function namedBlocks(table: TextTable, axis: number, level: number): StackedCut[] | undefined {
  const rows = table.rows.filter(({ cells }) => cells[axis] || cells[level]);
  const column = rows[0]?.cells.findIndex((cell) => /\p{L}/u.test(cell) && !isValue(cell)) ?? -1;
  if (column < 0) return undefined;
  const groups = groupBy(rows, ({ cells }) => cells[column] ?? '');
  const blocks = [...groups].map(([name, own]) => ({ name: name.slice(0, 60), rows: own }));
  const angles = blocks.map((block) => numbersIn(block.rows, axis));
  if (blocks.length < 2 || angles.some((own) => own.length < FEW_ROWS || !goesOneWay(own))) return undefined;
  // A column of states, such as "moving" or "low range", parts one pass and repeats no angles.
  const shared = minimum(angles.map(maximum)) - maximum(angles.map(minimum));
  const nameChanges = rows.filter((row, i) => row.cells[column] !== rows[i - 1]?.cells[column]).length;
  const isRepeat = shared > minimum(angles.map((own) => maximum(own) - minimum(own))) / 2;
  return isRepeat && nameChanges === blocks.length ? blocks : undefined;
}

/** The cuts of a table that are stacked: each goes over the angles of the one before again. */
export function stackedCutsOf(table: TextTable, axis: number, level: number): StackedCut[] {
  const named = namedBlocks(table, axis, level);
  if (named) return named;
  const blocks: (Piece & Pick<StackedCut, 'headings'> & { from: number; to: number })[] = [];
  for (const piece of piecesOf(table, axis)) {
    const values = numbersIn(piece.rows, axis);
    const from = minimum(values);
    const to = maximum(values);
    const last = blocks.at(-1);
    const shared = last ? Math.min(to, last.to) - Math.max(from, last.from) : 0;
    const isRepeat = last && shared > Math.min(to - from, last.to - last.from) / 2;
    const isLong = last && Math.min(values.length, last.rows.length) >= FEW_ROWS;
    const headings = ownHeadings(table, piece);
    if (
      !last ||
      (isLong && headings && headings.join() !== last.headings?.join()) ||
      (isRepeat && isLong && (piece.label || differ(last.rows.slice(-values.length), piece.rows, axis, level)))
    ) {
      blocks.push({ ...piece, from, to, headings });
      continue;
    }
    for (const row of [...piece.labelRows, ...piece.rows]) last.rows.push(row);
    last.from = Math.min(from, last.from);
    last.to = Math.max(to, last.to);
  }
  if (blocks.length === 1) return [{ name: '', rows: table.rows }];
  if (blocks.length > MAX_CUTS) throw tooManyCuts(blocks.length);
  const names = namesOf(
    blocks.map(({ label = [] }) => label),
    (table.above ?? []).slice(-20),
  );
  return blocks.map(({ rows, headings }, i) => ({ name: names[i]!, rows, headings }));
}
