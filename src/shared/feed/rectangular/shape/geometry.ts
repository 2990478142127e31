/** A round choke ring: a back plate on the outside of the feed, and a rim. */
export interface ChokeRing {
  diameterMm: number;
  depthMm: number;
  /** How far the rim's front edge lies behind the aperture plane. */
  setbackMm: number;
}

/** Inside dimensions of a square guide with a flare. A bare guide has the guide's aperture and no flare length. */
export interface HornGeometry {
  /** A geometry that names no kind is of this one. */
  kind?: 'rectangular';
  guideMm: number;
  guideLengthMm: number;
  apertureHMm: number;
  apertureEMm: number;
  flareLengthMm: number;
  ring: ChokeRing | null;
}

export const FOUNDING_MHZ = 1296;
const GUIDE = { guideMm: 150, guideLengthMm: 400, ring: null };
export const XE1XA_GEOMETRY: HornGeometry = { ...GUIDE, apertureHMm: 194, apertureEMm: 194, flareLengthMm: 125 };
export const BARE_GUIDE_GEOMETRY: HornGeometry = { ...GUIDE, apertureHMm: 150, apertureEMm: 150, flareLengthMm: 0 };

/** The reference feeds' 400 mm guide, scaled to the band. */
export const defaultGuideLengthMm = (frequencyMhz: number): number =>
  Number(((GUIDE.guideLengthMm * FOUNDING_MHZ) / frequencyMhz).toPrecision(3));
