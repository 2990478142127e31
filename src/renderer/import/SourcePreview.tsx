import type { ReactNode } from 'react';
import { linesOf } from '../../shared/formats/lines.ts';
import { headOf } from '../../shared/formats/format.ts';
import type { Source } from '../../shared/formats/sources.ts';
import type { Table as FileTable } from '../../shared/formats/table/cells.ts';
import { chooseColumns } from '../../shared/formats/table/columns.ts';
import { UNIT_CHOICES } from '../../shared/formats/table/units.ts';
import type { LevelUnit, ReadOptions } from '../../shared/records/import.ts';
import { attempt } from '../components/attempt.ts';
import { SelectField, type Choices } from '../components/fields.tsx';
import { Table } from '../components/Table.tsx';
import { FIELD_NAMES } from './preview.ts';

const SHOWN_ROWS = 5;
const SHOWN_COLUMNS = 40;

interface Props {
  options: ReadOptions;
  onChange(change: ReadOptions): void;
  /** Shown right under the file's start, which a question is about. */
  children: ReactNode;
}

function Mapping({ table, options, onChange, children }: Props & { table: FileTable }) {
  const columns = attempt(() => chooseColumns(table, options, [])).value;
  const roles = {
    Angle: columns?.angles ?? [],
    Level: columns?.levels ?? [],
    Phase: columns?.phase === undefined ? [] : [columns.phase],
    Cut: [...(columns?.cuts ?? []), ...(columns?.phi === undefined ? [] : [columns.phi])],
  };
  const names = table.headings.slice(0, SHOWN_COLUMNS).map((heading, i) => heading || `Column ${i + 1}`);
  const heading = names.map((name, i) => {
    const role = Object.entries(roles).find(([, taken]) => taken.includes(i))?.[0];
    return (
      <span key={i} className="column-name">
        {role && <span className="badge complete">{role}</span>}
        {name}
      </span>
    );
  });
  const rows = table.rows
    .slice(0, SHOWN_ROWS)
    .map(({ line, cells }) => [line, ...names.map((_, i) => cells[i]?.slice(0, 40))]);
  const picker = (kind: 'angle' | 'level' | 'phase' | 'cut', ...more: Choices<string>) => (
    <SelectField<string | null>
      label={FIELD_NAMES[`${kind}-column`]}
      choices={[[null, 'Automatic'], ...names.map((name, i) => [String(i + 1), name] as const), ...more]}
      value={options[`${kind}Column`] ?? null}
      onChange={(column) => onChange({ [`${kind}Column`]: column ?? undefined })}
    />
  );
  return (
    <>
      <Table label="First rows of the table" rows={[['Line', ...heading], ...rows]} />
      {table.rows.length > SHOWN_ROWS && <p className="muted">{table.rows.length - SHOWN_ROWS} more rows follow.</p>}
      {children}
      <div className="grid import-fields">
        {picker('angle')}
        {picker('level', ['all', 'All, a cut from each'])}
        {picker('phase', ['none', 'None'])}
        {picker('cut', ['none', 'None'])}
        <SelectField
          label={FIELD_NAMES['angle-unit']}
          choices={[
            [null, 'As the file says'],
            ['deg', 'Degrees'],
            ['rad', 'Radians'],
          ]}
          value={options.angleUnit ?? null}
          onChange={(angleUnit) => onChange({ angleUnit: angleUnit ?? undefined })}
        />
        <SelectField
          label={FIELD_NAMES.unit}
          choices={[[null, 'As the file says'], ...(UNIT_CHOICES as Choices<LevelUnit>)]}
          value={options.unit ?? null}
          onChange={(unit) => onChange({ unit: unit ?? undefined })}
        />
      </div>
    </>
  );
}

/** What a source was taken for, and how it begins: a table with its columns to map, or a program's own lines. */
export function SourcePreview({ source, ...props }: Props & { source: Source }) {
  const lines = linesOf(headOf(source.text)).slice(0, SHOWN_ROWS);
  return (
    <div className="stack">
      <h3>
        {source.name} <span className="muted">{source.label}</span>
      </h3>
      {source.table && <Mapping table={source.table} {...props} />}
      {!source.table && lines.length > 0 && (
        <pre className="file-start" tabIndex={0} role="region" aria-label="First lines of the file">
          {lines.map(({ body }) => body.slice(0, 200).trimEnd()).join('\n')}
        </pre>
      )}
      {!source.table && props.children}
    </div>
  );
}
