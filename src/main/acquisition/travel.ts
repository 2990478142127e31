import { rounded } from '../../shared/base/text.ts';
import { clamp } from '../../shared/numerics/statistics.ts';
import { isWithin, type Limits } from '../../shared/numerics/turns.ts';
import { wrapDeg } from '../../shared/numerics/units.ts';
import type { Position } from '../../shared/records/api.ts';
import { InstrumentFault } from '../instruments/core/fault.ts';
import type { Rotator } from '../instruments/rotators/rotator.ts';
import { isAtStop } from '../instruments/rotators/steering.ts';
import { lateRotator } from './holdups.ts';
import type { RunContext } from './procedure.ts';

const POLL_MS = 50;
const REST_ON_TARGET_MS = 100;
/** Long enough for a brake to release and a slow rotator to show its next degree. */
const REST_NEAR_TARGET_MS = 1500;
const REPEAT_MS = 2000;
/** A position that takes this much over twice the usual time may be that old, and is not recorded. */
const LATE_MS = 250;
/** A moving leg is not trusted across a longer hole in its angles. One lost reply makes a shorter one. */
const LONGEST_HOLE_MS = 2500;

interface TravelOptions {
  /** Return, still moving, once this near to the target. */
  passWithinDeg?: number;
  /** For a leg that measures while it turns. */
  onPosition?(position: Position): void;
}

/** The nearest whole step. An angle within `limits` is never rounded out of them. */
function reachable({ resolutionDeg }: Rotator, angleDeg: number, limits?: Limits | null): number {
  const steppedDeg = Number((Math.round(angleDeg / resolutionDeg) * resolutionDeg).toFixed(6));
  if (!limits || !isWithin(limits, angleDeg)) return steppedDeg;
  return clamp(steppedDeg, limits.minDeg, limits.maxDeg);
}

/** The nearest target that the rotator can be given. */
export function reachablePosition(rotator: Rotator, { azimuthDeg, elevationDeg }: Position): Position {
  return {
    azimuthDeg: reachable(rotator, azimuthDeg, rotator.limits),
    elevationDeg: elevationDeg === null ? null : reachable(rotator, elevationDeg, rotator.elevationLimits),
  };
}

function missDeg(position: Position, target: Position): number {
  const elevationMissDeg = target.elevationDeg === null ? 0 : (position.elevationDeg ?? NaN) - target.elevationDeg;
  return Math.max(Math.abs(wrapDeg(position.azimuthDeg - target.azimuthDeg)), Math.abs(elevationMissDeg));
}

const describe = ({ azimuthDeg, elevationDeg }: Position, withElevation: boolean): string =>
  `azimuth ${rounded(azimuthDeg)}°${withElevation ? `, elevation ${rounded(elevationDeg ?? NaN)}°` : ''}`;

/** Moves to a target and waits until the rotator rests there, recording every position on the way. */
export async function travel(
  context: RunContext,
  target: Position,
  signal: AbortSignal,
  { passWithinDeg = -1, onPosition }: TravelOptions = {},
): Promise<void> {
  const { clock, recorder } = context;
  const rotator = context.instruments.rotator!;
  const command = async (): Promise<number> => {
    clock.check(signal);
    await rotator.moveTo(target.azimuthDeg, target.elevationDeg ?? undefined);
    return clock.nowMs();
  };
  let commandedMs = await command();
  let movedMs = commandedMs;
  // Motion is a reading not seen before on this move: a jittering potentiometer soon runs out of those.
  const seen = new Set<string>();
  let recentMs: number[] = [];
  for (;;) {
    const askedMs = clock.nowMs();
    const position = await rotator.position();
    const nowMs = clock.nowMs();
    const tookMs = nowMs - askedMs;
    const isLate = recentMs.length > 0 && tookMs > LATE_MS + 2 * Math.max(...recentMs);
    recentMs = [tookMs, ...recentMs.slice(0, 7)];
    if (isLate && onPosition && tookMs > LONGEST_HOLE_MS) context.interrupt(lateRotator(tookMs));
    signal.throwIfAborted();
    if (!isLate) {
      recorder.addAngle(position, target, rotator.positionAgeS);
      onPosition?.(position);
    }
    const key = [position.azimuthDeg, position.elevationDeg ?? 0]
      .map((angleDeg) => reachable(rotator, angleDeg))
      .join();
    if (!seen.has(key)) movedMs = nowMs;
    seen.add(key);

    const offDeg = missDeg(position, target);
    const restedMs = nowMs - movedMs;
    // A reading one turn from the target may be a wrapped arrival, or the start of a whole turn.
    const isTurnAway = Math.abs(position.azimuthDeg - target.azimuthDeg) > 180;
    const mayTurnFully = seen.size === 1 && (isTurnAway || isAtStop(rotator, position.azimuthDeg));
    const onTarget = offDeg <= rotator.resolutionDeg / 2 && !mayTurnFully;
    if (offDeg <= passWithinDeg || (onTarget && restedMs >= REST_ON_TARGET_MS)) return;
    if (offDeg <= rotator.toleranceDeg + rotator.resolutionDeg / 2) {
      if (restedMs >= REST_NEAR_TARGET_MS) {
        const text = `The rotator came to rest ${rounded(offDeg)}° from a target (its dead band?). Read-back angles are used.`;
        if (offDeg > rotator.resolutionDeg) recorder.warnOnce(text, 'dead band');
        return;
      }
    } else if (restedMs >= rotator.stallS * 1000) {
      const [at, to] = [position, target].map((place) => describe(place, target.elevationDeg !== null));
      throw new InstrumentFault(
        'stalled',
        `The ${rotator.name} stalled at ${at} on its way to ${to}: it has not moved for ${rotator.stallS} s. Check for a snagged cable, the brake, an end stop and the motor's power.`,
      );
    } else if (Math.min(restedMs, nowMs - commandedMs) >= REPEAT_MS) {
      commandedMs = await command();
    }
    await clock.sleep(POLL_MS, signal);
  }
}
