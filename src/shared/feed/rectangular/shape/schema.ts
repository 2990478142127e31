import { z } from 'zod';
import { lengthSchema } from '../../../base/quantities.ts';
import type { HornGeometry } from './geometry.ts';

export const hornSchema = z.lazy(() =>
  z.object({
    kind: z.literal('rectangular').optional(),
    guideMm: lengthSchema('The guide'),
    guideEMm: lengthSchema("The guide's E-plane side").optional(),
    guideLengthMm: lengthSchema('The guide length'),
    apertureHMm: lengthSchema('The H-plane aperture'),
    apertureEMm: lengthSchema('The E-plane aperture'),
    flareLengthMm: lengthSchema('The flare length', 0),
    flareStepMm: lengthSchema('The step at the throat', 0).optional(),
    ring: z
      .object({
        diameterMm: lengthSchema('The ring diameter'),
        depthMm: lengthSchema('The ring depth'),
        setbackMm: lengthSchema('The ring set-back', -100_000),
      })
      .nullable(),
  }),
) satisfies z.ZodType<HornGeometry>;
