import { InputError } from '../../shared/base/errors.ts';
import { rounded } from '../../shared/base/text.ts';
import { clamp } from '../../shared/numerics/statistics.ts';
import { fittingTurnDeg, isWithin, widenedLimits } from '../../shared/numerics/turns.ts';
import { wrapDeg } from '../../shared/numerics/units.ts';
import type { Jog, Position } from '../../shared/records/api.ts';
import { STOP_SLACK_DEG } from '../instruments/rotators/azimuth-scale.ts';
import type { Rotator } from '../instruments/rotators/rotator.ts';
import { placed } from './path.ts';
import { reachablePosition } from './travel.ts';

/** When, after a jog, it is said that the rotator has not moved. A brake takes a second or two to release. */
const TOLD_AFTER_MS = { from: 3000, to: 13_000 };

export interface SentJog {
  from: Position;
  target: Position;
  atMs: number;
}

/** A rotator may rest a little beyond a limit, which must not bar a move of its other axis. */
function heldAzimuthDeg({ limits }: Rotator, azimuthDeg: number): number {
  if (isWithin(widenedLimits(limits, STOP_SLACK_DEG), azimuthDeg))
    return clamp(azimuthDeg, limits.minDeg, limits.maxDeg);
  throw new InputError(
    `The rotator stands at azimuth ${rounded(azimuthDeg)}°, outside its limits of ${limits.minDeg}° to ${limits.maxDeg}°. Turn it within them first.`,
  );
}

/** A whole number of the rotator's steps, the same in both directions. */
function wholeStepsDeg({ name, resolutionDeg }: Rotator, byDeg: number): number {
  const steps = Math.abs(byDeg) / resolutionDeg;
  if (byDeg !== 0 && steps < 0.999)
    throw new InputError(`The ${name} cannot step by less than ${rounded(resolutionDeg, 3)}°.`);
  return Math.sign(byDeg) * Math.round(steps) * resolutionDeg;
}

/** An azimuth within the limits is taken as it is, and any other bearing on the turn that is. */
function onTravelDeg({ limits }: Rotator, azimuthDeg: number): number {
  if (isWithin(limits, azimuthDeg) || azimuthDeg < 0 || azimuthDeg > 360) return azimuthDeg;
  return azimuthDeg + (fittingTurnDeg([azimuthDeg], limits) ?? 0);
}

/** Where a jog sends a rotator that stands at `from`, which is null while that is not known. */
export function jogTarget(rotator: Rotator, move: Jog, from: Position | null): Position {
  if ('pointAt' in move)
    return reachablePosition(rotator, placed(rotator, move.pointAt, 'That direction', from?.azimuthDeg));
  if ('toDeg' in move) {
    const azimuthDeg = onTravelDeg(rotator, move.toDeg);
    return reachablePosition(rotator, { azimuthDeg, elevationDeg: move.elevationDeg ?? null });
  }
  if (!from) throw new InputError("The rotator's position is not known.");
  // Not rounded: with an offset, the controller's steps lie between the whole ones.
  if ('byDeg' in move) return { azimuthDeg: from.azimuthDeg + wholeStepsDeg(rotator, move.byDeg), elevationDeg: null };
  return {
    azimuthDeg: heldAzimuthDeg(rotator, from.azimuthDeg),
    elevationDeg: (from.elevationDeg ?? 0) + wholeStepsDeg(rotator, move.upDeg),
  };
}

function apartDeg(from: Position, to: Position): number {
  const liftDeg = to.elevationDeg === null ? 0 : to.elevationDeg - (from.elevationDeg ?? 0);
  return Math.max(Math.abs(wrapDeg(to.azimuthDeg - from.azimuthDeg)), Math.abs(liftDeg));
}

/** What to say of a jog that has done nothing. No controller tells its dead band, so it shows only in this way. */
export function idleJogText(rotator: Rotator | null, jog: SentJog | null, now: Position | null): string | null {
  if (!rotator || !jog || !now) return null;
  const { from, target, atMs } = jog;
  const ageMs = performance.now() - atMs;
  const askedDeg = apartDeg(from, target);
  const isIdle = askedDeg > 0.99 * rotator.resolutionDeg && apartDeg(from, now) < rotator.resolutionDeg / 2;
  if (!isIdle || ageMs < TOLD_AFTER_MS.from || ageMs > TOLD_AFTER_MS.to) return null;
  return askedDeg <= rotator.toleranceDeg
    ? `The rotator has not moved. Its controller may ignore a step of ${rounded(askedDeg)}° (its dead band): take a larger one.`
    : "The rotator has not moved. Check its brake, its end stop and the motor's power.";
}
