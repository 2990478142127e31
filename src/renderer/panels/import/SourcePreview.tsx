import type { ReactNode } from 'react';
import { UNIT_CHOICES } from '../../../shared/formats/table/units.ts';
import type { LevelUnit, ReadOptions } from '../../../shared/records/import.ts';
import { SelectField, type Choices } from '../../components/fields.tsx';
import { Table } from '../../components/Table.tsx';
import type { SourceSummary, TableSummary } from '../../workers/source-summary.ts';
import { FIELD_NAMES } from './field-names.ts';

interface Props {
  options: ReadOptions;
  onChange(change: ReadOptions): void;
  /** Shown right under the file's start, which a question is about. */
  children: ReactNode;
}

function Mapping({ table, options, onChange, children }: Props & { table: TableSummary }) {
  const { columns, rows, moreRows } = table;
  const heading = columns.map(({ name, role }, i) => (
    <span key={i} className="column-name">
      {role && <span className="badge complete">{role}</span>}
      {name}
    </span>
  ));
  const picker = (kind: 'angle' | 'level' | 'phase' | 'cut', ...more: Choices<string>) => (
    <SelectField<string | null>
      label={FIELD_NAMES[`${kind}-column`]}
      choices={[[null, 'Automatic'], ...columns.map(({ name }, i) => [String(i + 1), name] as const), ...more]}
      value={options[`${kind}Column`] ?? null}
      onChange={(column) => onChange({ [`${kind}Column`]: column ?? undefined })}
    />
  );
  return (
    <>
      <Table label="First rows of the table" rows={[['Line', ...heading], ...rows]} />
      {moreRows > 0 && <p className="muted">{moreRows} more rows follow.</p>}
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
export function SourcePreview({ source, ...props }: Props & { source: SourceSummary }) {
  return (
    <div className="stack">
      <h3>
        {source.name} <span className="muted">{source.label}</span>
      </h3>
      {source.table && <Mapping table={source.table} {...props} />}
      {!source.table && source.firstLines.length > 0 && (
        <pre className="file-start" tabIndex={0} role="region" aria-label="First lines of the file">
          {source.firstLines.join('\n')}
        </pre>
      )}
      {!source.table && props.children}
    </div>
  );
}
