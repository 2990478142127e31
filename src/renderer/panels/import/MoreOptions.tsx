import { useState } from 'react';
import { parseDecimal } from '../../../shared/base/text.ts';
import { FORMAT_LABELS } from '../../../shared/formats/formats.ts';
import type { ReadOptions } from '../../../shared/records/import.ts';
import { CheckField, choicesOf, NumberField, SelectField, TextField } from '../../components/fields.tsx';
import { FIELD_NAMES } from './field-names.ts';

const PARAMETERS = ['S21', 'S12', 'S11', 'S22', 'S31', 'S41', 'S43'].map((name) => [name, name] as const);

/** The choices that few files need. */
export function MoreOptions({ options, onChange }: { options: ReadOptions; onChange(change: ReadOptions): void }) {
  const [phis, setPhis] = useState('');
  const choosePhis = (text: string): void => {
    setPhis(text);
    onChange({ phisDeg: text.match(/[^\s,;]+/g)?.map((word) => parseDecimal(word) ?? NaN) });
  };
  const number = (key: 'thetaDeg' | 'set' | 'timeOffsetS' | 'bandwidthKhz', label: string, unit?: string) => (
    <NumberField
      label={label}
      unit={unit}
      value={options[key] ?? null}
      onChange={(value) => onChange({ [key]: value ?? undefined })}
    />
  );
  const check = (key: 'mirror' | 'calculated', label: string) => (
    <CheckField label={label} value={options[key] ?? false} onChange={(on) => onChange({ [key]: on || undefined })} />
  );
  return (
    <details>
      <summary>More ways to read the files</summary>
      <div className="grid import-fields">
        <SelectField<string | null>
          label="Format"
          choices={[[null, 'Automatic'], ...choicesOf(FORMAT_LABELS)]}
          value={options.format ?? null}
          onChange={(format) => onChange({ format: format ?? undefined })}
        />
        <TextField label={`${FIELD_NAMES.phi} (°)`} placeholder="0, 45, 90" value={phis} onChange={choosePhis} />
        {number('thetaDeg', FIELD_NAMES.theta, '°')}
        {number('set', FIELD_NAMES.set)}
        <SelectField<string | null>
          label={FIELD_NAMES.parameter}
          choices={[[null, 'Automatic'], ...PARAMETERS]}
          value={options.parameter ?? null}
          onChange={(parameter) => onChange({ parameter: parameter ?? undefined })}
        />
        {number('timeOffsetS', FIELD_NAMES['time-offset'], 's')}
        {number('bandwidthKhz', 'Bandwidth from rtl_power', 'kHz')}
        {check('mirror', 'One side only: mirror it')}
        {check('calculated', 'Calculated, not measured')}
      </div>
    </details>
  );
}
