/** A round choke ring: a back plate on the outside of the feed, and a rim. */
export interface ChokeRing {
  diameterMm: number;
  depthMm: number;
  /** How far the rim's front edge lies behind the aperture plane. */
  setbackMm: number;
}

/** Inside dimensions of a square guide with a flare. A bare guide has the guide's aperture and no flare length. */
export interface HornGeometry {
  guideMm: number;
  guideLengthMm: number;
  apertureHMm: number;
  apertureEMm: number;
  flareLengthMm: number;
  ring: ChokeRing | null;
}

/** The reference feeds' 400 mm guide, scaled to the band. */
export const defaultGuideLengthMm = (frequencyMhz: number): number =>
  Number(((400 * 1296) / frequencyMhz).toPrecision(3));
