import { nearestTurnDeg } from '../../shared/numerics/units.ts';
import type { Samples } from '../../shared/records/run.ts';
import type { SweepPlan } from '../../shared/records/sweep.ts';

export interface Resumption {
  /** Of the stage. */
  label: string;
  angleDeg: number | undefined;
}

/** The stage of a run's last counted reading, and the angle at which it was taken. */
export function resumptionOf(plan: SweepPlan, { power, angle, events }: Samples): Resumption | undefined {
  const stageOf = new Map(events.filter(({ kind }) => kind === 'segment').map(({ step, text }) => [step, text]));
  const last = power.findLast(({ step }) => stageOf.has(step));
  if (!last) return undefined;
  const at = angle.findLast(({ step, timeS }) => step === last.step && timeS <= last.timeS);
  let azimuthDeg = at?.commandedAzimuthDeg;
  if (at && plan.mode === 'continuous') azimuthDeg = nearestTurnDeg(at.azimuthDeg ?? 0, at.commandedAzimuthDeg);
  return {
    label: stageOf.get(last.step)!,
    angleDeg: azimuthDeg === undefined ? undefined : azimuthDeg - plan.boresightDeg,
  };
}
