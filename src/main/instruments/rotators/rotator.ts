import { InputError } from '../../../shared/errors.ts';
import { isWithin, type Limits } from '../../../shared/numerics/turns.ts';
import type { DriverOption, Position } from '../../../shared/records/api.ts';
import { rounded } from '../../../shared/text.ts';
import { isLostReply } from '../fault.ts';
import type { Options } from '../options.ts';

export interface Mechanics {
  /** The smallest step that can be commanded. */
  resolutionDeg: number;
  /** How far from its target the controller may come to rest. */
  toleranceDeg: number;
  /** How long it may stand still, short of its target, before it counts as stalled. */
  stallS: number;
}

export interface Rotator extends Mechanics {
  /** For messages, such as "rotator on COM3". */
  name: string;
  identity: string;
  limits: Limits;
  /** Null where the controller has no elevation axis. */
  elevationLimits: Limits | null;
  position(): Promise<Position>;
  /** Starts a move, and returns before it arrives. Without an elevation, that axis stays where it is. */
  moveTo(azimuthDeg: number, elevationDeg?: number): Promise<void>;
  stop(): Promise<void>;
  close(): Promise<void>;
}

export const MECHANICS_OPTIONS: DriverOption[] = [
  { name: 'min', label: 'Lowest azimuth (°)' },
  { name: 'max', label: 'Highest azimuth (°)' },
  { name: 'tolerance', label: 'May stop this far from its target (°)', fallback: '3' },
  // K3NG firmware ignores moves for 5 s after the reboot that opening its port can cause.
  { name: 'stall', label: 'Stalled after standing still for (s)', fallback: '8' },
  { name: 'timeout', label: 'Longest wait for a reply (s)', fallback: '1.5' },
];

export function mechanicsFrom(options: Options): Omit<Mechanics, 'resolutionDeg'> {
  return { toleranceDeg: options.number('tolerance', 0, 20), stallS: options.number('stall', 0.2, 600) };
}

export function checkedLimits(minDeg: number, maxDeg: number): Limits {
  if (minDeg >= maxDeg)
    throw new InputError(`The rotator's lowest azimuth (${minDeg}°) must be below its highest (${maxDeg}°).`);
  return { minDeg, maxDeg };
}

/** The last check before a target goes on the wire; it refuses NaN too. */
export function checkTarget(rotator: Rotator, azimuthDeg: number, elevationDeg?: number): void {
  const check = (axis: string, limits: Limits, angleDeg: number): void => {
    if (isWithin(limits, angleDeg)) return;
    throw new InputError(
      `${axis} ${rounded(angleDeg)}° is outside the rotator's limits, ${limits.minDeg}° to ${limits.maxDeg}°.`,
    );
  };
  check('Azimuth', rotator.limits, azimuthDeg);
  if (elevationDeg === undefined) return;
  if (!rotator.elevationLimits) throw new InputError(`The ${rotator.name} has no elevation axis.`);
  check('Elevation', rotator.elevationLimits, elevationDeg);
}

/** A driver never repeats a move, since the repeat could land after a Stop. Whoever waits for the move does. */
export function forgiveLostReply(error: unknown): void {
  if (!isLostReply(error)) throw error;
}
