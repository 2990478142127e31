import { partLabel, READING_PARTS } from '../../../shared/analysis/sun-runs/segments.ts';
import { STAR_CYCLES } from '../../../shared/records/sun.ts';
import type { Pointing } from '../../../shared/sky/position/directions.ts';
import { pointingFromSource } from '../../../shared/sky/position/planning.ts';
import { alongGalaxy, STAR_COLD_BEAMWIDTHS, STARS, type Star } from '../../../shared/sky/position/position.ts';
import type { RunContext } from '../procedure.ts';
import { checkPath, pointAt } from './mount.ts';
import { checkRisen, record, type SkyPlan } from './readings.ts';

const CYCLE_ALLOWANCE_S = 240;
/** The cold point on one side, the star, and the cold point on the other. */
const SIDES = [-1, 0, 1];

interface StarTask {
  source: Star;
  segmentS: number;
  cycles?: number;
}

/** Where each part of a cycle that starts now points, at any time. */
export function planStar(sky: SkyPlan, { source, segmentS }: StarTask, timeS: number, nearDeg?: number) {
  const { site, correction, beamwidthDeg } = sky;
  checkRisen(source, site, timeS);
  const cold = alongGalaxy(source, site, timeS + 1.5 * segmentS, STAR_COLD_BEAMWIDTHS * beamwidthDeg);
  const at = (side: number, atS: number): Pointing =>
    pointingFromSource(source, site, atS, {
      acrossDeg: correction.acrossDeg + side * cold.acrossDeg,
      upDeg: correction.upDeg + side * cold.upDeg,
    });
  const path = [timeS, timeS + 3 * segmentS + CYCLE_ALLOWANCE_S].flatMap((atS) => SIDES.map((side) => at(side, atS)));
  const place = checkPath(sky.rotator, path, STARS[source].name, nearDeg);
  return (side: number, atS: number): Pointing => place(at(side, atS));
}

/** Cycles of off, on and off. A pause starts that cycle again. */
export async function starReading(context: RunContext, sky: SkyPlan, task: StarTask): Promise<void> {
  const { source, segmentS: durationS, cycles = STAR_CYCLES } = task;
  const { name } = STARS[source];
  for (let index = 0; index < cycles; index++) {
    await context.attempt(async (signal) => {
      const nearDeg = (await context.instruments.rotator?.position())?.azimuthDeg;
      const pointingAt = planStar(sky, task, context.clock.utcS(), nearDeg);
      for (const [k, part] of READING_PARTS.entries()) {
        // Every other cycle runs backward, and so starts where the last one ended.
        const aim = (): Pointing => pointingAt(SIDES[k]! * (index % 2 ? -1 : 1), context.clock.utcS());
        const where = part === 'source' ? name : `the sky beside ${name}`;
        const [from, to] = [k, k + 1].map((done) => (index + done / 3) / cycles) as [number, number];
        const activity = `Cycle ${index + 1} of ${cycles}: On ${where}`;
        await pointAt(context, aim, `Point the dish at ${where}`, signal);
        await record(context, { aim, label: partLabel(part, index), activity, durationS, from, to }, signal);
      }
    });
  }
}
