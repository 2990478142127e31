import { groupBy } from '../collections.ts';
import { InputError } from '../errors.ts';
import { interpolate } from '../numerics/interpolate.ts';
import { mean } from '../numerics/statistics.ts';
import { nearestTurnDeg, unwrapDeg } from '../numerics/units.ts';
import type { AngleSample, PowerSample, RunData } from '../records/run.ts';
import { averageLevels, averagePhaseDeg, wildLevelTest, type Average } from './average.ts';
import type { CutPoint } from './cut.ts';

export type MeasuredPoint = CutPoint & Average;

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
  unwrapDeg(readings).forEach((azimuthDeg, i) => {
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

/** The readings that belong together: those of one dwell, or of one step-wide bin of a continuous sweep. */
function readingsByPoint({ run, samples }: RunData): Placed[][] {
  const plan = run.setup.sweep;
  const boresightDeg = plan?.boresightDeg ?? 0;
  const anglesByStep = groupBy(samples.angle, (sample) => sample.step);
  const steps = [...groupBy(samples.power, (sample) => sample.step)].flatMap(([step, power]) => {
    const angles = anglesByStep.get(step);
    if (step === null || !angles) return [];
    if (plan?.mode === 'continuous') return [joinByTime(angles, power, boresightDeg)];
    const angleDeg = mean(angles.map(azimuthOf)) - boresightDeg;
    return [power.map((sample) => ({ angleDeg, sample }))];
  });
  if (plan?.mode !== 'continuous') return steps;
  return [...groupBy(steps.flat(), ({ angleDeg }) => Math.round((angleDeg - plan.fromDeg) / plan.stepDeg)).values()];
}

/** The pattern, derived from a run's raw streams, in the order of measurement. */
export function cutOfRun(data: RunData): { points: MeasuredPoint[]; wildCount: number } {
  if (data.run.setup.sun) throw new InputError('This run is Sun noise, not a pattern. Use `sun analyze`.');
  let wildCount = 0;
  const points = readingsByPoint(data).map((readings): MeasuredPoint => {
    const isWild = wildLevelTest(readings.map(({ sample }) => sample.powerDbm));
    const kept = readings.filter(({ sample }) => !isWild(sample.powerDbm));
    wildCount += readings.length - kept.length;
    const phasesDeg = kept.flatMap(({ sample }) => sample.phaseDeg ?? []);
    return {
      angleDeg: Math.round(mean(kept.map(({ angleDeg }) => angleDeg)) * 1e6) / 1e6,
      ...averageLevels(kept.map(({ sample }) => sample.powerDbm)),
      ...(phasesDeg.length > 0 && { phaseDeg: averagePhaseDeg(phasesDeg) }),
    };
  });
  return { points, wildCount };
}
