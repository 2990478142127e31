import { InputError } from '../../../shared/base/errors.ts';
import { joined } from '../../../shared/base/notice.ts';
import { duration, rounded } from '../../../shared/base/text.ts';
import type { SunTask } from '../../../shared/records/sun.ts';
import { offsetPointing, type Pointing, type SkyOffset } from '../../../shared/sky/position/directions.ts';
import { driftPlan } from '../../../shared/sky/position/planning.ts';
import { sourcePointing } from '../../../shared/sky/position/position.ts';
import { typedDwell } from '../by-hand.ts';
import { dwell } from '../dwell.ts';
import { checkPath, checkSameSide, placed, type Placer } from '../path.ts';
import type { RunContext } from '../procedure.ts';
import { eachPoint } from '../sweep/legs.ts';
import { MOVE_ALLOWANCE_S, pointAt, SLEW_ALLOWANCE_S } from './mount.ts';
import { checkRisen, type SkyPlan } from './readings.ts';

const POINTS_PER_BEAMWIDTH = 5;
/** Where each point is work for the operator, those beyond this many beamwidths lie one beamwidth apart. */
const DENSE_BEAMWIDTHS = 2;
/** A dish that is turned by hand is set to a tenth of a degree at best. */
const BY_HAND = { stepsPerDeg: 10, leastBeamwidthDeg: 1 };
const TICK_MS = 500;
/** Nearer to the zenith, a step across the beam is a long swing in azimuth. */
const HIGHEST_DEG = 89;
/** Time to park before the Sun is at the scan's start. */
const PARKING_S = 120;
/** The Sun drifts a degree in about this time. */
const DRIFT_S_PER_DEG = 240;
/** A drift scan is started again if breaks have cost it more than `most` within `near` of the beam's axis. */
const LOSS_BEAMWIDTHS = { near: 2, most: 0.1 };

type ScanTask = Extract<SunTask, { kind: 'scan' }>;

export const azimuthNow = (context: RunContext): Promise<number | undefined> =>
  context.attempt(async () => (await context.instruments.rotator?.position())?.azimuthDeg);

export function planDrift(sky: SkyPlan, task: ScanTask, timeS: number, nearDeg?: number) {
  checkRisen('sun', sky.site, timeS);
  const { park, transitS, endS, warnings } = driftPlan(
    sky.site,
    timeS + PARKING_S,
    sky.beamwidthDeg,
    task.reachBeamwidths,
  );
  if (!park) throw new InputError(joined(warnings));
  const corrected = offsetPointing(park, sky.correction);
  return { park: placed(sky.rotator, corrected, 'The drift scan', nearDeg), transitS, endS };
}

/** The Sun does not wait during a break, so the dish parks ahead of it again if too much of the beam was missed. */
export async function driftScan(context: RunContext, sky: SkyPlan, task: ScanTask): Promise<void> {
  const { clock, recorder } = context;
  const beamS = sky.beamwidthDeg * DRIFT_S_PER_DEG;
  const newPass = (nearDeg?: number) => {
    const startS = clock.utcS();
    return { ...planDrift(sky, task, startS, nearDeg), startS, seenS: startS, lostS: 0, steps: [] as number[] };
  };
  let pass = newPass(await azimuthNow(context));
  const aim = (): Pointing => pass.park;
  const onStart = (step: number): void => {
    pass.steps.push(step);
    recorder.markSegment(step, 'drift');
  };
  const onProgress = (): void => {
    const { startS, transitS, endS } = pass;
    pass.seenS = clock.utcS();
    const aheadS = transitS - pass.seenS;
    const activity =
      aheadS > 0
        ? `The Sun crosses the beam in ${Math.ceil(aheadS / 60)} min`
        : `The Sun has passed; the scan lasts ${duration(endS - startS)}`;
    context.report(activity, Math.min(1, (pass.seenS - startS) / (endS - startS)));
  };
  const typeLevels = async (signal: AbortSignal): Promise<void> => {
    while (clock.utcS() < pass.endS) {
      const step = await typedDwell(context, aim, signal);
      onStart(step);
      const awayBeamwidths = Math.abs(pass.transitS - clock.utcS()) / beamS;
      const nextS = clock.utcS() + (awayBeamwidths > DENSE_BEAMWIDTHS + 0.5 ? beamS / 2 : beamS / POINTS_PER_BEAMWIDTH);
      do {
        onProgress();
        await clock.sleep(TICK_MS, signal);
      } while (clock.utcS() < Math.min(nextS, pass.endS));
    }
  };
  await context.attempt(async (signal) => {
    const nearS = LOSS_BEAMWIDTHS.near * beamS;
    const nowS = clock.utcS();
    pass.lostS += Math.max(0, Math.min(nowS, pass.transitS + nearS) - Math.max(pass.seenS, pass.transitS - nearS));
    pass.seenS = nowS;
    if (pass.lostS > LOSS_BEAMWIDTHS.most * beamS) {
      const { steps, park } = pass;
      pass = newPass(park.azimuthDeg);
      for (const step of steps) recorder.markSegment(step, 'abandoned');
    }
    if (nowS >= pass.endS) return;
    if (pass.steps.length === 0) context.report('Parking ahead of the Sun', 0);
    await pointAt(context, aim, 'Park the dish ahead of the Sun', signal);
    if (!context.instruments.meter) return typeLevels(signal);
    context.instruments.sky?.pace('drift');
    try {
      await dwell(context, { aim, durationS: pass.endS - clock.utcS(), leastReadings: 2, onStart, onProgress }, signal);
    } finally {
      context.instruments.sky?.pace('measuring');
    }
  });
}

