import type { FeedGeometry } from '../../../shared/feed/kinds.ts';
import type { Feed } from '../../../shared/records/equipment.ts';
import { NumberField, RequiredNumber } from '../../components/fields.tsx';
import { PolarizationPicker } from '../../components/pickers.tsx';
import { ProfileField } from './ProfileField.tsx';
import { SizeFields } from './SizeFields.tsx';
import { WireFields } from './WireFields.tsx';

interface Props {
  feed: Feed;
  onChange(feed: Feed): void;
  sliders?: boolean;
}

/** The shape and polarization of a feed of any kind. Its name and band are left to the form around it. */
export function FeedFields({ feed, onChange, sliders }: Props) {
  const { geometry, frequencyMhz } = feed;
  const reshape = (next: FeedGeometry): void => onChange({ ...feed, geometry: next });
  return (
    <div className="stack wide">
      <SizeFields geometry={geometry} frequencyMhz={frequencyMhz} sliders={sliders} onChange={reshape} />
      {geometry.kind === 'round' && geometry.family === 'profile' && (
        <ProfileField profile={geometry} frequencyMhz={frequencyMhz} onChange={reshape} />
      )}
      {geometry.kind === 'wire' && <WireFields feed={feed} geometry={geometry} onChange={reshape} />}
      {geometry.kind === 'file' && (
        <>
          <div className="grid">
            <NumberField
              label="Feed's width"
              unit="mm"
              placeholder="(not known)"
              value={geometry.widthMm}
              onChange={(widthMm) => reshape({ ...geometry, widthMm })}
            />
            <RequiredNumber
              label="Phase reference"
              unit="mm"
              value={geometry.phaseReferenceMm}
              onChange={(phaseReferenceMm) => reshape({ ...geometry, phaseReferenceMm })}
            />
          </div>
          <p className="muted">
            The width sets the feed's shadow on the dish. The phase reference is where the simulator's origin lay,
            counted outward from the feed's mouth.
          </p>
        </>
      )}
      {geometry.kind === 'named' && (
        <p className="muted">A feed with only a name can be measured and logged, but nothing is predicted for it.</p>
      )}
      {geometry.kind !== 'wire' && (
        <PolarizationPicker
          value={feed.polarization}
          onChange={(polarization) => onChange({ ...feed, polarization })}
        />
      )}
    </div>
  );
}
