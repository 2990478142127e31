import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { feedFromField } from '../../src/shared/dish/feed-pattern.ts';
import { dishEfficiencies } from '../../src/shared/dish/prime-focus/kind.ts';
import { edgeAngleDeg } from '../../src/shared/dish/geometry.ts';
import { ROUND } from '../../src/shared/feed/round/kind.ts';
import { readProfile } from '../../src/shared/formats/profile/read-profile.ts';
import { planeFigures } from '../../src/shared/pattern/far-field-figures.ts';

export const roundPath = (name) => resolve(import.meta.dirname, '../../reference/round', name);
export const roundText = (name) => readFileSync(roundPath(name), 'utf8');
export const roundFile = (name) => readProfile(roundText(`${name}.txt`));

/** The frequency at which a wavelength is 100 mm. */
export const MHZ_100 = 2997.92458;

export const tube = (radiusMm, lengthMm = 200) => [
  [0, -lengthMm],
  [radiusMm, -lengthMm],
  [radiusMm, 0],
];

/** The directivity comes from the field's own scale here, so that a wrong scale shows. */
export function roundFigures({ field, reflectionDb }, fOverD = 0.4) {
  const planes = planeFigures(field, 'linear', edgeAngleDeg(fOverD));
  const { re, im } = field.alongY[0].co[0];
  return {
    widthsDeg: Object.fromEntries(Object.entries(planes).map(([plane, figures]) => [plane, figures.width10dbDeg])),
    directivityDbi: 10 * Math.log10((re ** 2 + im ** 2) / (1 - 10 ** (reflectionDb / 10))),
    ...dishEfficiencies(feedFromField(field, 'linear'), { diameterM: 100, fOverD }),
  };
}

export const roundPreset = (id, frequencyMhz, fOverD = 0.4) =>
  ROUND.presets.find((preset) => preset.id === id).make(frequencyMhz, edgeAngleDeg(fOverD));
