import type { Notice } from '../../base/notice.ts';
import type { Reflector } from '../../dish/reflector.ts';
import type { FeedSolution } from '../../feed/kind/kind.ts';
import type { FeedGeometry } from '../../feed/kinds.ts';
import type { Complex } from '../../numerics/complex.ts';
import type { Polarization } from '../../pattern/far-field.ts';

/**
 * `one-body` solves a round feed and its dish by moments. `optics` passes waves between a feed of any shape and a dish
 * that has the currents of physical optics.
 */
export type AntennaMethod = 'one-body' | 'optics';

export interface AntennaRequest {
  /** The feed alone, with a perfect polarizer. Its field gives the frequency. */
  solution: FeedSolution<FeedGeometry>;
  polarization: Polarization;
  /** Its `blockageMm` is not for the solver: a shadow beyond the feed's own is counted afterward. */
  dish: Reflector;
  /** The least and the greatest `focusMm` that will be asked for. They are equal for one place. */
  spanMm: [low: number, high: number];
}

/** What the antenna looks at. */
export interface Scene {
  /** Of the beam. */
  elevationDeg: number;
  /** Along a ray of this elevation, which is negative toward the ground. */
  brightnessK(rayElevationDeg: number): number;
}

export interface AntennaBeam {
  width3dbDeg: number | null;
  firstSidelobeDb: number | null;
}

/** Perfect metal and no struts, with the feed at one place. Gain and noise leave mismatch out. */
export interface AntennaAtPlace {
  /** The co-polar directivity at the beam's peak. */
  gainDbi: number;
  /** The feed's reflection in its dish, counted as `FeedSolution.reflection` is. Null where that is null. */
  reflection: { alongY: Complex; alongX: Complex } | null;
  /** The scene, weighted by the power of both polarizations over the whole sphere. */
  antennaK(scene: Scene): number;
  /** Asked for at one place only, so it may be slow. */
  beam(): AntennaBeam;
}

/** A feed and its dish, solved together. */
export interface WholeAntenna {
  method: AntennaMethod;
  /** What this method leaves out, or is unsure of, in this case. */
  doubts?: Notice[];
  /**
   * `focusMm` is how far the dish's focus lies ahead of the feed's mouth, as in `bestFocusMm`. A curve asks for some
   * fifteen places within the span, and interpolates between them.
   */
  at(focusMm: number): AntennaAtPlace;
}

/** One way to solve whole antennas. It may keep what the next has in common with the last, such as a dish's factors. */
export interface AntennaSolver {
  /** Null for a feed or dish of a kind that it does not take. Past its size it throws an `InputError` that says so. */
  solve(request: AntennaRequest): WholeAntenna | null;
}
