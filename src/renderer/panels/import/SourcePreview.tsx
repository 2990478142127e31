import type { ReactNode } from 'react';
import { KIND_NAMES } from '../../../shared/formats/sources/source.ts';
import { ANGLE_CHOICES } from '../../../shared/formats/table/angles.ts';
import { UNIT_CHOICES } from '../../../shared/formats/table/levels.ts';
import type { FileKind } from '../../../shared/records/import.ts';
import { choicesOf, type Choices } from '../../components/fields.tsx';
import { Table } from '../../components/Table.tsx';
import { FIELD_NAMES } from '../../state/words.ts';
import type { SourceSummary, TableSummary } from '../../workers/preview.ts';
import { ListOption, type Choosing } from './OptionFields.tsx';

interface Props extends Choosing {
  /** Shown right under the file's start, which a question is about. */
  children: ReactNode;
}

function Mapping({ table, kind, children, ...choosing }: Props & { table: TableSummary; kind: FileKind | undefined }) {
  const { columns, rows, moreRows } = table;
  const heading = columns.map(({ name, role }, i) => (
    <span key={i} className="column-name">
      {role && <span className="badge complete">{role}</span>}
      {name}
    </span>
  ));
  const picker = (role: 'angle' | 'level' | 'phase' | 'cut', ...more: Choices<string>) => (
    <ListOption
      {...choosing}
      name={`${role}Column`}
      label={FIELD_NAMES[`${role}Column`]}
      choices={[...columns.map(({ name }, i) => [String(i + 1), name] as const), ...more]}
      none="Automatic"
    />
  );
  return (
    <>
      <Table label="First rows of the table" rows={[['Line', ...heading], ...rows]} />
      {moreRows > 0 && <p className="muted">{moreRows} more rows follow.</p>}
      {children}
      <div className="grid import-fields">
        <ListOption
          {...choosing}
          name="kind"
          label={FIELD_NAMES.kind}
          choices={choicesOf(KIND_NAMES)}
          none="Automatic"
        />
        {kind === 'flux' ? (
          picker('level')
        ) : (
          <>
            {picker('angle')}
            {picker('level', ['all', 'All, a cut from each'])}
            {kind !== 'scan' && picker('phase', ['none', 'None'])}
            {picker('cut', ['none', 'None'])}
            <ListOption {...choosing} name="angleUnit" label={FIELD_NAMES.angleUnit} choices={ANGLE_CHOICES} />
            <ListOption {...choosing} name="unit" label={FIELD_NAMES.unit} choices={UNIT_CHOICES} />
          </>
        )}
      </div>
    </>
  );
}

/** What a source was taken for, and how it begins: a table with its columns to map, or a program's own lines. */
export function SourcePreview({ source, ...props }: Props & { source: SourceSummary }) {
  return (
    <div className="stack">
      <h3>
        {source.name}{' '}
        <span className="muted">
          {[source.kind && KIND_NAMES[source.kind], source.label].filter(Boolean).join(' · ')}
        </span>
      </h3>
      {source.table && <Mapping table={source.table} kind={source.kind} {...props} />}
      {!source.table && source.firstLines.length > 0 && (
        <pre className="file-start" tabIndex={0} role="region" aria-label="First lines of the file">
          {source.firstLines.join('\n')}
        </pre>
      )}
      {!source.table && props.children}
    </div>
  );
}
