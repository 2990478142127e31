import { z } from 'zod';
import { lengthSchema } from '../../base/quantities.ts';
import type { FeedKind, FeedSize, Preset } from '../kind/kind.ts';
import { circle, rectangularHoop, type Hoop, type Wall } from '../kind/outline.ts';
import { describeHorn } from './shape/describe.ts';
import { hornDimensions, scaledHorn, withHornDimension } from './shape/dimensions.ts';
import { BARE_GUIDE_GEOMETRY, FOUNDING_MHZ, XE1XA_GEOMETRY, type HornGeometry } from './shape/geometry.ts';
import { hornDrawing } from './sheet/drawing.ts';
import { checkHorn } from './solver/limits.ts';
import { HornSolver } from './solver/solver.ts';

const schema = z.object({
  kind: z.literal('rectangular').optional(),
  guideMm: lengthSchema('The guide'),
  guideLengthMm: lengthSchema('The guide length'),
  apertureHMm: lengthSchema('The H-plane aperture'),
  apertureEMm: lengthSchema('The E-plane aperture'),
  flareLengthMm: lengthSchema('The flare length', 0),
  ring: z
    .object({
      diameterMm: lengthSchema('The ring diameter'),
      depthMm: lengthSchema('The ring depth'),
      setbackMm: lengthSchema('The ring set-back', -100_000),
    })
    .nullable(),
}) satisfies z.ZodType<HornGeometry>;

function size({ apertureHMm, apertureEMm, ring }: HornGeometry): FeedSize {
  const ringMm = ring?.diameterMm ?? 0;
  return {
    shadowMm: Math.max(2 * Math.sqrt((apertureHMm * apertureEMm) / Math.PI), ringMm),
    spanMm: Math.max(Math.hypot(apertureHMm, apertureEMm), ringMm),
    widthMm: Math.max(apertureHMm, apertureEMm, ringMm),
  };
}

function outline({ guideMm, guideLengthMm, apertureHMm, apertureEMm, flareLengthMm, ring }: HornGeometry): Wall[] {
  const hoop = (behindMm: number): Hoop => {
    const opened = Math.max(0, 1 - behindMm / (flareLengthMm || 1));
    const side = (apertureMm: number): number => guideMm + (apertureMm - guideMm) * opened;
    return rectangularHoop(side(apertureHMm), side(apertureEMm), -behindMm);
  };
  const backMm = guideLengthMm + flareLengthMm;
  const body = [rectangularHoop(0, 0, -backMm), hoop(backMm), hoop(flareLengthMm), hoop(0)];
  if (!ring) return [body];
  const plateMm = ring.setbackMm + ring.depthMm;
  return [body, [hoop(plateMm), circle(ring.diameterMm / 2, -plateMm), circle(ring.diameterMm / 2, -ring.setbackMm)]];
}

const preset = (id: string, name: string, geometry: HornGeometry): Preset<HornGeometry> => ({
  id,
  name,
  make: (frequencyMhz) => scaledHorn(geometry, FOUNDING_MHZ / frequencyMhz),
});

export const RECTANGULAR = {
  schema,
  presets: [
    preset('xe1xa', "XE1XA's horn", XE1XA_GEOMETRY),
    preset('square-guide', 'Bare square guide', BARE_GUIDE_GEOMETRY),
  ],
  describe: describeHorn,
  check: checkHorn,
  createSolver: () => new HornSolver(),
  size,
  guide: ({ guideMm, guideLengthMm }) => ({
    shape: 'rectangular',
    widthMm: guideMm,
    heightMm: guideMm,
    lengthMm: guideLengthMm,
  }),
  outline,
  dimensions: hornDimensions,
  withDimension: withHornDimension,
  scaled: scaledHorn,
  drawing: hornDrawing,
} satisfies FeedKind<HornGeometry>;
