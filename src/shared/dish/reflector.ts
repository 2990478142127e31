import type { Cut, CutPoint } from '../pattern/cut.ts';
import type { FeedPattern } from './feed-pattern.ts';

/** A paraboloid with a round aperture. */
export interface Reflector {
  diameterM: number;
  fOverD: number;
  /** The diameter of the shadow at its center. */
  blockageMm?: number;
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
  /** From the axis outward, relative to the axis. The beam is taken as round. */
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

/** The parts of the feed's power that would reach the ground. */
export interface GroundShares {
  pastRim: number;
  /** If the dish were transparent. */
  throughDish: number;
}

/** All that the rest of the program knows of a kind of dish. A result is null where the feed's pattern cannot tell it. */
export interface DishKind {
  describe(dish: Reflector): string;
  /** Refuses a dish that cannot be, and returns warnings for a doubtful one. */
  check(dish: Reflector, frequencyMhz: number): string[];
  /** Half the angle that the dish fills, seen from the feed. */
  rimAngleDeg(dish: Reflector): number;
  /** The dish with a feed that is `shadowMm` across at its focus. */
  shadowed(dish: Reflector, shadowMm: number): Reflector;
  efficiencies(feed: FeedPattern, dish: Reflector): Efficiencies;
  /** With the dish's focus each of `offsetsMm` ahead of its best place. */
  defocusLossesDb(feed: FeedPattern, dish: Reflector, offsetsMm: readonly number[]): (number | null)[];
  beam(feed: FeedPattern, dish: Reflector, options?: BeamOptions): DishBeam | null;
  groundShares(feed: FeedPattern, dish: Reflector, elevationDeg: number): GroundShares | null;
}
