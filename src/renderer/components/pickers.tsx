import { PLANE_NAMES, type Plane } from '../../shared/pattern/cut.ts';
import type { Feed } from '../../shared/records/equipment.ts';
import { useCatalog } from '../state/catalog.ts';
import { choicesOf, RequiredNumber, SelectField } from './fields.tsx';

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

export interface EquipmentIds {
  feedId: number | null;
  dishId: number | null;
  frequencyMhz: number;
}

/** Feed, dish and frequency. Choosing a feed brings its frequency along. */
export function EquipmentFields({
  value,
  onChange,
}: {
  value: EquipmentIds;
  onChange(part: Partial<EquipmentIds>): void;
}) {
  const { feeds } = useCatalog();
  const chooseFeed = (feedId: number | null): void =>
    onChange({ feedId, frequencyMhz: feeds.find(({ id }) => id === feedId)?.frequencyMhz ?? value.frequencyMhz });
  return (
    <>
      <RecordPicker kind="feeds" value={value.feedId} onChange={chooseFeed} />
      <RecordPicker kind="dishes" value={value.dishId} onChange={(dishId) => onChange({ dishId })} />
      <RequiredNumber
        label="Frequency"
        unit="MHz"
        value={value.frequencyMhz}
        onChange={(frequencyMhz) => onChange({ frequencyMhz })}
      />
    </>
  );
}

export function PolarizationPicker(props: {
  value: Feed['polarization'];
  onChange(value: Feed['polarization']): void;
}) {
  return (
    <SelectField
      label="Polarization"
      choices={choicesOf({ circular: 'Circular (septum)', linear: 'Linear' })}
      {...props}
    />
  );
}
