import type { Dimension } from '../../../shared/feed/kind/kind.ts';
import { RequiredNumber } from '../../components/fields.tsx';

interface Props {
  dimension: Dimension;
  slider?: boolean;
  onChange(value: number): void;
}

/** 1, 2 or 5 times a power of ten, for some hundreds of steps over the range. */
function stepOf({ unit, range: [low, high] }: Dimension): number {
  if (unit === '' || !(high > low)) return 1;
  const wanted = (high - low) / 150;
  const decade = 10 ** Math.floor(Math.log10(wanted));
  return Number((decade * [5, 2, 1].find((times) => times * decade <= wanted * 1.001)!).toPrecision(1));
}

/** A size to type, or to drag. It may be typed beyond the slider's range. */
export function DimensionField({ dimension, slider, onChange }: Props) {
  const { label, unit, value, range } = dimension;
  const field = <RequiredNumber label={label} unit={unit} value={value} onChange={onChange} />;
  if (!slider) return field;
  const step = stepOf(dimension);
  const [min, max] = range.map((end) => Number((Math.ceil(end / step - 1e-9) * step).toFixed(4)) || 0);
  return (
    <div className="slider">
      {field}
      <input
        type="range"
        aria-label={`Drag: ${label}`}
        min={min}
        max={max}
        step={step}
        value={value || 0}
        onChange={({ target }) => onChange(target.valueAsNumber)}
      />
    </div>
  );
}
