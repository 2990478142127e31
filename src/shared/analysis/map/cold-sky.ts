import { groupBy } from '../../base/collections.ts';
import { maximum, median } from '../../numerics/statistics.ts';
import { fitMap, type BeamPoint, type MapConditions, type MapFit } from './fit.ts';

/** Sky is warm if it is this far above the rest: as a share of the system's noise, and of the Sun's, whose sidelobes the model has only roughly. */
const WARM = { ofSystem: 0.25, ofSun: 0.005 };
/** In lobes. Within the main lobe, warmth cannot be told from the Sun. */
const MAIN_LOBE = 1.2;
/** A dish that is turned by hand may be this many of its usual errors nearer to the Sun than it is thought. */
const JITTERS = 4;

/** In beamwidths: how high a beam must be to clear the ground, and how far below the Sun its main lobe is always kept. */
const CLEAR = { ofGround: 1.4, ofSun: 0.8 };

/** A wide beam's lowest rows take in the ground, which can outshine the Sun, and so mislead the first fit. */
export const isClearOfGround = (elevationDeg: number, sunElevationDeg: number, beamwidthDeg: number): boolean =>
  elevationDeg > Math.min(CLEAR.ofGround * beamwidthDeg, sunElevationDeg - CLEAR.ofSun * beamwidthDeg);

/** The points that saw trees, a house or the ground. A row that is mostly warm goes whole, for its warmth is ragged. */
function warmPoints(points: readonly BeamPoint[], { sky }: MapFit, jitterLobes: number): Set<BeamPoint> {
  const height = maximum(points.map(({ power }) => power)) - 1;
  const limit = median(sky) + Math.max(WARM.ofSystem, WARM.ofSun * height);
  const isClear = ({ x, y }: BeamPoint): boolean => Math.hypot(x, y) > MAIN_LOBE + JITTERS * jitterLobes;
  const warm = new Set(points.filter((point, i) => sky[i]! > limit && isClear(point)));
  for (const row of groupBy(points, (point) => point.row).values()) {
    const isMostlyWarm = 2 * row.filter((point) => warm.has(point)).length > row.length;
    if (isMostlyWarm && row.every(isClear)) for (const point of row) warm.add(point);
  }
  return warm;
}

/** Fits the map, and fits it again without the part of the sky that is not cold. */
export function fitColdSky(points: readonly BeamPoint[], conditions: MapConditions) {
  const whole = fitMap(points, conditions);
  const warm = whole ? warmPoints(points, whole, conditions.jitterLobes) : new Set<BeamPoint>();
  const cold = points.filter((point) => !warm.has(point));
  return { fit: warm.size > 0 ? fitMap(cold, conditions) : whole, warm };
}
