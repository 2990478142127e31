import { useState } from 'react';
import type { ReadOptions } from '../../../shared/records/import.ts';
import { NumberField, TextField } from '../../components/fields.tsx';
import type { Asked } from '../../workers/preview.ts';

const UNITS: Partial<Record<Asked['option'], string>> = {
  frequencyMhz: 'MHz',
  angleStepDeg: '°',
  timeOffsetS: 's',
  fluxFrequencyMhz: 'MHz',
  millivoltsPerDb: 'mV/dB',
  rateDegPerS: '°/s',
};

/** What the files leave open, with a button for each answer, or a field for a number or a day. */
export function QuestionBox({ question, onAnswer }: { question: Asked; onAnswer(answer: ReadOptions): void }) {
  const [value, setValue] = useState<number | null>(null);
  const [day, setDay] = useState('');
  const { option, choices } = question;
  return (
    <form
      className="question stack"
      aria-label="Question"
      onSubmit={(event) => {
        event.preventDefault();
        if (value !== null || day) onAnswer({ [option]: value ?? day });
      }}
    >
      <p role="alert">{question.question}</p>
      {choices.length > 0 ? (
        <div className="buttons">
          {choices.map(([answer, meaning]) => (
            <button key={answer} type="button" onClick={() => onAnswer({ [option]: answer })}>
              {meaning.replace(/^"(.*)"$/, '$1')}
            </button>
          ))}
        </div>
      ) : (
        <div className="inline">
          {option === 'date' ? (
            <TextField label="Answer" type="date" value={day} onChange={setDay} />
          ) : (
            <NumberField label="Answer" unit={UNITS[option]} value={value} onChange={setValue} />
          )}
          <button>Use this</button>
        </div>
      )}
    </form>
  );
}
