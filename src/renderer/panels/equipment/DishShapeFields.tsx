import { useState } from 'react';
import { fOverDFromDepth } from '../../../shared/dish/geometry.ts';
import { offsetReflector, tapeOf, type Tape } from '../../../shared/dish/offset/shape.ts';
import type { Dish } from '../../../shared/records/equipment.ts';
import { choicesOf, NumberField, RequiredNumber, SelectField } from '../../components/fields.tsx';

interface PrimeFocusShape {
  diameterM: number;
  fOverD: number;
}

/** Diameter, and f/D either typed or from the measured depth: a maker's f/D is often wrong. */
function PrimeFocusFields({ value, onChange }: { value: PrimeFocusShape; onChange(shape: PrimeFocusShape): void }) {
  const [typedMm, setTypedMm] = useState<number | null>(null);
  const { diameterM, fOverD } = value;
  const depthMm = typedMm !== null && Object.is(fOverDFromDepth(diameterM, typedMm), fOverD) ? typedMm : null;
  const update = (newDiameterM: number, newDepthMm: number | null): void => {
    setTypedMm(newDepthMm);
    onChange({
      diameterM: newDiameterM,
      fOverD: newDepthMm === null ? fOverD : fOverDFromDepth(newDiameterM, newDepthMm),
    });
  };
  const impliedMm = (diameterM * 1000) / (16 * fOverD);
  return (
    <>
      <RequiredNumber label="Dish diameter" unit="m" value={diameterM} onChange={(typed) => update(typed, depthMm)} />
      <RequiredNumber
        label="f/D"
        value={depthMm === null ? fOverD : Number(fOverD.toFixed(4))}
        onChange={(typed) => onChange({ diameterM, fOverD: typed })}
      />
      <NumberField
        label="Or its depth"
        unit="mm"
        placeholder={Number.isFinite(impliedMm) ? Math.round(impliedMm) : ''}
        value={depthMm}
        onChange={(typed) => update(diameterM, typed)}
      />
    </>
  );
}

type Shape = Pick<Dish, 'diameterM' | 'fOverD' | 'offset'>;
interface Props {
  value: Shape;
  onChange(shape: Partial<Shape>): void;
}

const KINDS = { prime: 'Prime focus', offset: 'Offset', inverted: 'Offset, feed on top' };
const TAPE_LABELS: [keyof Tape, string][] = [
  ['widthMm', 'Rim width'],
  ['heightMm', 'Rim height'],
  ['depthMm', 'Greatest depth'],
];

function OffsetFields({ value, onChange }: Props) {
  // The record keeps f/D, from which a depth cannot be had back while another length is half typed.
  const [typed, setTyped] = useState<Tape | null>(null);
  const shapeOf = (tape: Tape): Shape => offsetReflector(tape, value.offset?.inverted);
  const isCurrent = ({ diameterM, fOverD, offset }: Shape): boolean =>
    Object.is(diameterM, value.diameterM) &&
    Object.is(fOverD, value.fOverD) &&
    Object.is(offset?.heightMm, value.offset?.heightMm);
  const tape = typed && isCurrent(shapeOf(typed)) ? typed : tapeOf(value);
  const change = (next: Tape): void => {
    setTyped(next);
    onChange(shapeOf(next));
  };
  return TAPE_LABELS.map(([key, label]) => (
    <RequiredNumber
      key={key}
      label={label}
      unit="mm"
      value={tape[key]}
      onChange={(lengthMm) => change({ ...tape, [key]: lengthMm })}
    />
  ));
}

/** A dish of either kind, as a tape measures it. */
export function DishShapeFields({ value, onChange }: Props) {
  const { offset } = value;
  const choose = (kind: keyof typeof KINDS): void => {
    const inverted = kind === 'inverted';
    if (kind === 'prime') onChange({ offset: null, fOverD: NaN });
    else onChange(offset ? { offset: { ...offset, inverted } } : { offset: { heightMm: NaN, inverted }, fOverD: NaN });
  };
  return (
    <>
      <SelectField
        label="Kind of dish"
        choices={choicesOf(KINDS)}
        value={offset ? (offset.inverted ? 'inverted' : 'offset') : 'prime'}
        onChange={choose}
      />
      {offset ? (
        <OffsetFields value={value} onChange={onChange} />
      ) : (
        <PrimeFocusFields value={value} onChange={onChange} />
      )}
    </>
  );
}
