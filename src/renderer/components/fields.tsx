import { useId, useState, type ReactNode } from 'react';
import { shownUnit } from '../../shared/base/length-units.ts';
import type { Phrase } from '../../shared/base/notice.ts';
import { parseQuantity, twoReadings, unitRatio, whichNumber } from '../../shared/base/typed-quantity.ts';
import { checkFileSize, decodeText } from '../../shared/formats/reading/decode.ts';
import { useUnits } from '../state/station.ts';
import { useWords } from '../state/words.ts';

export const HALF_TYPED = 'Put a number into each field that is marked.';

/** Whether any number in a form's values is missing or not yet a number. */
export const hasBlank = (value: unknown): boolean =>
  Number.isNaN(value) || (typeof value === 'object' && value !== null && Object.values(value).some(hasBlank));

export function refuseBlank(value: unknown): void {
  if (hasBlank(value)) throw new Error(HALF_TYPED);
}

export async function textOf(file: File): Promise<string> {
  checkFileSize(file.size);
  return decodeText(new Uint8Array(await file.arrayBuffer()));
}

export function FileField({
  label,
  required,
  onChange,
}: {
  label: string;
  required?: boolean;
  onChange(file: File | undefined): void;
}) {
  return (
    <label className="field">
      <span>{label}</span>
      <input type="file" required={required} onChange={({ target }) => onChange(target.files?.[0])} />
    </label>
  );
}

interface CheckListProps<T> {
  label: string;
  choices: Choices<T>;
  value: readonly T[];
  onChange(value: T[]): void;
}

export function CheckList<T extends string | number>({ label, choices, value, onChange }: CheckListProps<T>) {
  const words = useWords();
  if (choices.length === 0) return null;
  return (
    <fieldset className="check-list">
      <legend>{label}</legend>
      {choices.map(([choice, name]) => (
        <CheckField
          key={choice}
          label={words(name)}
          value={value.includes(choice)}
          onChange={(on) => onChange(on ? [...value, choice] : value.filter((one) => one !== choice))}
        />
      ))}
    </fieldset>
  );
}

interface Common<T> {
  label: string;
  value: T;
  onChange(value: T): void;
  /** Takes the whole row of a form's grid. */
  wide?: boolean;
}

function Field({
  label,
  wide,
  below,
  children,
}: {
  label: string;
  wide?: boolean;
  below?: ReactNode;
  children(id: string): ReactNode;
}) {
  const id = useId();
  return (
    <div className={wide ? 'field wide' : 'field'}>
      <label htmlFor={id}>{label}</label>
      {children(id)}
      {below}
    </div>
  );
}

type NumberProps<T> = Common<T> & {
  /** Of `value`. A length is shown in the user's units, and any unit of the same kind may be typed. */
  unit?: string;
  /** What an empty field means: a text, or the value that is then assumed. */
  placeholder?: string | number;
  autoFocus?: boolean;
};

/** Empty is null, and text that is no number is NaN, which also keeps its form from being sent. */
export function NumberField(props: NumberProps<number | null>) {
  const { label, unit = '', value, onChange, wide, placeholder, autoFocus } = props;
  const shown = shownUnit(unit, useUnits());
  const [typed, setTyped] = useState<string | null>(null);
  const numberOf = (text: string): number | null =>
    text.trim() === '' ? null : (parseQuantity(text, unit, shown) ?? NaN);
  const textOf = (number: number): string =>
    String(Number((number * unitRatio(unit, shown)!).toPrecision(shown === unit ? 7 : 5)));
  const stillTyped = typed !== null && (Object.is(numberOf(typed), value) || (typed === '' && Number.isNaN(value)));
  const text = stillTyped ? typed : value === null || !Number.isFinite(value) ? '' : textOf(value);
  const readings = twoReadings(text);
  const type = (entry: string): void => {
    setTyped(entry);
    onChange(numberOf(entry));
  };
  const asked = readings && (
    <div className="which-number" role="group" aria-label="Which number is it?">
      Is that{' '}
      {readings.map((reading) => (
        <button key={reading} type="button" onClick={() => type(reading)}>
          {reading}
        </button>
      ))}
    </div>
  );
  return (
    <Field below={asked} label={shown ? `${label} (${shown})` : label} wide={wide}>
      {(id) => (
        <input
          id={id}
          ref={(input) => input?.setCustomValidity(Number.isNaN(value) ? (whichNumber(text) ?? 'Enter a number.') : '')}
          value={text}
          aria-invalid={text !== '' && Number.isNaN(value)}
          placeholder={typeof placeholder === 'number' ? `(${textOf(placeholder)})` : placeholder}
          autoFocus={autoFocus}
          autoComplete="off"
          onChange={({ target }) => type(target.value)}
        />
      )}
    </Field>
  );
}

/** A number that may not be left empty. */
export function RequiredNumber(props: NumberProps<number>) {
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

export type Choices<T> = readonly (readonly [T, Phrase])[];

export const choicesOf = <Key extends string>(names: Record<Key, string>): Choices<Key> =>
  Object.entries(names) as [Key, string][];

export function SelectField<T extends string | number | null>({
  label,
  value,
  onChange,
  wide,
  choices,
}: Common<T> & { choices: Choices<T> }) {
  const words = useWords();
  return (
    <Field label={label} wide={wide}>
      {(id) => (
        <select id={id} value={String(value)} onChange={({ target }) => onChange(choices[target.selectedIndex]![0])}>
          {choices.map(([choice, name]) => (
            <option key={String(choice)} value={String(choice)}>
              {words(name)}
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
