import { DEFAULT_SYSTEM } from '../../shared/dish/system/system.ts';
import type { Station } from '../../shared/records/equipment.ts';
import { NumberField } from './fields.tsx';

type Receiver = Pick<Station, 'noiseFigureDb' | 'lineLossDb' | 'skyK'>;

const FIELDS: [keyof Receiver, string, string][] = [
  ['noiseFigureDb', 'LNA noise figure', 'dB'],
  ['lineLossDb', 'Loss before it', 'dB'],
  ['skyK', 'Sky and air', 'K'],
];

/** An empty field shows what predictions then assume. */
export function ReceiverFields({ value, change }: { value: Receiver; change(part: Partial<Receiver>): void }) {
  return FIELDS.map(([key, label, unit]) => (
    <NumberField
      key={key}
      label={label}
      unit={unit}
      placeholder={key === 'skyK' ? '(clear sky)' : DEFAULT_SYSTEM[key]}
      value={value[key]}
      onChange={(typed) => change({ [key]: typed })}
    />
  ));
}
