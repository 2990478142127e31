import { RequiredNumber } from '../../components/fields.tsx';

interface Props {
  label: string;
  valueMm: number;
  rangeMm: [number, number];
  stepMm: number;
  onChange(valueMm: number): void;
}

/** A length to drag, or to type, also beyond the slider's range. */
export function Slider({ label, valueMm, rangeMm, stepMm, onChange }: Props) {
  const [min, max] = rangeMm.map((lengthMm) => Number((Math.ceil(lengthMm / stepMm) * stepMm).toFixed(3)) || 0);
  return (
    <div className="slider">
      <RequiredNumber label={label} unit="mm" value={valueMm} onChange={onChange} />
      <input
        type="range"
        aria-label={`Drag: ${label}`}
        min={min}
        max={max}
        step={stepMm}
        value={valueMm || 0}
        onChange={({ target }) => onChange(target.valueAsNumber)}
      />
    </div>
  );
}
