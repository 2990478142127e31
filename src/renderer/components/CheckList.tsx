import { useWords } from '../state/words.ts';
import { CheckField, type Choices } from './fields.tsx';

interface Props<T> {
  label: string;
  choices: Choices<T>;
  value: readonly T[];
  onChange(value: T[]): void;
}

export function CheckList<T extends string | number>({ label, choices, value, onChange }: Props<T>) {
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
