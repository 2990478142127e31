import { useState } from 'react';
import { BANDS } from '../../../shared/base/bands.ts';
import { RequiredNumber, SelectField } from '../../components/fields.tsx';

const OTHER = 'other';

/** A band by its name, or any frequency. NaN is none yet. */
export function BandField({ valueMhz, onChange }: { valueMhz: number; onChange(frequencyMhz: number): void }) {
  const isNamed = BANDS.some(([frequencyMhz]) => frequencyMhz === valueMhz);
  const [typing, setTyping] = useState(false);
  const other = typing || (!isNamed && !Number.isNaN(valueMhz));
  const bands = BANDS.map(([frequencyMhz, name]) => [frequencyMhz, `${frequencyMhz} MHz, ${name}`] as const);
  const choose = (band: number | typeof OTHER | null): void => {
    setTyping(band === OTHER);
    if (typeof band === 'number') onChange(band);
  };
  return (
    <>
      <SelectField<number | typeof OTHER | null>
        label="Band"
        wide={!other}
        choices={[...(isNamed || other ? [] : [[null, 'Choose…'] as const]), ...bands, [OTHER, 'Another…']]}
        value={other ? OTHER : isNamed ? valueMhz : null}
        onChange={choose}
      />
      {other && <RequiredNumber label="Frequency" unit="MHz" value={valueMhz} onChange={onChange} />}
    </>
  );
}
