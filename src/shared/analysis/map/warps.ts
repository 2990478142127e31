// The broad shapes into which a dish bends. x and y run to 1 at the rim: to the right as seen from behind, and up.
// A dish that sags to one side is not among them, for its beam is that of a feed off to the side, and is mended alike.
// Nor is a round warp, which cannot be told from the feed's own phase and focus.

const saddle = (x: number, y: number): number => x * x - y * y;

/** Each shape, and how large it usually is on a warped dish: toward the feed at the rim, in wavelengths. */
const SHAPES = {
  saddle: { usual: 0.15, at: saddle },
  turnedSaddle: { usual: 0.15, at: (x: number, y: number) => 2 * x * y },
  threeWaves: { usual: 0.12, at: (x: number, y: number) => x * (x * x - 3 * y * y) },
  turnedThreeWaves: { usual: 0.12, at: (x: number, y: number) => y * (3 * x * x - y * y) },
  fourWaves: { usual: 0.06, at: (x: number, y: number) => saddle(x, y) ** 2 - (2 * x * y) ** 2 },
  turnedFourWaves: { usual: 0.06, at: (x: number, y: number) => 4 * x * y * saddle(x, y) },
};

export type Warps = Record<keyof typeof SHAPES, number>;
export const WARP_KEYS = Object.keys(SHAPES) as (keyof Warps)[];

const eachWarp = <Value>(valueOf: (key: keyof Warps) => Value): Record<keyof Warps, Value> =>
  Object.fromEntries(WARP_KEYS.map((key) => [key, valueOf(key)])) as Record<keyof Warps, Value>;

export const NO_WARPS: Warps = eachWarp(() => 0);
export const WARP_PRIORS = eachWarp((key): [usual: number, sigma: number] => [0, SHAPES[key].usual]);

/** In the order of `WARP_KEYS`. */
export const shapesAt = (x: number, y: number): number[] => WARP_KEYS.map((key) => SHAPES[key].at(x, y));

export type WarpShape = 'saddle' | 'three waves' | 'four waves';

/** The shape that has the most of the surface's mean square. */
export function mainShape(warps: Warps): WarpShape {
  const squares: [WarpShape, number][] = [
    ['saddle', (warps.saddle ** 2 + warps.turnedSaddle ** 2) / 6],
    ['three waves', (warps.threeWaves ** 2 + warps.turnedThreeWaves ** 2) / 8],
    ['four waves', (warps.fourWaves ** 2 + warps.turnedFourWaves ** 2) / 10],
  ];
  return squares.reduce((a, b) => (b[1] > a[1] ? b : a))[0];
}

/** How far the surface stands toward the feed, in wavelengths. */
export const heightAt = (warps: Warps, x: number, y: number): number =>
  shapesAt(x, y).reduce((total, shape, j) => total + shape * warps[WARP_KEYS[j]!], 0);
