import { generalizedEigen } from '../../../numerics/matrix/eigen.ts';
import {
  entryOf,
  innerProducts,
  matrixOf,
  product,
  solveSparse,
  sparseProduct,
} from '../../../numerics/matrix/matrix.ts';
import type { Matrix, Runs } from '../../../numerics/matrix/matrix.ts';
import { tubeGridOf, isWhole, nodesAlong, ORDER, type Grid, type HalfTube } from './grid.ts';
import { integrals } from './integrals.ts';

/** What the septum's middle plane is to a wave: electric for E normal to the septum, and magnetic for E along it. */
export type MirrorWall = 'electric' | 'magnetic';
const FAMILIES = ['te', 'tm'] as const;
type Family = (typeof FAMILIES)[number];

export interface Modes {
  /** Cutoff wavenumbers, ascending, in radians a tube width. */
  cutoffs: number[];
  /** A column of nodal values for each mode. E is ẑ × ∇ of it for TE and ∇ of it for TM, with ∫|E|² = 1. */
  potentials: Matrix;
}

/** The modes of half a tube with a ridge. They do not depend on the frequency. */
export interface Section extends Record<Family, Modes> {
  grid: Grid;
  /** Both families, by ascending cutoff. */
  all: { family: Family; index: number; cutoff: number }[];
}

/** The phase of the highest mode across the longest element. */
const ELEMENT_RAD = 6;
/** The sources reach this far past the highest mode, which is then still accurate. */
const SPARE = 1.05;

function freeNodes(grid: Grid, wall: MirrorWall, family: Family): boolean[] {
  const lastRow = grid.nodes / grid.across - 1;
  const edgeRow = ORDER * grid.metalRows;
  return Array.from({ length: grid.nodes }, (_, node) => {
    const column = node % grid.across;
    const row = (node - column) / grid.across;
    if (column < ORDER && (row < edgeRow || isWhole(grid))) return false;
    if (family === 'te') return column > 0 || wall === 'electric';
    const isMetal = row === 0 || row === lastRow || column === grid.across - 1 || (column <= ORDER && row <= edgeRow);
    return !isMetal && (column > 0 || wall === 'magnetic');
  });
}

/** The modes of a plain rectangle, up to a cutoff, laid over the grid. */
function smoothFunctions(grid: Grid, wall: MirrorWall, family: Family, highest: number): Matrix {
  const us = nodesAlong(grid.us);
  const vs = nodesAlong(grid.vs);
  const wave = family === 'te' ? Math.cos : Math.sin;
  const firstOut = family === 'te' ? 0 : wall === 'magnetic' && !isWhole(grid) ? 1 : 2;
  const functions: [number[], number[]][] = [];
  for (let m = firstOut; Math.PI * m <= highest; m += 2) {
    const out = us.map((u) => wave(Math.PI * m * (0.5 - u)));
    for (let n = family === 'te' ? 0 : 1; Math.PI * Math.hypot(m, n) <= highest; n++) {
      functions.push([out, vs.map((v) => wave(Math.PI * n * v))]);
    }
  }
  const matrix = matrixOf(grid.nodes, functions.length, () => 0);
  functions.forEach(([out, up], j) => {
    for (let row = 0, at = j; row < up.length; row++) {
      for (let column = 0; column < out.length; column++, at += matrix.columns) {
        matrix.values[at] = out[column]! * up[row]!;
      }
    }
  });
  return matrix;
}

/**
 * Rayleigh and Ritz's method on the responses to smooth sources: one step of inverse iteration, which gives each
 * function the right singularity at the septum's edge. It solves (K + M)·x = (k² + 1)·M·x, since K may be singular.
 */
function modesOf(grid: Grid, stiffness: Runs, mass: Runs, wall: MirrorWall, family: Family, highest: number): Modes {
  const sources = sparseProduct(mass, smoothFunctions(grid, wall, family, SPARE * highest));
  const basis = solveSparse([stiffness, mass], freeNodes(grid, wall, family), sources);
  const masses = innerProducts(basis, sparseProduct(mass, basis));
  const { values, vectors } = generalizedEigen(masses, innerProducts(basis, sources));
  // With metal all around, the first solution is a constant, which has no field.
  const first = family === 'te' && (wall === 'electric' || isWhole(grid)) ? 1 : 0;
  const cutoffs = values
    .slice(first)
    .map((value) => Math.sqrt(1 / value - 1))
    .filter((cutoff) => cutoff < highest);
  // The sign at the bottom of the outer wall makes the lowest mode's E point along +x or +y.
  const scales = cutoffs.map((cutoff, j) => {
    let corner = 0;
    for (let i = 0; i < vectors.rows; i++)
      corner += entryOf(basis, grid.across - 1, i) * entryOf(vectors, i, first + j);
    return (corner < 0 ? -1 : 1) * Math.sqrt(1 + 1 / cutoff ** 2);
  });
  const kept = matrixOf(vectors.rows, cutoffs.length, (i, j) => entryOf(vectors, i, first + j) * scales[j]!);
  return { cutoffs, potentials: product(basis, kept) };
}

/** All modes whose cutoff is below `highest`. */
export function sectionOf(tube: HalfTube, height: number, wall: MirrorWall, highest: number): Section {
  const grid = tubeGridOf(tube, height, ELEMENT_RAD / highest);
  const { gradients, other } = integrals(grid, grid, 'values');
  const family = (name: Family): Modes => modesOf(grid, gradients, other, wall, name, highest);
  const modes = { te: family('te'), tm: family('tm') };
  const all = FAMILIES.flatMap((name) => modes[name].cutoffs.map((cutoff, index) => ({ family: name, index, cutoff })));
  return { grid, ...modes, all: all.sort((a, b) => a.cutoff - b.cutoff) };
}

/** ∫E·E between each mode of a section (rows) and each of one with a higher ridge (columns). */
export function overlaps(wide: Section, narrow: Section): Matrix {
  const { gradients, other } = integrals(wide.grid, narrow.grid, 'crossed');
  const block = (left: Modes, runs: Runs, right: Modes): Matrix =>
    innerProducts(left.potentials, sparseProduct(runs, right.potentials));
  // A gradient that vanishes on the narrow section's metal is orthogonal to every TE mode of the wide one.
  const blocks = {
    te: { te: block(wide.te, gradients, narrow.te), tm: null },
    tm: { te: block(wide.tm, other, narrow.te), tm: block(wide.tm, gradients, narrow.tm) },
  };
  return matrixOf(wide.all.length, narrow.all.length, (i, j) => {
    const row = wide.all[i]!;
    const column = narrow.all[j]!;
    const found = blocks[row.family][column.family];
    return found ? entryOf(found, row.index, column.index) : 0;
  });
}
