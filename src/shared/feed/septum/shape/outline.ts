import type { Point } from '../../../numerics/plane.ts';
import type { Septum, Tube } from './septum.ts';

/** The ends of each riser, from the back toward the tip. x is from the back wall, and y from the bottom wall. */
export function stepCorners({ steps, dividedMm }: Septum, { sizeMm }: Tube): Point[] {
  let x = dividedMm;
  let top = sizeMm;
  const corners: Point[] = [];
  for (const { lengthMm, heightMm } of [...steps.toReversed(), { lengthMm: 0, heightMm: 0 }]) {
    if (heightMm < top) corners.push({ x, y: top }, { x, y: heightMm });
    x = x + lengthMm;
    top = heightMm;
  }
  return corners;
}

/** For pictures: the plate seen from the side, and where the probes' axis meets it. */
export function septumOutline(septum: Septum, tube: Tube): { plate: Point[]; probe: Point | null } {
  return {
    plate: [{ x: 0, y: 0 }, { x: 0, y: tube.sizeMm }, ...stepCorners(septum, tube)],
    probe: septum.probe && { x: septum.probe.fromBackMm, y: tube.sizeMm / 2 },
  };
}
