import { isRectangular, kindOf, PRESETS } from '../../../shared/feed/kinds.ts';
import { feedSchema, type Feed } from '../../../shared/records/equipment.ts';

/** A well-known feed for this band, on a dish that fills `rimDeg` to each side. */
export function presetFeed(id: string, frequencyMhz: number, rimDeg: number): Feed {
  const preset = PRESETS.find((candidate) => candidate.id === id)!;
  const geometry = preset.make(frequencyMhz, rimDeg);
  const guide = kindOf(geometry).guide(geometry);
  const hasSeptum = isRectangular(geometry) && guide?.widthMm === guide?.heightMm;
  return feedSchema.parse({
    name: preset.name,
    frequencyMhz,
    geometry,
    polarization: hasSeptum ? 'circular' : 'linear',
  });
}
