import { rounded } from '../../../shared/base/text.ts';
import { clamp } from '../../../shared/numerics/statistics.ts';
import { nearestTurnDeg } from '../../../shared/numerics/units.ts';
import type { Position } from '../../../shared/records/api.ts';
import { sweepAnglesDeg, type SweepPlan } from '../../../shared/records/sweep.ts';
import { angleText, levelText, REPLACED } from '../../../shared/records/typed-levels.ts';
import type { Band } from '../../instruments/meters/meter.ts';
import type { Rotator } from '../../instruments/rotators/rotator.ts';
import { WAYPOINT_PASS_DEG, WAYPOINT_SPACING_DEG } from '../../instruments/rotators/steering.ts';
import { dwell, recordTypedLevel } from '../dwell.ts';
import type { RunContext } from '../procedure.ts';
import { GoBack } from '../prompter.ts';
import { reachablePosition, travel } from '../travel.ts';

/** Takes each angle in turn, and lets an operator who is asked anything go back to take one again. `take` gives its step. */
export async function eachPoint(
  { prompter, recorder }: RunContext,
  anglesDeg: readonly number[],
  take: (angleDeg: number) => Promise<number>,
): Promise<void> {
  const taken: { step: number; levelDb: number | undefined }[] = [];
  for (let index = 0; index < anglesDeg.length;) {
    const angleDeg = anglesDeg[index]!;
    prompter.series = {
      backTo: index > 0 ? angleText(anglesDeg[index - 1]!) : null,
      earlierDb: taken.slice(Math.max(0, index - 2), index).flatMap(({ levelDb }) => levelDb ?? []),
    };
    try {
      const step = await take(angleDeg);
      const first = taken[index];
      if (first) {
        recorder.markSegment(first.step, REPLACED);
        const was = first.levelDb === undefined ? '' : ` It had been typed as ${levelText(first.levelDb)}.`;
        recorder.warnOnce(`The reading at ${angleText(angleDeg)} was taken again.${was}`);
      }
      taken[index] = { step, levelDb: prompter.lastLevelDb };
      index = taken.length;
    } catch (error) {
      if (!(error instanceof GoBack)) throw error;
      index--;
    } finally {
      prompter.series = undefined;
    }
  }
}

/** One pass from `plan.fromDeg` to `plan.toDeg`. */
interface Leg {
  plan: SweepPlan;
  label: string;
  /** Where a run that is continued had got to. */
  resumeDeg?: number;
  report(activity: string, share: number): void;
}

export function targetAt(rotator: Rotator | null, plan: SweepPlan, angleDeg: number): Position {
  const target = { azimuthDeg: plan.boresightDeg + angleDeg, elevationDeg: null };
  return rotator ? reachablePosition(rotator, target) : target;
}

/** Adds a band to the open step. */
async function takeBand({ instruments, clock, recorder }: RunContext, band: Band, signal: AbortSignal): Promise<void> {
  // The meter has reported its fault, which ends the attempt. Thrown on, it would pass for the rotator's.
  recorder.addBand(await instruments.meter!.sweepBand!(band, signal).finally(() => clock.check(signal)));
}

/** Turns to an angle and records one step there, with whatever is worked by hand asked of the operator. Gives the step. */
export function measureAt(
  context: RunContext,
  plan: SweepPlan,
  angleDeg: number,
  label: string,
  turned = 'feed',
): Promise<number> {
  const { recorder, prompter } = context;
  const where = `${rounded(angleDeg, 2)}°`;
  return context.attempt(async (signal) => {
    const { meter, rotator } = context.instruments;
    const target = targetAt(rotator, plan, angleDeg);
    if (rotator) await travel(context, target, signal);
    else if (meter) await prompter.ask({ text: `Turn the ${turned} to ${where}` }, signal);
    if (!meter) {
      const text = `${rotator ? 'Read the meter at' : `Turn the ${turned} to`} ${where}`;
      const step = await recordTypedLevel(context, target, text, signal);
      recorder.markSegment(step, label);
      return step;
    }
    await context.clock.sleep(plan.settleS * 1000, signal);
    const onStart = async (step: number): Promise<void> => {
      recorder.markSegment(step, label);
      if (plan.band) await takeBand(context, plan.band, signal);
    };
    // Two readings give a scatter.
    return dwell(context, { aim: () => target, durationS: plan.averageS, leastReadings: 2, onStart }, signal);
  });
}

