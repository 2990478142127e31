import { headOf } from '../../shared/formats/reading/format.ts';
import { linesOf } from '../../shared/formats/reading/lines.ts';
import type { Source } from '../../shared/formats/sources.ts';
import type { Table } from '../../shared/formats/table/cells.ts';
import { chooseColumns } from '../../shared/formats/table/columns.ts';
import type { ReadOptions } from '../../shared/records/import.ts';
import { attempt } from '../components/attempt.ts';

const SHOWN_ROWS = 5;
const SHOWN_COLUMNS = 40;

export interface TableSummary {
  columns: { name: string; role: string | undefined }[];
  /** Each begins with its line's number. */
  rows: (string | number | undefined)[][];
  moreRows: number;
}

export interface SourceSummary extends Pick<Source, 'name' | 'label'> {
  firstLines: string[];
  table: TableSummary | undefined;
}

function summarizeTable(table: Table, options: ReadOptions): TableSummary {
  const chosen = attempt(() => chooseColumns(table, options, [])).value;
  const roles = Object.entries({
    Angle: chosen?.angles ?? [],
    Level: chosen?.levels ?? [],
    Phase: chosen?.phase === undefined ? [] : [chosen.phase],
    Cut: [...(chosen?.cuts ?? []), ...(chosen?.phi === undefined ? [] : [chosen.phi])],
  });
  const columns = table.headings.slice(0, SHOWN_COLUMNS).map((heading, i) => ({
    name: heading || `Column ${i + 1}`,
    role: roles.find(([, taken]) => taken.includes(i))?.[0],
  }));
  const rows = table.rows
    .slice(0, SHOWN_ROWS)
    .map(({ line, cells }) => [line, ...columns.map((_, i) => cells[i]?.slice(0, 40))]);
  return { columns, rows, moreRows: table.rows.length - rows.length };
}

export const summarizeSource = ({ name, label, text, table }: Source, options: ReadOptions): SourceSummary => ({
  name,
  label,
  firstLines: linesOf(headOf(text))
    .slice(0, SHOWN_ROWS)
    .map(({ body }) => body.slice(0, 200).trimEnd()),
  table: table && summarizeTable(table, options),
});
