export type Vector = readonly [x: number, y: number, z: number];

export const dot3 = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const cross = (a: Vector, b: Vector): Vector => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];
export const sizeOf = (a: Vector): number => Math.sqrt(dot3(a, a));

/** `from`, and so many `steps` on. */
export const along = (from: Vector, step: Vector, steps: number): Vector => [
  from[0] + steps * step[0],
  from[1] + steps * step[1],
  from[2] + steps * step[2],
];
export const difference = (a: Vector, b: Vector): Vector => along(a, b, -1);
export const stretched = (a: Vector, factor: number): Vector => [a[0] * factor, a[1] * factor, a[2] * factor];
export const unit = (a: Vector): Vector => stretched(a, 1 / sizeOf(a));
