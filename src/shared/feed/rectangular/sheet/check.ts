import { z } from 'zod';
import { InputError } from '../../../base/errors.ts';
import { bare, mm, phrase } from '../../../base/notice.ts';
import { validate } from '../../../base/validate.ts';
import { within } from '../../shop/options.ts';
import { describeGuide } from '../shape/describe.ts';
import { guideSides, isFlared, type HornGeometry } from '../shape/geometry.ts';

const sizesSchema = z.lazy(() =>
  z.object({
    guideMm: within("guide's side", 5, 2000),
    guideEMm: within("guide's E-plane side", 2, 2000).optional(),
    guideLengthMm: within("guide's length", 5, 10_000),
    apertureHMm: within('H-plane aperture', 5, 5000),
    apertureEMm: within('E-plane aperture', 2, 5000),
    flareLengthMm: within('flare length', 0, 5000),
    flareStepMm: within('step at the throat', 0, 20).optional(),
    ring: z
      .object({
        diameterMm: within("ring's diameter", 5, 5000),
        depthMm: within("ring's depth", 1, 2000),
        setbackMm: within("ring's set-back", -2000, 5000),
      })
      .nullable(),
  }),
);

export function checkDrawable(geometry: HornGeometry): void {
  const { apertureHMm, apertureEMm, flareLengthMm, ring } = validate(sizesSchema, geometry);
  const [hMm, eMm] = guideSides(geometry);
  if (apertureHMm < hMm || apertureEMm < eMm) {
    throw new InputError(
      phrase`The aperture, ${bare(mm(apertureHMm))} × ${mm(apertureEMm)}, is smaller than the ${describeGuide(geometry)} guide.`,
    );
  }
  if (isFlared(geometry) && flareLengthMm === 0) {
    throw new InputError('An aperture larger than the guide needs a flare length.');
  }
  if (!isFlared(geometry) && !ring) {
    throw new InputError('A bare guide has nothing to fold. Give an aperture larger than the guide, or a choke ring.');
  }
}
