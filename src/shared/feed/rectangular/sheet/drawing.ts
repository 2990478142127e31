import { rounded } from '../../../base/text.ts';
import { validate } from '../../../base/validate.ts';
import type { Drawing } from '../../shop/drawing.ts';
import { drawingOptionsSchema, plainTitle, type DrawingOptionsInput } from '../../shop/options.ts';
import type { HornGeometry } from '../shape/geometry.ts';
import { checkDrawable, isFlared } from './check.ts';
import { flareOf, type Flare } from './flare.ts';
import { fitNotes, hornNotes, ringNotes } from './notes.ts';
import { hornPart, ringParts } from './parts.ts';
import { flatPattern } from './pattern.ts';
import { ringCuts, type RingCuts } from './ring.ts';

/** A step at the throat, as a fraction of the guide's side, that earns a warning: about a fiftieth of a wavelength. */
const NOTABLE_STEP = 0.03;

export interface HornDrawing extends Drawing {
  /** The sizes that were chosen, and the bends; null for a bare guide. */
  flare: Flare | null;
  ring: RingCuts | null;
}

function flareWarnings({ guideMm, apertureHMm, apertureEMm }: HornGeometry, { throatMm }: Flare): string[] {
  const warnings = Object.entries({ H: apertureHMm, E: apertureEMm })
    .filter(([, apertureMm]) => throatMm - apertureMm > 0.05)
    .map(
      ([plane, apertureMm]) =>
        `The ${rounded(apertureMm)} mm ${plane}-plane aperture is narrower than the flange, so walls ` +
        `${plane === 'E' ? 'A and C' : 'B and D'} each lean inward by ${rounded((throatMm - apertureMm) / 2, 2)} mm, ` +
        'and their flange tabs fold UP.',
    );
  const stepMm = (throatMm - guideMm) / 2;
  if (stepMm > NOTABLE_STEP * guideMm) {
    warnings.push(
      `The guide's end leaves a step of ${rounded(stepMm, 2)} mm, ${rounded((100 * stepMm) / guideMm)}% of its side, ` +
        'which the predicted pattern does not include. Thin the outside of its wall under the flange, and draw for that.',
    );
  }
  return warnings;
}

/** The parts to cut for a feed, and what their builder has to know. */
export function hornDrawing(geometry: HornGeometry, input: DrawingOptionsInput = {}, title = ''): HornDrawing {
  const options = validate(drawingOptionsSchema, input);
  checkDrawable(geometry);
  const flare = isFlared(geometry) ? flareOf(geometry, options) : null;
  const ring = geometry.ring && ringCuts(geometry, geometry.ring, flare, options);
  const notes = [fitNotes(geometry, options)];
  const drawing: HornDrawing = { title: plainTitle(title) || 'Feed horn', parts: [], notes, warnings: [], flare, ring };

  if (flare) {
    const pattern = flatPattern(flare);
    drawing.parts.push(hornPart(pattern));
    drawing.warnings.push(...flareWarnings(geometry, flare));
    notes.push(...hornNotes(geometry, flare, pattern));
  }
  if (ring) {
    drawing.parts.push(...ringParts(ring));
    notes.push(ringNotes(ring, flare));
    if (ring.gapMm > 0.2) {
      drawing.warnings.push(
        `The hole in the ring's plate has to pass the flange, and leaves ${rounded(ring.gapMm)} mm beside the walls ` +
          'that lean inward. Bridge that with conductive tape.',
      );
    }
  }
  notes[0]!.lines.push(...drawing.warnings);
  return drawing;
}
