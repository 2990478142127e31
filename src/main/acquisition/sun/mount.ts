import { InputError } from '../../../shared/base/errors.ts';
import { rounded } from '../../../shared/base/text.ts';
import { fittingTurnDeg, isWithin } from '../../../shared/numerics/turns.ts';
import { firstTurnDeg, nearestTurnDeg, unwrapDeg } from '../../../shared/numerics/units.ts';
import type { Pointing } from '../../../shared/sky/position/directions.ts';
import type { Rotator } from '../../instruments/rotators/rotator.ts';
import type { RunContext } from '../procedure.ts';
import { reachablePosition, travel } from '../travel.ts';

const SETTLE_S = 1;

export const describePointing = ({ azimuthDeg, elevationDeg }: Pointing): string =>
  `azimuth ${rounded(firstTurnDeg(azimuthDeg))}°, elevation ${rounded(elevationDeg)}°`;

/** Puts any pointing near a checked path into the rotator's own numbers. */
export type Placer = (pointing: Pointing) => Pointing;

/** Checks that the rotator can follow a whole path on one turn, without unwinding at its end stop. */
export function checkPath(rotator: Rotator | null, path: Pointing[], what: string, nearDeg?: number): Placer {
  if (!rotator) return (pointing) => pointing;
  const { limits, elevationLimits } = rotator;
  if (!elevationLimits)
    throw new InputError(`The ${rotator.name} has no elevation axis. Choose "by hand" as the rotator.`);
  const tooHigh = path.find(({ elevationDeg }) => !isWithin(elevationLimits, elevationDeg));
  if (tooHigh) {
    const range = `${elevationLimits.minDeg}° to ${elevationLimits.maxDeg}°`;
    throw new InputError(
      `${what} needs elevation ${rounded(tooHigh.elevationDeg)}°, outside the rotator's limits of ${range}.`,
    );
  }
  const azimuthsDeg = unwrapDeg(path.map(({ azimuthDeg }) => azimuthDeg));
  const turnDeg = fittingTurnDeg(azimuthsDeg, limits, nearDeg);
  if (turnDeg === null) {
    const span = [Math.min(...azimuthsDeg), Math.max(...azimuthsDeg)]
      .map((angleDeg) => rounded(angleDeg))
      .join('° to ');
    throw new InputError(
      `${what} needs azimuth ${span}°, across the rotator's limits of ${limits.minDeg}° to ${limits.maxDeg}°. Try later.`,
    );
  }
  return (pointing) => ({ ...pointing, azimuthDeg: nearestTurnDeg(pointing.azimuthDeg, azimuthsDeg[0]! + turnDeg) });
}

/** Brings the dish to a pointing that may move meanwhile. By hand, the operator is told `instruction` and the angles. */
export async function pointAt(
  context: RunContext,
  aim: () => Pointing,
  instruction: string,
  signal: AbortSignal,
): Promise<void> {
  const { rotator } = context.instruments;
  if (rotator) {
    const target = (): string => JSON.stringify(reachablePosition(rotator, aim()));
    const first = target();
    await travel(context, reachablePosition(rotator, aim()), signal);
    // The Sun moves on during a long slew.
    if (target() !== first) await travel(context, reachablePosition(rotator, aim()), signal);
  } else {
    await context.prompter.ask({ text: `${instruction}: ${describePointing(aim())}` }, signal);
  }
  await context.clock.sleep(context.clock.realMs(SETTLE_S), signal);
}
