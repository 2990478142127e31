import type { Dish } from '../../../shared/records/equipment.ts';
import { CheckField, RequiredNumber } from '../../components/fields.tsx';
import { SupportFields } from './SupportFields.tsx';

const LOSSES: ['surfaceRmsMm' | 'blockageMm' | 'otherLossDb' | 'otherNoiseK', string, string][] = [
  ['surfaceRmsMm', 'Surface error, rms', 'mm'],
  ['blockageMm', 'Central shadow', 'mm'],
  ['otherLossDb', 'Other loss', 'dB'],
  ['otherNoiseK', 'Other noise', 'K'],
];

/** What keeps a real dish below its computed efficiency. */
export function DishLossFields({ dish, change }: { dish: Omit<Dish, 'name'>; change(part: Partial<Dish>): void }) {
  const { mesh } = dish;
  return (
    <>
      <SupportFields dish={dish} supports={dish.supports} onChange={(supports) => change({ supports })} />
      {LOSSES.map(([key, label, unit]) => (
        <RequiredNumber
          key={key}
          label={label}
          unit={unit}
          value={dish[key]}
          onChange={(value) => change({ [key]: value })}
        />
      ))}
      <CheckField
        label="Wire mesh"
        wide
        value={mesh !== null}
        onChange={(on) => change({ mesh: on ? { pitchMm: 12.7, wireMm: 1 } : null })}
      />
      {mesh && (
        <>
          <RequiredNumber
            label="Mesh pitch"
            unit="mm"
            value={mesh.pitchMm}
            onChange={(pitchMm) => change({ mesh: { ...mesh, pitchMm } })}
          />
          <RequiredNumber
            label="Wire"
            unit="mm"
            value={mesh.wireMm}
            onChange={(wireMm) => change({ mesh: { ...mesh, wireMm } })}
          />
        </>
      )}
    </>
  );
}
