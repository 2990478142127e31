import { edgeAngleDeg } from '../../../shared/dish/geometry.ts';
import { PRESETS } from '../../../shared/feed/kinds.ts';
import { usualPolarization } from '../../../shared/feed/model/polarization.ts';
import { ownProfile, profileOf } from '../../../shared/feed/round/families/geometry.ts';
import type { Feed } from '../../../shared/records/equipment.ts';
import { tidied } from '../../../shared/records/scaled-feed.ts';
import { attempt } from '../../state/action.ts';

const USUAL_RIM_DEG = edgeAngleDeg(0.4);

/** A well-known feed for this band, on a dish that fills `rimDeg` to each side. */
export function feedOfPreset(id: string, frequencyMhz: number, rimDeg = USUAL_RIM_DEG): Feed {
  const preset = PRESETS.find((candidate) => candidate.id === id)!;
  const geometry = tidied(preset.make(frequencyMhz, rimDeg > 0 ? rimDeg : USUAL_RIM_DEG));
  return { name: preset.name, frequencyMhz, geometry, polarization: usualPolarization(geometry, frequencyMhz) };
}

/** A profile to edit: that of `start` if it is a round feed for this band, or else a can's. */
export function profileFeed(frequencyMhz: number, start: Feed | null): Feed {
  const wallsOf = ({ geometry }: Feed) =>
    geometry.kind === 'round' ? attempt(() => profileOf(geometry).walls).value : undefined;
  const walls = (start?.frequencyMhz === frequencyMhz && wallsOf(start)) || wallsOf(feedOfPreset('can', frequencyMhz))!;
  return { name: 'My round feed', frequencyMhz, geometry: ownProfile({ walls }), polarization: 'linear' };
}

export const namedFeed = (frequencyMhz: number): Feed => ({
  name: 'My feed',
  frequencyMhz,
  geometry: { kind: 'named' },
  polarization: 'linear',
});
