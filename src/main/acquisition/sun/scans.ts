import { InputError } from '../../../shared/base/errors.ts';
import { duration, rounded } from '../../../shared/base/text.ts';
import type { SunTask } from '../../../shared/records/sun.ts';
import { offsetPointing, type Pointing, type SkyOffset } from '../../../shared/sky/position/directions.ts';
import { driftPlan, pointingFromSource } from '../../../shared/sky/position/planning.ts';
import { dwell } from '../dwell.ts';
import type { RunContext } from '../procedure.ts';
import { checkPath, pointAt } from './mount.ts';
import { checkRisen, type SkyPlan } from './readings.ts';

const POINTS_PER_BEAMWIDTH = 5;
const MOVE_ALLOWANCE_S = 5;
/** Time to park before the Sun is at the scan's start. */
const PARKING_S = 120;

type ScanTask = Extract<SunTask, { kind: 'scan' }>;

const azimuthNow = (context: RunContext): Promise<number | undefined> =>
  context.attempt(async () => (await context.instruments.rotator?.position())?.azimuthDeg);

export function planDrift(sky: SkyPlan, task: ScanTask, timeS: number, nearDeg?: number) {
  checkRisen('sun', sky.site, timeS);
  const { park, transitS, endS, warnings } = driftPlan(
    sky.site,
    timeS + PARKING_S,
    sky.beamwidthDeg,
    task.reachBeamwidths,
  );
  if (!park) throw new InputError(warnings.join(' '));
  const corrected = offsetPointing(park, sky.correction);
  return { park: checkPath(sky.rotator, [corrected], 'The drift scan', nearDeg)(corrected), transitS, endS };
}

export async function driftScan(context: RunContext, sky: SkyPlan, task: ScanTask): Promise<void> {
  const { clock, recorder } = context;
  const startS = clock.utcS();
  const { park, transitS, endS } = planDrift(sky, task, startS, await azimuthNow(context));
  const aim = (): Pointing => park;
  const onProgress = (): void => {
    const aheadS = transitS - clock.utcS();
    const activity =
      aheadS > 0
        ? `The Sun crosses the beam in ${Math.ceil(aheadS / 60)} min`
        : `The Sun has passed; the scan lasts ${duration(endS - startS)}`;
    context.report(activity, Math.min(1, (clock.utcS() - startS) / (endS - startS)));
  };
  context.report('Parking ahead of the Sun', 0);
  await context.attempt(async (signal) => {
    await pointAt(context, aim, 'Park the dish ahead of the Sun', signal);
    context.instruments.sky?.pace('drift');
    const onStart = (step: number): void => recorder.markSegment(step, 'drift');
    try {
      await dwell(context, { aim, durationS: endS - clock.utcS(), leastReadings: 2, onStart, onProgress }, signal);
    } finally {
      context.instruments.sky?.pace('measuring');
    }
  });
}

function offsetsDeg(sky: SkyPlan, { reachBeamwidths }: ScanTask): number[] {
  const half = Math.round(reachBeamwidths * POINTS_PER_BEAMWIDTH);
  return Array.from({ length: 2 * half + 1 }, (_, i) => ((i - half) * sky.beamwidthDeg) / POINTS_PER_BEAMWIDTH);
}

export function planCross(sky: SkyPlan, task: ScanTask, timeS: number, nearDeg?: number) {
  if (!sky.rotator) throw new InputError('A cross scan needs an az/el rotator. By hand, use a drift scan.');
  checkRisen('sun', sky.site, timeS);
  const reachDeg = task.reachBeamwidths * sky.beamwidthDeg;
  const durationS = 2 * offsetsDeg(sky, task).length * (task.dwellS + MOVE_ALLOWANCE_S);
  const { acrossDeg, upDeg } = sky.correction;
  const tips: SkyOffset[] = [0, -reachDeg, reachDeg].flatMap((tipDeg) => [
    { acrossDeg: acrossDeg + tipDeg, upDeg },
    { acrossDeg, upDeg: upDeg + tipDeg },
  ]);
  const path = [timeS, timeS + durationS].flatMap((atS) =>
    tips.map((tip) => pointingFromSource('sun', sky.site, atS, tip)),
  );
  if (path[0]!.elevationDeg + reachDeg >= 89) {
    throw new InputError(
      `The Sun is too high to scan ${rounded(reachDeg)}° above it. Wait, or shorten the scan's reach.`,
    );
  }
  return checkPath(sky.rotator, path, 'The cross scan', nearDeg);
}

/** Steps across the moving Sun in azimuth, and then in elevation through the peak that the first scan found. */
export async function crossScan(
  context: RunContext,
  sky: SkyPlan,
  task: ScanTask,
  foundAcrossDeg: () => number | undefined,
): Promise<void> {
  const { clock, recorder } = context;
  const place = planCross(sky, task, clock.utcS(), await azimuthNow(context));
  const stepsDeg = offsetsDeg(sky, task);
  for (const [leg, axis] of (['azimuth', 'elevation'] as const).entries()) {
    const { upDeg } = sky.correction;
    const acrossDeg = (axis === 'elevation' ? foundAcrossDeg() : undefined) ?? sky.correction.acrossDeg;
    for (const [index, stepDeg] of stepsDeg.entries()) {
      const offset =
        axis === 'azimuth' ? { acrossDeg: acrossDeg + stepDeg, upDeg } : { acrossDeg, upDeg: upDeg + stepDeg };
      context.report(`Scanning in ${axis}, ${rounded(stepDeg)}° from the Sun`, (leg + index / stepsDeg.length) / 2);
      await context.attempt(async (signal) => {
        const target = place(pointingFromSource('sun', sky.site, clock.utcS(), offset));
        const aim = (): Pointing => target;
        await pointAt(context, aim, 'Point the dish', signal);
        recorder.markSegment(await dwell(context, { aim, durationS: task.dwellS, leastReadings: 2 }, signal), axis);
      });
    }
  }
}
