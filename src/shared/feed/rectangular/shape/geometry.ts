import { z } from 'zod';
import { bare, mm, phrase, type Length, type Phrase } from '../../../base/notice.ts';
import { lengthSchema } from '../../../base/validate.ts';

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

const size = (lengthMm: number): Length => mm(lengthMm, lengthMm < 50 ? 2 : 1);

export function describeParts(horn: HornGeometry): Phrase {
  const { apertureHMm, apertureEMm, flareLengthMm, ring } = horn;
  const step = stepOf(horn) > 0 ? phrase`, ${size(stepOf(horn))} step` : '';
  const flare =
    flareLengthMm > 0
      ? phrase`${bare(size(apertureHMm))} × ${size(apertureEMm)} aperture, ${size(flareLengthMm)} flare${step}`
      : 'no flare';
  return ring
    ? phrase`${flare}, ${size(ring.diameterMm)} ring, ${size(ring.depthMm)} deep, set back ${size(ring.setbackMm)}`
    : flare;
}

export const describeGuide = (horn: HornGeometry): Phrase =>
  hasSquareGuide(horn) ? size(horn.guideMm) : phrase`${bare(size(guideSides(horn)[0]))} × ${size(guideSides(horn)[1])}`;

export const describeHorn = (horn: HornGeometry): Phrase =>
  phrase`${describeGuide(horn)} guide, ${describeParts(horn)}`;

/** A round choke ring: a back plate on the outside of the feed, and a rim. */
export interface ChokeRing {
  diameterMm: number;
  depthMm: number;
  /** How far the rim's front edge lies behind the aperture plane. */
  setbackMm: number;
}

/** Inside dimensions of a rectangular guide with a flare. A bare guide has the guide's aperture and no flare length. */
export interface HornGeometry {
  /** A geometry that names no kind is of this one. */
  kind?: 'rectangular';
  /** Across the H-plane. */
  guideMm: number;
  /** Across the E-plane. Without it, the guide is square. */
  guideEMm?: number;
  guideLengthMm: number;
  apertureHMm: number;
  apertureEMm: number;
  flareLengthMm: number;
  /** Where the flare slips over the guide: how far outside the guide's inside edge it begins, on every side. */
  flareStepMm?: number;
  ring: ChokeRing | null;
}

export type Sides = [hMm: number, eMm: number];

export const guideSides = ({ guideMm, guideEMm }: Pick<HornGeometry, 'guideMm' | 'guideEMm'>): Sides => [
  guideMm,
  guideEMm ?? guideMm,
];

export const hasSquareGuide = (horn: HornGeometry): boolean => guideSides(horn)[1] === horn.guideMm;

/** Without a wider mouth, a flare length is only more guide. */
export function isFlared(horn: HornGeometry): boolean {
  const [hMm, eMm] = guideSides(horn);
  return horn.apertureHMm > hMm || horn.apertureEMm > eMm;
}

export const stepOf = (horn: HornGeometry): number => (isFlared(horn) ? (horn.flareStepMm ?? 0) : 0);

/** Inside the flare, from 0 at its throat to 1 at its mouth. */
export function flareSides(horn: HornGeometry, opened: number): Sides {
  const side = (guideMm: number, apertureMm: number): number => {
    const throatMm = guideMm + 2 * stepOf(horn);
    return throatMm + (apertureMm - throatMm) * opened;
  };
  const [hMm, eMm] = guideSides(horn);
  return [side(hMm, horn.apertureHMm), side(eMm, horn.apertureEMm)];
}

/** The feed's cross-section, `behindMm` behind the aperture. */
export function sidesAt(horn: HornGeometry, behindMm: number): Sides {
  if (behindMm > horn.flareLengthMm || horn.flareLengthMm === 0) return guideSides(horn);
  return flareSides(horn, 1 - Math.max(0, behindMm) / horn.flareLengthMm);
}

/** The same guide with no flare and no ring. */
export function bareGuide(horn: Pick<HornGeometry, 'guideMm' | 'guideEMm' | 'guideLengthMm'>): HornGeometry {
  const { guideMm, guideEMm, guideLengthMm } = horn;
  const [apertureHMm, apertureEMm] = guideSides(horn);
  const guide = { guideMm, ...(guideEMm !== undefined && { guideEMm }), guideLengthMm };
  return { ...guide, apertureHMm, apertureEMm, flareLengthMm: 0, ring: null };
}

export const FOUNDING_MHZ = 1296;
const GUIDE = { guideMm: 150, guideLengthMm: 400, ring: null };
export const XE1XA_GEOMETRY: HornGeometry = { ...GUIDE, apertureHMm: 194, apertureEMm: 194, flareLengthMm: 125 };
export const BARE_GUIDE_GEOMETRY: HornGeometry = { ...GUIDE, apertureHMm: 150, apertureEMm: 150, flareLengthMm: 0 };

/** The reference feeds' 400 mm guide, scaled to the band. */
export const defaultGuideLengthMm = (frequencyMhz: number): number =>
  Number(((GUIDE.guideLengthMm * FOUNDING_MHZ) / frequencyMhz).toPrecision(3));
