import { useState } from 'react';
import { parseDecimal } from '../../../shared/base/text.ts';
import { FORMAT_LABELS } from '../../../shared/formats/sources/source.ts';
import { TIME_CHOICES } from '../../../shared/formats/table/times.ts';
import type { FileKind } from '../../../shared/records/import.ts';
import { CheckField, choicesOf, TextField } from '../../components/fields.tsx';
import { FIELD_NAMES } from '../../state/words.ts';
import { ListOption, NumberOption, type Choosing } from './OptionFields.tsx';

const PARAMETERS = ['S21', 'S12', 'S11', 'S22', 'S31', 'S41', 'S43'].map((name) => [name, name] as const);

function PatternOptions(choosing: Choosing) {
  const { options, onChange } = choosing;
  const [phis, setPhis] = useState('');
  const choosePhis = (text: string): void => {
    setPhis(text);
    onChange({ phisDeg: text.match(/[^\s,;]+/g)?.map((word) => parseDecimal(word) ?? NaN) });
  };
  const check = (key: 'mirror' | 'calculated', label: string) => (
    <CheckField label={label} value={options[key] ?? false} onChange={(on) => onChange({ [key]: on || undefined })} />
  );
  return (
    <>
      <TextField label={`${FIELD_NAMES.phisDeg} (°)`} placeholder="0, 45, 90" value={phis} onChange={choosePhis} />
      <NumberOption {...choosing} name="thetaDeg" label={FIELD_NAMES.thetaDeg} unit="°" />
      <NumberOption {...choosing} name="set" label={FIELD_NAMES.set} />
      <ListOption {...choosing} name="parameter" label={FIELD_NAMES.parameter} choices={PARAMETERS} none="Automatic" />
      {check('mirror', 'One side only: mirror it')}
      {check('calculated', 'Calculated, not measured')}
    </>
  );
}

/** The choices that few files need. */
export function MoreOptions({ kinds, ...choosing }: Choosing & { kinds: FileKind[] }) {
  const onlyFlux = kinds.length === 1 && kinds[0] === 'flux';
  return (
    <details>
      <summary>More ways to read the files</summary>
      <div className="grid import-fields">
        <ListOption {...choosing} name="format" label="Format" choices={choicesOf(FORMAT_LABELS)} none="Automatic" />
        <ListOption
          {...choosing}
          name="dateOrder"
          label="Dates begin with"
          choices={choicesOf({ dmy: 'The day', mdy: 'The month' })}
        />
        {onlyFlux ? (
          <NumberOption {...choosing} name="fluxFrequencyMhz" label={FIELD_NAMES.fluxFrequencyMhz} unit="MHz" />
        ) : (
          <>
            <ListOption
              {...choosing}
              name="axis"
              label={FIELD_NAMES.axis}
              choices={choicesOf({ angle: 'Angles', time: 'Times' })}
            />
            <ListOption {...choosing} name="timeUnit" label={FIELD_NAMES.timeUnit} choices={TIME_CHOICES} />
            <NumberOption {...choosing} name="angleStepDeg" label={FIELD_NAMES.angleStepDeg} unit="°" />
            <NumberOption {...choosing} name="timeStepS" label="Or one step of time" unit="s" />
            <NumberOption {...choosing} name="millivoltsPerDb" label={FIELD_NAMES.millivoltsPerDb} unit="mV/dB" />
            {!kinds.includes('scan') && (
              <NumberOption {...choosing} name="rateDegPerS" label={FIELD_NAMES.rateDegPerS} unit="°/s" />
            )}
            <NumberOption {...choosing} name="timeOffsetS" label={FIELD_NAMES.timeOffsetS} unit="s" />
            <NumberOption {...choosing} name="bandwidthKhz" label="Bandwidth from rtl_power" unit="kHz" />
          </>
        )}
        {(kinds.length === 0 || kinds.includes('pattern')) && <PatternOptions {...choosing} />}
      </div>
    </details>
  );
}
