import type { Notice, Phrase } from '../base/notice.ts';
import type { Cut, CutPoint } from '../pattern/cut.ts';
import type { FeedPattern } from './feed-pattern.ts';

/** A paraboloid with a round aperture. */
export interface Reflector {
  diameterM: number;
  fOverD: number;
  /** The diameter of the shadow about the focus. */
  blockageMm?: number;
  /** An offset dish's rim is higher than it is wide. Its width is then `diameterM`, and `fOverD` its focal length over that. */
  offset?: { heightMm: number; inverted: boolean } | null;
}

/**
 * The dish as its feed sees it, in the upright plane through the beam. Angles count from the direction opposite to the
 * beam, and are positive upward when the beam is level.
 */
export interface View {
  /** The feed's axis, which meets the center of the aperture. */
  aimDeg: number;
  /** The rim is a cone with this axis and half-angle. */
  centerDeg: number;
  rimDeg: number;
}

/** What only an offset dish has. Width, cross-polar level and squint are in the plane across its plane of symmetry. */
export interface OffsetFigures {
  heightMm: number;
  depthMm: number;
  inverted: boolean;
  /** How far the beam is from the normal of the rim's plane. */
  rimTiltDeg: number;
  /** From the focus to the end of the rim that is nearer to it, and to the other end. */
  nearStringMm: number;
  farStringMm: number;
  nearRimDeg: number;
  farRimDeg: number;
  /** The f/D of a prime-focus dish that fills the same angle, by which feeds are chosen. */
  equivalentFOverD: number;
  /** In the plane of symmetry. */
  uprightWidth3dbDeg: number | null;
  uprightFirstSidelobeDb: number | null;
  crossPolarDb: number | null;
  squintDeg: number | null;
}

/** At the best focus. A figure is null where the feed's pattern cannot tell it. */
export interface Efficiencies {
  spilloverEfficiency: number | null;
  taperEfficiency: number | null;
  phaseEfficiency: number | null;
  polarizationEfficiency: number | null;
  /** The product of the four above. */
  apertureEfficiency: number | null;
  /** Not part of `apertureEfficiency` or `gainDbi`. */
  blockageEfficiency: number | null;
  /** Where the dish's focus should lie, from the aperture plane: negative is inside the feed. */
  bestFocusMm: number | null;
  gainDbi: number | null;
  /** The power at the rim relative to the center, space loss included: negative. */
  rimLevelDb: number | null;
}

export interface DishBeam {
  /** From the peak outward and relative to it, in the level plane. */
  cut: Cut;
  width3dbDeg: number | null;
  sidelobes: CutPoint[];
}

export interface BeamOptions {
  /** How far the dish's focus lies ahead of its best place. */
  defocusMm?: number;
  /** How far the cut goes, in lobes. */
  lobes?: number;
}

/** All that the rest of the program knows of a kind of dish. A result is null where the feed's pattern cannot tell it. */
export interface DishKind {
  describe(dish: Reflector): Phrase;
  /** Refuses a dish that cannot be, and returns warnings for a doubtful one. */
  check(dish: Reflector, frequencyMhz: number): Notice[];
  view(dish: Reflector): View;
  efficiencies(feed: FeedPattern, dish: Reflector): Efficiencies;
  /** With the dish's focus each of `offsetsMm` ahead of its best place. */
  defocusLossesDb(feed: FeedPattern, dish: Reflector, offsetsMm: readonly number[]): (number | null)[];
  beam(feed: FeedPattern, dish: Reflector, options?: BeamOptions): DishBeam | null;
  /** Figures that other kinds do not have. */
  ownFigures(feed: FeedPattern, dish: Reflector): Partial<OffsetFigures>;
}
