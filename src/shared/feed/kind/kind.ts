import type { z } from 'zod';
import type { Notice, Phrase } from '../../base/notice.ts';
import type { FeedPattern } from '../../dish/feed-pattern.ts';
import type { Complex } from '../../numerics/complex.ts';
import type { FarField, Hand, Polarization } from '../../pattern/far-field.ts';
import type { Drawing } from '../sheet/drawing.ts';
import type { DrawingOptionsInput } from '../sheet/options.ts';
import type { Rod, Wall } from './outline.ts';
import type { Scatterers } from './scatterer.ts';

/** `draft` is for searching only: its figures are not shown. */
export type MeshSetting = 'draft' | 'default' | 'fine';

/** The straight guide behind a feed, where a polarizer can sit. Inside dimensions. */
export interface Guide {
  shape: 'rectangular' | 'round';
  /** Across the H-plane, or the diameter. */
  widthMm: number;
  heightMm: number;
  lengthMm: number;
}

/** The one port of a feed that has no guide. */
export interface FeedPoint {
  impedanceOhm: Complex;
  /** The share of the accepted power that is radiated. */
  efficiency: number;
  /** On the axis, in both polarizations together. */
  directivityDbi: number;
  /** Which of the two it is nearer to. */
  polarization: Polarization;
  /** Its stronger hand. A dish reverses it. */
  hand: Hand;
}

export interface FeedSolution<Geometry> {
  geometry: Geometry;
  field: FarField;
  /** Where the field was completed from a few cuts: how much of it is known, and the planes that were given. */
  known?: { pattern: FeedPattern; planesDeg: number[] };
  /** Of transverse E at the front end of the straight guide, for e^{+jωt}. Null where the guide is not known. */
  reflection: { alongY: Complex; alongX: Complex } | null;
  /** What the open end sends back down the guide, for the worse of the two polarizations; or a feed point, on 50 Ω. */
  reflectionDb: number | null;
  port?: FeedPoint;
  mesh: { setting: MeshSetting; unknowns: number; reusedUnknowns: number };
  warnings: Notice[];
}

/** Solves feeds one after another, and may keep what the next has in common with the last. */
export interface Solver<Geometry> {
  solve(geometry: Geometry, frequencyMhz: number, setting?: MeshSetting): FeedSolution<Geometry>;
  /** The feed as a dish meets it. This costs little for the feed that was solved last. */
  scatterers?(geometry: Geometry, frequencyMhz: number, setting: MeshSetting): Scatterers;
  /** At a feed point, over a band about `frequencyMhz`. */
  impedancesOhm?(geometry: Geometry, frequencyMhz: number, bandMhz: readonly number[]): Complex[];
}

export interface FeedSize {
  /** The diameter of a disc that shades a dish as the feed does. */
  shadowMm: number;
  /** The greatest distance across the feed, which sets where its far field begins. */
  spanMm: number;
  /** Between its farthest walls. */
  widthMm: number;
}

/** A number that a builder chooses: a slider on the screen, and an axis of a search or of a study of errors. */
export interface Dimension {
  key: string;
  label: string;
  /** Empty for a count. */
  unit: 'mm' | '°' | '';
  value: number;
  /** The range that is worth trying. The solver may take more. */
  range: [low: number, high: number];
  /** Set by the workshop or the launcher, so a search leaves it alone. */
  fixed?: boolean;
  /** It sets the match or the axial ratio, so a search leaves it alone too. */
  tunes?: boolean;
  /** Of a count that need not be whole. */
  step?: number;
}

/** A well-known feed, made for any band. */
export interface Preset<Geometry> {
  id: string;
  name: string;
  /** `rimDeg` is half the angle that the dish fills, seen from the feed. */
  make(frequencyMhz: number, rimDeg: number): Geometry;
}

/** All that the rest of the program knows of a kind of feed. What a kind cannot do throws an `InputError` that says so. */
export interface FeedKind<Geometry> {
  /** Wrap it in `z.lazy`, as every schema that the model imports: building them all slows the start of `predict`. */
  schema: z.ZodType<Geometry>;
  presets: readonly Preset<Geometry>[];
  /** One line, with the dimensions that tell this feed from others. */
  describe(geometry: Geometry): Phrase;
  /** Refuses what cannot be built or solved, without solving, and returns warnings for what is doubtful. */
  check(geometry: Geometry, frequencyMhz: number): Notice[];
  /** Where the guide carries one polarization only, the sentences that say so. */
  whyLinearOnly?(geometry: Geometry, frequencyMhz: number): Phrase | null;
  /** Of a feed that has one port, and so no choice. */
  ownPolarization?(geometry: Geometry, frequencyMhz: number): Polarization;
  createSolver(): Solver<Geometry>;
  size(geometry: Geometry): FeedSize | null;
  guide(geometry: Geometry): Guide | null;
  /** Empty where the shape is not known. */
  outline(geometry: Geometry): Wall[];
  /** The metal that is not in its outline. */
  wires?(geometry: Geometry): Rod[];
  dimensions(geometry: Geometry, frequencyMhz: number): Dimension[];
  withDimension(geometry: Geometry, key: string, value: number): Geometry;
  /** With every length multiplied, as for another band. */
  scaled(geometry: Geometry, factor: number): Geometry;
  drawing(geometry: Geometry, options: DrawingOptionsInput, title: string): Drawing;
}
