import { argumentRad, minus, over, plus, polar, scaled, squaredSize, times } from '../../../numerics/complex.ts';
import { complex, type Complex } from '../../../numerics/complex.ts';
import { entryOf, matrixOf, type Matrix } from '../../../numerics/matrix/matrix.ts';
import { cascade, type Scattering } from './cascade.ts';
import type { HalfTube } from './grid.ts';
import { overlaps, sectionOf, type Section, type MirrorWall } from './modes.ts';

/** What half of the septum does to one symmetry of wave, between its last riser (the back) and its tip (the front). */
export interface TwoPort extends Scattering {
  front: Complex;
}

/** Sections and junctions that are kept: enough for a search to try a change in each of many steps. */
const KEPT = 40;
/** The error falls nearly as this power of the highest cutoff, so a solution with a lower one shows the limit. */
const ERROR_POWER = 1.8;
const LOWER = 0.7;

/** A map's value, made if need be. The least recently used goes when the map is full. */
function remembered<Value>(map: Map<string, Value>, key: string, make: () => Value): Value {
  const value = map.get(key) ?? make();
  map.delete(key);
  map.set(key, value);
  if (map.size > KEPT) map.delete(map.keys().next().value!);
  return value;
}

/**
 * Where the list of modes ends sharply, the result jumps whenever a mode enters or leaves it. So the upper half of the
 * list is faded out on both sides of a riser, which loses no power.
 */
function faded(plain: Matrix, wide: Section, narrow: Section, highest: number): Matrix {
  const weights = ({ all }: Section): number[] =>
    all
      .filter(({ cutoff }) => cutoff < highest)
      .map(({ cutoff }) => Math.sin(Math.PI * Math.max(0.5, cutoff / highest)));
  const rows = weights(wide);
  const columns = weights(narrow);
  return matrixOf(rows.length, columns.length, (i, j) => entryOf(plain, i, j) * rows[i]! * columns[j]!);
}

/** Richardson's extrapolation, in the phase of transmission and the ratio of reflection to it, so that power is kept. */
function extrapolated(rough: Scattering, better: Scattering): TwoPort {
  const share = 1 / (LOWER ** -ERROR_POWER - 1);
  const before = over(rough.back, rough.through);
  const now = over(better.back, better.through);
  const ratio = plus(now, scaled(minus(now, before), share));
  const phaseRad = argumentRad(better.through) + share * argumentRad(over(better.through, rough.through));
  const through = polar(1 / Math.sqrt(1 + squaredSize(ratio)), phaseRad);
  return { through, back: times(ratio, through), front: times(complex(-ratio.re, ratio.im), through) };
}

/** Half of a stepped septum, for one symmetry. It keeps the modes of the heights that it has met. */
export class Staircase {
  readonly #sections = new Map<string, Section>();
  readonly #junctions = new Map<string, [rough: Matrix, better: Matrix]>();
  readonly #tube: HalfTube;
  readonly #wall: MirrorWall;
  readonly #highest: number;

  constructor(tube: HalfTube, wall: MirrorWall, highestCutoff: number) {
    this.#tube = tube;
    this.#wall = wall;
    this.#highest = highestCutoff;
  }

  section(height: number): Section {
    return remembered(this.#sections, `${height}`, () => sectionOf(this.#tube, height, this.#wall, this.#highest));
  }

  /** For rising steps from the tip backward, in widths of the tube, at a wavenumber in radians a width. */
  solve(steps: readonly { length: number; height: number }[], k: number): TwoPort {
    const stretches = [...steps, { length: Infinity, height: 1 }].map(({ length, height }, i) => {
      const low = steps[i - 1]?.height ?? 0;
      const wide = this.section(low);
      const section = this.section(height);
      const junctions = remembered(this.#junctions, `${low} ${height}`, (): [Matrix, Matrix] => {
        const plain = overlaps(wide, section);
        return [faded(plain, wide, section, LOWER * this.#highest), faded(plain, wide, section, this.#highest)];
      });
      return { section, junctions, length };
    });
    const level = (index: 0 | 1): Scattering =>
      cascade(
        this.section(0),
        stretches.map(({ section, junctions, length }) => ({ section, junction: junctions[index], length })),
        k,
      );
    return extrapolated(level(0), level(1));
  }
}
