import { rounded } from '../../../shared/base/text.ts';
import { firstTurnDeg } from '../../../shared/numerics/units.ts';
import type { Pointing } from '../../../shared/sky/position/directions.ts';
import { askWithNextReading } from '../by-hand.ts';
import type { RunContext } from '../procedure.ts';
import { reachablePosition, travel } from '../travel.ts';

const SETTLE_S = 1;
/** What a path's check allows for the first slew, which may be a whole turn. */
export const SLEW_ALLOWANCE_S = 240;
/** And for each short move after it. */
export const MOVE_ALLOWANCE_S = 5;

const describePointing = ({ azimuthDeg, elevationDeg }: Pointing): string =>
  `azimuth ${rounded(firstTurnDeg(azimuthDeg))}°, elevation ${rounded(elevationDeg)}°`;

/** Brings the dish to a pointing that may move meanwhile. By hand, the operator is told `instruction` and the angles. */
export async function pointAt(
  context: RunContext,
  aim: () => Pointing,
  instruction: string,
  signal: AbortSignal,
): Promise<void> {
  const { meter, rotator } = context.instruments;
  if (rotator) {
    const target = (): string => JSON.stringify(reachablePosition(rotator, aim()));
    const first = target();
    await travel(context, reachablePosition(rotator, aim()), signal);
    // The Sun moves on during a long slew.
    if (target() !== first) await travel(context, reachablePosition(rotator, aim()), signal);
  }
  const where = describePointing(aim());
  if (!meter) return askWithNextReading(context, rotator ? `Read the meter at ${where}` : `${instruction}: ${where}`);
  if (!rotator) await context.prompter.ask({ text: `${instruction}: ${where}` }, signal);
  await context.clock.sleep(context.clock.realMs(SETTLE_S), signal);
}
