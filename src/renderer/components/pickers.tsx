import { PLANE_NAMES, type Plane } from '../../shared/pattern/cut.ts';
import { useCatalog } from '../state/catalog.ts';
import { choicesOf, SelectField } from './fields.tsx';

interface Props<T> {
  value: T | null;
  onChange(value: T | null): void;
  label?: string;
  /** The name of the empty choice. */
  none?: string;
  wide?: boolean;
}

export function RecordPicker({ kind, label, none = 'None', ...rest }: Props<number> & { kind: 'feeds' | 'dishes' }) {
  const records = useCatalog()[kind].map(({ id, name }) => [id, name] as const);
  return (
    <SelectField label={label ?? (kind === 'feeds' ? 'Feed' : 'Dish')} choices={[[null, none], ...records]} {...rest} />
  );
}

export function PlanePicker({ label = 'Plane', none = 'Not stated', ...rest }: Props<Plane>) {
  return <SelectField label={label} choices={[[null, none], ...choicesOf(PLANE_NAMES)]} {...rest} />;
}
