import type { ReadOptions } from '../../../shared/records/import.ts';
import { NumberField, SelectField, type Choices } from '../../components/fields.tsx';

/** The choices made so far about how to read the files. */
export interface Choosing {
  options: ReadOptions;
  onChange(change: ReadOptions): void;
}

type KeyOf<Value> = {
  [Key in keyof ReadOptions]-?: NonNullable<ReadOptions[Key]> extends Value ? Key : never;
}[keyof ReadOptions];

/** An option that is a number. Left empty, the file decides. */
export function NumberOption(
  props: Choosing & { name: KeyOf<number>; label: string; unit?: string; placeholder?: string },
) {
  const { options, onChange, name, ...field } = props;
  return (
    <NumberField
      {...field}
      value={options[name] ?? null}
      onChange={(value) => onChange({ [name]: value ?? undefined })}
    />
  );
}

/** An option that is one of a list, after a first entry that lets the file decide. */
export function ListOption(
  props: Choosing & { name: KeyOf<string>; label: string; choices: Choices<string>; none?: string },
) {
  const { options, onChange, name, label, choices, none = 'As the file says' } = props;
  return (
    <SelectField<string | null>
      label={label}
      choices={[[null, none], ...choices]}
      value={options[name] ?? null}
      onChange={(value) => onChange({ [name]: value ?? undefined })}
    />
  );
}
