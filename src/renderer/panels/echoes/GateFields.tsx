import { useState } from 'react';
import { rounded } from '../../../shared/base/text.ts';
import { gateSchema, type Analysis, type Gate } from '../../../shared/records/analysis.ts';
import { choicesOf, NumberField, SelectField } from '../../components/fields.tsx';

const MODES = choicesOf({ auto: 'Automatic', own: 'By hand', off: 'Off' });

/** Passes on only the numbers that `accept` takes, and says what is wanted of the others. */
function GuardedNumber(props: {
  label: string;
  unit: string;
  value: number | null;
  placeholder?: number;
  wanted: string;
  accept(value: number | null): boolean;
}) {
  const { accept, wanted, value, ...field } = props;
  const [refused, setRefused] = useState<{ typed: number | null; over: number | null } | null>(null);
  const isRefused = refused?.over === value;
  return (
    <div>
      <NumberField
        {...field}
        value={isRefused ? refused.typed : value}
        onChange={(typed) => setRefused(accept(typed) ? null : { typed, over: value })}
      />
      {isRefused && <output className="muted">{wanted}</output>}
    </div>
  );
}

interface Props {
  analysis: Analysis;
  automatic: Gate;
  bandMhz: [number, number];
  ownMhz: number | null;
  change(part: Partial<Analysis>): void;
}

const tidy = (lengthM: number): number => Number(lengthM.toPrecision(3));

export const tidyGate = ({ fromM, toM }: Gate): Gate => ({ fromM: tidy(fromM), toM: tidy(toM) });

export function GateFields({ analysis, automatic, bandMhz: [lowMhz, highMhz], ownMhz, change }: Props) {
  const gate = analysis.gate === 'auto' ? tidyGate(automatic) : analysis.gate;
  const edge = (key: keyof Gate, label: string, wanted: string) => {
    const accept = (value: number | null): boolean => {
      const next = gateSchema.safeParse({ ...gate, [key]: value }).data;
      if (next) change({ gate: next });
      return next !== undefined;
    };
    return gate && <GuardedNumber label={label} unit="m" value={gate[key]} wanted={wanted} accept={accept} />;
  };
  const readAt = (frequencyMhz: number | null): boolean => {
    const isInBand = frequencyMhz === null || (frequencyMhz >= lowMhz && frequencyMhz <= highMhz);
    if (isInBand) change({ frequencyMhz });
    return isInBand;
  };
  return (
    <div className="grid">
      <SelectField
        label="Gate"
        choices={MODES}
        value={analysis.gate === 'auto' ? 'auto' : gate ? 'own' : 'off'}
        onChange={(mode) => change({ gate: mode === 'own' ? tidyGate(automatic) : mode === 'auto' ? mode : null })}
      />
      {edge('fromM', 'Gate start', 'Give a length below zero.')}
      {edge('toM', 'Gate end', 'Give a length above zero.')}
      <GuardedNumber
        label="Read at"
        unit="MHz"
        value={analysis.frequencyMhz}
        placeholder={ownMhz ?? undefined}
        wanted={`Give ${rounded(lowMhz, 3)} to ${rounded(highMhz, 3)} MHz.`}
        accept={readAt}
      />
    </div>
  );
}
