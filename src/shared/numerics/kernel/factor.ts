// Z = L·D·Lᵀ in place, for a complex symmetric matrix whose lower triangle is packed by rows. A row needs only
// the rows above it, so the factors of an unchanged leading block stay valid. The diagonal holds 1/D.

export function entry(matrix: usize, row: usize, column: usize): usize {
  return matrix + 8 * row * (row + 1) + 16 * column;
}

export function times(a: v128, b: v128): v128 {
  const turned = f64x2.mul(v128.shuffle<f64>(b, b, 1, 0), f64x2(-1, 1));
  return f64x2.add(f64x2.mul(v128.shuffle<f64>(a, a, 0, 0), b), f64x2.mul(v128.shuffle<f64>(a, a, 1, 1), turned));
}

/** A panel holds L·D for four rows, column after column: four real parts, then four imaginary parts. */
function inPanel(panel: usize, lane: usize, column: usize): v128 {
  const at = panel + 64 * column + 8 * lane;
  return f64x2(load<f64>(at), load<f64>(at, 32));
}

/** Takes Σ panel[k]·L[column][k] from the panel's column. Nearly all of the factoring's time is spent here. */
function eliminate(panel: usize, factors: usize, column: usize): void {
  const target = panel + 64 * column;
  let re01 = v128.load(target);
  let re23 = v128.load(target, 16);
  let im01 = v128.load(target, 32);
  let im23 = v128.load(target, 48);
  for (let at = panel; at < target; at += 64, factors += 16) {
    const re = v128.load64_splat(factors);
    const im = v128.load64_splat(factors, 8);
    const a = v128.load(at);
    const b = v128.load(at, 32);
    re01 = f64x2.sub(re01, f64x2.sub(f64x2.mul(a, re), f64x2.mul(b, im)));
    im01 = f64x2.sub(im01, f64x2.add(f64x2.mul(a, im), f64x2.mul(b, re)));
    const c = v128.load(at, 16);
    const d = v128.load(at, 48);
    re23 = f64x2.sub(re23, f64x2.sub(f64x2.mul(c, re), f64x2.mul(d, im)));
    im23 = f64x2.sub(im23, f64x2.add(f64x2.mul(c, im), f64x2.mul(d, re)));
  }
  v128.store(target, re01);
  v128.store(target, re23, 16);
  v128.store(target, im01, 32);
  v128.store(target, im23, 48);
}

/** Factors `count` rows (four at most) from `first` on. */
export function factorPanel(matrix: usize, panel: usize, first: usize, count: usize): void {
  memory.fill(panel, 0, 64 * (first + count));
  for (let lane: usize = 0; lane < count; lane++) {
    for (let column: usize = 0; column <= first + lane; column++) {
      const from = entry(matrix, first + lane, column);
      store<f64>(panel + 64 * column + 8 * lane, load<f64>(from));
      store<f64>(panel + 64 * column + 8 * lane, load<f64>(from, 8), 32);
    }
  }
  for (let column: usize = 0; column < first; column++) eliminate(panel, entry(matrix, column, 0), column);
  for (let lane: usize = 0; lane < count; lane++) {
    const row = first + lane;
    for (let column: usize = 0; column < row; column++) {
      const factor = times(inPanel(panel, lane, column), v128.load(entry(matrix, column, column)));
      v128.store(entry(matrix, row, column), factor);
    }
    eliminate(panel, entry(matrix, row, 0), row);
    const re = f64x2.extract_lane(inPanel(panel, lane, row), 0);
    const im = f64x2.extract_lane(inPanel(panel, lane, row), 1);
    v128.store(entry(matrix, row, row), f64x2.div(f64x2(re, -im), f64x2.splat(re * re + im * im)));
  }
}

/** Solves Lᵀ·x = (0, …, 0, 1): the currents that cancel the field of a unit current in the last unknown. */
export function backSubstitute(matrix: usize, size: usize, x: usize): void {
  memory.fill(x, 0, 16 * size);
  store<f64>(x + 16 * (size - 1), 1);
  for (let row = size - 1; row > 0; row--) substitute(x, entry(matrix, row, 0), row);
}

/** Solves L·D·Lᵀ·x = b in place, with the last entry of 1/D multiplied by re + j·im, as a load on that unknown does. */
export function solveLoaded(matrix: usize, size: usize, x: usize, re: f64, im: f64): void {
  for (let row: usize = 1; row < size; row++) eliminateFrom(x, entry(matrix, row, 0), row);
  for (let row: usize = 0; row < size; row++) {
    v128.store(x + 16 * row, times(v128.load(x + 16 * row), v128.load(entry(matrix, row, row))));
  }
  v128.store(x + 16 * (size - 1), times(v128.load(x + 16 * (size - 1)), f64x2(re, im)));
  for (let row = size - 1; row > 0; row--) substitute(x, entry(matrix, row, 0), row);
}

/** Takes Σ L[row][k]·x[k] from x[row]. */
function eliminateFrom(x: usize, factors: usize, row: usize): void {
  let byRe = f64x2.splat(0);
  let byIm = f64x2.splat(0);
  for (let at: usize = 0; at < 16 * row; at += 16) {
    const factor = v128.load(factors + at);
    byRe = f64x2.add(byRe, f64x2.mul(factor, v128.load64_splat(x + at)));
    byIm = f64x2.add(byIm, f64x2.mul(factor, v128.load64_splat(x + at, 8)));
  }
  const sum = f64x2.add(byRe, f64x2.mul(v128.shuffle<f64>(byIm, byIm, 1, 0), f64x2(-1, 1)));
  v128.store(x + 16 * row, f64x2.sub(v128.load(x + 16 * row), sum));
}

/** Takes L[row][k]·x[row] from each x[k]. */
function substitute(x: usize, factors: usize, row: usize): void {
  const known = v128.load(x + 16 * row);
  for (let at: usize = 0; at < 16 * row; at += 16) {
    v128.store(x + at, f64x2.sub(v128.load(x + at), inline.always(times(v128.load(factors + at), known))));
  }
}
