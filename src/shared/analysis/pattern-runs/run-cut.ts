import { groupBy } from '../../base/collections.ts';
import { InputError } from '../../base/errors.ts';
import { interpolate } from '../../numerics/interpolate.ts';
import { mean } from '../../numerics/statistics.ts';
import { nearestTurnDeg, unwrapDeg } from '../../numerics/units.ts';
import { averageLevels, averagePhaseDeg, wildLevelTest } from '../../pattern/average.ts';
import type { AngleSample, PowerSample, RunData } from '../../records/run.ts';
import type { Stage } from '../../records/sweep.ts';
import { applyChecks, type MeasuredPoint } from './range-checks.ts';

interface Placed {
  angleDeg: number;
  sample: PowerSample;
}

/** The read-back azimuth on the commanded one's turn, since some controllers wrap at 360°. */
function azimuthOf({ azimuthDeg, commandedAzimuthDeg }: AngleSample): number {
  return nearestTurnDeg(azimuthDeg ?? commandedAzimuthDeg, commandedAzimuthDeg);
}

/**
 * Angle against time for one leg. A controller repeats each whole degree while the feed turns on, so a repeated
 * reading stands for the middle of its stay, and the first and last for the edge next to the motion.
 */
function track(leg: readonly AngleSample[]): { timesS: number[]; azimuthsDeg: number[] } {
  const stays: { fromS: number; toS: number; azimuthDeg: number }[] = [];
  const readings = leg.map((sample, i) => (i === 0 ? azimuthOf(sample) : (sample.azimuthDeg ?? 0)));
  const byHand = leg[0]?.azimuthDeg === null;
  (byHand ? leg.map(azimuthOf) : unwrapDeg(readings)).forEach((azimuthDeg, i) => {
    const { timeS } = leg[i]!;
    const last = stays.at(-1);
    if (last?.azimuthDeg === azimuthDeg) last.toS = timeS;
    else stays.push({ fromS: timeS, toS: timeS, azimuthDeg });
  });
  const knots = stays.flatMap(({ fromS, toS, azimuthDeg }, i) => {
    const atRest = i === 0 || i === stays.length - 1 || toS - fromS > 3;
    return (atRest ? [fromS, toS] : [(fromS + toS) / 2]).map((timeS) => ({ timeS, azimuthDeg }));
  });
  return { timesS: knots.map((knot) => knot.timeS), azimuthsDeg: knots.map((knot) => knot.azimuthDeg) };
}

function joinByTime(leg: readonly AngleSample[], power: readonly PowerSample[], boresightDeg: number): Placed[] {
  const { timesS, azimuthsDeg } = track(leg);
  return power.flatMap((sample) => {
    const azimuthDeg = interpolate(timesS, azimuthsDeg, sample.timeS - sample.exposureS / 2);
    return azimuthDeg === null ? [] : [{ angleDeg: azimuthDeg - boresightDeg, sample }];
  });
}

/** For each stage, the readings that belong together: those of one dwell, or of one step-wide bin of a moving leg. */
function readingsByPoint({ run, samples }: RunData): (stage: Stage) => Placed[][] {
  const plan = run.setup.sweep;
  const boresightDeg = plan?.boresightDeg ?? 0;
  const anglesByStep = groupBy(samples.angle, (sample) => sample.step);
  const labels = new Map(samples.events.filter(({ kind }) => kind === 'segment').map(({ step, text }) => [step, text]));
  const counted = [...groupBy(samples.power, (sample) => sample.step)].filter(
    ([step]) => step !== null && anglesByStep.has(step),
  );
  // An imported table has no stages. In a sweep, a step without a label is a floor reading that was cut short.
  const byStage = groupBy(counted, ([step]) => labels.get(step) ?? (plan?.checkFloor ? 'unfinished' : 'out'));
  return (stage) => {
    const moving = plan && plan.mode !== 'stepped' && (stage === 'out' || stage === 'back');
    const steps = (byStage.get(stage) ?? []).map(([step, power]) => {
      const angles = anglesByStep.get(step)!;
      if (moving) return joinByTime(angles, power, boresightDeg);
      const angleDeg = mean(angles.map(azimuthOf)) - boresightDeg;
      return power.map((sample) => ({ angleDeg, sample }));
    });
    return moving
      ? [...groupBy(steps.flat(), ({ angleDeg }) => Math.round((angleDeg - plan.fromDeg) / plan.stepDeg)).values()]
      : steps;
  };
}

/** The pattern, derived from a run's raw streams and corrected by its range checks, in the order of measurement. */
export function cutOfRun(data: RunData): ReturnType<typeof applyChecks> & { wildCount: number } {
  if (data.run.setup.sun) throw new InputError('This run is Sun noise, not a pattern. Use `sun analyze`.');
  let wildCount = 0;
  const pointOf = (readings: Placed[]): MeasuredPoint => {
    const isWild = wildLevelTest(readings.map(({ sample }) => sample.powerDbm));
    const kept = readings.filter(({ sample }) => !isWild(sample.powerDbm));
    wildCount += readings.length - kept.length;
    const phasesDeg = kept.flatMap(({ sample }) => sample.phaseDeg ?? []);
    return {
      angleDeg: Math.round(mean(kept.map(({ angleDeg }) => angleDeg)) * 1e6) / 1e6,
      timeS: mean(kept.map(({ sample }) => sample.timeS)),
      ...averageLevels(kept.map(({ sample }) => sample.powerDbm)),
      ...(phasesDeg.length > 0 && { phaseDeg: averagePhaseDeg(phasesDeg) }),
    };
  };
  const readingsOf = readingsByPoint(data);
  const at = (stage: Stage): MeasuredPoint[] => readingsOf(stage).map(pointOf);
  const stages = {
    floor: at('floor'),
    opening: at('opening'),
    out: at('out'),
    back: at('back'),
    closing: at('closing'),
  };
  return { ...applyChecks(stages), wildCount };
}
