/** A surface's height above its paraboloid, with a peak of one. `r` is one at the rim, and `turn` is from the warp's own axis. */
const SHAPES = {
  /** The rim is up on two sides, and down on the other two. */
  warp: (r: number, turn: number): number => r ** 2 * Math.cos(2 * turn),
  /** As when the dish hangs from three points. */
  trefoil: (r: number, turn: number): number => r ** 3 * Math.cos(3 * turn),
  dent: (r: number, turn: number): number => Math.exp(-(r ** 2 + 0.36 - 1.2 * r * Math.cos(turn)) / 0.09),
  /** Mesh that runs straight between twelve ribs. */
  ribs: (r: number, turn: number): number => (r * Math.sin(6 * turn)) ** 2,
};

export interface Warp {
  shape: keyof typeof SHAPES;
  /** Toward the sky. */
  peakWavelengths: number;
  /** Clockwise from up, seen from behind the dish. */
  directionDeg: number;
}

export const isWarpShape = (name: string): name is Warp['shape'] => name in SHAPES;

/** In wavelengths, at a place in the aperture whose `turn` counts from the right toward the top. */
export function heightOf(warps: readonly Warp[], r: number, turn: number): number {
  let height = 0;
  for (const { shape, peakWavelengths, directionDeg } of warps)
    height += peakWavelengths * SHAPES[shape](r, turn - ((90 - directionDeg) * Math.PI) / 180);
  return height;
}
