import { nearestTurnDeg } from '../numerics/units.ts';
import type { ArrangedCut } from './arrange.ts';
import type { Cut } from './cut.ts';
import { standsOut } from './noise.ts';

/** The angles of maxima that stand out of the dips on both sides. */
function lobesAlong(points: Cut, stepDeg: number): number[] {
  const lobesDeg: number[] = [];
  let dipDb = Infinity;
  let top: number | null = null;
  points.forEach(({ levelDb }, index) => {
    if (top === null) {
      dipDb = Math.min(dipDb, levelDb);
      if (standsOut({ points, stepDeg }, index, dipDb)) top = index;
    } else if (levelDb > points[top]!.levelDb) {
      top = index;
    } else if (standsOut({ points, stepDeg }, top, levelDb)) {
      lobesDeg.push(points[top]!.angleDeg);
      top = null;
      dipDb = levelDb;
    }
  });
  return lobesDeg;
}

/** Where the lobes outside the main lobe's edges are. */
export function sidelobeAnglesDeg(
  { points, fullCircle, stepDeg }: ArrangedCut,
  [leftDeg, rightDeg]: readonly [number, number],
): number[] {
  const left = points.filter((point) => point.angleDeg <= leftDeg);
  const right = points.filter((point) => point.angleDeg >= rightDeg);
  return (fullCircle ? [[...right, ...left]] : [left, right])
    .flatMap((stretch) => lobesAlong(stretch, stepDeg))
    .map((angleDeg) => nearestTurnDeg(angleDeg, (leftDeg + rightDeg) / 2));
}
