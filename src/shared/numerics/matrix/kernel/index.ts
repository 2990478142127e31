// AssemblyScript, compiled by scripts/kernel-plugin.ts. Matrices are doubles, stored by rows; arguments are addresses and counts.

/** The first byte that the caller may use. */
export function heapStart(): usize {
  return (__heap_base + 63) & ~63;
}

/** out += Σ weights[k]·row k, for `count` rows that lie `stride` bytes apart. Nearly all the time is spent here. */
function addRows(out: usize, width: usize, weights: usize, count: usize, rows: usize, stride: usize): void {
  const last = weights + 8 * count;
  const end = out + 8 * width;
  for (; out + 64 <= end; out += 64, rows += 64) {
    let a = v128.load(out);
    let b = v128.load(out, 16);
    let c = v128.load(out, 32);
    let d = v128.load(out, 48);
    for (let at = weights, row = rows; at < last; at += 8, row += stride) {
      const weight = v128.load64_splat(at);
      a = f64x2.add(a, f64x2.mul(weight, v128.load(row)));
      b = f64x2.add(b, f64x2.mul(weight, v128.load(row, 16)));
      c = f64x2.add(c, f64x2.mul(weight, v128.load(row, 32)));
      d = f64x2.add(d, f64x2.mul(weight, v128.load(row, 48)));
    }
    v128.store(out, a);
    v128.store(out, b, 16);
    v128.store(out, c, 32);
    v128.store(out, d, 48);
  }
  for (; out < end; out += 16, rows += 16) {
    let a = v128.load(out);
    for (let at = weights, row = rows; at < last; at += 8, row += stride) {
      a = f64x2.add(a, f64x2.mul(v128.load64_splat(at), v128.load(row)));
    }
    if (out + 16 <= end) v128.store(out, a);
    else store<f64>(out, f64x2.extract_lane(a, 0));
  }
}

/**
 * out += a·b, or aᵀ·b: a's entry (i, k) is the double number i·down + k·along. `work` holds `inner` doubles.
 * With `upperOnly`, most entries below the diagonal are left out.
 */
export function multiply(
  out: usize,
  a: usize,
  b: usize,
  rows: usize,
  inner: usize,
  columns: usize,
  down: usize,
  along: usize,
  work: usize,
  upperOnly: bool,
): void {
  for (let i: usize = 0; i < rows; i++) {
    for (let k: usize = 0; k < inner; k++) store<f64>(work + 8 * k, load<f64>(a + 8 * (i * down + k * along)));
    const first = upperOnly ? columns - min(columns, (columns - i + 7) & ~7) : 0;
    addRows(out + 8 * (i * columns + first), columns - first, work, inner, b + 8 * first, 8 * columns);
  }
}

/** out += a·b, where a is `count` runs of `length` entries, each with its row and first column in `places`. */
export function multiplyRuns(
  out: usize,
  values: usize,
  places: usize,
  count: usize,
  length: usize,
  b: usize,
  columns: usize,
): void {
  const stride = 8 * columns;
  for (let run: usize = 0; run < count; run++, places += 8, values += 8 * length) {
    addRows(out + load<u32>(places) * stride, columns, values, length, b + load<u32>(places, 4) * stride, stride);
  }
}

/**
 * Overwrites b with a⁻¹·b, by a = Uᵀ·D⁻¹·U without pivoting. Entry (i, j) of the symmetric a is the double number
 * i·stride + j, for j from i to i + band; the `band` places after those must hold zeros, or lie past column `size`.
 */
export function solve(a: usize, size: usize, stride: usize, band: usize, b: usize, columns: usize, work: usize): void {
  const inverses = work + 8 * size;
  for (let i: usize = 0; i < size; i++) {
    const first = i > band ? i - band : 0;
    for (let k = first; k < i; k++) {
      store<f64>(work + 8 * (k - first), -load<f64>(a + 8 * (k * stride + i)) * load<f64>(inverses + 8 * k));
    }
    const pivot = a + 8 * (i * stride + i);
    addRows(pivot, min(band + 1, size - i), work, i - first, a + 8 * (first * stride + i), 8 * stride);
    addRows(b + 8 * i * columns, columns, work, i - first, b + 8 * first * columns, 8 * columns);
    store<f64>(inverses + 8 * i, 1 / load<f64>(pivot));
  }
  for (let i = size; i-- > 0;) {
    const inverse = load<f64>(inverses + 8 * i);
    const count = min(band, size - 1 - i);
    const row = b + 8 * i * columns;
    for (let k: usize = 0; k < count; k++) {
      store<f64>(work + 8 * k, -load<f64>(a + 8 * (i * stride + i + 1 + k)));
    }
    addRows(row, columns, work, count, row + 8 * columns, 8 * columns);
    for (let at = row; at < row + 8 * columns; at += 8) store<f64>(at, load<f64>(at) * inverse);
  }
}
