import { all, dot, mad, sub } from '../../../../numerics/kernel/lanes';
import { CORNERS, LONGEST_EDGE, SQRT3 } from '../../../rectangular/solver/kernel/cell';
import { GAUSS4 } from '../../../rectangular/solver/kernel/rules';
import { SPAN } from './segment';

// Near a segment, 1/R is integrated along it in closed form. The results are the 4 × 4 values, a row a test point, that
// make the plain Gauss rules give the true integrals.

/** By test point, then source point. */
const sums = memory.data(16 * 8, 16);
const potentials = memory.data(32, 16);
const shares = memory.data(32, 16);

/** From the means of a function times 1, x, x² and x³ over −1…1, the values at the Gauss points that have the same means. */
function toGaussPoints(m0: f64, m1: f64, m2: f64, m3: f64, out: usize): void {
  for (let point: usize = 0; point < 4; point++) {
    const x = 2 * <f64>load<f32>(GAUSS4 + 4 * point) - 1;
    const even = m0 + 1.25 * (3 * x * x - 1) * (3 * m2 - m0);
    store<f64>(out + 8 * point, even + 3 * x * m1 + 1.75 * x * (5 * x * x - 3) * (5 * m3 - 3 * m1));
  }
}

/** Adds the source's potentials at a place to `sums`, by the place's `shares` in the test points. */
function addPotentials(place: v128, source: usize, radiusSquared: f64, weight: f64): void {
  const span = v128.load(source, SPAN);
  const squared = dot(span, span);
  const offset = sub(place, v128.load(source, CORNERS));
  const foot = dot(offset, span) / squared;
  const aside = mad(span, all(-foot), offset);
  // In half lengths of the source, from its middle.
  const x = 2 * <f64>foot - 1;
  const d2 = (4 * (<f64>dot(aside, aside) + radiusSquared)) / squared + 1e-12;
  const u0 = -1 - x;
  const u1 = 1 - x;
  const r0 = Math.sqrt(u0 * u0 + d2);
  const r1 = Math.sqrt(u1 * u1 + d2);
  const j0 = Math.log((u1 > 0 ? u1 + r1 : d2 / (r1 - u1)) / (u0 > 0 ? u0 + r0 : d2 / (r0 - u0)));
  const j1 = r1 - r0;
  const j2 = (u1 * r1 - u0 * r0 - d2 * j0) / 2;
  const j3 = (r1 * r1 * r1 - r0 * r0 * r0) / 3 - d2 * j1;
  toGaussPoints(j0, j1 + x * j0, j2 + x * (2 * j1 + x * j0), j3 + x * (3 * j2 + x * (3 * j1 + x * j0)), potentials);
  const scale = weight / Math.sqrt(<f64>squared);
  for (let i: usize = 0; i < 16; i++) {
    const added = scale * load<f64>(shares + 8 * (i >> 2)) * load<f64>(potentials + 8 * (i & 3));
    store<f64>(sums + 8 * i, load<f64>(sums + 8 * i) + added);
  }
}

/** The square of the distance over which the source's potential changes, along a test segment. */
function smoothSquared(place: v128, test: usize, source: usize): f32 {
  const span = v128.load(source, SPAN);
  const own = v128.load(test, SPAN);
  const fromFirst = sub(place, v128.load(source, CORNERS));
  const fromSecond = sub(fromFirst, span);
  const foot = max<f32>(0, min<f32>(1, dot(fromFirst, span) / dot(span, span)));
  const aside = mad(span, all(-foot), fromFirst);
  const sineSquared = <f32>1 - (dot(own, span) * dot(own, span)) / (dot(own, own) * dot(span, span));
  const toEnds = min(dot(fromFirst, fromFirst), dot(fromSecond, fromSecond));
  return sineSquared < 1e-4 ? toEnds : min(toEnds, dot(aside, aside) / sineSquared);
}

/** Halves a part of the test segment until the potential is smooth over it. */
function addAlong(test: usize, source: usize, radiusSquared: f32, from: f32, width: f32): void {
  const start = v128.load(test, CORNERS);
  const span = v128.load(test, SPAN);
  const length = width * load<f32>(test, LONGEST_EDGE);
  const reach = smoothSquared(mad(span, all(from + width / 2), start), test, source) + radiusSquared;
  if (length * length > 2.5 * reach && width > 0.0003) {
    addAlong(test, source, radiusSquared, from, width / 2);
    addAlong(test, source, radiusSquared, from + width / 2, width / 2);
    return;
  }
  for (let node: usize = 0; node < 16; node += 4) {
    const t = from + width * load<f32>(GAUSS4 + node);
    const x = 2 * <f64>t - 1;
    toGaussPoints(1, x, x * x, x * x * x, shares);
    addPotentials(mad(span, all(t), start), source, radiusSquared, width * load<f32>(GAUSS4 + node, 16));
  }
}

/** One of the eight nodes of Gauss's rule on two halves. */
function nodeOf(index: usize): f32 {
  return (<f32>(index >> 2) + load<f32>(GAUSS4 + 4 * (index & 3))) / 2;
}

function addOver(test: usize, source: usize): void {
  const p00 = v128.load(test, CORNERS);
  const p01 = v128.load(test, CORNERS + 32);
  for (let i: usize = 0; i < 64; i++) {
    const u = nodeOf(i >> 3);
    const v = nodeOf(i & 7);
    const low = mad(sub(v128.load(test, CORNERS + 16), p00), all(u), p00);
    const high = mad(sub(v128.load(test, CORNERS + 48), p01), all(u), p01);
    for (let point: usize = 0; point < 4; point++) {
      const byU = SQRT3 * (point & 1 ? 2 * u - 1 : 1 - 2 * u);
      const byV = SQRT3 * (point & 2 ? 2 * v - 1 : 1 - 2 * v);
      store<f64>(shares + 8 * point, (1 + byU) * (1 + byV));
    }
    const weight = load<f32>(GAUSS4 + 4 * ((i >> 3) & 3), 16) * load<f32>(GAUSS4 + 4 * (i & 3), 16);
    addPotentials(mad(sub(high, low), all(v), low), source, 0, weight / 4);
  }
}

/** `source` is a segment. `test` is a cell of a sheet where `radiusSquared` is zero, and else a segment too. */
export function nearWire(test: usize, source: usize, radiusSquared: f32, out: usize): void {
  memory.fill(sums, 0, 128);
  if (radiusSquared > 0) addAlong(test, source, radiusSquared, 0, 1);
  else addOver(test, source);
  for (let i: usize = 0; i < 16; i++) store<f32>(out + 4 * i, <f32>load<f64>(sums + 8 * i));
}
