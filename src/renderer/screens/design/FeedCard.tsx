import { useState } from 'react';
import type { ChokeRing, HornGeometry } from '../../../shared/feed/rectangular/shape/geometry.ts';
import { typicalRing } from '../../../shared/feed/studies/compare.ts';
import { wavelengthMm } from '../../../shared/numerics/units.ts';
import { hasHorn } from '../../../shared/records/equipment.ts';
import type { Feed } from '../../../shared/records/equipment.ts';
import { Card, Confirmation, Form } from '../../components/blocks.tsx';
import { CheckField, RequiredNumber, TextField } from '../../components/fields.tsx';
import { PolarizationPicker, RecordPicker } from '../../components/pickers.tsx';
import { useAction } from '../../state/action.ts';
import { post } from '../../state/api.ts';
import { useCatalog } from '../../state/catalog.ts';
import { Slider } from './Slider.tsx';

function Dimensions({
  feed: { geometry, frequencyMhz },
  reshape,
}: {
  feed: Feed<HornGeometry>;
  reshape(part: Partial<HornGeometry>): void;
}) {
  const [unlinked, setUnlinked] = useState(false);
  const { guideMm, apertureHMm, apertureEMm, flareLengthMm, ring } = geometry;
  const square = !unlinked && Object.is(apertureHMm, apertureEMm);
  const lambdaMm = wavelengthMm(frequencyMhz > 0 ? frequencyMhz : 1296);
  const stepMm = lambdaMm > 100 ? 1 : lambdaMm > 40 ? 0.5 : 0.1;
  const onStep = (lengthMm: number): number => Number((Math.round(lengthMm / stepMm) * stepMm).toFixed(1));
  const slider = (label: string, valueMm: number, rangeMm: [number, number], onChange: (valueMm: number) => void) => (
    <Slider key={label} {...{ label, valueMm, rangeMm, stepMm, onChange }} />
  );
  // A bare guide that is opened up gets a flare to open it with.
  const open = (sides: Partial<HornGeometry>): void =>
    reshape({ ...sides, flareLengthMm: flareLengthMm || onStep(lambdaMm / 2) });
  const apertureRangeMm: [number, number] = [guideMm, 2 * lambdaMm];
  const ringSlider = (label: string, key: keyof ChokeRing, from: number, to: number) =>
    ring &&
    slider(label, ring[key], [from * lambdaMm, to * lambdaMm], (valueMm) =>
      reshape({ ring: { ...ring, [key]: valueMm } }),
    );
  const toggleRing = (on: boolean): void => {
    const { diameterMm, depthMm, setbackMm } = typicalRing(geometry, lambdaMm);
    reshape({
      ring: on ? { diameterMm: onStep(diameterMm), depthMm: onStep(depthMm), setbackMm: onStep(setbackMm) } : null,
    });
  };
  return (
    <div>
      {square
        ? slider('Aperture', apertureHMm, apertureRangeMm, (sideMm) =>
            open({ apertureHMm: sideMm, apertureEMm: sideMm }),
          )
        : [
            slider('Aperture, H-plane', apertureHMm, apertureRangeMm, (sideMm) => open({ apertureHMm: sideMm })),
            slider('Aperture, E-plane', apertureEMm, apertureRangeMm, (sideMm) => open({ apertureEMm: sideMm })),
          ]}
      {slider('Flare length', flareLengthMm, [0, 2 * lambdaMm], (lengthMm) => reshape({ flareLengthMm: lengthMm }))}
      <div className="grid">
        <CheckField
          label="Square"
          value={square}
          onChange={(on) => {
            setUnlinked(!on);
            if (on) reshape({ apertureEMm: apertureHMm });
          }}
        />
        <CheckField label="Choke ring" value={ring !== null} onChange={toggleRing} />
      </div>
      {ringSlider('Ring diameter', 'diameterMm', 1, 3)}
      {ringSlider('Ring depth', 'depthMm', 0.05, 1)}
      {ringSlider('Ring set-back', 'setbackMm', -0.3, 1)}
    </div>
  );
}

export function FeedCard({ feed, onChange }: { feed: Feed<HornGeometry>; onChange(feed: Feed<HornGeometry>): void }) {
  const { feeds, reload } = useCatalog();
  const [saved, setSaved] = useState<Feed<HornGeometry> | null>(null);
  const action = useAction();
  const { geometry } = feed;
  const change = (part: Partial<Feed<HornGeometry>>): void => onChange({ ...feed, ...part });
  const reshape = (part: Partial<HornGeometry>): void => change({ geometry: { ...geometry, ...part } });
  const save = async (): Promise<void> => {
    if (feeds.some(({ name }) => name === feed.name.trim()))
      throw new Error('A saved feed has this name. Give this one another.');
    await post('/feeds', feed);
    await reload();
    setSaved(feed);
  };
  return (
    <Card title="Feed">
      <div className="grid">
        <RecordPicker
          kind="feeds"
          label="Start from"
          none="Choose…"
          value={null}
          onChange={(id) => onChange(feeds.filter(hasHorn).find((one) => one.id === id) ?? feed)}
        />
        <RequiredNumber
          label="Frequency"
          unit="MHz"
          value={feed.frequencyMhz}
          onChange={(frequencyMhz) => change({ frequencyMhz })}
        />
        <RequiredNumber
          label="Guide, inside"
          unit="mm"
          value={geometry.guideMm}
          onChange={(guideMm) => reshape({ guideMm })}
        />
        <RequiredNumber
          label="Guide length"
          unit="mm"
          value={geometry.guideLengthMm}
          onChange={(guideLengthMm) => reshape({ guideLengthMm })}
        />
      </div>
      <Dimensions feed={feed} reshape={reshape} />
      <PolarizationPicker value={feed.polarization} onChange={(polarization) => change({ polarization })} />
      <Form action={action} onSubmit={save}>
        <div className="inline">
          <TextField label="Name" value={feed.name} onChange={(name) => change({ name })} />
          <button>Save as new</button>
        </div>
        <Confirmation>{saved === feed && `${feed.name} is saved.`}</Confirmation>
      </Form>
    </Card>
  );
}
