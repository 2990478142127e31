import type { Runs } from '../../../numerics/matrix/matrix.ts';
import { gaussLegendre } from '../../../numerics/quadrature.ts';
import { ORDER, basisAt, stretchAt, type Grid, type Shapes } from './grid.ts';

const SIDE = ORDER + 1;
const GAUSS = gaussLegendre(SIDE);

/** A stretch of one axis that lies within one element of each grid. Its tables go by point, then by pair of shapes. */
interface Interval {
  points: number[];
  first: number;
  second: number;
  /** Weighted products of the first grid's value or slope with the second's. */
  valueValue: Float64Array;
  valueSlope: Float64Array;
  slopeValue: Float64Array;
  slopeSlope: Float64Array;
}

function intervals(first: number[], second: number[]): Interval[] {
  const ends = [...first, ...second].toSorted((a, b) => a - b);
  return ends.slice(1).flatMap((end, i) => {
    const length = end - ends[i]!;
    if (length < 1e-12) return [];
    const points = GAUSS.map(({ at }) => ends[i]! + at * length);
    const [a, b] = [first, second].map((own) => points.map((at) => basisAt(own, at))) as [Shapes[], Shapes[]];
    const table = (left: 'values' | 'slopes', right: 'values' | 'slopes'): Float64Array => {
      const products = new Float64Array(GAUSS.length * SIDE * SIDE);
      let next = 0;
      GAUSS.forEach(({ weight }, point) => {
        for (const p of a[point]![left]) for (const q of b[point]![right]) products[next++] = weight * length * p * q;
      });
      return products;
    };
    return {
      points,
      first: a[0]!.element,
      second: b[0]!.element,
      valueValue: table('values', 'values'),
      valueSlope: table('values', 'slopes'),
      slopeValue: table('slopes', 'values'),
      slopeSlope: table('slopes', 'slopes'),
    };
  });
}

const PAIRS = SIDE * SIDE;
const alongU = new Float64Array(PAIRS);

/** Adds Σ factor·(u's products)·(v's products) over a cell's points to its block. */
function addTerm(block: Float64Array, at: number, factors: number[], u: Float64Array, v: Float64Array): void {
  for (let row = 0; row < GAUSS.length; row++) {
    alongU.fill(0);
    let isNeeded = false;
    for (let point = 0; point < GAUSS.length; point++) {
      const factor = factors[row * GAUSS.length + point]!;
      if (factor === 0) continue;
      isNeeded = true;
      for (let pair = 0; pair < PAIRS; pair++) alongU[pair]! += factor * u[point * PAIRS + pair]!;
    }
    if (!isNeeded) continue;
    for (let outer = 0; outer < PAIRS; outer++) {
      const factor = v[row * PAIRS + outer]!;
      for (let pair = 0; pair < PAIRS; pair++) block[at + outer * PAIRS + pair]! += factor * alongU[pair]!;
    }
  }
}

const ONES = Array.from({ length: GAUSS.length ** 2 }, () => 1);
const MINUS_ONES = ONES.map(() => -1);

/**
 * Integrals of products of a function f of the first grid and a function g of the second, over the second's air:
 * `gradients` of ∇f·∇g, and `other` either of f·g or of ∇f·(ẑ × ∇g).
 */
export function integrals(first: Grid, second: Grid, kind: 'values' | 'crossed'): { gradients: Runs; other: Runs } {
  const us = intervals(first.us, second.us);
  const cells = intervals(first.vs, second.vs).flatMap((v) =>
    us.filter((u) => u.second > 0 || v.second >= second.metalRows).map((u) => ({ u, v })),
  );
  const places = new Uint32Array(cells.length * PAIRS * SIDE * 2);
  const [gradients, other] = [0, 1].map(() => new Float64Array(cells.length * PAIRS * PAIRS)) as [
    Float64Array,
    Float64Array,
  ];
  let next = 0;
  cells.forEach(({ u, v }, cell) => {
    const areas: number[] = [];
    const uu: number[] = [];
    const uv: number[] = [];
    const vv: number[] = [];
    for (const atV of v.points) {
      for (const atU of u.points) {
        const [xu, yu, xv, yv] = stretchAt(second.tube, atU, atV);
        const area = xu * yv - yu * xv;
        areas.push(area);
        uu.push((xv * xv + yv * yv) / area);
        uv.push(-(xu * xv + yu * yv) / area);
        vv.push((xu * xu + yu * yu) / area);
      }
    }
    const at = cell * PAIRS * PAIRS;
    addTerm(gradients, at, uu, u.slopeSlope, v.valueValue);
    addTerm(gradients, at, uv, u.slopeValue, v.valueSlope);
    addTerm(gradients, at, uv, u.valueSlope, v.slopeValue);
    addTerm(gradients, at, vv, u.valueValue, v.slopeSlope);
    if (kind === 'values') addTerm(other, at, areas, u.valueValue, v.valueValue);
    else {
      addTerm(other, at, ONES, u.valueSlope, v.slopeValue);
      addTerm(other, at, MINUS_ONES, u.slopeValue, v.valueSlope);
    }
    for (let row = 0; row < SIDE; row++) {
      for (let otherRow = 0; otherRow < SIDE; otherRow++) {
        for (let column = 0; column < SIDE; column++) {
          places[next++] = (ORDER * v.first + row) * first.across + ORDER * u.first + column;
          places[next++] = (ORDER * v.second + otherRow) * second.across + ORDER * u.second;
        }
      }
    }
  });
  const runs = (values: Float64Array): Runs => ({ rows: first.nodes, length: SIDE, places, values });
  return { gradients: runs(gradients), other: runs(other) };
}
