import type { Complex } from '../../numerics/complex.ts';

/**
 * Currents or fields at a scatterer's places, six numbers each: the real parts of x, y and z, then the imaginary parts.
 * A current is that of a whole piece of metal (J·dS or I·dl), times η. Time goes as e^{+jωt}.
 */
export type Vectors = Float32Array;

/** Currents whose radial and axial parts go as sin mφ, or else as cos mφ. */
export interface CurrentFamily {
  order: number;
  isSine: boolean;
}

/** Some families of a feed's currents, which do not mix with the others. Its places cover a quarter of the feed. */
export interface ScattererPart extends Pick<Scatterer, 'places' | 'induced'> {
  families: CurrentFamily[];
}

/** Along which of the feed's axes a dish is offset. */
export type OffsetAxis = 'x' | 'y';

/** One wave of a feed, as a dish meets it. It keeps the feed's factors, so each answer costs two substitutions. */
export interface Scatterer {
  /** x, y and z of each piece of current, in radians (k = 1). The feed looks along z, from its mouth at z = 0. */
  places: Float32Array;
  /**
   * `none`: the places cover the whole feed. `mirrors`: they cover x ≥ 0 and y ≥ 0 of a feed with those two mirror planes
   * and E along y. `round` is as `mirrors`, for currents that go as sin φ and cos φ alone.
   */
  symmetry: 'none' | 'mirrors' | 'round';
  /** For a wave into the port that has a phase of zero where `reflection` is counted. Its size does not matter. */
  driven: Vectors;
  reflection: Complex;
  /** The share of the accepted power that the feed radiates, if it has losses. */
  efficiency?: number;
  /** The currents that an electric field at the places induces, with a matched load on the port. */
  induced(field: Vectors): Vectors;
  /** What `symmetry` leaves out, and an offset dish excites. */
  others?(axis: OffsetAxis, highestOrder: number): ScattererPart[];
}

/**
 * A feed's waves. The wave along x is given mirrored in the diagonal, so that it too has E along y. It is the same
 * object where the feed is its own mirror image, and null where there is one wave only.
 */
export interface Scatterers {
  alongY: Scatterer;
  alongX: Scatterer | null;
}
