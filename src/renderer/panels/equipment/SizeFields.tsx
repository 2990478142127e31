import { useRef, useState } from 'react';
import type { Dimension } from '../../../shared/feed/kind/kind.ts';
import { isRectangular, kindOf, type FeedGeometry } from '../../../shared/feed/kinds.ts';
import type { HornGeometry } from '../../../shared/feed/rectangular/shape/geometry.ts';
import { typicalRing } from '../../../shared/feed/studies/compare.ts';
import { wavelengthMm } from '../../../shared/numerics/units.ts';
import { tidied } from '../../../shared/records/scaled-feed.ts';
import { Foldout } from '../../components/blocks.tsx';
import { CheckField, RequiredNumber } from '../../components/fields.tsx';

interface DimensionFieldProps {
  dimension: Dimension;
  slider?: boolean;
  onChange(value: number): void;
}

/** 1, 2 or 5 times a power of ten, for some hundreds of steps over the range. */
function stepOf({ unit, step = 1, range: [low, high] }: Dimension): number {
  if (unit === '' || !(high > low)) return step;
  const wanted = (high - low) / 150;
  const decade = 10 ** Math.floor(Math.log10(wanted));
  return Number((decade * [5, 2, 1].find((times) => times * decade <= wanted * 1.001)!).toPrecision(1));
}

/** A size to type, or to drag. It may be typed beyond the slider's range. */
export function DimensionField({ dimension, slider, onChange }: DimensionFieldProps) {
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

interface Props {
  geometry: FeedGeometry;
  frequencyMhz: number;
  sliders?: boolean;
  onChange(geometry: FeedGeometry): void;
}

const BOTH_SIDES = ['apertureHMm', 'apertureEMm'];

/** A horn's own sizes, with its guide's length, and with one aperture for both planes while it is square. */
function hornSizes(horn: HornGeometry, dimensions: Dimension[], square: boolean): Dimension[] {
  const length = { key: 'guideLengthMm', label: 'Guide length', value: horn.guideLengthMm, fixed: true };
  return [
    ...dimensions
      .filter(({ key }) => key !== length.key && !(square && key === BOTH_SIDES[1]))
      .map((one) => (square && one.key === BOTH_SIDES[0] ? { ...one, label: 'Aperture' } : one)),
    { ...length, unit: 'mm', range: [0, 0] },
  ];
}

/** The sizes of a feed of any kind. Those that the workshop sets are folded away. */
export function SizeFields({ geometry, frequencyMhz, sliders, onChange }: Props) {
  const [unlinked, setUnlinked] = useState(false);
  const editing = useRef<{ key: string; from: FeedGeometry; made: string }>(null);
  const kind = kindOf(geometry);
  const horn = isRectangular(geometry) ? geometry : null;
  const square = horn !== null && !unlinked && Object.is(horn.apertureHMm, horn.apertureEMm);
  const own = kind.dimensions(geometry, frequencyMhz);
  const dimensions = horn ? hornSizes(horn, own, square) : own;
  const resize = (key: string, value: number): void => {
    const keys = square && BOTH_SIDES.includes(key) ? BOTH_SIDES : [key];
    // One size may push others along. The values on the way to the wanted one must leave no trace in them.
    const last = editing.current;
    const from = last?.key === key && last.made === JSON.stringify(geometry) ? last.from : geometry;
    const made = keys.reduce((changed, one) => kind.withDimension(changed, one, value), from);
    editing.current = { key, from, made: JSON.stringify(made) };
    onChange(made);
  };
  const fields = (list: Dimension[], slider?: boolean) => (
    <div className={slider ? undefined : 'grid'}>
      {list.map((one) => (
        <DimensionField key={one.key} dimension={one} slider={slider} onChange={(value) => resize(one.key, value)} />
      ))}
    </div>
  );
  const fixed = dimensions.filter((one) => one.fixed);
  if (dimensions.length === 0) return null;
  return (
    <>
      {fields(
        dimensions.filter((one) => !one.fixed),
        sliders,
      )}
      {horn && (
        <div className="grid">
          <CheckField
            label="Square mouth"
            value={square}
            onChange={(on) => {
              setUnlinked(!on);
              if (on) onChange(kind.withDimension(horn, 'apertureEMm', horn.apertureHMm));
            }}
          />
          <CheckField
            label="Choke ring"
            value={horn.ring !== null}
            onChange={(on) =>
              onChange({ ...horn, ring: on ? tidied(typicalRing(horn, wavelengthMm(frequencyMhz))) : null })
            }
          />
        </div>
      )}
      {fixed.length > 0 && (
        <Foldout title={kind.guide(geometry) || geometry.kind === 'round' ? 'Length and walls' : 'More sizes'}>
          {fields(fixed)}
        </Foldout>
      )}
    </>
  );
}