/** Each angle in turn. `turned` names what the operator turns, if it is not the feed. */
export function stepped(
  context: RunContext,
  { plan, label, resumeDeg, report }: Leg,
  anglesDeg: number[],
  turned?: string,
): Promise<void> {
  const direction = Math.sign(plan.toDeg - plan.fromDeg);
  const leftDeg = anglesDeg.filter((angleDeg) => direction * ((resumeDeg ?? angleDeg) - angleDeg) <= plan.stepDeg / 2);
  return eachPoint(context, leftDeg, (angleDeg) => {
    const index = anglesDeg.indexOf(angleDeg);
    report(`Point ${index + 1} of ${anglesDeg.length}, at ${rounded(angleDeg, 2)}°`, index / anglesDeg.length);
    return measureAt(context, plan, angleDeg, label, turned);
  });
}

function continuous(context: RunContext, { plan, label, resumeDeg, report }: Leg): Promise<void> {
  const { recorder } = context;
  const shareAt = (angleDeg: number): number => clamp((angleDeg - plan.fromDeg) / (plan.toDeg - plan.fromDeg), 0, 1);
  /** The last angle with both a position and a reading. After any break the sweep goes back to it. */
  let coveredDeg = resumeDeg ?? plan.fromDeg;
  return context.attempt(async (signal) => {
    const rotator = context.instruments.rotator!;
    const startDeg = plan.fromDeg + shareAt(coveredDeg) * (plan.toDeg - plan.fromDeg);
    const start = targetAt(rotator, plan, startDeg);
    report(`Turning to ${rounded(startDeg, 0)}°`, shareAt(startDeg));
    await travel(context, start, signal);
    await context.clock.sleep(plan.settleS * 1000, signal);
    const position = await rotator.position();
    context.clock.check(signal);
    recorder.markSegment(recorder.beginStep(), label);
    recorder.addAngle(position, start, rotator.positionAgeS);
    recorder.openWindow();

    let angleDeg = startDeg;
    let readingCount = 0;
    const onPosition = ({ azimuthDeg }: Position): void => {
      const previousDeg = angleDeg;
      angleDeg = nearestTurnDeg(azimuthDeg - plan.boresightDeg, angleDeg);
      if (recorder.stepReadingCount > readingCount) coveredDeg = previousDeg;
      readingCount = recorder.stepReadingCount;
      report(`Sweeping, at ${rounded(angleDeg, 0)}°`, shareAt(angleDeg));
    };
    // Even where the stop is not known, a sweep may not take the shorter way round.
    const waypointsDeg = sweepAnglesDeg({ ...plan, fromDeg: startDeg, stepDeg: WAYPOINT_SPACING_DEG }).slice(1);
    for (const waypointDeg of waypointsDeg) {
      const passWithinDeg = waypointDeg === plan.toDeg ? undefined : WAYPOINT_PASS_DEG;
      await travel(context, targetAt(rotator, plan, waypointDeg), signal, { passWithinDeg, onPosition });
    }
  });
}

/** For a turntable with a motor and no controller: the angle is taken as even in time between two marks. */
function timed(context: RunContext, { plan, label, report }: Leg): Promise<void> {
  const { recorder, prompter } = context;
  const mark = async (angleDeg: number, text: string, signal: AbortSignal): Promise<Position> => {
    await prompter.ask({ text: `${text} as the feed passes ${angleDeg}°`, button: 'Mark' }, signal);
    return targetAt(null, plan, angleDeg);
  };
  return context.attempt(async (signal) => {
    report('Waiting for the first mark', 0);
    const first = await mark(plan.fromDeg, 'With the table at full speed, mark', signal);
    recorder.markSegment(recorder.beginStep(), label);
    recorder.addAngle(null, first);
    recorder.openWindow();
    report('Turning; the pattern is drawn at the second mark', 0);
    recorder.addAngle(null, await mark(plan.toDeg, 'Mark again', signal));
  });
}

/** The way back visits the same angles as the way out. */
export function sweepLeg(context: RunContext, leg: Leg, reversed: boolean): Promise<void> {
  const { plan } = leg;
  const directed = reversed ? { ...leg, plan: { ...plan, fromDeg: plan.toDeg, toDeg: plan.fromDeg } } : leg;
  if (plan.mode === 'stepped')
    return stepped(context, directed, reversed ? sweepAnglesDeg(plan).reverse() : sweepAnglesDeg(plan));
  return (plan.mode === 'timed' ? timed : continuous)(context, directed);
}
