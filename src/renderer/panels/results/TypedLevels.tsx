import { useState } from 'react';
import type { Analysis } from '../../../shared/records/analysis.ts';
import type { RunData } from '../../../shared/records/run.ts';
import {
  angleText,
  levelText,
  typedLevels,
  withCorrection,
  type TypedLevel,
} from '../../../shared/records/typed-levels.ts';
import { Form } from '../../components/blocks.tsx';
import { NumberField, SelectField } from '../../components/fields.tsx';
import { useAction } from '../../state/action.ts';

function nameOf({ stage, angleDeg, levelDb, firstDb }: TypedLevel): string {
  const place = stage === 'floor' ? 'Floor' : `${angleText(angleDeg)}${stage === 'out' ? '' : ` (${stage})`}`;
  return `${place}: ${levelText(levelDb)}${levelDb === firstDb ? '' : `, first ${levelText(firstDb)}`}`;
}

/** Corrects a level that was typed by hand, during the run or afterward. Nothing is shown for a run with a meter. */
export function TypedLevels({ data, onChange }: { data: RunData; onChange(analysis: Analysis): Promise<unknown> }) {
  const [step, setStep] = useState<number | null>(null);
  const [rightDb, setRightDb] = useState<number | null>(null);
  const action = useAction();
  const levels = typedLevels(data);
  const chosen = levels.find((level) => level.step === step) ?? levels.at(-1);
  if (!chosen) return null;
  const correct = async (): Promise<void> => {
    await onChange(withCorrection(data.run.analysis, chosen, rightDb));
    setRightDb(null);
  };
  return (
    <details>
      <summary>Correct a typed level</summary>
      <Form action={action} onSubmit={correct}>
        <div className="grid roomy">
          <SelectField<number>
            label="Typed level"
            choices={levels.map((level) => [level.step, nameOf(level)])}
            value={chosen.step}
            onChange={setStep}
          />
          <NumberField label="Right level" unit="dB" value={rightDb} onChange={setRightDb} />
          <button>Correct it</button>
        </div>
        <p className="muted">The first value stays in the logbook and in exports.</p>
      </Form>
    </details>
  );
}
