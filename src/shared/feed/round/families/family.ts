import type { WallPoint } from '../profile/profile.ts';

/** A size that a builder chooses. Lengths are in wavelengths here, and in mm in a feed. */
export interface Size {
  label: string;
  /** What a slider offers, and a search tries. */
  range: [low: number, high: number];
  /** A size that is not a length above zero. */
  form?: 'count' | 'signed' | 'optional';
  /** Set by the workshop or the launcher, so a search leaves it alone. */
  fixed?: true;
}

export type Sizes<Key extends string = string> = Record<Key, number> & Record<keyof typeof TUBE_SIZES, number>;

/** What every family has. Diameters are inside diameters. */
export const TUBE_SIZES = {
  guideMm: { label: 'Guide diameter', range: [0.62, 0.86] },
  guideLengthMm: { label: 'Guide length', range: [1, 4], fixed: true },
  wallMm: { label: 'Wall thickness', range: [0, 0.15], form: 'optional', fixed: true },
} satisfies Record<string, Size>;

export interface RoundFamily<Key extends string = string> {
  name: string;
  sizes: Record<Key | keyof typeof TUBE_SIZES, Size>;
  /** In wavelengths, for a prime-focus dish of this f/D or any dish that fills the same angle. */
  usual(fOverD: number): Sizes<Key>;
  /** The inner faces of its sheets. They are the whole feed when its walls have no thickness. Null if it is turned. */
  sheets: ((sizes: Sizes<Key>) => WallPoint[][]) | null;
  /** The outline of its metal, from the axis inside to the axis outside. */
  solid(sizes: Sizes<Key>): WallPoint[];
}
