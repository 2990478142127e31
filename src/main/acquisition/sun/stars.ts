import { partLabel, READING_PARTS } from '../../../shared/analysis/sun-runs/segments.ts';
import { STAR_CYCLES } from '../../../shared/records/sun.ts';
import type { Pointing, SkyOffset } from '../../../shared/sky/position/directions.ts';
import { pointingFromSource } from '../../../shared/sky/position/planning.ts';
import { alongGalaxy, STAR_COLD_BEAMWIDTHS, STARS, type Star } from '../../../shared/sky/position/position.ts';
import { checkPath } from '../path.ts';
import type { RunContext } from '../procedure.ts';
import { MOVE_ALLOWANCE_S, pointAt, SLEW_ALLOWANCE_S } from './mount.ts';
import { checkRisen, record, type SkyPlan } from './readings.ts';

/** The cold point on one side, the star, and the cold point on the other. */
const SIDES = [-1, 0, 1];

interface StarTask {
  source: Star;
  segmentS: number;
  cycles?: number;
}

/** Where each part of a cycle that starts now points, at any time, on a turn that holds all the task's cycles. */
export function planStar(sky: SkyPlan, task: StarTask, timeS: number, nearDeg?: number) {
  const { source, segmentS, cycles = STAR_CYCLES } = task;
  const { site, correction, beamwidthDeg } = sky;
  checkRisen(source, site, timeS);
  const coldAt = (startS: number): SkyOffset =>
    alongGalaxy(source, site, startS + 1.5 * segmentS, STAR_COLD_BEAMWIDTHS * beamwidthDeg);
  const at = (side: number, cold: SkyOffset, atS: number): Pointing =>
    pointingFromSource(source, site, atS, {
      acrossDeg: correction.acrossDeg + side * cold.acrossDeg,
      upDeg: correction.upDeg + side * cold.upDeg,
    });
  const cold = coldAt(timeS);
  const pointingsAt = (atS: number): Pointing[] => {
    // The Galaxy turns about the star, and later cycles turn with it.
    const later = coldAt(atS);
    return [at(0, cold, atS), at(-1, later, atS), at(1, later, atS)];
  };
  const durationS = 3 * cycles * (segmentS + MOVE_ALLOWANCE_S) + SLEW_ALLOWANCE_S;
  const place = checkPath(sky.rotator, { name: STARS[source].name, fromS: timeS, durationS, pointingsAt }, nearDeg);
  return (side: number, atS: number): Pointing => place(at(side, cold, atS));
}

/** Cycles of off, on and off. A pause starts that cycle again. */
export async function recordStar(context: RunContext, sky: SkyPlan, task: StarTask): Promise<void> {
  const { source, segmentS: durationS, cycles = STAR_CYCLES } = task;
  const { name } = STARS[source];
  for (let index = 0; index < cycles; index++) {
    await context.attempt(async (signal) => {
      const nearDeg = (await context.instruments.rotator?.position())?.azimuthDeg;
      const pointingAt = planStar(sky, index === 0 ? task : { ...task, cycles: 1 }, context.clock.utcS(), nearDeg);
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
