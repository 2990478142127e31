import { useState } from 'react';
import { fOverDFromDepth } from '../../../shared/dish/geometry.ts';
import { NumberField, RequiredNumber } from '../../components/fields.tsx';

interface Shape {
  diameterM: number;
  fOverD: number;
}

/** Diameter, and f/D either typed or from the measured depth: a maker's f/D is often wrong. */
export function PrimeFocusFields({ value, onChange }: { value: Shape; onChange(shape: Shape): void }) {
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
