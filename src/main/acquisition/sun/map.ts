import { cellLabel, rasterOf } from '../../../shared/analysis/sun-runs/map.ts';
import type { SunTask } from '../../../shared/records/sun.ts';
import type { RunContext } from '../procedure.ts';
import { eachPoint } from '../sweep/legs.ts';
import type { SkyPlan } from './readings.ts';
import { azimuthNow, planAround, takePoint } from './scans.ts';

type MapTask = Extract<SunTask, { kind: 'map' }>;

export function planMap(sky: SkyPlan, task: MapTask, timeS: number, nearDeg?: number) {
  const ends = [-task.reachBeamwidths, 0, task.reachBeamwidths];
  const tips = ends.flatMap((across) => ends.map((up) => [across, up]));
  return planAround(sky, { ...task, name: 'Sun map', tips, count: task.points ** 2 }, timeS, nearDeg);
}

/** A raster about the moving Sun. Every row runs the same way, so that the mount's backlash cannot shear the picture. */
export async function sunMap(context: RunContext, sky: SkyPlan, task: MapTask): Promise<void> {
  const { points, dwellS } = task;
  const place = planMap(sky, task, context.clock.utcS(), await azimuthNow(context));
  const raster = rasterOf(task, sky);
  for (const [row, upDeg] of raster.upDeg.entries()) {
    await eachPoint(context, raster.acrossDeg, (acrossDeg) => {
      const column = raster.acrossDeg.indexOf(acrossDeg);
      context.report(`Mapping row ${row + 1} of ${points}`, (row + column / points) / points);
      return takePoint(context, sky, { place, offset: { acrossDeg, upDeg }, dwellS, label: cellLabel(row, column) });
    });
  }
}