function offsetsDeg(sky: SkyPlan, { reachBeamwidths }: ScanTask, isByHand = false): number[] {
  const half = Math.round(reachBeamwidths * POINTS_PER_BEAMWIDTH);
  const isNeeded = (step: number): boolean =>
    Math.abs(step) <= DENSE_BEAMWIDTHS * POINTS_PER_BEAMWIDTH || (half - Math.abs(step)) % POINTS_PER_BEAMWIDTH === 0;
  return Array.from({ length: 2 * half + 1 }, (_, i) => i - half)
    .filter((step) => !isByHand || isNeeded(step))
    .map((step) => (step * sky.beamwidthDeg) / POINTS_PER_BEAMWIDTH);
}

/** The angles as the operator is told them. */
const asTold = ({ azimuthDeg, elevationDeg }: Pointing): Pointing => ({
  azimuthDeg: Math.round(azimuthDeg * BY_HAND.stepsPerDeg) / BY_HAND.stepsPerDeg,
  elevationDeg: Math.round(elevationDeg * BY_HAND.stepsPerDeg) / BY_HAND.stepsPerDeg,
});

/** Checks that the rotator can go to these offsets, in beamwidths from the Sun, for as long as `count` points take. */
export function planAround(
  sky: SkyPlan,
  { name, tips, count, dwellS }: { name: string; tips: number[][]; count: number; dwellS: number },
  timeS: number,
  nearDeg?: number,
) {
  if (!sky.rotator && sky.beamwidthDeg < BY_HAND.leastBeamwidthDeg) {
    throw new InputError(
      `A ${name} of a beam under ${BY_HAND.leastBeamwidthDeg}° needs an az/el rotator. By hand, use a drift scan.`,
    );
  }
  checkRisen('sun', sky.site, timeS);
  const reachDeg = sky.beamwidthDeg * Math.max(...tips.flat());
  const offsets = [[0, 0], ...tips].map(([across, up]): SkyOffset => ({
    acrossDeg: sky.correction.acrossDeg + across! * sky.beamwidthDeg,
    upDeg: sky.correction.upDeg + up! * sky.beamwidthDeg,
  }));
  const pointingsAt = (atS: number): Pointing[] => {
    const sun = sourcePointing('sun', sky.site, atS);
    const pointings = offsets.map((offset) => offsetPointing(sun, offset));
    if (pointings[0]!.elevationDeg + reachDeg < HIGHEST_DEG) return pointings;
    const when = atS === timeS ? 'is' : `will be, in ${duration(atS - timeS)},`;
    throw new InputError(
      `The Sun ${when} too high to scan ${rounded(reachDeg)}° above it. Wait, or shorten the scan's reach.`,
    );
  };
  const durationS = count * (dwellS + MOVE_ALLOWANCE_S) + SLEW_ALLOWANCE_S;
  return checkPath(sky.rotator, { name: `The ${name}`, fromS: timeS, durationS, pointingsAt }, nearDeg);
}

export function planCross(sky: SkyPlan, task: ScanTask, timeS: number, nearDeg?: number) {
  const tips = [-task.reachBeamwidths, task.reachBeamwidths].flatMap((tip) => [
    [tip, 0],
    [0, tip],
    // The second scan runs through the peak that the first one finds.
    [-1, tip],
    [1, tip],
  ]);
  return planAround(
    sky,
    { ...task, name: 'cross scan', tips, count: 2 * offsetsDeg(sky, task).length },
    timeS,
    nearDeg,
  );
}

/** Records one point at an offset from the moving Sun, and gives its step. A pause takes that point again. */
export function takePoint(
  context: RunContext,
  sky: SkyPlan,
  point: { place: Placer; offset: SkyOffset; dwellS: number; label: string },
): Promise<number> {
  return context.attempt(async (signal) => {
    const sun = sourcePointing('sun', sky.site, context.clock.utcS());
    const beside = offsetPointing(sun, point.offset);
    // A long pause can outlast the time that was checked.
    checkSameSide(sun, beside, 'The Sun now');
    const target = sky.rotator ? point.place(beside) : asTold(beside);
    const aim = (): Pointing => target;
    await pointAt(context, aim, 'Point the dish', signal);
    const step = await dwell(context, { aim, durationS: point.dwellS, leastReadings: 2 }, signal);
    context.recorder.markSegment(step, point.label);
    return step;
  });
}

/** Steps across the moving Sun in azimuth, and then in elevation through the peak that the first scan found. */
export async function crossScan(
  context: RunContext,
  sky: SkyPlan,
  task: ScanTask,
  foundAcrossDeg: () => Promise<number | undefined>,
): Promise<void> {
  const place = planCross(sky, task, context.clock.utcS(), await azimuthNow(context));
  const stepsDeg = offsetsDeg(sky, task, !context.instruments.meter || !sky.rotator);
  for (const [leg, axis] of (['azimuth', 'elevation'] as const).entries()) {
    const { upDeg } = sky.correction;
    const acrossDeg = (axis === 'elevation' ? await foundAcrossDeg() : undefined) ?? sky.correction.acrossDeg;
    await eachPoint(context, stepsDeg, (stepDeg) => {
      const index = stepsDeg.indexOf(stepDeg);
      const offset =
        axis === 'azimuth' ? { acrossDeg: acrossDeg + stepDeg, upDeg } : { acrossDeg, upDeg: upDeg + stepDeg };
      context.report(`Scanning in ${axis}, ${rounded(stepDeg)}° from the Sun`, (leg + index / stepsDeg.length) / 2);
      return takePoint(context, sky, { place, offset, dwellS: task.dwellS, label: axis });
    });
  }
}
