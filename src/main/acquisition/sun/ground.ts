import { DIP_PARTS } from '../../../shared/analysis/sun-runs/segments.ts';
import { isWithin } from '../../../shared/numerics/turns.ts';
import type { GroundTarget } from '../../../shared/records/sun.ts';
import type { Pointing } from '../../../shared/sky/position/directions.ts';
import { coldSkyPoint } from '../../../shared/sky/position/planning.ts';
import { placed } from '../path.ts';
import type { RunContext } from '../procedure.ts';
import { pointAt } from './mount.ts';
import { record, takeReading, type SkyPlan, type WarmTarget } from './readings.ts';

/** In the order of preference. */
const ELEVATIONS_DEG = { high: [80, 70, 60], low: [20, 25, 30] };
/** The beam's skirt must stay off the ground. */
const LEAST_BEAMWIDTHS = 3;
const READING_SHARE = 2 / 3;
/** The ground mirrors less of the sky to a steeper beam, down to about here. */
const STEEPEST_DEG = -45;
/** A rotator is sent to the ground if it goes this far below the horizon. */
const LEAST_DEPTH = { deg: 10, beamwidths: 1.5 };

const BY_HAND = {
  ground: 'Point the dish at the ground, as steeply as it goes',
  trees: 'Point the dish into dense trees that stand well above its beam',
  absorber: "Leave the dish where it is, and cover the feed's mouth with the absorber. Do not transmit",
};

function warmTarget(context: RunContext, { rotator, beamwidthDeg }: SkyPlan, target: GroundTarget): WarmTarget {
  const facing = target === 'trees' || target === 'absorber' ? target : undefined;
  const lowestDeg = Math.max(STEEPEST_DEG, rotator?.elevationLimits?.minDeg ?? 0);
  const neededDeg = Math.max(STEEPEST_DEG, -Math.max(LEAST_DEPTH.deg, LEAST_DEPTH.beamwidths * beamwidthDeg));
  return {
    name: `the ${facing ?? 'ground'}`,
    async enter(cold, signal) {
      if (!facing && lowestDeg <= neededDeg) {
        const ground = { ...cold, elevationDeg: lowestDeg };
        await pointAt(context, () => ground, 'Point the dish at the ground', signal);
        return ground;
      }
      await context.prompter.ask({ text: BY_HAND[facing ?? 'ground'] }, signal);
      context.instruments.sky?.adjust({ facing });
      return facing === 'absorber' ? cold : { ...cold, elevationDeg: facing ? 0 : neededDeg };
    },
    async leave(signal) {
      if (facing === 'absorber')
        await context.prompter.ask({ text: 'Take the absorber away, and stand clear' }, signal);
      context.instruments.sky?.adjust({});
    },
  };
}

/** The first of these elevations at which the rotator reaches clear sky, in less than half a turn if any allows that. */
function clearSky(sky: SkyPlan, elevationsDeg: number[], timeS: number, nearAzimuthDeg?: number): Pointing | null {
  const { site, beamwidthDeg, rotator } = sky;
  if (!rotator?.elevationLimits) return null;
  const reach = { minAzimuthDeg: rotator.limits.minDeg, maxAzimuthDeg: rotator.limits.maxDeg, nearAzimuthDeg };
  let farAway: Pointing | null = null;
  for (const elevationDeg of elevationsDeg) {
    if (!isWithin(rotator.elevationLimits, elevationDeg) || elevationDeg < LEAST_BEAMWIDTHS * beamwidthDeg) continue;
    const { point, warnings } = coldSkyPoint({ source: 'sun', site, timeS, beamwidthDeg, elevationDeg, ...reach });
    if (!point || warnings.length > 0) continue;
    const clear = placed(rotator, { azimuthDeg: point.azimuthDeg, elevationDeg }, 'Cold sky');
    if (Math.abs(point.azimuthDeg - (nearAzimuthDeg ?? point.azimuthDeg)) < 180) return clear;
    farAway ??= clear;
  }
  return farAway;
}

/** A warm target against cold sky. A rotator then also dips from high sky to low, which tells a leaky dish from a noisy receiver. */
export async function groundReading(
  context: RunContext,
  sky: SkyPlan,
  task: Parameters<typeof takeReading>[2],
): Promise<void> {
  const warm = warmTarget(context, sky, task.target ?? 'ground');
  await takeReading(context, sky, task, { share: sky.rotator ? READING_SHARE : 1, warm });
  await context.attempt(async (signal) => {
    const timeS = context.clock.utcS();
    const high = clearSky(sky, ELEVATIONS_DEG.high, timeS, context.recorder.position?.azimuthDeg);
    const low = high && clearSky(sky, ELEVATIONS_DEG.low, timeS, high.azimuthDeg);
    if (!high || !low) return;
    for (const [k, label] of DIP_PARTS.entries()) {
      const aim = (): Pointing => (k === 1 ? low : high);
      const [from, to] = [k, k + 1].map((done) => READING_SHARE + ((1 - READING_SHARE) * done) / 3) as [number, number];
      context.report(`Turning to ${label}`, from);
      await pointAt(context, aim, 'Point the dish', signal);
      await record(context, { aim, label, activity: `On ${label}`, durationS: task.segmentS / 2, from, to }, signal);
    }
  });
}
