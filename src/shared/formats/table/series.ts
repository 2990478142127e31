import { groupBy } from '../../base/collections.ts';
import { InputError } from '../../base/errors.ts';
import { give, notice, phrase, type Notice } from '../../base/notice.ts';
import { sum } from '../../numerics/statistics.ts';
import type { ReadOptions } from '../../records/import.ts';
import { atNearestFrequency } from '../reading/format.ts';
import { stackedCutsOf, MAX_CUTS, tooManyCuts, type StackedCut } from './blocks.ts';
import { lineList, type Row, type TextTable } from './cells.ts';
import { chooseColumns, type Columns, type LevelColumn } from './columns.ts';
import { frequencyInColumnMhz, frequencyInNumberMhz, frequencyInWordsMhz } from './conditions.ts';
import { timeColumn } from './headings.ts';
import { levelReader } from './levels.ts';
import { dataRows } from './rows.ts';

/** A table's runs are all held at once, at some 300 bytes a level. */
const MAX_LEVELS = 600_000;

/** The rows and the levels of one cut, one sphere or one scan. */
export interface TableSeries extends LevelColumn {
  /** Tells it from the table's others; '' for the only one. */
  name: string;
  table: TextTable;
  levelDbOf(row: Row): number;
  frequencyMhz: number | undefined;
}

function traceName({ headings }: TextTable, { axes, level }: LevelColumn, all: LevelColumn[]): string {
  if (all.length === 1) return '';
  const isTwin = all.some((other) => other.level !== level && headings[other.level] === headings[level]);
  if (!isTwin) return frequencyInNumberMhz(headings[level]!)?.toString().concat(' MHz') ?? headings[level]!;
  const isNamedByAngle = new Set(all.map((other) => headings[other.axes[0]!])).size === all.length;
  return isNamedByAngle ? headings[axes[0]!]! : `column ${level + 1}`;
}

function seriesOfBlocks(
  whole: TextTable,
  blocks: StackedCut[],
  trace: LevelColumn,
  columns: Columns,
  options: ReadOptions,
  warnings: Notice[],
) {
  const axis = trace.axes[0]!;
  const level = trace.level;
  const blockNames = new Map(blocks.flatMap(({ name, rows }) => (name ? rows.map((row) => [row, name] as const) : [])));
  const rows = dataRows({ ...whole, rows: blocks.flatMap((block) => block.rows) }, axis, level, warnings);
  const levelDbOf = levelReader({ ...whole, rows }, axis, level, options, warnings);
  const zeros = rows.filter((row) => levelDbOf(row) === -Infinity);
  if (zeros.length === rows.length) throw new InputError('Every level is 0.');
  if (options.kind === 'scan' && zeros.length > rows.length / 20)
    throw new InputError(
      `Cold sky seems to be subtracted: the level is zero or less in ${lineList(zeros)}. Use the total power.`,
    );
  if (zeros.length > 0)
    warnings.push(
      notice(
        'levels-not-positive',
        `Left out, since a linear level of 0 or less has no value in dB: ${lineList(zeros)}.`,
      ),
    );

  const own = traceName(whole, trace, columns.traces);
  const nameOf = (row: Row): string =>
    [own, blockNames.get(row), ...columns.cuts.map((i) => `${whole.headings[i]} ${row.cells[i] ?? ''}`.trim())]
      .filter(Boolean)
      .join(', ');
  const groups = groupBy(
    rows.filter((row) => levelDbOf(row) > -Infinity),
    nameOf,
  );
  const count = groups.size * columns.traces.length;
  if (count > MAX_CUTS) throw tooManyCuts(count);
  return [...groups].map(([name, group]): TableSeries => {
    const table = { ...whole, rows: group };
    const heading = whole.headings[level]!;
    const frequencyMhz =
      frequencyInColumnMhz(table) ??
      frequencyInWordsMhz(name) ??
      frequencyInWordsMhz(heading) ??
      frequencyInNumberMhz(heading) ??
      frequencyInWordsMhz(whole.title);
    return { ...trace, name, table, levelDbOf, frequencyMhz };
  });
}

function seriesOfTrace(
  table: TextTable,
  trace: LevelColumn,
  columns: Columns,
  options: ReadOptions,
  warnings: Notice[],
) {
  const axis = trace.axes[0]!;
  const mayStack =
    columns.cuts.length === 0 && columns.phi === undefined && options.cutColumn !== 'none' && trace.axes.length === 1;
  const blocks: StackedCut[] =
    mayStack && axis !== table.clockColumn ? stackedCutsOf(table, axis, trace.level) : [{ name: '', rows: table.rows }];
  if (blocks.length > 1)
    warnings.push(
      notice(
        'several-cuts',
        `The ${axis === timeColumn(table) ? 'times' : 'angles'} start over, so the table was read as ${blocks.length} cuts.`,
        phrase`To average them, ${give('cutColumn', 'none')}.`,
      ),
    );
  return [...groupBy(blocks, ({ headings }) => headings?.join()).values()].flatMap((alike) => {
    const { headings, rows } = alike[0]!;
    if (!headings) return seriesOfBlocks(table, alike, trace, columns, options, warnings);
    const own = { ...table, headings, rows };
    const isFree = columns.traces.length === 1 && (options.angleColumn ?? options.levelColumn) === undefined;
    const ownTrace = isFree ? chooseColumns(own, options, warnings).traces[0]! : trace;
    return seriesOfBlocks(own, alike, ownTrace, columns, options, warnings);
  });
}

function checkLevelCount(count: number): void {
  if (count <= MAX_LEVELS) return;
  throw new InputError(
    phrase`These columns hold ${count} levels, and the limit is ${MAX_LEVELS}. To take one at a time, ${give('levelColumn')}.`,
  );
}

/** Takes a table apart: by its columns of levels, by its blocks, and by the columns that name cuts. */
export function seriesOf(table: TextTable, columns: Columns, options: ReadOptions, warnings: Notice[]): TableSeries[] {
  // A frequency may pick a few columns of many, which shows only once they are read.
  if (!options.frequencyMhz) checkLevelCount(columns.traces.length * table.rows.length);
  const all = columns.traces.flatMap((trace) => seriesOfTrace(table, trace, columns, options, warnings));
  const wanted = columns.phi === undefined ? atNearestFrequency(all, options.frequencyMhz) : all;
  checkLevelCount(sum(wanted.map((series) => series.table.rows.length)));
  return wanted;
}
