import { z } from 'zod';
import { InputError } from '../../../base/errors.ts';
import { bare, joined, mm, notice, phrase, type Notice } from '../../../base/notice.ts';
import { rounded } from '../../../base/text.ts';
import { validate } from '../../../base/validate.ts';
import type { Drawing } from '../../sheet/drawing.ts';
import {
  drawingOptionsSchema,
  plainTitle,
  within,
  type DrawingOptions,
  type DrawingOptionsInput,
} from '../../sheet/options.ts';
import { describeGuide, guideSides, isFlared, stepOf, type HornGeometry } from '../shape/geometry.ts';
import { flareOf, type Flare } from './flare.ts';
import { fitNotes, hornNotes, ringNotes } from './notes.ts';
import { hornPart, ringParts } from './parts.ts';
import { flatPattern } from './pattern.ts';
import { ringCuts, type RingCuts } from './ring.ts';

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

function checkDrawable(geometry: HornGeometry): void {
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

/** A step at the throat, as a fraction of the guide's side, that earns a warning: about a fiftieth of a wavelength. */
const NOTABLE_STEP = 0.03;

export interface HornDrawing extends Drawing {
  /** As given, or else as it was taken. */
  guideWallMm: number;
  /** The sizes that were chosen, and the bends; null for a bare guide. */
  flare: Flare | null;
  ring: RingCuts | null;
}

/** A smaller difference than this is lost in the cutting. */
const SAME_MM = 0.05;

function leanWarnings({ apertureHMm, apertureEMm }: HornGeometry, { wallH, wallE }: Flare): Notice[] {
  const planes = [
    ['H', 'B and D', apertureHMm, wallH.throatMm],
    ['E', 'A and C', apertureEMm, wallE.throatMm],
  ] as const;
  return planes
    .filter(([, , apertureMm, throatMm]) => throatMm - apertureMm > SAME_MM)
    .map(([plane, walls, apertureMm, throatMm]) =>
      notice(
        'walls-lean-inward',
        joined([
          phrase`The ${mm(apertureMm, 1)} ${plane}-plane aperture is narrower than the flange, so walls`,
          phrase`${walls} each lean inward by ${mm((throatMm - apertureMm) / 2, 2)}, and their flange tabs fold UP.`,
        ]),
      ),
    );
}

function stepWarnings(geometry: HornGeometry, { stepMm }: Flare): Notice[] {
  const modeledMm = stepOf(geometry);
  if (modeledMm > 0 ? Math.abs(stepMm - modeledMm) <= SAME_MM : stepMm <= NOTABLE_STEP * geometry.guideMm) return [];
  return [
    notice(
      'throat-step',
      joined([
        phrase`The guide's end leaves a step of ${mm(stepMm, 2)}, ${rounded((100 * stepMm) / geometry.guideMm)}% of its side,`,
        phrase`but the feed is modeled with ${modeledMm > 0 ? phrase`${mm(modeledMm, 2)}` : 'none'}.`,
        phrase`To predict the horn as it is drawn, set its step at the throat to ${mm(stepMm, 2)}.`,
      ]),
    ),
  ];
}

/** Unless it is given, the guide's wall is the one that makes the feed's own step. */
function hornOptions(geometry: HornGeometry, input: DrawingOptionsInput): DrawingOptions {
  const options = validate(drawingOptionsSchema, input);
  if (input.guideWallMm !== undefined || !(stepOf(geometry) > 0)) return options;
  return { ...options, guideWallMm: Math.max(0, stepOf(geometry) - options.clearanceMm / 2) };
}

/** The parts to cut for a feed, and what their builder has to know. */
export function hornDrawing(geometry: HornGeometry, input: DrawingOptionsInput = {}, title = ''): HornDrawing {
  const options = hornOptions(geometry, input);
  checkDrawable(geometry);
  const flare = isFlared(geometry) ? flareOf(geometry, options) : null;
  const ring = geometry.ring && ringCuts(geometry, geometry.ring, flare, options);
  const notes = [fitNotes(geometry, options)];
  const drawing: HornDrawing = {
    title: plainTitle(title) || 'Feed horn',
    parts: [],
    notes,
    warnings: [],
    guideWallMm: options.guideWallMm,
    flare,
    ring,
  };

  if (flare) {
    const pattern = flatPattern(flare);
    drawing.parts.push(hornPart(pattern));
    drawing.warnings.push(...leanWarnings(geometry, flare), ...stepWarnings(geometry, flare));
    notes.push(...hornNotes(geometry, flare, pattern));
  }
  if (ring) {
    drawing.parts.push(...ringParts(ring));
    notes.push(ringNotes(ring, flare));
    if (ring.gapMm > 0.2) {
      drawing.warnings.push(
        notice(
          'ring-gap',
          joined([
            phrase`The hole in the ring's plate has to pass the flange, and leaves ${mm(ring.gapMm, 1)} beside the walls`,
            'that lean inward. Bridge that with conductive tape.',
          ]),
        ),
      );
    }
  }
  notes[0]!.lines.push(...drawing.warnings);
  return drawing;
}
