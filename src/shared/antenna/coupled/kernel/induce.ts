// The currents on a dish: 2n × H by physical optics, and what its rim adds. Vectors have x, y and z in their lanes.
// A point's shape is 13 f32: its normal, its way inward and its way along the rim, each times twice its area; then the
// complex shares of the rim's current that flow those two ways. A point of the rim has its two ways only, as unit vectors.
import { all, mad, mul, sub } from '../../../numerics/kernel/lanes';

function cross(a: v128, b: v128): v128 {
  const turned = sub(mul(a, v128.shuffle<f32>(b, b, 1, 2, 0, 3)), mul(v128.shuffle<f32>(a, a, 1, 2, 0, 3), b));
  return v128.shuffle<f32>(turned, turned, 1, 2, 0, 3);
}

function dotAt(a: usize, b: usize): f32 {
  return load<f32>(a) * load<f32>(b) + load<f32>(a, 4) * load<f32>(b, 4) + load<f32>(a, 8) * load<f32>(b, 8);
}

function storeCurrent(vectors: usize, re: v128, im: v128): void {
  v128.store(vectors, re);
  v128.store64_lane(vectors, im, 0, 12);
  v128.store32_lane(vectors, im, 2, 20);
}

/** Replaces curl E, which is −j·H, by the currents at the points of one ring. */
export function induceRing(shapes: usize, vectors: usize, rimShapes: usize, rimVectors: usize, count: i32): void {
  for (let i = 0; i < count; i++, shapes += 52, vectors += 24, rimShapes += 52, rimVectors += 24) {
    // At the rim, n × H is −H·along inward, and H·inward along it.
    const inwardRe = inline.always(dotAt(rimShapes + 12, rimVectors + 12));
    const inwardIm = -inline.always(dotAt(rimShapes + 12, rimVectors));
    const alongRe = -inline.always(dotAt(rimShapes, rimVectors + 12));
    const alongIm = inline.always(dotAt(rimShapes, rimVectors));
    const normal = v128.load(shapes);
    const inward = v128.load(shapes, 12);
    const along = v128.load(shapes, 24);
    let re = inline.always(cross(v128.load(vectors, 12), normal));
    let im = inline.always(cross(normal, v128.load(vectors)));
    re = mad(inward, all(inwardRe * load<f32>(shapes, 36) - inwardIm * load<f32>(shapes, 40)), re);
    im = mad(inward, all(inwardRe * load<f32>(shapes, 40) + inwardIm * load<f32>(shapes, 36)), im);
    re = mad(along, all(alongRe * load<f32>(shapes, 44) - alongIm * load<f32>(shapes, 48)), re);
    im = mad(along, all(alongRe * load<f32>(shapes, 48) + alongIm * load<f32>(shapes, 44)), im);
    inline.always(storeCurrent(vectors, re, im));
  }
}

/** Multiplies each current by a complex weight of its own. */
export function weighCurrents(vectors: usize, weights: usize, count: i32): void {
  for (let i = 0; i < count; i++, vectors += 24, weights += 8) {
    const re = v128.load(vectors);
    const im = v128.load(vectors, 12);
    const byRe = v128.load32_splat(weights);
    const byIm = v128.load32_splat(weights, 4);
    inline.always(storeCurrent(vectors, sub(mul(re, byRe), mul(im, byIm)), mad(re, byIm, mul(im, byRe))));
  }
}
