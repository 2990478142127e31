import { useId, useState, type ReactNode } from 'react';
import { parseDecimal } from '../../shared/base/text.ts';

interface Common<T> {
  label: string;
  value: T;
  onChange(value: T): void;
  /** Takes the whole row of a form's grid. */
  wide?: boolean;
}

function Field({ label, wide, children }: { label: string; wide?: boolean; children(id: string): ReactNode }) {
  const id = useId();
  return (
    <div className={wide ? 'field wide' : 'field'}>
      <label htmlFor={id}>{label}</label>
      {children(id)}
    </div>
  );
}

const numberOf = (text: string): number | null =>
  text.trim() === '' ? null : (parseDecimal(text.replace(',', '.')) ?? NaN);

/** Empty is null, and text that is no number is NaN, which also keeps its form from being sent. */
export function NumberField(
  props: Common<number | null> & { unit?: string; placeholder?: string; autoFocus?: boolean },
) {
  const { label, unit, value, onChange, wide, placeholder, autoFocus } = props;
  const [typed, setTyped] = useState<string | null>(null);
  const stillTyped = typed !== null && (Object.is(numberOf(typed), value) || (typed === '' && Number.isNaN(value)));
  const text = stillTyped ? typed : value === null || Number.isNaN(value) ? '' : String(Number(value.toPrecision(9)));
  return (
    <Field label={unit ? `${label} (${unit})` : label} wide={wide}>
      {(id) => (
        <input
          id={id}
          ref={(input) => input?.setCustomValidity(Number.isNaN(value) ? 'Enter a number.' : '')}
          value={text}
          placeholder={placeholder}
          autoFocus={autoFocus}
          autoComplete="off"
          onChange={({ target }) => {
            setTyped(target.value);
            onChange(numberOf(target.value));
          }}
        />
      )}
    </Field>
  );
}

/** A number that may not be left empty. */
export function RequiredNumber(props: Common<number> & { unit?: string }) {
  return <NumberField {...props} onChange={(value) => props.onChange(value ?? NaN)} />;
}

export function TextField(
  props: Common<string> & { placeholder?: string; list?: string; rows?: number; type?: string },
) {
  const { label, wide, onChange, rows, ...rest } = props;
  return (
    <Field label={label} wide={wide}>
      {(id) =>
        rows ? (
          <textarea id={id} rows={rows} {...rest} onChange={({ target }) => onChange(target.value)} />
        ) : (
          <input
            id={id}
            autoComplete="off"
            autoCapitalize="off"
            {...rest}
            onChange={({ target }) => onChange(target.value)}
          />
        )
      }
    </Field>
  );
}

export type Choices<T> = readonly (readonly [T, string])[];

export const choicesOf = <Key extends string>(names: Record<Key, string>): Choices<Key> =>
  Object.entries(names) as [Key, string][];

export function SelectField<T extends string | number | null>({
  label,
  value,
  onChange,
  wide,
  choices,
}: Common<T> & { choices: Choices<T> }) {
  return (
    <Field label={label} wide={wide}>
      {(id) => (
        <select id={id} value={String(value)} onChange={({ target }) => onChange(choices[target.selectedIndex]![0])}>
          {choices.map(([choice, name]) => (
            <option key={String(choice)} value={String(choice)}>
              {name}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

export function CheckField({ label, value, onChange, wide }: Common<boolean>) {
  return (
    <label className={wide ? 'check wide' : 'check'}>
      <input type="checkbox" checked={value} onChange={({ target }) => onChange(target.checked)} />
      {label}
    </label>
  );
}
