import { RUN_KINDS } from '../../../shared/analysis/entries/run-kinds.ts';
import type { EntryFilter, EntryPage } from '../../../shared/records/entries.ts';
import { SelectField, TextField } from '../../components/fields.tsx';

interface Props {
  filter: EntryFilter;
  listed: EntryPage | undefined;
  onChange(change: EntryFilter): void;
}

/** A chosen value stays on offer even while no listed run has it. */
const withChosen = <Value,>(values: Value[] = [], chosen: Value | undefined): Value[] => [
  ...new Set(chosen === undefined ? values : [...values, chosen]),
];

export function Filters({ filter, listed, onChange }: Props) {
  const text = (key: 'search' | 'from' | 'to', label: string, type: string) => (
    <TextField
      label={label}
      type={type}
      value={filter[key] ?? ''}
      onChange={(typed) => onChange({ [key]: typed || undefined })}
    />
  );
  return (
    <search className="grid entry-filters">
      {text('search', 'Search titles, notes and set-up', 'search')}
      <SelectField
        label="Of feed"
        choices={[[null, 'Any'], ...withChosen(listed?.feeds, filter.feed).map((name) => [name, name] as const)]}
        value={filter.feed ?? null}
        onChange={(feed) => onChange({ feed: feed ?? undefined })}
      />
      <SelectField
        label="Kind of run"
        choices={[
          [null, 'Any'],
          ...withChosen(listed?.kinds, filter.kind).map((kind) => [kind, RUN_KINDS[kind].name] as const),
        ]}
        value={filter.kind ?? null}
        onChange={(kind) => onChange({ kind: kind ?? undefined })}
      />
      {text('from', 'From day', 'date')}
      {text('to', 'To day', 'date')}
    </search>
  );
}
