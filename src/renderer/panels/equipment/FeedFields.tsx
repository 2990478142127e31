import type { ChokeRing, HornGeometry } from '../../../shared/feed/rectangular/shape/geometry.ts';
import type { Feed } from '../../../shared/records/equipment.ts';
import { CheckField, RequiredNumber } from '../../components/fields.tsx';
import { PolarizationPicker } from '../../components/pickers.tsx';

const LENGTHS = [
  ['guideMm', 'Guide, inside'],
  ['guideLengthMm', 'Guide length'],
  ['flareLengthMm', 'Flare length'],
  ['apertureHMm', 'Aperture, H-plane'],
  ['apertureEMm', 'Aperture, E-plane'],
] as const;
const RING_LENGTHS: [keyof ChokeRing, string][] = [
  ['diameterMm', 'Ring diameter'],
  ['depthMm', 'Ring depth'],
  ['setbackMm', 'Ring set-back'],
];

export function FeedFields({
  feed,
  change,
}: {
  feed: Feed<HornGeometry>;
  change(part: Partial<Feed<HornGeometry>>): void;
}) {
  const { geometry } = feed;
  const { ring } = geometry;
  const reshape = (part: Partial<HornGeometry>): void => change({ geometry: { ...geometry, ...part } });
  return (
    <>
      <RequiredNumber
        label="Frequency"
        unit="MHz"
        value={feed.frequencyMhz}
        onChange={(frequencyMhz) => change({ frequencyMhz })}
      />
      {LENGTHS.map(([key, label]) => (
        <RequiredNumber
          key={key}
          label={label}
          unit="mm"
          value={geometry[key]}
          onChange={(value) => reshape({ [key]: value })}
        />
      ))}
      <PolarizationPicker value={feed.polarization} onChange={(polarization) => change({ polarization })} />
      <CheckField
        label="With a choke ring"
        wide
        value={ring !== null}
        onChange={(on) => reshape({ ring: on ? { diameterMm: NaN, depthMm: NaN, setbackMm: NaN } : null })}
      />
      {ring &&
        RING_LENGTHS.map(([key, label]) => (
          <RequiredNumber
            key={key}
            label={label}
            unit="mm"
            value={ring[key]}
            onChange={(value) => reshape({ ring: { ...ring, [key]: value } })}
          />
        ))}
    </>
  );
}
