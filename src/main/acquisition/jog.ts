import { InputError } from '../../shared/base/errors.ts';
import { rounded } from '../../shared/base/text.ts';
import { fittingTurnDeg, isWithin, type Limits } from '../../shared/numerics/turns.ts';
import type { Jog, Position } from '../../shared/records/api.ts';
import type { Rotator } from '../instruments/rotators/rotator.ts';
import { placed } from './path.ts';
import { reachablePosition } from './travel.ts';

/** A rotator may rest a little beyond a limit, which must not bar a move of its other axis. */
const heldWithin = ({ minDeg, maxDeg }: Limits, angleDeg: number): number =>
  Math.min(maxDeg, Math.max(minDeg, angleDeg));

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
    azimuthDeg: heldWithin(rotator.limits, from.azimuthDeg),
    elevationDeg: (from.elevationDeg ?? 0) + wholeStepsDeg(rotator, move.upDeg),
  };
}
