import { useState } from 'react';
import { RequiredNumber, SelectField } from '../../components/fields.tsx';

/** The bands that dish builders use, by the frequency at which they work. */
const BANDS: readonly (readonly [frequencyMhz: number, name: string])[] = [
  [432, '70 cm'],
  [902, '33 cm'],
  [1296, '23 cm'],
  [1420, 'Hydrogen line'],
  [2304, '13 cm'],
  [2320, '13 cm'],
  [2400, '13 cm'],
  [3400, '9 cm'],
  [5760, '6 cm'],
  [10_368, '3 cm'],
  [24_048, '1.2 cm'],
  [47_088, '6 mm'],
];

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
