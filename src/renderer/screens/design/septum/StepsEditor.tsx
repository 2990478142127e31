import { MAX_STEPS, type Probe, type Septum, type Step } from '../../../../shared/feed/septum/shape/septum.ts';
import { tidied } from '../../../../shared/records/scaled-feed.ts';
import { RequiredNumber } from '../../../components/fields.tsx';

interface Props {
  septum: Septum;
  /** Across the guide. */
  sizeMm: number;
  onChange(septum: Septum): void;
}

/** The steps from the tip backward, numbered as in the picture. */
export function StepsEditor({ septum, sizeMm, onChange }: Props) {
  const { steps } = septum;
  const last = steps.at(-1)!;
  const change = (i: number, part: Partial<Step>): void =>
    onChange({ ...septum, steps: steps.with(i, { ...steps[i]!, ...part }) });
  const add = (): void =>
    onChange({
      ...septum,
      steps: [...steps, tidied({ lengthMm: last.lengthMm / 2, heightMm: (last.heightMm + sizeMm) / 2 })],
    });
  return (
    <div className="stack">
      <div className="steps-editor">
        {steps.map((step, i) => (
          <div key={i}>
            <RequiredNumber
              label={`Step ${i + 1} length`}
              unit="mm"
              value={step.lengthMm}
              onChange={(lengthMm) => change(i, { lengthMm })}
            />
            <RequiredNumber
              label={`Step ${i + 1} height`}
              unit="mm"
              value={step.heightMm}
              onChange={(heightMm) => change(i, { heightMm })}
            />
          </div>
        ))}
        <div>
          <RequiredNumber
            label="Full-height part"
            unit="mm"
            value={septum.dividedMm}
            onChange={(dividedMm) => onChange({ ...septum, dividedMm })}
          />
          <RequiredNumber
            label="Septum's sheet"
            unit="mm"
            value={septum.thicknessMm}
            onChange={(thicknessMm) => onChange({ ...septum, thicknessMm })}
          />
        </div>
      </div>
      <div className="buttons">
        <button disabled={steps.length >= MAX_STEPS} onClick={add}>
          Add a step
        </button>
        <button disabled={steps.length === 1} onClick={() => onChange({ ...septum, steps: steps.slice(0, -1) })}>
          Remove the last step
        </button>
      </div>
    </div>
  );
}

const PROBE_SIZES: [keyof Probe, string][] = [
  ['lengthMm', 'Probe length'],
  ['diameterMm', 'Probe diameter'],
  ['fromBackMm', 'From the back'],
];

export function ProbeFields({ probe, onChange }: { probe: Probe; onChange(probe: Probe): void }) {
  return PROBE_SIZES.map(([key, label]) => (
    <RequiredNumber
      key={key}
      label={label}
      unit="mm"
      value={probe[key]}
      onChange={(sizeMm) => onChange({ ...probe, [key]: sizeMm })}
    />
  ));
}
