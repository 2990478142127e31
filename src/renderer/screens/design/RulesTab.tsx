import { assembledFeedOf } from '../../../shared/drawing/body.ts';
import type { HornGeometry } from '../../../shared/feed/rectangular/shape/geometry.ts';
import { designHorn, designRows } from '../../../shared/feed/xe1xa/design.ts';
import { toRadians } from '../../../shared/numerics/units.ts';
import type { Feed } from '../../../shared/records/equipment.ts';
import { Facts, Problem, Warnings } from '../../components/blocks.tsx';
import { NumberField, RequiredNumber } from '../../components/fields.tsx';
import { attempt } from '../../state/action.ts';
import { useDraft } from '../../state/draft.ts';
import { FeedSection } from './picture/FeedSection.tsx';

export function RulesTab({
  feed,
  rimDeg,
  onUse,
}: {
  feed: Feed<HornGeometry>;
  rimDeg: number;
  onUse(geometry: HornGeometry): void;
}) {
  const [rules, change] = useDraft(
    { flareAngleDeg: 10, beamwidthDeg: null as number | null, apertureMm: null as number | null },
    'rules',
  );
  const { value: design, error } = attempt(() =>
    designHorn({
      frequencyMhz: feed.frequencyMhz,
      guideMm: feed.geometry.guideMm,
      // An offset dish is lit like a prime-focus one that fills the same angle.
      fOverD: Number((1 / (4 * Math.tan(toRadians(rimDeg) / 2))).toFixed(4)),
      flareAngleDeg: rules.flareAngleDeg,
      beamwidthDeg: rules.beamwidthDeg ?? undefined,
      apertureMm: rules.apertureMm ?? undefined,
    }),
  );
  const use = ({ apertureHMm, flareLengthMm }: HornGeometry): void => {
    const sideMm = Math.max(feed.geometry.guideMm, Number(apertureHMm.toFixed(1)));
    onUse({
      ...feed.geometry,
      apertureHMm: sideMm,
      apertureEMm: sideMm,
      flareLengthMm: Number(flareLengthMm.toFixed(1)),
      ring: null,
    });
  };
  return (
    <>
      <p className="muted">XE1XA&rsquo;s rules size a flare for this frequency, guide and f/D.</p>
      <div className="grid">
        <RequiredNumber
          label="Flare half-angle"
          unit="°"
          value={rules.flareAngleDeg}
          onChange={(flareAngleDeg) => change({ flareAngleDeg })}
        />
        <NumberField
          label="−10 dB width"
          unit="°"
          placeholder={design && Number(design.width10dbDeg.toFixed(1))}
          value={rules.beamwidthDeg}
          onChange={(beamwidthDeg) => change({ beamwidthDeg })}
        />
        <NumberField
          label="Or aperture"
          unit="mm"
          placeholder={design && Number(design.apertureMm.toFixed(1))}
          value={rules.apertureMm}
          onChange={(apertureMm) => change({ apertureMm })}
        />
        <button className="primary" disabled={!design} onClick={() => use(design!.geometry)}>
          Use this horn
        </button>
      </div>
      <Problem text={error} />
      <Warnings list={design?.warnings ?? []} />
      {design && (
        <div className="halves">
          <FeedSection body={assembledFeedOf({ ...design.geometry, guideLengthMm: feed.geometry.guideLengthMm })!} />
          <Facts numeric rows={designRows(design)} />
        </div>
      )}
    </>
  );
}
