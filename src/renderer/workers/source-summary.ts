import { fluxColumns } from '../../shared/formats/flux/flux-table.ts';
import { headOf } from '../../shared/formats/reading/format.ts';
import { linesOf } from '../../shared/formats/reading/lines.ts';
import { scanColumns } from '../../shared/formats/scans/scan-table.ts';
import type { LoadedSource } from '../../shared/formats/sources/source.ts';
import { axisKind } from '../../shared/formats/table/axis.ts';
import type { TextTable } from '../../shared/formats/table/cells.ts';
import { chooseColumns } from '../../shared/formats/table/columns.ts';
import type { ReadOptions } from '../../shared/records/import.ts';
import type { FileKind } from '../../shared/records/read-choices.ts';
import { attempt } from '../components/attempt.ts';

const SHOWN_ROWS = 5;
const SHOWN_COLUMNS = 40;

export interface TableSummary {
  columns: { name: string; role: string | undefined }[];
  /** Each begins with its line's number. */
  rows: (string | number | undefined)[][];
  moreRows: number;
}

export interface SourceSummary extends Pick<LoadedSource, 'name' | 'label'> {
  kind: FileKind | undefined;
  firstLines: string[];
  table: TableSummary | undefined;
}

/** The columns that were taken, by what they were taken for. */
function rolesOf(table: TextTable, kind: FileKind | undefined, options: ReadOptions): Record<string, number[]> {
  if (kind === 'flux') return { Flux: fluxColumns(table, options) };
  const { traces, cuts, phi } = (kind === 'scan' ? scanColumns : chooseColumns)(table, options, []);
  const axes = traces.flatMap((trace) => trace.axes);
  return {
    Time: axes.filter((axis) => (axisKind(table, axis, options) ?? (kind === 'scan' ? 'time' : 'angle')) === 'time'),
    Angle: axes,
    Level: traces.map(({ level }) => level),
    Phase: traces.flatMap(({ phase }) => phase ?? []),
    Cut: phi === undefined ? cuts : [...cuts, phi],
  };
}

function summarizeTable(table: TextTable, kind: FileKind | undefined, options: ReadOptions): TableSummary {
  const roles = Object.entries(attempt(() => rolesOf(table, kind, options)).value ?? {});
  const columns = table.headings.slice(0, SHOWN_COLUMNS).map((heading, i) => ({
    name: heading || `Column ${i + 1}`,
    role: roles.find(([, taken]) => taken.includes(i))?.[0],
  }));
  const rows = table.rows
    .slice(0, SHOWN_ROWS)
    .map(({ line, cells }) => [line, ...columns.map((_, i) => cells[i]?.slice(0, 40))]);
  return { columns, rows, moreRows: table.rows.length - rows.length };
}

export function summarizeSource(source: LoadedSource, options: ReadOptions): SourceSummary {
  const { name, label, text, table } = source;
  const kind = attempt(source.kind).value ?? undefined;
  const firstLines = linesOf(headOf(text))
    .slice(0, SHOWN_ROWS)
    .map(({ body }) => body.slice(0, 200).trimEnd());
  return { name, label, kind, firstLines, table: table && summarizeTable(table, kind, options) };
}
